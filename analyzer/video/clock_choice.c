/* Chooses the clock, the edge and the sample at which to latch. */
#include "analyzer/video/clock_choice.h"

#include "analyzer/wire_hints.h"

#include <math.h>
#include <stdlib.h>

enum {
    MIN_CLOCK_CHANGES = 2 * MIN_LINE_WORDS,
    SLOWEST_SHARE = 8,     /* a clock has at least one change in so many of the busiest wire's */
    SIMULATED_PERIOD = 16, /* samples; with this many, a change in the edge's own sample has no delay at all */
    STRAY_SHARE = 1000     /* one change in so many may be a glitch */
};

static const double LEAST_REGULARITY = 0.8;
static const double PERIOD_TOLERANCE = 0.1;
static const double LEAST_RECOVERABLE = 2.4;

/* Of wires that are about as busy, the lowest. */
static int busiest_wire(const struct evidence *evidence, uint64_t wires)
{
    int best = first_wire(wires);
    for (uint64_t rest = wires; rest; rest &= rest - 1)
        if (evidence->changes[first_wire(rest)] > evidence->changes[best] * (1 + PERIOD_TOLERANCE))
            best = first_wire(rest);
    return best;
}

void clock_list_find(const struct evidence *evidence, uint64_t wires, struct clock_list *list)
{
    const bool no_choice = wire_count(wires) == 1;
    const uint32_t most = wires ? evidence->changes[busiest_wire(evidence, wires)] : 0;
    wires = wires_changing(evidence, wires, MAX(most / SLOWEST_SHARE, MIN_CLOCK_CHANGES));
    list->count = 0;
    list->steady = 0;
    while (wires && list->count < MAX_CLOCKS) {
        const int wire = busiest_wire(evidence, wires);
        const struct clock_measure measure = measure_clock(evidence, wire);
        wires &= ~wire_mask(wire);
        if (measure.regularity < LEAST_REGULARITY && !no_choice)
            continue;
        list->steady |= measure.steady ? wire_mask(wire) : 0;
        list->wires[list->count] = wire;
        list->measures[list->count++] = measure;
    }
}

struct latch_timing clock_without_wire(double period)
{
    if (period < LEAST_RECOVERABLE)
        return (struct latch_timing){CLOCK_NONE, NO_WIRE, false, 1};
    return (struct latch_timing){CLOCK_RECOVERED, NO_WIRE, false, period};
}

static enum edge_verdict judge_edge(const struct edge_profile *profile, double period)
{
    if (MIN(MIN(profile->before, profile->after), profile->at) > profile->total / STRAY_SHARE)
        return EDGE_STRADDLES;
    const bool simulated = period >= SIMULATED_PERIOD && !profile->before && !profile->after;
    return 4 * profile->at > 3 * profile->total && !simulated ? EDGE_COINCIDES : EDGE_CLEAN;
}

static size_t closeness(const struct edge_profile *profile)
{
    return profile->before + 2 * profile->at + profile->after;
}

/* Rising, as the standards say, unless the data changes there. */
static enum video_clocking better_edge(const struct edge_profile *profiles, double period, int asked)
{
    const enum video_clocking first = asked == CLOCK_FALLING ? CLOCK_FALLING : CLOCK_RISING;
    const enum video_clocking second = first == CLOCK_RISING ? CLOCK_FALLING : CLOCK_RISING;
    const struct edge_profile *profile = &profiles[first];
    const bool one_sided = !profile->before || !profile->after || !profile->at;
    const bool crowded = profile->at * 2 > profile->total && asked == ANY_EDGE && !closeness(&profiles[second]);
    if (judge_edge(profile, period) == EDGE_CLEAN && one_sided && !crowded)
        return first;
    return closeness(&profiles[second]) < closeness(profile) ? second : first;
}

static struct clock_choice choose_edge(const struct evidence *evidence, int clock, double period, bool both,
                                       uint64_t data, int asked)
{
    const double samples = period / sample_ticks(evidence->capture);
    struct edge_profile profiles[3];
    profile_edges(evidence, clock, data, profiles);
    const enum video_clocking clocking =
        both || asked == CLOCK_BOTH ? CLOCK_BOTH : better_edge(profiles, samples, asked);
    const struct edge_profile *profile = &profiles[clocking];
    struct clock_choice choice = {
        .timing = {clocking, clock, profile->at && profile->before <= profile->after,
                   clocking == CLOCK_BOTH ? period / 2 : period},
        .verdict = judge_edge(profile, samples),
    };
    if (asked != ANY_EDGE && asked != (int)clocking)
        choice.asked_verdict = both ? EDGE_HALVES : judge_edge(&profiles[asked], samples);
    return choice;
}

static bool about_equal(double first, double second)
{
    return fabs(first / second - 1) < PERIOD_TOLERANCE;
}

/* Lower is better: a clean edge, then a clock that no other bus has, one word a cycle, and a wire next to the data. */
static int clock_cost(const struct evidence *evidence, const struct clock_choice *choice, uint64_t data)
{
    int distance = MAX_WIRES;
    for (uint64_t rest = data; rest; rest &= rest - 1)
        distance = MIN(distance, abs(first_wire(rest) - choice->timing.clock));
    const int rank = (choice->verdict == EDGE_STRADDLES) * 8 + (choice->timing.clocking == CLOCK_BOTH) * 4 +
                     (choice->timing.clocking == CLOCK_FALLING) * 2 +
                     wire_level(evidence->shared, choice->timing.clock);
    return rank * MAX_WIRES + distance;
}

struct clock_choice clock_choose(const struct evidence *evidence, const struct clock_list *list, uint64_t data,
                                 const struct latch_timing *trial, int asked_edge)
{
    const struct word_periods periods = measure_word_periods(evidence, data);
    const double word = trial->clocking == CLOCK_RECOVERED ? trial->period : periods.usual;
    const double shortest = periods.shortest;
    const double least_word = LEAST_RECOVERABLE * sample_ticks(evidence->capture);
    struct clock_choice best = {.timing = *trial};
    int least = INT32_MAX;
    for (size_t i = 0; word > 1 && i < list->count; i++) {
        const double period = list->measures[i].period;
        const bool both = list->measures[i].steady && (about_equal(period, 2 * word) ||
                                                       (shortest >= least_word && about_equal(period, 2 * shortest)));
        if (wire_level(data, list->wires[i]) || !(both || about_equal(period, word)))
            continue;
        const struct clock_choice choice = choose_edge(evidence, list->wires[i], period, both, data, asked_edge);
        const int cost = clock_cost(evidence, &choice, data);
        if (cost < least) {
            least = cost;
            best = choice;
        }
    }
    if (least == INT32_MAX && trial->clock != NO_WIRE) {
        best = choose_edge(evidence, trial->clock, trial->period, false, data, asked_edge);
        best.too_slow = 3 * word < 2 * trial->period;
    }
    return best;
}
