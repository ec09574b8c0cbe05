/* The latch kernels for which AVX-512 pays: it has masks of its own, and packs the chosen words in one step. */
#include "decoders/kernels/latch.h"

#include "decoders/kernels/cpu.h"

#if HAVE_X86
#include <immintrin.h>

enum {
    LANES = sizeof(__m512i) / sizeof(uint16_t)
};

TARGET_AVX512 static void levels_avx512(const uint16_t *entries, size_t groups, uint64_t *masks)
{
    for (size_t group = 0; group < groups; group++, entries += LATCH_GROUP)
        masks[group] = _mm512_movepi16_mask(_mm512_loadu_si512(entries)) |
                       (uint64_t)_mm512_movepi16_mask(_mm512_loadu_si512(entries + LANES)) << LANES;
}

TARGET_AVX512 static size_t pick_avx512(const struct latch_kernels *kernels, const uint16_t *entries,
                                        const uint64_t *masks, size_t groups, uint16_t *words)
{
    (void)kernels;
    const __m512i data_bits = _mm512_set1_epi16(INT16_MAX);
    uint16_t *next = words;
    for (size_t half = 0; half < 2 * groups; half++, entries += LANES) {
        const uint32_t chosen = (uint32_t)(masks[half / 2] >> half % 2 * LANES);
        const __m512i data = _mm512_and_si512(_mm512_loadu_si512(entries), data_bits);
        _mm512_storeu_si512(next, _mm512_mask_compress_epi16(data, chosen, data));
        next += _mm_popcnt_u32(chosen);
    }
    return (size_t)(next - words);
}

void latch_kernels_init_avx512(struct latch_kernels *kernels)
{
    kernels->levels = levels_avx512;
    kernels->pick = pick_avx512;
}
#endif
