/* The evidence seen as a parallel bus. */
#include "analyzer/video/trace.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_TRACE_WORDS = 1024 * 1024,
    MAX_PULSES = 4096,
    MAX_CYCLES = 512,
    STEADY_CYCLES = 32 * 1024,
    MAX_ODD_CYCLES = 3,
    MAX_PREAMBLES = 512,
    SOME_GLITCHES = 50, /* one pulse in so many */
    FEW_GLITCHES = 1000,
    MIN_PULSES = 16,
    LONGEST_PULSE = 4096,
    TRIAL_WEIGHT = 16 * 1024,
    PROFILED_CHANGES = 32 * 1024
};

static void reserve(struct trace *trace, size_t count)
{
    if (count <= trace->room)
        return;
    trace->room = MAX(count, 2 * trace->room);
    trace->words = g_renew(uint64_t, trace->words, trace->room);
}

static void latch_on_clock(struct trace *trace, const struct evidence *evidence, const struct latch_timing *timing)
{
    const uint64_t *levels = evidence->levels;
    const uint64_t rising = timing->clocking == CLOCK_FALLING ? 0 : wire_mask(timing->clock);
    const uint64_t falling = timing->clocking == CLOCK_RISING ? 0 : wire_mask(timing->clock);
    size_t count = 0;
    reserve(trace, evidence->samples.count);
    for (size_t i = 1; i < evidence->samples.count; i++) {
        trace->words[count] = levels[i - timing->early];
        count += ((levels[i] ^ levels[i - 1]) & ((levels[i] & rising) | (~levels[i] & falling))) != 0;
    }
    trace->count = count;
}

static void latch_on_changes(struct trace *trace, const struct evidence *evidence, double period, uint64_t data)
{
    const uint64_t *levels = evidence->levels;
    struct clock_recovery recovery;
    clock_recovery_init(&recovery, period, TRIAL_WEIGHT);
    trace->count = 0;
    for (size_t i = 1; i < evidence->samples.count && trace->count < MAX_TRACE_WORDS; i++) {
        if (period != 1 && !((levels[i] ^ levels[i - 1]) & data))
            continue;
        const uint64_t run = clock_recovery_change(&recovery, evidence->samples.at[i]).count;
        const size_t count = (size_t)MIN(run, MAX_LINE_WORDS);
        reserve(trace, trace->count + count);
        for (size_t k = 0; k < count; k++)
            trace->words[trace->count++] = levels[i - 1];
    }
    trace->period = recovery.period;
}

void trace_latch(struct trace *trace, const struct evidence *evidence, const struct latch_timing *timing, uint64_t data)
{
    if (timing->clock != NO_WIRE)
        latch_on_clock(trace, evidence, timing);
    else
        latch_on_changes(trace, evidence, timing->period, data);
}

void trace_clear(struct trace *trace)
{
    g_free(trace->words);
    *trace = (struct trace){0};
}

