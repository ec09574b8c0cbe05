/* Turns the samples of a parallel bus into words and their times. */
#include "decoders/video/word_latch.h"

#include "decoders/kernels/cpu.h"

#include <glib.h>

enum {
    STOP_CLOCKS = 64 * 1024,
    PERIOD_WEIGHT = 64 * 1024
};

static void plan_with_pins(const struct lane *lane, int clock, const struct sync_pins *pins, struct gather_plan *plan)
{
    int wires[GATHER_BITS];
    for (unsigned bit = 0; bit < GATHER_BITS; bit++) {
        const bool in_lane = bit < WORD_BITS && bit + lane->bits >= WORD_BITS;
        wires[bit] = in_lane ? lane->wires[bit + lane->bits - WORD_BITS] : NO_WIRE;
    }
    for (unsigned pin = 0; pins && pin < SYNC_PINS; pin++)
        wires[WORD_BITS + pin] = pins->wires[pin];
    wires[LATCH_CLOCK_BIT] = clock;
    gather_plan_init(plan, wires);
}

void lane_plan(const struct lane *lane, int clock, struct gather_plan *plan)
{
    plan_with_pins(lane, clock, NULL, plan);
}

uint64_t lane_wires(const struct lane *lane)
{
    uint64_t wires = 0;
    for (unsigned bit = 0; bit < lane->bits; bit++)
        wires |= wire_mask(lane->wires[bit]);
    return wires;
}

static void restart(struct word_latch *latch, uint64_t wires)
{
    latch->started = false;
    latch->last_edge = NO_SAMPLE;
    edge_scanner_init(&latch->scanner, wires);
    clock_recovery_init(&latch->recovery, latch->timing.period, PERIOD_WEIGHT);
}

void word_latch_rewire(struct word_latch *latch, const struct lane *lanes)
{
    for (unsigned lane = 0; lane < latch->lanes; lane++)
        lane_plan(&lanes[lane], lane ? NO_WIRE : latch->timing.clock, &latch->plans[lane]);
}

void word_latch_init(struct word_latch *latch, const struct latch_timing *timing, const struct lane *lanes,
                     unsigned lane_count, struct framer *framer)
{
    uint64_t wires = 0;
    latch->framer = framer;
    latch->timing = *timing;
    latch->lanes = lane_count;
    latch->clocks = 0;
    latch->stop_limit = (uint64_t)(STOP_CLOCKS * timing->period);
    for (unsigned lane = 0; lane < lane_count; lane++)
        wires |= lane_wires(&lanes[lane]);
    word_latch_rewire(latch, lanes);
    latch->captured = lane_count == 2 && !lane_wires(&lanes[1]) ? 1 : lane_count;
    for (size_t i = 0; i < LATCH_BATCH; i++)
        latch->picked[1][i] = BLANK_CHROMA;
    latch_kernels_init(&latch->kernels, cpu_flags());
    restart(latch, wires);
}

void word_latch_use_pins(struct word_latch *latch, const struct lane *lanes, const struct sync_pins *pins)
{
    uint64_t wires = latch->scanner.mask;
    for (unsigned pin = 0; pin < SYNC_PINS; pin++)
        wires |= wire_mask(pins->wires[pin]);
    plan_with_pins(&lanes[0], latch->timing.clock, pins, &latch->plans[0]);
    sync_inserter_init(&latch->inserter, pins, latch->lanes);
    restart(latch, wires);
}

static void commit_words(struct word_latch *latch, size_t count)
{
    if (latch->inserter.words)
        sync_inserter_commit(&latch->inserter, latch->framer, count);
    else
        framer_commit(latch->framer, count);
}

static void break_lines(struct word_latch *latch)
{
    if (latch->inserter.words)
        sync_inserter_drain(&latch->inserter, latch->framer);
    framer_break(latch->framer);
}

/* Where the first lane's next words go: straight to the framer, unless a second lane must be woven in. */
static uint16_t *first_lane_room(struct word_latch *latch)
{
    return latch->lanes == 1 ? framer_room(latch->framer) : latch->picked[0];
}

static void commit(struct word_latch *latch, size_t clocks)
{
    if (latch->lanes == 2)
        latch->framer->window.kernels.interleave(latch->picked[1], latch->picked[0], clocks,
                                                 framer_room(latch->framer));
    latch->clocks += clocks;
    commit_words(latch, clocks * latch->lanes);
}

