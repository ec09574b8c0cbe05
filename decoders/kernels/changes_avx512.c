/* AVX-512 packs the indexes of the changes without a branch, so their irregular spacing costs nothing. */
#include "decoders/kernels/changes.h"

#include "decoders/kernels/cpu.h"

#if HAVE_X86
#include <immintrin.h>

enum {
    STEP = sizeof(__m512i), /* entries */
    INDEXES = sizeof(__m512i) / sizeof(uint32_t)
};

/* A bit for each of a step's entries whose watched bits differ from those one entry earlier. */
TARGET_AVX512 ALWAYS_INLINE uint64_t changed_entries(const uint8_t *bytes, unsigned unit, __m512i watched)
{
    uint64_t changed = 0;
#pragma GCC unroll 8
    for (unsigned i = 0; i < unit; i++, bytes += sizeof(__m512i)) {
        const __m512i flips = _mm512_xor_si512(_mm512_loadu_si512(bytes), _mm512_loadu_si512(bytes - unit));
        const uint64_t part = unit == 1   ? _mm512_test_epi8_mask(flips, watched)
                              : unit == 2 ? _mm512_test_epi16_mask(flips, watched)
                              : unit == 4 ? _mm512_test_epi32_mask(flips, watched)
                                          : _mm512_test_epi64_mask(flips, watched);
        changed |= part << i * (STEP / unit);
    }
    return changed;
}

/* It writes whole vectors, but never beyond a step's worth of indexes. Returns the end of the true ones. */
TARGET_AVX512 ALWAYS_INLINE uint32_t *append(uint32_t *found, size_t entry, uint64_t changed, __m512i ascending)
{
    uint32_t *const end = found + _mm_popcnt_u64(changed);
    __m512i offsets = _mm512_mask_compress_epi8(ascending, changed, ascending);
    do {
        const __m512i wide = _mm512_cvtepu8_epi32(_mm512_castsi512_si128(offsets));
        _mm512_storeu_si512(found, _mm512_add_epi32(wide, _mm512_set1_epi32((int)entry)));
        offsets = _mm512_alignr_epi32(offsets, offsets, INDEXES / sizeof(uint32_t));
        found += INDEXES;
    } while (found < end);
    return end;
}

TARGET_AVX512 ALWAYS_INLINE size_t list_sized(const void *data, unsigned unit, size_t count, uint64_t mask,
                                              uint64_t previous, uint32_t *found)
{
    const __m512i watched = _mm512_set1_epi64((int64_t)repeat_mask(mask, unit));
    const __m512i ascending =
        _mm512_set_epi64(0x3F3E3D3C3B3A3938, 0x3736353433323130, 0x2F2E2D2C2B2A2928, 0x2726252423222120,
                         0x1F1E1D1C1B1A1918, 0x1716151413121110, 0x0F0E0D0C0B0A0908, 0x0706050403020100);
    size_t entry = count ? 1 : 0;
    uint32_t *next = found + changes_list_from(data, unit, 0, entry, mask, previous, found);
    for (; entry + STEP <= count; entry += STEP)
        next = append(next, entry, changed_entries((const uint8_t *)data + entry * unit, unit, watched), ascending);
    if (count <= STEP)
        return (size_t)(next - found) + changes_list_from(data, unit, entry, count, mask, previous, next);

    /* The last step overlaps the one before. */
    const size_t last = count - STEP;
    const uint64_t changed = changed_entries((const uint8_t *)data + last * unit, unit, watched);
    for (uint64_t rest = changed >> 1 >> (entry - last - 1); rest; rest &= rest - 1)
        *next++ = (uint32_t)(entry + _tzcnt_u64(rest));
    return (size_t)(next - found);
}

TARGET_AVX512 static size_t list_avx512(const void *data, unsigned unit, size_t count, uint64_t mask, uint64_t previous,
                                        uint32_t *found)
{
    return FOR_UNIT(unit, list_sized, data, count, mask, previous, found);
}

void change_kernels_init_avx512(struct change_kernels *kernels)
{
    kernels->list = list_avx512;
}
#endif
