/* The latch kernels against plain C. */
#include "tests/kernels/harness.h"

#include "decoders/kernels/latch.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    TIMED_ENTRIES = 4096,
    MAX_ENTRIES = 700
};

struct run {
    struct latch_kernels kernels;
    struct gather_plan plan;
    void *data;
    unsigned unit;
    size_t count;
    size_t groups;
    uint16_t *entries;
    uint64_t *masks;
    uint16_t *words;
    uint32_t totals[TIMED_ENTRIES / LATCH_GROUP];
    size_t picked;
};

static void gather(void *context)
{
    struct run *run = context;
    run->kernels.gather(&run->plan, run->data, run->unit, run->count, run->entries);
}

static void levels(void *context)
{
    struct run *run = context;
    run->kernels.levels(run->entries, run->groups, run->masks);
}

static void pick(void *context)
{
    struct run *run = context;
    run->picked = run->kernels.pick(&run->kernels, run->entries, run->masks, run->groups, run->words, run->totals);
}

static void start(struct run *run, unsigned cpu)
{
    latch_kernels_init(&run->kernels, cpu);
    run->groups = run->count / LATCH_GROUP;
    run->entries = harness_buffer(run->count * sizeof *run->entries);
    run->masks = harness_buffer(run->groups * sizeof *run->masks);
    run->words = harness_buffer((run->count + LATCH_OVERRUN) * sizeof *run->words);
    gather(run);
    levels(run);
    pick(run);
}

static void stop(struct run *run)
{
    free(run->entries);
    free(run->masks);
    free(run->words);
}

static void plan_at_random(struct run *run, int wires[GATHER_BITS])
{
    for (int bit = 0; bit < GATHER_BITS; bit++)
        wires[bit] =
            harness_below(8) ? (int)harness_below(harness_below(8) ? run->unit * CHAR_BIT : MAX_WIRES) : NO_WIRE;
    gather_plan_init(&run->plan, wires);
}

static bool has_the_wires(const struct run *run, const int wires[GATHER_BITS])
{
    for (size_t entry = 0; entry < run->count; entry++)
        for (int bit = 0; bit < GATHER_BITS; bit++)
            if (wire_level(run->entries[entry], bit) !=
                wire_level(entry_levels(run->data, run->unit, entry), wires[bit]))
                return false;
    return true;
}

static bool agrees(unsigned cpu)
{
    int wires[GATHER_BITS];
    struct run plain = {.unit = 1U << harness_below(4), .count = harness_below(MAX_ENTRIES)};
    plain.data = harness_buffer(plain.count * plain.unit);
    plan_at_random(&plain, wires);
    struct run vector = plain;
    start(&plain, 0);
    start(&vector, cpu);
    const bool same = has_the_wires(&plain, wires) && has_the_wires(&vector, wires) && plain.picked == vector.picked &&
                      memcmp(plain.masks, vector.masks, plain.groups * sizeof *plain.masks) == 0 &&
                      memcmp(plain.totals, vector.totals, plain.groups * sizeof *plain.totals) == 0 &&
                      memcmp(plain.words, vector.words, plain.picked * sizeof *plain.words) == 0;
    stop(&plain);
    stop(&vector);
    free(plain.data);
    return same;
}

static void time_latch(unsigned cpu)
{
    int wires[GATHER_BITS];
    struct run run = {.unit = 2, .count = TIMED_ENTRIES, .data = harness_buffer(2 * TIMED_ENTRIES)};
    plan_at_random(&run, wires);
    start(&run, cpu);
    harness_time("gather, wires in any order", 2 * TIMED_ENTRIES, gather, &run);
    for (int bit = 0; bit < GATHER_BITS; bit++)
        wires[bit] = bit == LATCH_CLOCK_BIT ? CHAR_BIT : bit < CHAR_BIT ? bit : NO_WIRE;
    gather_plan_init(&run.plan, wires);
    harness_time("gather, wires in order", 2 * TIMED_ENTRIES, gather, &run);
    harness_time("clock levels", 2 * TIMED_ENTRIES, levels, &run);
    for (size_t group = 0; group < run.groups; group++)
        run.masks[group] &= harness_random();
    harness_time("pick, one sample in 4", 2 * TIMED_ENTRIES, pick, &run);
    stop(&run);
    free(run.data);
}

const struct kernel_suite latch_suite = {"latch", agrees, time_latch};
