/* Logic samples, as readers hand them to decoders. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A wire is a bit position in a sample, and a set of wires is a uint64_t. */
enum {
    MAX_WIRES = 64,
    NO_WIRE = -1
};

#define NO_SAMPLE UINT64_MAX

static inline uint64_t wire_mask(int wire)
{
    return wire == NO_WIRE ? 0 : UINT64_C(1) << wire;
}

static inline bool wire_level(uint64_t levels, int wire)
{
    return (levels & wire_mask(wire)) != 0;
}

static inline int wire_count(uint64_t wires)
{
    return __builtin_popcountll(wires);
}

/* The lowest wire of a set that is not empty. Walk a set with `for (rest = set; rest; rest &= rest - 1)`. */
static inline int first_wire(uint64_t wires)
{
    return __builtin_ctzll(wires);
}

/*
 * The samples from `first` up to, but without, `end`. A dense block has an entry for every sample. A sparse one has
 * entries only where a wire may have changed, and `at` gives their sample numbers, so idle time costs nothing: levels
 * hold until the next entry, across blocks too, and `count` may be 0. Code that walks entries and asks samples_time()
 * serves both.
 */
struct samples {
    uint64_t first;
    uint64_t end;
    size_t count;
    unsigned unit;      /* bytes an entry: 1, 2, 4 or 8, in host order and aligned */
    const void *data;   /* `count` entries; nothing behind them may be read */
    const uint64_t *at; /* rising strictly; NULL in a dense block */
};

static inline uint64_t entry_levels(const void *data, unsigned unit, size_t entry)
{
    switch (unit) {
    case sizeof(uint8_t):
        return ((const uint8_t *)data)[entry];
    case sizeof(uint16_t):
        return ((const uint16_t *)data)[entry];
    case sizeof(uint32_t):
        return ((const uint32_t *)data)[entry];
    default:
        return ((const uint64_t *)data)[entry];
    }
}

static inline uint64_t samples_levels(const struct samples *samples, size_t entry)
{
    return entry_levels(samples->data, samples->unit, entry);
}

static inline uint64_t samples_time(const struct samples *samples, size_t entry)
{
    return samples->at ? samples->at[entry] : samples->first + entry;
}

/* The first entry at or after a sample; `count` if there is none. */
size_t samples_find(const struct samples *samples, uint64_t sample);

/* The part of a block from sample `first` up to `end`, both within the block. It shares the block's memory. */
struct samples samples_slice(const struct samples *samples, uint64_t first, uint64_t end);
