/* The plain versions of the word kernels. */
#include "decoders/kernels/words.h"

#include "decoders/kernels/cpu.h"

size_t find_ones_plain(const uint16_t *words, size_t count, uint16_t mask)
{
    size_t i = 0;
    while (i < count && (words[i] & mask) != mask)
        i++;
    return i;
}

size_t find_reserved_plain(const uint16_t *words, size_t count)
{
    size_t i = 0;
    while (i < count && words[i] >= RESERVED_VALUES && words[i] < WORD_VALUES - RESERVED_VALUES)
        i++;
    return i;
}

size_t find_unlike_plain(const uint16_t *words, size_t count, struct word_pattern pattern)
{
    size_t i = 0;
    while (i < count && !((words[i] ^ (i % 2 ? pattern.odd : pattern.even)) & pattern.mask))
        i++;
    return i;
}

void demultiplex_plain(const uint16_t *words, unsigned stride, size_t count, uint16_t *out)
{
    for (size_t i = 0; i < count; i++)
        out[i] = words[i * stride];
}

void interleave_plain(const uint16_t *even, const uint16_t *odd, size_t pairs, uint16_t *out)
{
    for (size_t i = 0; i < pairs; i++) {
        out[2 * i] = even[i];
        out[2 * i + 1] = odd[i];
    }
}

void swap_pairs_plain(uint16_t *words, size_t pairs)
{
    for (size_t i = 0; i < pairs; i++) {
        const uint16_t first = words[2 * i];
        words[2 * i] = words[2 * i + 1];
        words[2 * i + 1] = first;
    }
}

/* x^18 + x^5 + x^4 + 1, lowest bit first. No feedback reaches the register's end within a word, so ten steps are one.
 */
static uint32_t crc18_word(uint32_t crc, uint16_t word)
{
    const uint32_t feedback = (crc ^ word) % WORD_VALUES;
    return crc / WORD_VALUES ^ feedback << 8 ^ feedback << 4 ^ feedback << 3;
}

struct crc_pair crc18_continue(struct crc_pair crc, const uint16_t *words, size_t pairs)
{
    for (size_t i = 0; i < pairs; i++) {
        crc.lane[0] = crc18_word(crc.lane[0], words[2 * i]);
        crc.lane[1] = crc18_word(crc.lane[1], words[2 * i + 1]);
    }
    return crc;
}

static struct crc_pair crc18_plain(const uint16_t *words, size_t pairs)
{
    return crc18_continue((struct crc_pair){{0, 0}}, words, pairs);
}

void word_kernels_init(struct word_kernels *kernels, unsigned cpu)
{
    *kernels = (struct word_kernels){
        .find_ones = find_ones_plain,
        .find_reserved = find_reserved_plain,
        .find_unlike = find_unlike_plain,
        .demultiplex = demultiplex_plain,
        .interleave = interleave_plain,
        .swap_pairs = swap_pairs_plain,
        .crc18 = crc18_plain,
    };
#if HAVE_X86
    if (cpu & CPU_AVX2)
        word_kernels_init_avx2(kernels);
#elif HAVE_NEON
    if (cpu & CPU_NEON)
        word_kernels_init_neon(kernels);
#else
    (void)cpu;
#endif
}