/* The clock has had no edge from the last one up to this sample. */
static void check_stop(struct word_latch *latch, uint64_t sample)
{
    if (latch->last_edge == NO_SAMPLE || sample - latch->last_edge <= latch->stop_limit)
        return;
    const struct video_notice notice = {.kind = VIDEO_CLOCK_STOP, .sample = latch->last_edge};
    const struct video_sink *sink = &latch->framer->window.sink;
    latch->last_edge = NO_SAMPLE;
    break_lines(latch);
    if (latch->framer->stream_count)
        sink->notice(sink->context, &notice);
}

/* Turns the clock's levels in `masks` into its edges. */
static void find_edges(struct word_latch *latch, size_t count)
{
    const size_t groups = (count + LATCH_GROUP - 1) / LATCH_GROUP;
    const uint64_t rising = latch->timing.clocking == CLOCK_FALLING ? 0 : UINT64_MAX;
    const uint64_t falling = latch->timing.clocking == CLOCK_RISING ? 0 : UINT64_MAX;
    uint64_t carry = latch->entries[0][LATCH_OVERRUN - 1] >> LATCH_CLOCK_BIT;
    latch->kernels.levels(latch->entries[0] + LATCH_OVERRUN, groups, latch->masks);
    for (size_t group = 0; group < groups; group++) {
        const uint64_t levels = latch->masks[group];
        latch->masks[group] = (levels ^ (levels << 1 | carry)) & ((levels & rising) | (~levels & falling));
        carry = levels >> (LATCH_GROUP - 1);
    }
    if (count % LATCH_GROUP)
        latch->masks[groups - 1] &= (UINT64_C(1) << count % LATCH_GROUP) - 1;
}

static void mark_dense(struct word_latch *latch, uint64_t first, size_t groups)
{
    struct word_times *times = &latch->framer->window.times;
    struct time_mark *mark = word_times_reserve(times, groups);
    const uint64_t clock = latch->clocks;
    for (size_t group = 0; group < groups; group++) {
        const uint64_t edges = latch->masks[group];
        *mark = (struct time_mark){clock + latch->totals[group], first + group * LATCH_GROUP, edges};
        mark += edges != 0;
    }
    times->count = (size_t)(mark - times->marks);
}

static void mark_sparse(struct word_latch *latch, const uint64_t *at, size_t groups)
{
    struct word_times *times = &latch->framer->window.times;
    struct time_mark *mark = word_times_reserve(times, groups * LATCH_GROUP);
    uint64_t clock = latch->clocks;
    for (size_t group = 0; group < groups; group++, at += LATCH_GROUP)
        for (uint64_t rest = latch->masks[group]; rest; rest &= rest - 1)
            *mark++ = (struct time_mark){clock++, at[__builtin_ctzll(rest)], 1};
    times->count = (size_t)(mark - times->marks);
}

static void pick_words(struct word_latch *latch, const struct samples *samples, size_t from, size_t groups)
{
    size_t first = 0;
    size_t last = groups;
    while (first < groups && !latch->masks[first])
        first++;
    if (first == groups)
        return;
    while (!latch->masks[--last])
        continue;
    check_stop(latch, samples_time(samples, from + first * LATCH_GROUP + (size_t)__builtin_ctzll(latch->masks[first])));
    latch->last_edge =
        samples_time(samples, from + (last + 1) * LATCH_GROUP - 1 - (size_t)__builtin_clzll(latch->masks[last]));

    size_t clocks = 0;
    for (unsigned lane = 0; lane < latch->captured; lane++)
        clocks =
            latch->kernels.pick(&latch->kernels, latch->entries[lane] + LATCH_OVERRUN - latch->timing.early,
                                latch->masks, groups, lane ? latch->picked[1] : first_lane_room(latch), latch->totals);
    if (samples->at)
        mark_sparse(latch, samples->at + from, groups);
    else
        mark_dense(latch, samples->first + from, groups);
    commit(latch, clocks);
}

