/* Gathers the levels that a reader parses into blocks of samples. */
#include "formats/waves/wave.h"

#include <string.h>

/* Shrinks the entries in place, and returns their new size. */
static unsigned narrow(uint64_t *entries, size_t count, uint64_t wires)
{
    if (wires > UINT16_MAX)
        return sizeof(uint64_t);
    for (size_t i = 0; i < count; i++) {
        const uint16_t entry = (uint16_t)entries[i];
        memcpy((unsigned char *)entries + i * sizeof entry, &entry, sizeof entry);
    }
    return sizeof(uint16_t);
}

bool wave_block(struct wave *wave, uint64_t wires, struct block *block)
{
    const bool any = wave->now > wave->first;
    block->kind = any ? BLOCK_SAMPLES : BLOCK_END;
    block->samples = (struct samples){
        .first = wave->first,
        .end = wave->now,
        .count = wave->count,
        .unit = wave->dense ? narrow(wave->entries, wave->count, wires) : sizeof(uint64_t),
        .data = wave->entries,
        .at = wave->dense ? NULL : wave->at,
    };
    if (wave->gap && wave->resume > wave->now) {
        wave->now = wave->resume;
        wave->started = false;
    }
    wave->gap = false;
    wave->first = wave->now;
    wave->count = 0;
    return any;
}
