/* The latch kernels for which AVX-512 pays: it has masks of its own, and packs the chosen words in one step. */
#include "decoders/kernels/latch.h"

#include "decoders/kernels/cpu.h"

#if HAVE_X86
#include <immintrin.h>

enum {
    LANES = sizeof(__m512i) / sizeof(uint16_t),
    UNROLL = 4
};

/* For entries of 16 bits, which is the usual size: a term is one rotation and one masked merge. */
TARGET_AVX512 static void gather_avx512(const struct gather_plan *plan, const void *data, unsigned unit, size_t count,
                                        uint16_t *words)
{
    if (unit != sizeof(uint16_t)) {
        gather_avx2(plan, data, unit, count, words);
        return;
    }
    __m512i masks[GATHER_BITS];
    __m512i turns[GATHER_BITS];
    const unsigned terms = gather_terms_within(plan, unit);
    for (unsigned i = 0; i < terms; i++) {
        const struct gather_term *term = &plan->terms[i];
        masks[i] = _mm512_set1_epi16((int16_t)(term->mask << term->left >> term->right));
        turns[i] = _mm512_set1_epi16((int16_t)(term->left - term->right));
    }

    size_t entry = 0;
    for (; entry + UNROLL * LANES <= count; entry += UNROLL * LANES) {
        __m512i sums[UNROLL] = {0};
        for (unsigned term = 0; term < terms; term++) {
#pragma GCC unroll 4
            for (unsigned i = 0; i < UNROLL; i++) {
                const __m512i levels = _mm512_loadu_si512((const uint16_t *)data + entry + i * LANES);
                const __m512i turned = _mm512_shldv_epi16(levels, levels, turns[term]);
                sums[i] = _mm512_or_si512(sums[i], _mm512_and_si512(turned, masks[term]));
            }
        }
#pragma GCC unroll 4
        for (unsigned i = 0; i < UNROLL; i++)
            _mm512_storeu_si512(words + entry + i * LANES, sums[i]);
    }
    gather_from(plan, data, unit, entry, count, words);
}

TARGET_AVX512 static void levels_avx512(const uint16_t *entries, size_t groups, uint64_t *masks)
{
    for (size_t group = 0; group < groups; group++, entries += LATCH_GROUP)
        masks[group] = _mm512_movepi16_mask(_mm512_loadu_si512(entries)) |
                       (uint64_t)_mm512_movepi16_mask(_mm512_loadu_si512(entries + LANES)) << LANES;
}

TARGET_AVX512 static size_t pick_avx512(const struct latch_kernels *kernels, const uint16_t *entries,
                                        const uint64_t *masks, size_t groups, uint16_t *words, uint32_t *totals)
{
    (void)kernels;
    const __m512i data_bits = _mm512_set1_epi16(INT16_MAX);
    uint16_t *next = words;
    for (size_t group = 0; group < groups; group++) {
        totals[group] = (uint32_t)(next - words);
#pragma GCC unroll 2
        for (unsigned half = 0; half < 2; half++, entries += LANES) {
            const uint32_t chosen = (uint32_t)(masks[group] >> half * LANES);
            const __m512i data = _mm512_and_si512(_mm512_loadu_si512(entries), data_bits);
            _mm512_storeu_si512(next, _mm512_mask_compress_epi16(data, chosen, data));
            next += _mm_popcnt_u32(chosen);
        }
    }
    return (size_t)(next - words);
}

void latch_kernels_init_avx512(struct latch_kernels *kernels)
{
    kernels->gather = gather_avx512;
    kernels->levels = levels_avx512;
    kernels->pick = pick_avx512;
}
#endif