/* A batch spans less time than a stop, so that a stop always falls between two. */
static size_t batch_size(const struct word_latch *latch, const struct samples *samples, size_t from)
{
    size_t count = MIN(samples->count - from, LATCH_BATCH);
    while (samples->at && samples->at[from + count - 1] - samples->at[from] > latch->stop_limit)
        count = (count + 1) / 2;
    return count;
}

static void feed_clocked(struct word_latch *latch, const struct samples *samples)
{
    for (size_t from = 0, count = 0; from < samples->count; from += count) {
        count = batch_size(latch, samples, from);
        if (!latch->started)
            latch->levels = samples_levels(samples, from);
        latch->started = true;
        for (unsigned lane = 0; lane < latch->captured; lane++) {
            latch->entries[lane][LATCH_OVERRUN - 1] = gather_word(&latch->plans[lane], latch->levels);
            latch->kernels.gather(&latch->plans[lane], (const uint8_t *)samples->data + from * samples->unit,
                                  samples->unit, count, latch->entries[lane] + LATCH_OVERRUN);
        }
        find_edges(latch, count);
        pick_words(latch, samples, from, (count + LATCH_GROUP - 1) / LATCH_GROUP);
        latch->levels = samples_levels(samples, from + count - 1);
    }
    check_stop(latch, samples->end);
}

static void feed_words(struct word_latch *latch, const struct samples *samples)
{
    for (size_t from = 0; from < samples->count; from += LATCH_BATCH) {
        const size_t count = MIN(samples->count - from, LATCH_BATCH);
        const size_t groups = (count + LATCH_GROUP - 1) / LATCH_GROUP;
        for (unsigned lane = 0; lane < latch->captured; lane++)
            latch->kernels.gather(&latch->plans[lane], (const uint8_t *)samples->data + from * samples->unit,
                                  samples->unit, count, lane ? latch->picked[1] : first_lane_room(latch));
        for (size_t group = 0; group < groups; group++) {
            latch->masks[group] = UINT64_MAX >> (LATCH_GROUP - MIN(count - group * LATCH_GROUP, LATCH_GROUP));
            latch->totals[group] = (uint32_t)(group * LATCH_GROUP);
        }
        mark_dense(latch, samples->first + from, groups);
        commit(latch, count);
    }
}

/* Gives out the levels that held up to a change, once for each word that they lasted. */
static void repeat_levels(struct word_latch *latch, uint64_t sample)
{
    const double period = latch->recovery.period;
    const struct word_run run = clock_recovery_change(&latch->recovery, sample);
    for (uint64_t i = 0; i < MIN(run.count, STOP_CLOCKS); i++) {
        uint16_t *room = framer_room(latch->framer);
        room[0] = BLANK_CHROMA;
        for (unsigned lane = 0; lane < latch->captured; lane++)
            room[latch->lanes - 1 - lane] = gather_word(&latch->plans[lane], latch->levels);
        word_times_add(&latch->framer->window.times,
                       (struct time_mark){latch->clocks++, (uint64_t)(run.first + (double)i * period), 1});
        commit_words(latch, latch->lanes);
    }
    if (run.count > STOP_CLOCKS)
        break_lines(latch);
}

static void feed_changes(struct word_latch *latch, const struct samples *samples)
{
    struct edge edge;
    edge_scanner_load(&latch->scanner, samples);
    while (edge_scanner_next(&latch->scanner, &edge)) {
        if (edge.changed || latch->timing.clocking == CLOCK_NONE)
            repeat_levels(latch, edge.sample);
        latch->levels = edge.levels;
    }
}

void word_latch_feed(struct word_latch *latch, const struct samples *samples)
{
    if (latch->timing.clock != NO_WIRE) {
        feed_clocked(latch, samples);
    } else if (latch->timing.clocking == CLOCK_NONE && !samples->at) {
        if (latch->recovery.started)
            repeat_levels(latch, samples->first);
        if (samples->count)
            latch->levels = samples_levels(samples, samples->count - 1);
        restart(latch, latch->scanner.mask);
        feed_words(latch, samples);
    } else {
        feed_changes(latch, samples);
    }
    latch->end = samples->end;
}

void word_latch_flush(struct word_latch *latch)
{
    if (latch->recovery.started)
        repeat_levels(latch, latch->end);
    break_lines(latch);
    restart(latch, latch->scanner.mask);
}
