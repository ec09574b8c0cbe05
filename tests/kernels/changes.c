#include "tests/kernels/harness.h"

#include "decoders/kernels/changes.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_ENTRIES = 4096
};

struct scan {
    struct change_kernels kernels;
    uint8_t *data;
    unsigned unit;
    size_t count;
    uint64_t mask;
    uint64_t previous;
    uint32_t *found;
    size_t total;
};

/* Entries in which a new value comes once in `spacing`. */
static uint8_t *make_entries(unsigned unit, size_t count, size_t spacing)
{
    uint8_t *data = harness_buffer(count * unit);
    for (size_t entry = 1; entry < count; entry++)
        if (harness_below(spacing))
            memcpy(data + entry * unit, data + (entry - 1) * unit, unit);
    return data;
}

static void run(void *context)
{
    struct scan *scan = context;
    scan->total = scan->kernels.list(scan->data, scan->unit, scan->count, scan->mask, scan->previous, scan->found);
}

static bool agrees(unsigned cpu)
{
    struct scan plain = {.unit = 1U << harness_below(4), .count = harness_below(700), .previous = harness_random()};
    plain.mask = harness_below(2) ? harness_random() : wire_mask((int)harness_below(plain.unit * CHAR_BIT));
    plain.data = make_entries(plain.unit, plain.count, 1 + harness_below(100));
    struct scan vector = plain;
    plain.found = harness_buffer(plain.count * sizeof(uint32_t));
    vector.found = harness_buffer(plain.count * sizeof(uint32_t));
    change_kernels_init(&plain.kernels, 0);
    change_kernels_init(&vector.kernels, cpu);
    run(&plain);
    run(&vector);
    const bool same =
        plain.total == vector.total && memcmp(plain.found, vector.found, plain.total * sizeof(uint32_t)) == 0;
    free(plain.found);
    free(vector.found);
    free(plain.data);
    return same;
}

static void time_spacing(unsigned cpu, const char *label, size_t spacing)
{
    uint32_t found[MAX_ENTRIES];
    struct scan scan = {.unit = 1, .count = MAX_ENTRIES, .mask = UINT8_MAX, .found = found};
    scan.data = make_entries(1, MAX_ENTRIES, spacing);
    change_kernels_init(&scan.kernels, cpu);
    harness_time(label, MAX_ENTRIES, run, &scan);
    free(scan.data);
}

static void time_changes(unsigned cpu)
{
    time_spacing(cpu, "changes, nearly idle", 1000);
    time_spacing(cpu, "changes, one sample in 4", 4);
}

const struct kernel_suite changes_suite = {"changes", agrees, time_changes};
