/* Unpacks 10-bit words with NEON, eight at a time. */
#include "decoders/kernels/cpu.h"
#include "decoders/kernels/unpack.h"

#if HAVE_NEON
#include <arm_neon.h>

enum {
    STEP_GROUPS = 2,
    GROUPS_READ = 4, /* a load reaches into the fourth group */
};

static void unpack_neon(const uint8_t *bytes, size_t groups, uint16_t *words)
{
    static const uint8_t pair_bytes[] = {UNPACK_BYTE_PAIRS};
    static const int16_t top_shifts[] = {0, 2, 4, 6, 0, 2, 4, 6};
    const uint8x16_t pairs = vld1q_u8(pair_bytes);
    const int16x8_t to_top = vld1q_s16(top_shifts);
    for (; groups >= GROUPS_READ; groups -= STEP_GROUPS) {
        const uint16x8_t at_top = vshlq_u16(vreinterpretq_u16_u8(vqtbl1q_u8(vld1q_u8(bytes), pairs)), to_top);
        vst1q_u16(words, vshrq_n_u16(at_top, 16 - PACKED_WORD_BITS));
        bytes += STEP_GROUPS * PACKED_GROUP_BYTES;
        words += STEP_GROUPS * PACKED_GROUP_WORDS;
    }
    unpack_plain(bytes, groups, words);
}

void unpack_kernels_init_neon(struct unpack_kernels *kernels)
{
    kernels->unpack = unpack_neon;
}
#endif
