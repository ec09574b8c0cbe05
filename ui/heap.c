/* A small capture spends more time on page faults than on decoding, above all in a virtual machine. */
#include "ui/heap.h"

#include "formats/large_buffer.h"

#include <malloc.h>
#include <stdlib.h>

enum {
    PREPARED_BYTES = 8 * 1024 * 1024,
    KEPT_BYTES = 32 * 1024 * 1024
};

/* Keeps freed memory for the next request, and puts the start of the heap in huge pages. */
void heap_prepare(void)
{
#ifdef M_MMAP_THRESHOLD
    if (mallopt(M_MMAP_THRESHOLD, KEPT_BYTES) && mallopt(M_TRIM_THRESHOLD, KEPT_BYTES))
        free(large_buffer_new(PREPARED_BYTES));
#endif
}
