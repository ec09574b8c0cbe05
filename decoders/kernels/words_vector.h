/*
 * The vector versions of the word kernels, written once. A file that includes this first defines the type `vector` of
 * uint16_t, VECTOR_TARGET, and for that type any_set(), even_lanes() and store_interleaved().
 */
#pragma once

#include "decoders/kernels/words.h"

#include <string.h>

enum {
    LANES = sizeof(vector) / sizeof(uint16_t),
    STEP = 2 * LANES
};

typedef uint32_t pair_vector __attribute__((vector_size(sizeof(vector))));

VECTOR_TARGET ALWAYS_INLINE vector load(const uint16_t *words)
{
    vector result;
    memcpy(&result, words, sizeof result);
    return result;
}

VECTOR_TARGET ALWAYS_INLINE void store(uint16_t *words, vector value)
{
    memcpy(words, &value, sizeof value);
}

VECTOR_TARGET static size_t find_ones_vector(const uint16_t *words, size_t count, uint16_t mask)
{
    size_t i = 0;
    while (i + STEP <= count &&
           !any_set((vector)(((load(words + i) & mask) == mask) | ((load(words + i + LANES) & mask) == mask))))
        i += STEP;
    return i + find_ones_plain(words + i, count - i, mask);
}

VECTOR_TARGET ALWAYS_INLINE vector reserved(vector words)
{
    return (vector)(((words + RESERVED_VALUES) & (WORD_VALUES - 2 * RESERVED_VALUES)) == 0);
}

VECTOR_TARGET static size_t find_reserved_vector(const uint16_t *words, size_t count)
{
    size_t i = 0;
    while (i + STEP <= count && !any_set(reserved(load(words + i)) | reserved(load(words + i + LANES))))
        i += STEP;
    return i + find_reserved_plain(words + i, count - i);
}

VECTOR_TARGET static size_t find_unlike_vector(const uint16_t *words, size_t count, struct word_pattern pattern)
{
    const vector wanted = (vector)((pair_vector){0} + (pattern.even | (uint32_t)pattern.odd << 16));
    size_t i = 0;
    while (i + LANES <= count && !any_set((load(words + i) ^ wanted) & pattern.mask))
        i += LANES;
    return i + find_unlike_plain(words + i, count - i, pattern);
}

VECTOR_TARGET ALWAYS_INLINE vector every_second(const uint16_t *words)
{
    return even_lanes(load(words), load(words + LANES));
}

VECTOR_TARGET static void demultiplex_vector(const uint16_t *words, unsigned stride, size_t count, uint16_t *out)
{
    if (stride == 1) {
        memcpy(out, words, count * sizeof *words);
        return;
    }
    size_t i = 0;
    for (; i + LANES < count; i += LANES) {
        const uint16_t *from = words + i * stride;
        store(out + i, stride == 2 ? every_second(from) : even_lanes(every_second(from), every_second(from + STEP)));
    }
    demultiplex_plain(words + i * stride, stride, count - i, out + i);
}

VECTOR_TARGET static void interleave_vector(const uint16_t *even, const uint16_t *odd, size_t pairs, uint16_t *out)
{
    size_t i = 0;
    for (; i + LANES <= pairs; i += LANES)
        store_interleaved(out + 2 * i, load(even + i), load(odd + i));
    interleave_plain(even + i, odd + i, pairs - i, out + 2 * i);
}

VECTOR_TARGET static void swap_pairs_vector(uint16_t *words, size_t pairs)
{
    size_t i = 0;
    for (; i + LANES <= 2 * pairs; i += LANES) {
        const pair_vector both = (pair_vector)load(words + i);
        store(words + i, (vector)(both << 16 | both >> 16));
    }
    swap_pairs_plain(words + i, pairs - i / 2);
}

/* Vector `index` of the words, with all that was folded into it. */
VECTOR_TARGET ALWAYS_INLINE vector folded(const uint16_t *words, const vector *ring, size_t index)
{
    static const uint8_t distances[] = CRC_FOLD_DISTANCES;
    const vector *now = ring + CRC_FOLD_RING + index % CRC_FOLD_RING;
    vector sum = load(words + index * LANES);
#pragma GCC unroll 8
    for (size_t i = 0; i < sizeof distances; i++)
        sum ^= *(now - distances[i]);
    return sum;
}

/* The same folding a pair of words at a time, which is still far quicker than the CRC itself. */
static struct crc_pair crc18_of_rest(const uint16_t *rest)
{
    enum {
        PAIRS = CRC_FOLD_DEPTH * LANES / 2
    };
    static const uint8_t distances[] = CRC_FOLD_DISTANCES;
    uint32_t history[CRC_FOLD_DEPTH + PAIRS] = {0};
    uint16_t last[2 * CRC_FOLD_DEPTH];
    for (size_t index = 0; index < PAIRS; index++) {
        uint32_t sum = 0;
        memcpy(&sum, rest + 2 * index, sizeof sum);
#pragma GCC unroll 8
        for (size_t i = 0; i < sizeof distances; i++)
            sum ^= history[CRC_FOLD_DEPTH + index - distances[i]];
        if (index < PAIRS - CRC_FOLD_DEPTH)
            history[CRC_FOLD_DEPTH + index] = sum;
        else
            memcpy(last + 2 * (index + CRC_FOLD_DEPTH - PAIRS), &sum, sizeof sum);
    }
    return crc18_continue((struct crc_pair){{0, 0}}, last, CRC_FOLD_DEPTH);
}

VECTOR_TARGET static struct crc_pair crc18_vector(const uint16_t *words, size_t pairs)
{
    const size_t vectors = 2 * pairs / LANES;
    struct crc_pair crc = {{0, 0}};
    if (vectors <= CRC_FOLD_DEPTH)
        return crc18_continue(crc, words, pairs);

    /* Each is stored twice, so that looking back never wraps. */
    vector ring[2 * CRC_FOLD_RING] = {0};
    size_t index = 0;
    for (; index < vectors - CRC_FOLD_DEPTH; index++)
        ring[index % CRC_FOLD_RING] = ring[CRC_FOLD_RING + index % CRC_FOLD_RING] = folded(words, ring, index);

    uint16_t rest[CRC_FOLD_DEPTH * LANES];
    for (size_t i = 0; i < CRC_FOLD_DEPTH; i++, index++) {
        store(rest + i * LANES, folded(words, ring, index));
        ring[index % CRC_FOLD_RING] = ring[CRC_FOLD_RING + index % CRC_FOLD_RING] = (vector){0};
    }
    crc = crc18_of_rest(rest);
    return crc18_continue(crc, words + vectors * LANES, pairs - vectors * LANES / 2);
}

static const struct word_kernels vector_word_kernels = {
    .find_ones = find_ones_vector,
    .find_reserved = find_reserved_vector,
    .find_unlike = find_unlike_vector,
    .demultiplex = demultiplex_vector,
    .interleave = interleave_vector,
    .swap_pairs = swap_pairs_vector,
    .crc18 = crc18_vector,
};
