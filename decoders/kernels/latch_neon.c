/* The latch kernels for NEON. */
#include "decoders/kernels/latch.h"

#include "decoders/kernels/cpu.h"

#if HAVE_NEON
#include <arm_neon.h>

enum {
    LANES = sizeof(uint16x8_t) / sizeof(uint16_t),
    UNROLL = 4
};

/* One 16-bit part of each of 8 entries. */
ALWAYS_INLINE uint16x8_t load_part(const void *entries, unsigned unit, unsigned part)
{
    if (unit == 1)
        return vmovl_u8(vld1_u8(entries));
    if (unit == 2)
        return vld1q_u16(entries);
    if (unit == 4) {
        const uint16x8x2_t parts = vld2q_u16(entries);
        return part ? parts.val[1] : parts.val[0];
    }
    return vld4q_u16(entries).val[part];
}

ALWAYS_INLINE void gather_sized(const void *data, unsigned unit, const struct gather_plan *plan, size_t count,
                                uint16_t *words)
{
    const struct gather_term *const end = plan->terms + gather_terms_within(plan, unit);
    size_t entry = 0;
    for (; entry + UNROLL * LANES <= count; entry += UNROLL * LANES) {
        uint16x8x4_t sums = {{vdupq_n_u16(0), vdupq_n_u16(0), vdupq_n_u16(0), vdupq_n_u16(0)}};
        for (const struct gather_term *term = plan->terms; term < end; term++) {
            const uint16x8_t mask = vdupq_n_u16(term->mask);
            const int16x8_t shift = vdupq_n_s16((int16_t)(term->left - term->right));
#pragma GCC unroll 4
            for (unsigned i = 0; i < UNROLL; i++) {
                const uint16x8_t part = load_part((const uint8_t *)data + (entry + i * LANES) * unit, unit, term->part);
                sums.val[i] = vorrq_u16(sums.val[i], vshlq_u16(vandq_u16(part, mask), shift));
            }
        }
        vst1q_u16_x4(words + entry, sums);
    }
    gather_from(plan, data, unit, entry, count, words);
}

static void gather_neon(const struct gather_plan *plan, const void *data, unsigned unit, size_t count, uint16_t *words)
{
    FOR_UNIT(unit, gather_sized, data, plan, count, words);
}

/* For each of 16 entries, its bit of a byte of the mask if its top bit is set. */
ALWAYS_INLINE uint8x16_t weighted_top_bits(const uint16_t *entries)
{
    const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201)));
    const uint8x16_t high_bytes = vld2q_u8((const uint8_t *)entries).val[1];
    return vandq_u8(vcltzq_s8(vreinterpretq_s8_u8(high_bytes)), weights);
}

static void levels_neon(const uint16_t *entries, size_t groups, uint64_t *masks)
{
    for (size_t group = 0; group < groups; group++, entries += LATCH_GROUP) {
        const uint16_t *second_half = entries + LATCH_GROUP / 2;
        const uint8x16_t first = vpaddq_u8(weighted_top_bits(entries), weighted_top_bits(entries + 2 * LANES));
        const uint8x16_t second = vpaddq_u8(weighted_top_bits(second_half), weighted_top_bits(second_half + 2 * LANES));
        const uint8x16_t nibbles = vpaddq_u8(first, second);
        masks[group] = vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(nibbles, nibbles)), 0);
    }
}

static size_t pick_neon(const struct latch_kernels *kernels, const uint16_t *entries, const uint64_t *masks,
                        size_t groups, uint16_t *words, uint32_t *totals)
{
    uint16_t *next = words;
    for (size_t group = 0; group < groups; group++, entries += LATCH_GROUP) {
        const uint64_t mask = masks[group];
        totals[group] = (uint32_t)(next - words);
        const uint64_t counts = vget_lane_u64(vreinterpret_u64_u8(vcnt_u8(vcreate_u8(mask))), 0);
#pragma GCC unroll 8
        for (unsigned i = 0; i < LATCH_GROUP; i += PICK_ENTRIES) {
            const uint16x8_t data = vandq_u16(vld1q_u16(entries + i), vdupq_n_u16(INT16_MAX));
            const uint8x16_t shuffle = vld1q_u8(kernels->shuffles[(uint8_t)(mask >> i)]);
            vst1q_u16(next, vreinterpretq_u16_u8(vqtbl1q_u8(vreinterpretq_u8_u16(data), shuffle)));
            next += (uint8_t)(counts >> i);
        }
    }
    return (size_t)(next - words);
}

void latch_kernels_init_neon(struct latch_kernels *kernels)
{
    kernels->gather = gather_neon;
    kernels->levels = levels_neon;
    kernels->pick = pick_neon;
}
#endif
