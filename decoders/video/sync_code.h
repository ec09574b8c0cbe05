/* The timing reference codes of BT.656 and BT.1120, 3FF 000 000 XYZ, and the decoders' variants of the last word. */
#pragma once

#include "decoders/kernels/words.h"
#include "decoders/video/line.h"

enum {
    PREAMBLE_WORDS = 3,
    SYNC_WORDS = 4,
    TRAILER_WORDS = 4, /* LN0 LN1 CRC0 CRC1, after each EAV of BT.1120 */
    MAX_SLOTS = 4,
    CHANNEL_IDS = 16,
    PAIR_IDS = 4
};

enum {
    CODE_TASK = 0x200, /* 0 for lost video, or VIP task B */
    CODE_F = 0x100,
    CODE_V = 0x080,
    CODE_H = 0x040,
    CODE_FLAGS = CODE_F | CODE_V | CODE_H,
    CODE_NIBBLE = 0x03C,
    CODE_PAIR = 0x00C,
    CODE_BITS = 0x3FC, /* all but the two that an 8-bit bus lacks */
    LEVEL_BITS = CODE_BITS & ~CODE_NIBBLE
};

/* What the low nibble holds. */
struct code_scheme {
    unsigned carrier; /* 0 for protection bits, ID_IN_SYNC or ID_IN_SYNC_PAIR */
    int id;
};

struct code_reading {
    uint16_t flags;    /* F, V and H, corrected if they can be */
    uint16_t expected; /* the nearest right word */
    int errors;        /* bits by which it differs from that */
};

static inline int code_nibble(uint16_t word)
{
    return (word & CODE_NIBBLE) >> NARROW_SHIFT;
}

/* Whether a preamble starts here. Only the `trusted` bits count, here and below. */
static inline bool is_preamble(const uint16_t *words, size_t stride, uint16_t trusted)
{
    return (words[0] & trusted) == trusted && !((words[stride] | words[2 * stride]) & trusted);
}

/* The last word for these flags, without CODE_TASK. */
uint16_t code_word(uint16_t flags, struct code_scheme scheme);

static inline bool code_fits(uint16_t word, struct code_scheme scheme, uint16_t trusted)
{
    return !((word ^ code_word(word & CODE_FLAGS, scheme)) & CODE_NIBBLE & trusted);
}

struct code_reading code_read(uint16_t word, struct code_scheme scheme, uint16_t trusted);

/* The scheme that most of these last words fit. Protection wins a tie. */
struct code_scheme code_scheme_of(const uint16_t *words, size_t count, uint16_t trusted);

/* The ID in two neighbouring words of blanking, in either order; NO_CHANNEL_ID if they are no blanking. */
int blanking_id(uint16_t first, uint16_t second, uint16_t trusted);

/* Whether words that lie `stride` apart are all blanking, with any ID and in either order. */
bool is_blanking(const uint16_t *words, size_t stride, size_t count, uint16_t trusted);

/* The words that carry nine bits have the inverse of the ninth above it. */
enum {
    NINE_BITS = 0x1FF
};

static inline uint16_t nine_bit_word(unsigned value)
{
    return (uint16_t)((value & NINE_BITS) | (~value & CODE_F) << 1);
}

/* From LN0 and LN1; NO_LINE_NUMBER if they do not have the form of one. */
int line_number_read(uint16_t low, uint16_t high);
