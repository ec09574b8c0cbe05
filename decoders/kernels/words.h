/* Work on whole lines of 10-bit video words. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* A value for the even words and one for the odd, compared in the bits of `mask`. */
struct word_pattern {
    uint16_t mask;
    uint16_t even;
    uint16_t odd;
};

/* The CRC-18 registers of BT.1120 for the even words (C) and the odd (Y). */
struct crc_pair {
    uint32_t lane[2];
};

struct word_kernels {
    /* The first word that has all bits of `mask` set, or `count`. */
    size_t (*find_ones)(const uint16_t *words, size_t count, uint16_t mask);

    /* The first word with a value that is kept for sync codes (000 to 003, 3FC to 3FF), or `count`. */
    size_t (*find_reserved)(const uint16_t *words, size_t count);

    /* The first word that differs from the pattern, or `count`. */
    size_t (*find_unlike)(const uint16_t *words, size_t count, struct word_pattern pattern);

    /* Copies `count` words that lie `stride` apart: 1, 2 or 4. */
    void (*demultiplex)(const uint16_t *words, unsigned stride, size_t count, uint16_t *out);

    void (*interleave)(const uint16_t *even, const uint16_t *odd, size_t pairs, uint16_t *out);
    void (*swap_pairs)(uint16_t *words, size_t pairs);

    /* From registers of zero. */
    struct crc_pair (*crc18)(const uint16_t *words, size_t pairs);
};

void word_kernels_init(struct word_kernels *kernels, unsigned cpu);

/* Goes on with a CRC, in plain C. */
struct crc_pair crc18_continue(struct crc_pair crc, const uint16_t *words, size_t pairs);

/*
 * With y standing for one word, y^18 + y^10 + y^8 + y^7 + y^6 + y^5 + y + 1 is a multiple of the CRC's polynomial, and
 * squaring keeps it one. So whole vectors of words can be folded into those that lie these many vectors further on,
 * with nothing but XOR, until only CRC_FOLD_DEPTH of them are left.
 */
#define CRC_FOLD_DISTANCES                                                                                             \
    {                                                                                                                  \
        8, 10, 11, 12, 13, 17, 18                                                                                      \
    }

enum {
    CRC_FOLD_DEPTH = 18,
    CRC_FOLD_RING = 32,
    RESERVED_VALUES = 4, /* at each end of the range */
    WORD_VALUES = 1024
};

/* The plain versions, for what is left over by the vector versions. */
size_t find_ones_plain(const uint16_t *words, size_t count, uint16_t mask);
size_t find_reserved_plain(const uint16_t *words, size_t count);
size_t find_unlike_plain(const uint16_t *words, size_t count, struct word_pattern pattern);
void demultiplex_plain(const uint16_t *words, unsigned stride, size_t count, uint16_t *out);
void interleave_plain(const uint16_t *even, const uint16_t *odd, size_t pairs, uint16_t *out);
void swap_pairs_plain(uint16_t *words, size_t pairs);

void word_kernels_init_avx2(struct word_kernels *kernels);
void word_kernels_init_neon(struct word_kernels *kernels);
