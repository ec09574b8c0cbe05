/* Gathers wires in any order into words, and keeps the words at a clock's edges. */
#pragma once

#include "formats/samples.h"

enum {
    GATHER_BITS = 16,
    LATCH_CLOCK_BIT = GATHER_BITS - 1, /* where `levels` looks for the clock */
    LATCH_GROUP = 64,                  /* entries that one mask covers */
    LATCH_OVERRUN = 32,                /* words that `pick` may write behind its result */
    PICK_ENTRIES = 8                   /* entries that one shuffle covers */
};

/* Wires that lie in the same 16 bits of a sample and move by the same distance. */
struct gather_term {
    uint16_t mask;
    uint8_t part; /* which 16 bits */
    uint8_t left;
    uint8_t right;
};

struct gather_plan {
    struct gather_term terms[GATHER_BITS]; /* by part */
    unsigned count;
};

/* Bit n of a word is to be `wires[n]`, or 0 for NO_WIRE. */
void gather_plan_init(struct gather_plan *plan, const int wires[GATHER_BITS]);

static inline uint16_t gather_word(const struct gather_plan *plan, uint64_t levels)
{
    unsigned word = 0;
    for (unsigned i = 0; i < plan->count; i++) {
        const struct gather_term *term = &plan->terms[i];
        word |= (unsigned)(levels >> (term->part * GATHER_BITS) & term->mask) << term->left >> term->right;
    }
    return (uint16_t)word;
}

/* How many of the terms lie within a sample of this size. */
static inline unsigned gather_terms_within(const struct gather_plan *plan, unsigned unit)
{
    unsigned terms = 0;
    while (terms < plan->count && plan->terms[terms].part * sizeof(uint16_t) < unit)
        terms++;
    return terms;
}

struct latch_kernels {
    void (*gather)(const struct gather_plan *plan, const void *data, unsigned unit, size_t count, uint16_t *words);

    /* A mask for each group, with the clock bit of each of its entries. */
    void (*levels)(const uint16_t *entries, size_t groups, uint64_t *masks);

    /* Copies the entries whose bit is set, without their clock bit. Returns how many; `totals` gets that count for the
     * groups before each. */
    size_t (*pick)(const struct latch_kernels *kernels, const uint16_t *entries, const uint64_t *masks, size_t groups,
                   uint16_t *words, uint32_t *totals);

    uint8_t shuffles[1 << PICK_ENTRIES][PICK_ENTRIES * sizeof(uint16_t)]; /* for `pick`, by a byte of a mask */
};

void latch_kernels_init(struct latch_kernels *kernels, unsigned cpu);

/* The plain version from entry `from` on: what is left over by the vector versions. */
void gather_from(const struct gather_plan *plan, const void *data, unsigned unit, size_t from, size_t count,
                 uint16_t *words);

/* Also serves AVX-512, for the sample sizes where that gains little. */
void gather_avx2(const struct gather_plan *plan, const void *data, unsigned unit, size_t count, uint16_t *words);

void latch_kernels_init_avx2(struct latch_kernels *kernels);
void latch_kernels_init_avx512(struct latch_kernels *kernels);
void latch_kernels_init_neon(struct latch_kernels *kernels);
