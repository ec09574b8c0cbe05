#include "formats/samples.h"

size_t samples_find(const struct samples *samples, uint64_t sample)
{
    if (sample <= samples->first)
        return 0;
    if (sample >= samples->end)
        return samples->count;
    if (!samples->at)
        return (size_t)(sample - samples->first);

    size_t low = 0;
    size_t high = samples->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (samples->at[middle] < sample)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct samples samples_slice(const struct samples *samples, uint64_t first, uint64_t end)
{
    const size_t skipped = samples_find(samples, first);
    struct samples slice = *samples;
    slice.first = first;
    slice.end = end;
    slice.count = samples_find(samples, end) - skipped;
    if (skipped) {
        slice.data = (const uint8_t *)samples->data + skipped * samples->unit;
        slice.at = samples->at ? samples->at + skipped : NULL;
    }
    return slice;
}
