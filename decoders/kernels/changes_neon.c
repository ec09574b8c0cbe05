#include "decoders/kernels/changes.h"

#include "decoders/kernels/cpu.h"

#if HAVE_NEON
#include <arm_neon.h>

enum {
    VECTOR_BYTES = sizeof(uint8x16_t),
    NIBBLE_BITS = 4
};

/* All ones in each entry whose watched bits differ from those one entry earlier. */
ALWAYS_INLINE uint16x8_t changed_entries(const uint8_t *bytes, unsigned unit, uint64x2_t mask)
{
    const uint8x16_t flips = veorq_u8(vld1q_u8(bytes), vld1q_u8(bytes - unit));
    switch (unit) {
    case sizeof(uint8_t):
        return vreinterpretq_u16_u8(vtstq_u8(flips, vreinterpretq_u8_u64(mask)));
    case sizeof(uint16_t):
        return vtstq_u16(vreinterpretq_u16_u8(flips), vreinterpretq_u16_u64(mask));
    case sizeof(uint32_t):
        return vreinterpretq_u16_u32(vtstq_u32(vreinterpretq_u32_u8(flips), vreinterpretq_u32_u64(mask)));
    default:
        return vreinterpretq_u16_u64(vtstq_u64(vreinterpretq_u64_u8(flips), mask));
    }
}

ALWAYS_INLINE size_t list_sized(const void *data, unsigned unit, size_t count, uint64_t mask, uint64_t previous,
                                uint32_t *found)
{
    const uint64x2_t watched = vdupq_n_u64(repeat_mask(mask, unit));
    const unsigned entry_bits = unit * NIBBLE_BITS;
    const uint64_t first_bits = UINT64_MAX / ((UINT64_C(1) << entry_bits) - 1);
    const size_t step = VECTOR_BYTES / unit;
    size_t entry = count ? 1 : 0;
    size_t total = changes_list_from(data, unit, 0, entry, mask, previous, found);

    for (; entry + step <= count; entry += step) {
        /* NEON has no movemask; a narrowing shift leaves a nibble for each byte. */
        const uint16x8_t entries = changed_entries((const uint8_t *)data + entry * unit, unit, watched);
        const uint64_t nibbles = vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(entries, NIBBLE_BITS)), 0);
        for (uint64_t changed = nibbles & first_bits; changed; changed &= changed - 1)
            found[total++] = (uint32_t)(entry + (unsigned)__builtin_ctzll(changed) / entry_bits);
    }
    return total + changes_list_from(data, unit, entry, count, mask, previous, found + total);
}

static size_t list_neon(const void *data, unsigned unit, size_t count, uint64_t mask, uint64_t previous,
                        uint32_t *found)
{
    return FOR_UNIT(unit, list_sized, data, count, mask, previous, found);
}

void change_kernels_init_neon(struct change_kernels *kernels)
{
    kernels->list = list_neon;
}
#endif
