/* The values of signals as simulators and FPGA tools write them. */
#pragma once

#include "formats/text/span.h"

#include <limits.h>

static inline uint64_t low_bits(unsigned count)
{
    return count >= sizeof(uint64_t) * CHAR_BIT ? UINT64_MAX : (UINT64_C(1) << count) - 1;
}

/*
 * The level of one wire: 1 for "1", and for "z" and "h", as on a bus with pull-ups; 0 for "0", "l" and the unknown
 * values "x", "u", "w" and "-"; -1 for any other character.
 */
int bit_level(char c);

/*
 * The 64 bits of a number from bit `from` up, which is a multiple of 12. Unknown and undriven digits count as 0, and a
 * negative number is in two's complement. "0x" and "0b" override the radix.
 */
bool bits_parse(struct span text, enum radix radix, unsigned from, uint64_t *value);

/* The bits that one digit holds; 0 for decimal. */
static inline unsigned radix_bits(enum radix radix)
{
    return radix == RADIX_DECIMAL ? 0 : (unsigned)__builtin_ctz(radix);
}
