/* The word kernels for NEON. */
#include "decoders/kernels/words.h"

#include "decoders/kernels/cpu.h"

#if HAVE_NEON
#include <arm_neon.h>
#include <stdbool.h>

#define VECTOR_TARGET
typedef uint16_t vector __attribute__((vector_size(sizeof(uint16x8_t))));

ALWAYS_INLINE bool any_set(vector value)
{
    return vmaxvq_u32(vreinterpretq_u32_u16(value));
}

ALWAYS_INLINE vector even_lanes(vector first, vector second)
{
    return vuzp1q_u16(first, second);
}

ALWAYS_INLINE void store_interleaved(uint16_t *out, vector even, vector odd)
{
    vst2q_u16(out, ((uint16x8x2_t){{even, odd}}));
}

#include "decoders/kernels/words_vector.h"

void word_kernels_init_neon(struct word_kernels *kernels)
{
    *kernels = vector_word_kernels;
}
#endif
