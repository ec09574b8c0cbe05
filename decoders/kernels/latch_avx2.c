/* The latch kernels for AVX2. */
#include "decoders/kernels/latch.h"

#include "decoders/kernels/cpu.h"

#if HAVE_X86
#include <immintrin.h>

enum {
    LANES = sizeof(__m256i) / sizeof(uint16_t),
    UNROLL = 4,
    QUARTERS_IN_ORDER = _MM_SHUFFLE(3, 1, 2, 0) /* undoes the way in which packing works on each half alone */
};

TARGET_AVX2 ALWAYS_INLINE __m256i load(const void *data, size_t vector)
{
    return _mm256_loadu_si256((const __m256i *)data + vector);
}

/* One 16-bit part of each of 16 entries. */
TARGET_AVX2 ALWAYS_INLINE __m256i load_part(const uint8_t *entries, unsigned unit, unsigned part)
{
    if (unit == 1)
        return _mm256_cvtepu8_epi16(_mm_loadu_si128((const void *)entries));
    if (unit == 2)
        return load(entries, 0);

    const __m128i shift = _mm_cvtsi32_si128((int)(part * GATHER_BITS));
    const __m256i keep = unit == 4 ? _mm256_set1_epi32(UINT16_MAX) : _mm256_set1_epi64x(UINT16_MAX);
    __m256i parts[4];
    for (unsigned i = 0; i < unit / 2; i++)
        parts[i] = _mm256_and_si256(_mm256_srl_epi64(load(entries, i), shift), keep);
    const __m256i first = _mm256_packus_epi32(parts[0], parts[1]);
    if (unit == 4)
        return _mm256_permute4x64_epi64(first, QUARTERS_IN_ORDER);
    const __m256i all = _mm256_packus_epi32(first, _mm256_packus_epi32(parts[2], parts[3]));
    return _mm256_permutevar8x32_epi32(all, _mm256_setr_epi32(0, 4, 1, 4 + 1, 2, 4 + 2, 3, 4 + 3));
}

TARGET_AVX2 ALWAYS_INLINE void gather_sized(const void *data, unsigned unit, const struct gather_plan *plan,
                                            size_t count, uint16_t *words)
{
    __m256i masks[GATHER_BITS];
    __m256i lefts[GATHER_BITS];
    __m256i rights[GATHER_BITS];
    const unsigned terms = gather_terms_within(plan, unit);
    for (unsigned term = 0; term < terms; term++) {
        masks[term] = _mm256_set1_epi16((int16_t)plan->terms[term].mask);
        lefts[term] = _mm256_set1_epi32(plan->terms[term].left);
        rights[term] = _mm256_set1_epi32(plan->terms[term].right);
    }

    /* No wire leaves its 16 bits, so the quicker shifts of 32 bits will do. */
    size_t entry = 0;
    for (; entry + UNROLL * LANES <= count; entry += UNROLL * LANES) {
        __m256i sums[UNROLL] = {0};
        for (unsigned term = 0; term < terms; term++) {
#pragma GCC unroll 4
            for (unsigned i = 0; i < UNROLL; i++) {
                const uint8_t *entries = (const uint8_t *)data + (entry + i * LANES) * unit;
                const __m256i wires = _mm256_and_si256(load_part(entries, unit, plan->terms[term].part), masks[term]);
                sums[i] =
                    _mm256_or_si256(sums[i], _mm256_srlv_epi32(_mm256_sllv_epi32(wires, lefts[term]), rights[term]));
            }
        }
#pragma GCC unroll 4
        for (unsigned i = 0; i < UNROLL; i++)
            _mm256_storeu_si256((void *)(words + entry + i * LANES), sums[i]);
    }
    gather_from(plan, data, unit, entry, count, words);
}

TARGET_AVX2 void gather_avx2(const struct gather_plan *plan, const void *data, unsigned unit, size_t count,
                             uint16_t *words)
{
    FOR_UNIT(unit, gather_sized, data, plan, count, words);
}

/* The top bits of 32 entries. */
TARGET_AVX2 ALWAYS_INLINE uint64_t top_bits(const uint16_t *entries)
{
    const __m256i bytes = _mm256_packs_epi16(load(entries, 0), load(entries, 1));
    return (uint32_t)_mm256_movemask_epi8(_mm256_permute4x64_epi64(bytes, QUARTERS_IN_ORDER));
}

TARGET_AVX2 static void levels_avx2(const uint16_t *entries, size_t groups, uint64_t *masks)
{
    for (size_t group = 0; group < groups; group++, entries += LATCH_GROUP)
        masks[group] = top_bits(entries) | top_bits(entries + 2 * LANES) << 2 * LANES;
}

TARGET_AVX2 static size_t pick_avx2(const struct latch_kernels *kernels, const uint16_t *entries, const uint64_t *masks,
                                    size_t groups, uint16_t *words, uint32_t *totals)
{
    const __m128i data_bits = _mm_set1_epi16(INT16_MAX);
    uint16_t *next = words;
    for (size_t group = 0; group < groups; group++, entries += LATCH_GROUP) {
        const uint64_t mask = masks[group];
        totals[group] = (uint32_t)(next - words);
#pragma GCC unroll 8
        for (unsigned i = 0; i < LATCH_GROUP; i += PICK_ENTRIES) {
            const uint8_t chosen = (uint8_t)(mask >> i);
            const __m128i data = _mm_and_si128(_mm_loadu_si128((const void *)(entries + i)), data_bits);
            const __m128i shuffle = _mm_loadu_si128((const void *)kernels->shuffles[chosen]);
            _mm_storeu_si128((void *)next, _mm_shuffle_epi8(data, shuffle));
            next += _mm_popcnt_u32(chosen);
        }
    }
    return (size_t)(next - words);
}

void latch_kernels_init_avx2(struct latch_kernels *kernels)
{
    kernels->gather = gather_avx2;
    kernels->levels = levels_avx2;
    kernels->pick = pick_avx2;
}
#endif
