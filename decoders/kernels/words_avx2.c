/* The word kernels for AVX2. */
#include "decoders/kernels/words.h"

#include "decoders/kernels/cpu.h"

#if HAVE_X86
#include <immintrin.h>
#include <stdbool.h>

#define VECTOR_TARGET TARGET_AVX2
typedef uint16_t vector __attribute__((vector_size(sizeof(__m256i))));

/* Packing and unpacking work on each half of a vector alone; this makes up for it. */
TARGET_AVX2 ALWAYS_INLINE __m256i swap_middle_quarters(__m256i value)
{
    return _mm256_permute4x64_epi64(value, _MM_SHUFFLE(3, 1, 2, 0));
}

TARGET_AVX2 ALWAYS_INLINE bool any_set(vector value)
{
    return !_mm256_testz_si256((__m256i)value, (__m256i)value);
}

TARGET_AVX2 ALWAYS_INLINE vector even_lanes(vector first, vector second)
{
    const __m256i keep = _mm256_set1_epi32(UINT16_MAX);
    return (vector)swap_middle_quarters(_mm256_packus_epi32((__m256i)first & keep, (__m256i)second & keep));
}

TARGET_AVX2 ALWAYS_INLINE void store_interleaved(uint16_t *out, vector even, vector odd)
{
    const __m256i first = swap_middle_quarters((__m256i)even);
    const __m256i second = swap_middle_quarters((__m256i)odd);
    _mm256_storeu_si256((__m256i *)out, _mm256_unpacklo_epi16(first, second));
    _mm256_storeu_si256((__m256i *)out + 1, _mm256_unpackhi_epi16(first, second));
}

#include "decoders/kernels/words_vector.h"

void word_kernels_init_avx2(struct word_kernels *kernels)
{
    *kernels = vector_word_kernels;
}
#endif