static int compare_lengths(const void *first, const void *second)
{
    const uint64_t a = *(const uint64_t *)first;
    const uint64_t b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

/* The newest times between two changes of one wire, or between two rises, sorted. */
static size_t collect_lengths(const struct evidence *evidence, uint64_t wires, bool rises, uint64_t *lengths,
                              size_t room)
{
    const uint64_t *levels = evidence->levels;
    uint64_t later[MAX_WIRES] = {0};
    size_t count = 0;
    for (size_t i = evidence->samples.count - 1; i > 0 && count < room; i--) {
        const uint64_t changed = (levels[i] ^ levels[i - 1]) & wires & (rises ? levels[i] : UINT64_MAX);
        for (uint64_t rest = changed; rest && count < room; rest &= rest - 1) {
            const int wire = first_wire(rest);
            if (later[wire])
                lengths[count++] = later[wire] - evidence->samples.at[i];
            later[wire] = evidence->samples.at[i];
        }
    }
    qsort(lengths, count, sizeof *lengths, compare_lengths);
    return count;
}

static bool is_steady(const struct evidence *evidence, int wire, uint64_t usual, uint64_t slack)
{
    const uint64_t *levels = evidence->levels;
    uint64_t later = 0;
    size_t cycles = 0;
    size_t odd = 0;
    for (size_t i = evidence->samples.count - 1; i > 0 && cycles < STEADY_CYCLES && odd <= MAX_ODD_CYCLES; i--) {
        if (!wire_level(levels[i] & ~levels[i - 1], wire))
            continue;
        const uint64_t length = later - evidence->samples.at[i];
        odd += cycles++ && (length + slack < usual || length > usual + slack);
        later = evidence->samples.at[i];
    }
    return odd <= MAX_ODD_CYCLES;
}

struct clock_measure measure_clock(const struct evidence *evidence, int wire)
{
    uint64_t lengths[MAX_CYCLES];
    const size_t count = collect_lengths(evidence, wire_mask(wire), true, lengths, MAX_CYCLES);
    if (count < MIN_PULSES)
        return (struct clock_measure){0, 0, false};
    const uint64_t median = lengths[count / 2];
    const uint64_t slack = (uint64_t)sample_ticks(evidence->capture) + median / 4;
    double sum = 0;
    double regular = 0;
    for (size_t i = 0; i < count; i++) {
        if (lengths[i] + slack >= median && lengths[i] <= median + slack) {
            sum += (double)lengths[i];
            regular++;
        }
    }
    return (struct clock_measure){sum / regular, regular / (double)count, is_steady(evidence, wire, median, slack)};
}

double shortest_pulse(const struct evidence *evidence, uint64_t wires)
{
    uint64_t lengths[MAX_CYCLES];
    const size_t count = collect_lengths(evidence, wires, false, lengths, MAX_CYCLES);
    const size_t glitches = count / SOME_GLITCHES;
    return count < MIN_PULSES ? 0 : (double)lengths[glitches];
}

/* The mean length of a word in the pulses of up to so many words. */
static double mean_period(const uint64_t *lengths, size_t count, double period, unsigned longest)
{
    double samples = 0;
    double words = 0;
    for (size_t i = 0, run = 0; i < count && (double)lengths[i] <= period * (longest + 0.5); i += run) {
        const double whole = ceil((double)lengths[i] / period - 0.5);
        for (run = 1; i + run < count && lengths[i + run] == lengths[i];)
            run++;
        samples += whole > 0 ? (double)(lengths[i] * run) : 0;
        words += whole * (double)run;
    }
    return words > 0 ? samples / words : period;
}

struct word_periods measure_word_periods(const struct evidence *evidence, uint64_t wires)
{
    uint64_t lengths[MAX_PULSES];
    const size_t count = collect_lengths(evidence, wires, false, lengths, MAX_PULSES);
    if (count < MIN_PULSES)
        return (struct word_periods){0, 0};

    /* Each round is exact enough to count the words in pulses twice as long as the last one's. */
    const uint64_t starts[] = {lengths[count / SOME_GLITCHES], lengths[count / FEW_GLITCHES]};
    double periods[] = {(double)starts[0], (double)starts[1]};
    for (int i = 0; i <= (starts[0] != starts[1]); i++)
        for (unsigned longest = 1; longest <= LONGEST_PULSE; longest *= 2)
            periods[i] = mean_period(lengths, count, mean_period(lengths, count, periods[i], longest), longest);
    return (struct word_periods){periods[0], periods[starts[0] != starts[1]]};
}

double measure_line_samples(const struct evidence *evidence, uint64_t wires, double about, double slack)
{
    double at[MAX_PREAMBLES];
    size_t count = 0;
    for (size_t i = 1; i < evidence->samples.count && count < MAX_PREAMBLES; i++)
        if (!(~evidence->levels[i] & wires) && ~evidence->levels[i - 1] & wires)
            at[count++] = (double)evidence->samples.at[i];

    double sum = 0;
    double lines = 0;
    for (size_t i = 0, later = 0; i < count; i++) {
        while (later < count && at[later] < at[i] + about - slack)
            later++;
        if (later < count && at[later] <= at[i] + about + slack) {
            sum += at[later] - at[i];
            lines++;
        }
    }
    return lines > 0 ? sum / lines : 0;
}

void profile_edges(const struct evidence *evidence, int clock, uint64_t data, struct edge_profile profiles[3])
{
    const uint64_t *levels = evidence->levels;
    const uint64_t *at = evidence->samples.at;
    const uint64_t one_sample = (uint64_t)sample_ticks(evidence->capture) * 3 / 2;
    struct edge_profile edges[2] = {{0}};
    size_t total = 0;
    for (size_t i = evidence->samples.count - 1; i > 2 && total < PROFILED_CHANGES; i--) {
        const size_t now = i - 1;
        const uint64_t changed = levels[now] ^ levels[now - 1];
        total += (changed & data) != 0;
        if (!wire_level(changed, clock))
            continue;
        struct edge_profile *edge = &edges[wire_level(levels[now], clock) ? CLOCK_RISING : CLOCK_FALLING];
        edge->before += at[now] - at[now - 1] <= one_sample && (levels[now - 1] ^ levels[now - 2]) & data;
        edge->at += (changed & data) != 0;
        edge->after += at[now + 1] - at[now] <= one_sample && (levels[now + 1] ^ levels[now]) & data;
    }
    edges[0].total = edges[1].total = total;
    profiles[CLOCK_RISING] = edges[CLOCK_RISING];
    profiles[CLOCK_FALLING] = edges[CLOCK_FALLING];
    profiles[CLOCK_BOTH] = (struct edge_profile){edges[0].before + edges[1].before, edges[0].at + edges[1].at,
                                                 edges[0].after + edges[1].after, total};
}
