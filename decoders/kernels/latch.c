/* The plain versions of the latch kernels. */
#include "decoders/kernels/latch.h"

#include "decoders/kernels/cpu.h"

#include <string.h>

static void add_wire(struct gather_plan *plan, int wire, int bit)
{
    const int distance = bit - wire % GATHER_BITS;
    const struct gather_term wanted = {
        .part = (uint8_t)(wire / GATHER_BITS),
        .left = (uint8_t)(distance > 0 ? distance : 0),
        .right = (uint8_t)(distance < 0 ? -distance : 0),
    };
    struct gather_term *term = plan->terms;
    struct gather_term *const end = term + plan->count;
    while (term < end && (term->part != wanted.part || term->left != wanted.left || term->right != wanted.right))
        term++;
    if (term == end)
        plan->terms[plan->count++] = wanted;
    term->mask |= (uint16_t)(1U << wire % GATHER_BITS);
}

void gather_plan_init(struct gather_plan *plan, const int wires[GATHER_BITS])
{
    plan->count = 0;
    for (int part = 0; part < MAX_WIRES / GATHER_BITS; part++)
        for (int bit = 0; bit < GATHER_BITS; bit++)
            if (wires[bit] != NO_WIRE && wires[bit] / GATHER_BITS == part)
                add_wire(plan, wires[bit], bit);
}

void gather_from(const struct gather_plan *plan, const void *data, unsigned unit, size_t from, size_t count,
                 uint16_t *words)
{
    for (size_t entry = from; entry < count; entry++)
        words[entry] = gather_word(plan, entry_levels(data, unit, entry));
}

static void gather_plain(const struct gather_plan *plan, const void *data, unsigned unit, size_t count, uint16_t *words)
{
    gather_from(plan, data, unit, 0, count, words);
}

static void levels_plain(const uint16_t *entries, size_t groups, uint64_t *masks)
{
    for (size_t group = 0; group < groups; group++, entries += LATCH_GROUP) {
        uint64_t mask = 0;
        for (unsigned i = 0; i < LATCH_GROUP; i++)
            mask |= (uint64_t)(entries[i] >> LATCH_CLOCK_BIT) << i;
        masks[group] = mask;
    }
}

static size_t pick_plain(const struct latch_kernels *kernels, const uint16_t *entries, const uint64_t *masks,
                         size_t groups, uint16_t *words, uint32_t *totals)
{
    (void)kernels;
    size_t count = 0;
    for (size_t group = 0; group < groups; group++, entries += LATCH_GROUP) {
        totals[group] = (uint32_t)count;
        for (uint64_t rest = masks[group]; rest; rest &= rest - 1)
            words[count++] = entries[__builtin_ctzll(rest)] & INT16_MAX;
    }
    return count;
}

static void fill_shuffles(struct latch_kernels *kernels)
{
    memset(kernels->shuffles, 0, sizeof kernels->shuffles);
    for (unsigned mask = 0; mask < 1U << PICK_ENTRIES; mask++) {
        uint8_t *next = kernels->shuffles[mask];
        for (unsigned rest = mask; rest; rest &= rest - 1) {
            *next++ = (uint8_t)(2 * __builtin_ctz(rest));
            *next++ = (uint8_t)(2 * __builtin_ctz(rest) + 1);
        }
    }
}

void latch_kernels_init(struct latch_kernels *kernels, unsigned cpu)
{
    kernels->gather = gather_plain;
    kernels->levels = levels_plain;
    kernels->pick = pick_plain;
    fill_shuffles(kernels);
#if HAVE_X86
    if (cpu & CPU_AVX2)
        latch_kernels_init_avx2(kernels);
    if (cpu & CPU_AVX512)
        latch_kernels_init_avx512(kernels);
#elif HAVE_NEON
    if (cpu & CPU_NEON)
        latch_kernels_init_neon(kernels);
#else
    (void)cpu;
#endif
}
