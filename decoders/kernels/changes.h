/* Finds the samples at which some wires change, skipping idle stretches a vector at a time. */
#pragma once

#include "formats/samples.h"

#include <limits.h>

struct change_kernels {
    /*
     * Lists each entry that differs in `mask` from the one before it (from `previous`, for the first). `found` has room
     * for `count` indexes, which is at most UINT32_MAX. Returns how many there are.
     */
    size_t (*list)(const void *data, unsigned unit, size_t count, uint64_t mask, uint64_t previous, uint32_t *found);
};

void change_kernels_init(struct change_kernels *kernels, unsigned cpu);

/* The plain version from entry `from` on: what is left over by the vector versions. */
size_t changes_list_from(const void *data, unsigned unit, size_t from, size_t count, uint64_t mask, uint64_t previous,
                         uint32_t *found);

void change_kernels_init_avx2(struct change_kernels *kernels);
void change_kernels_init_avx512(struct change_kernels *kernels);
void change_kernels_init_neon(struct change_kernels *kernels);

/* A mask for one entry, repeated to fill 64 bits. */
static inline uint64_t repeat_mask(uint64_t mask, unsigned unit)
{
    const uint64_t entry = UINT64_MAX >> (MAX_WIRES - unit * CHAR_BIT);
    return (mask & entry) * (UINT64_MAX / entry);
}
