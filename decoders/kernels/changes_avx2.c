#include "decoders/kernels/changes.h"

#include "decoders/kernels/cpu.h"

#if HAVE_X86
#include <immintrin.h>

enum {
    VECTOR_BYTES = sizeof(__m256i),
    STEP_BYTES = 2 * VECTOR_BYTES
};

/* The watched bits that differ from those one entry earlier. */
TARGET_AVX2 ALWAYS_INLINE __m256i differences(const uint8_t *bytes, unsigned unit, __m256i mask)
{
    const __m256i now = _mm256_loadu_si256((const void *)bytes);
    const __m256i before = _mm256_loadu_si256((const void *)(bytes - unit));
    return _mm256_and_si256(_mm256_xor_si256(now, before), mask);
}

/* A bit for each byte of the entries that are zero. */
TARGET_AVX2 ALWAYS_INLINE uint64_t zero_entries(__m256i vector, unsigned unit)
{
    const __m256i zero = _mm256_setzero_si256();
    const __m256i equal = unit == 1   ? _mm256_cmpeq_epi8(vector, zero)
                          : unit == 2 ? _mm256_cmpeq_epi16(vector, zero)
                          : unit == 4 ? _mm256_cmpeq_epi32(vector, zero)
                                      : _mm256_cmpeq_epi64(vector, zero);
    return (uint32_t)_mm256_movemask_epi8(equal);
}

TARGET_AVX2 ALWAYS_INLINE size_t list_sized(const void *data, unsigned unit, size_t count, uint64_t mask,
                                            uint64_t previous, uint32_t *found)
{
    const __m256i watched = _mm256_set1_epi64x((int64_t)repeat_mask(mask, unit));
    const uint64_t first_bytes = UINT64_MAX / ((UINT64_C(1) << unit) - 1);
    const size_t step = STEP_BYTES / unit;
    size_t entry = count ? 1 : 0;
    size_t total = changes_list_from(data, unit, 0, entry, mask, previous, found);

    for (; entry + step <= count; entry += step) {
        const uint8_t *bytes = (const uint8_t *)data + entry * unit;
        const __m256i low = differences(bytes, unit, watched);
        const __m256i high = differences(bytes + VECTOR_BYTES, unit, watched);
        const __m256i either = _mm256_or_si256(low, high);
        if (_mm256_testz_si256(either, either))
            continue;
        const uint64_t same = zero_entries(low, unit) | zero_entries(high, unit) << VECTOR_BYTES;
        for (uint64_t changed = ~same & first_bytes; changed; changed &= changed - 1)
            found[total++] = (uint32_t)(entry + _tzcnt_u64(changed) / unit);
    }
    return total + changes_list_from(data, unit, entry, count, mask, previous, found + total);
}

TARGET_AVX2 static size_t list_avx2(const void *data, unsigned unit, size_t count, uint64_t mask, uint64_t previous,
                                    uint32_t *found)
{
    return FOR_UNIT(unit, list_sized, data, count, mask, previous, found);
}

void change_kernels_init_avx2(struct change_kernels *kernels)
{
    kernels->list = list_avx2;
}
#endif
