/* Unpacks 10-bit words, in plain C. */
#include "decoders/kernels/unpack.h"

#include "decoders/kernels/cpu.h"
#include "formats/big_endian.h"

void unpack_plain(const uint8_t *bytes, size_t groups, uint16_t *words)
{
    for (; groups > 0; groups--, bytes += PACKED_GROUP_BYTES, words += PACKED_GROUP_WORDS) {
        const uint64_t bits = (uint64_t)big_endian_32(bytes) << 8 | bytes[4];
        words[0] = (uint16_t)(bits >> 3 * PACKED_WORD_BITS);
        words[1] = bits >> 2 * PACKED_WORD_BITS & PACKED_WORD_MASK;
        words[2] = bits >> PACKED_WORD_BITS & PACKED_WORD_MASK;
        words[3] = bits & PACKED_WORD_MASK;
    }
}

void unpack_kernels_init(struct unpack_kernels *kernels, unsigned cpu)
{
    kernels->unpack = unpack_plain;
#if HAVE_X86
    if (cpu & CPU_AVX2)
        unpack_kernels_init_avx2(kernels);
#elif HAVE_NEON
    if (cpu & CPU_NEON)
        unpack_kernels_init_neon(kernels);
#else
    (void)cpu;
#endif
}
