/* Unpacks 10-bit words with AVX2, sixteen at a time. */
#include "decoders/kernels/cpu.h"
#include "decoders/kernels/unpack.h"

#if HAVE_X86
#include <immintrin.h>

enum {
    STEP_GROUPS = 4,
    LANE_BYTES = 2 * PACKED_GROUP_BYTES,
    GROUPS_READ = 6, /* the second lane's load reaches into the sixth group */
};

TARGET_AVX2 static void unpack_avx2(const uint8_t *bytes, size_t groups, uint16_t *words)
{
    const __m256i pairs = _mm256_setr_epi8(UNPACK_BYTE_PAIRS, UNPACK_BYTE_PAIRS);
    /* AVX2 cannot shift 16-bit lanes by different amounts, so a product moves each word to the top. */
    const __m256i to_top = _mm256_setr_epi16(1, 4, 16, 64, 1, 4, 16, 64, 1, 4, 16, 64, 1, 4, 16, 64);
    for (; groups >= GROUPS_READ; groups -= STEP_GROUPS) {
        const __m256i packed = _mm256_loadu2_m128i((const void *)(bytes + LANE_BYTES), (const void *)bytes);
        const __m256i at_top = _mm256_mullo_epi16(_mm256_shuffle_epi8(packed, pairs), to_top);
        _mm256_storeu_si256((void *)words, _mm256_srli_epi16(at_top, 16 - PACKED_WORD_BITS));
        bytes += STEP_GROUPS * PACKED_GROUP_BYTES;
        words += STEP_GROUPS * PACKED_GROUP_WORDS;
    }
    _mm256_zeroupper();
    unpack_plain(bytes, groups, words);
}

void unpack_kernels_init_avx2(struct unpack_kernels *kernels)
{
    kernels->unpack = unpack_avx2;
}
#endif
