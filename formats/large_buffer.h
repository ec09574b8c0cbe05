/* Memory for megabytes of samples. Faulting it in 4 KB at a time would cost more than decoding a short capture. */
#pragma once

#include <stddef.h>

/* Like g_malloc(), but in huge pages where the system has them. Free it with free(). */
void *large_buffer_new(size_t size);
