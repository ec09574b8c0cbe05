/* Searches arrays in time order, whose elements start with a uint64_t sample. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* The index of the first of `count` elements that is at or after a sample. */
static inline size_t timed_find(GArray *array, size_t count, uint64_t sample)
{
    const size_t size = g_array_get_element_size(array);
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (*(const uint64_t *)(const void *)(array->data + middle * size) < sample)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

/* How many elements are at or before a sample. */
static inline size_t timed_count_until(GArray *array, uint64_t sample)
{
    return timed_find(array, array->len, sample + 1);
}
