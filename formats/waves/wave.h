/* Gathers the levels that a reader parses into blocks of samples. */
#pragma once

#include "formats/block.h"

enum {
    WAVE_ENTRIES = 8192
};

/* Starts as zeros. Use either wave_advance() or wave_append(), not both. */
struct wave {
    uint64_t levels; /* as of `now`; the reader changes them */
    uint64_t now;

    uint64_t first; /* of the block being gathered */
    uint64_t stored;
    bool started; /* `stored` holds the levels of the last entry */
    bool dense;
    bool gap;        /* samples were lost at `now` */
    uint64_t resume; /* and go on here */
    size_t count;
    uint64_t entries[WAVE_ENTRIES];
    uint64_t at[WAVE_ENTRIES];
};

/* Whether wave_block() must come before anything else. */
static inline bool wave_full(const struct wave *wave)
{
    return wave->count == WAVE_ENTRIES || wave->gap;
}

/* The levels hold up to a later sample. */
static inline void wave_advance(struct wave *wave, uint64_t sample)
{
    if (sample <= wave->now)
        return;
    wave->entries[wave->count] = wave->levels;
    wave->at[wave->count] = wave->now;
    wave->count += wave->levels != wave->stored || !wave->started;
    wave->stored = wave->levels;
    wave->started = true;
    wave->now = sample;
}

/* The levels are the next sample. */
static inline void wave_append(struct wave *wave)
{
    wave->entries[wave->count++] = wave->levels;
    wave->now++;
    wave->dense = true;
}

/* Nothing is known from now up to a later sample. */
static inline void wave_lose(struct wave *wave, uint64_t sample)
{
    wave->gap = true;
    wave->resume = sample;
}

/* Hands over what was gathered; false if that is nothing. Dense entries are only as wide as the wires need. */
bool wave_block(struct wave *wave, uint64_t wires, struct block *block);
