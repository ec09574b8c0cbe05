/* Memory in huge pages. */
#include "formats/large_buffer.h"

#include <glib.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE_BYTES = 2 * 1024 * 1024,
    WORTHWHILE_BYTES = HUGE_PAGE_BYTES / 4
};

void *large_buffer_new(size_t size)
{
    const size_t rounded = (size + HUGE_PAGE_BYTES - 1) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
    const gboolean huge = size >= WORTHWHILE_BYTES;
    void *buffer = huge ? aligned_alloc(HUGE_PAGE_BYTES, rounded) : malloc(MAX(size, 1));
    if (!buffer)
        g_error("out of memory");
#ifdef MADV_HUGEPAGE
    if (huge)
        (void)madvise(buffer, rounded, MADV_HUGEPAGE); /* only advice */
#endif
    return buffer;
}
