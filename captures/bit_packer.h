/* Packs 10-bit words into bytes, highest bit first. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    SYNTH_PACKED_BITS = 10
};

struct synth_bits {
    uint32_t value;
    unsigned count;
};

static inline void synth_bits_add(struct synth_bits *bits, unsigned value, unsigned count)
{
    bits->value = bits->value << count | value;
    bits->count += count;
}

/* Take all whole bytes after each addition. */
static inline bool synth_bits_take(struct synth_bits *bits, uint8_t *byte)
{
    if (bits->count < 8)
        return false;
    bits->count -= 8;
    *byte = (uint8_t)(bits->value >> bits->count);
    return true;
}
