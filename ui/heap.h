/* Sets the C library's allocator up for a short run. */
#pragma once

/* Call it first, before there are threads. */
void heap_prepare(void);
