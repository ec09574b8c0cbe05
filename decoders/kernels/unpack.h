/* Unpacks 10-bit words that were packed most significant bit first, four to five bytes. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum {
    PACKED_GROUP_BYTES = 5,
    PACKED_GROUP_WORDS = 4,
    PACKED_WORD_BITS = 10,
    PACKED_WORD_MASK = 0x3FF,
};

struct unpack_kernels {
    /* Touches nothing beyond the bytes and the words of `groups` groups. */
    void (*unpack)(const uint8_t *bytes, size_t groups, uint16_t *words);
};

void unpack_kernels_init(struct unpack_kernels *kernels, unsigned cpu);

/* The plain version, which also takes what the vector versions leave over. */
void unpack_plain(const uint8_t *bytes, size_t groups, uint16_t *words);

/* For the vector versions: the two bytes that hold each of 8 words, low byte first. */
#define UNPACK_BYTE_PAIRS 1, 0, 2, 1, 3, 2, 4, 3, 6, 5, 7, 6, 8, 7, 9, 8

void unpack_kernels_init_avx2(struct unpack_kernels *kernels);
void unpack_kernels_init_neon(struct unpack_kernels *kernels);
