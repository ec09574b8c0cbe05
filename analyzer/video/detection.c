/* Finds a video bus in the evidence. */
#include "analyzer/video/detection.h"

#include "analyzer/video/lane_clues.h"
#include "analyzer/wire_hints.h"

#include <math.h>

enum {
    MIN_CHANGES = 4, /* of a data wire, in two lines of black */
    EARLY_CHANGES = 96 * 1024,
    EARLY_CODES = 12,
    MAX_FALSE_SETS = 6,
    BUSY_SHARE = 256,    /* of the busiest wire's changes */
    IRREGULAR_SHARE = 10 /* more than one line in so many with another length may be the sampling's fault */
};

static const double LINE_TIME_ERROR = 0.003;
static const double TIMED_PERIOD_ERROR = 0.05; /* if the time of a line tells the standard */
static const double UNTIMED_PERIOD_ERROR = 0.003;
static const double LONGEST_WORD_TIME = 80e-9; /* that of CIF; control and audio buses are slower */

struct detector {
    const struct evidence *evidence;
    const struct bus_spec *spec;
    uint64_t allowed; /* the wires that may be data */
    uint64_t changing;
    uint64_t busy;
    bool last_resort;
    bool only_reserve; /* the wires of any sync codes, until there is more evidence */
    bool unprotected;  /* the bus that was found has IDs in place of protection bits */
    struct numbering numbering;
    struct clock_list clocks;
    struct trace trace;
    struct sync_set syncs;
    bool doubtful; /* a bus was found whose lines are not standard or not regular */
};

static uint64_t allowed_wires(const struct evidence *evidence, const struct bus_spec *spec)
{
    size_t count = 0;
    const int *given = bus_spec_wires(spec, "data", &count);
    uint64_t wires = count ? 0 : evidence->free & ~wire_mask(bus_spec_wire(spec, "clk"));
    for (size_t i = 0; i < count; i++)
        wires |= wire_mask(given[i]);
    return wires;
}

static uint32_t most_changes(const struct evidence *evidence, uint64_t wires)
{
    uint32_t most = 0;
    for (uint64_t rest = wires; rest; rest &= rest - 1)
        most = MAX(most, evidence->changes[first_wire(rest)]);
    return most;
}

struct word_source detection_source(const struct detection *detection, const struct capture *capture)
{
    const struct wiring *wiring = &detection->wiring;
    return (struct word_source){
        .bits = wiring->lanes[0].bits,
        .wide = wiring->lane_count == 2 && !wiring->split,
        .lanes = wiring->lane_count,
        .trusted = wiring->trusted,
        .wired = wiring->wired,
        .resolution = MAX(capture->resolution, 1),
        .broken = wiring->broken || wiring->guessed,
        .word_rate = (double)capture->samplerate * wiring->lane_count / detection->clock.timing.period,
    };
}

/*
 * Counters and pulses on other probes can go 1, 0, 0 in a rhythm too. Video has two codes a line with blanking between
 * them, or else at least right codes on a full set of wires that are in order.
 */
static bool is_credible(const struct stream_layout *stream, const struct wiring *wiring)
{
    const bool flawless = !wiring->broken && !wiring->reordered && wiring->orders[0].contiguous &&
                          !stream->scheme.carrier && !lane_misfit(&wiring->orders[0].clues, &wiring->lanes[0], 0, 0);
    return flawless ||
           (stream->alternates && (stream->blanking_id != NO_CHANNEL_ID || line_format_near(stream->line_words, 0)));
}

static bool survey_trace(const struct detector *detector, const struct detection *detection, struct bus_layout *layout)
{
    const struct wiring *wiring = &detection->wiring;
    const struct word_source source = detection_source(detection, detector->evidence->capture);
    const uint64_t opening = lane_wires(&wiring->lanes[1]);
    size_t first = wiring->split ? 0 : detector->syncs.at[0] - 1;
    while (wiring->split && first + 1 < detector->trace.count && ~detector->trace.words[first + 1] & opening)
        first++;
    const size_t clocks = MIN(detector->trace.count - first, SURVEY_WORDS / wiring->lane_count);
    g_autofree uint16_t *words = g_new(uint16_t, clocks * wiring->lane_count);
    for (unsigned lane = 0; lane < wiring->lane_count; lane++) {
        const struct lane *wires = &wiring->lanes[wiring->lane_count - 1 - lane];
        const uint16_t grey = lane_wires(wires) ? 0 : BLANK_CHROMA;
        struct gather_plan plan;
        lane_plan(wires, NO_WIRE, &plan);
        for (size_t i = 0; i < clocks; i++)
            words[i * wiring->lane_count + lane] = gather_word(&plan, detector->trace.words[first + i]) | grey;
    }
    return survey_words(words, clocks * wiring->lane_count, &source, layout);
}

static bool gives_lines(struct detector *detector, const struct detection *detection)
{
    struct bus_layout layout;
    bool credible = false;
    if (!survey_trace(detector, detection, &layout))
        return false;
    detector->doubtful = detection->clock.verdict == EDGE_STRADDLES;
    for (const struct stream_layout *stream = layout.streams; stream < layout.streams + layout.slots; stream++) {
        if (!stream->live)
            continue;
        detector->unprotected |= stream->scheme.carrier != 0;
        credible |= is_credible(stream, &detection->wiring);
        detector->doubtful |= !line_format_near(stream->line_words, 0) ||
                              (stream->irregular > 1 && stream->irregular > stream->lines / IRREGULAR_SHARE);
    }
    return credible;
}

static bool same_timing(const struct latch_timing *first, const struct latch_timing *second)
{
    return first->clocking == second->clocking && first->clock == second->clock && first->early == second->early &&
           (first->clock != NO_WIRE || first->period == second->period);
}

static bool find_syncs(struct detector *detector, const struct latch_timing *timing, uint64_t data, uint64_t wires)
{
    trace_latch(&detector->trace, detector->evidence, timing, data);
    return sync_search(&detector->trace, wires & ~wire_mask(timing->clock), detector->changing, &detector->syncs);
}

/* A flat picture has too few changes to count its words by. Then the length of a standard line sets the period. */
static void refine_period(const struct detector *detector, struct latch_timing *timing)
{
    const struct sync_set *syncs = &detector->syncs;
    const double period = detector->trace.period;
    const double samplerate = (double)detector->evidence->capture->samplerate;
    const double clocks = (double)(syncs->line_words * syncs->stride);
    const double samples =
        measure_line_samples(detector->evidence, syncs->wires, clocks * period, 2 * period * syncs->stride);
    double least = samplerate > 0 ? TIMED_PERIOD_ERROR : UNTIMED_PERIOD_ERROR;
    for (const struct line_format *format = line_formats; format->words && samples > 0; format++) {
        const double usual = (double)format->words / format->word_rate * samplerate;
        if (samplerate > 0 && fabs(samples / usual - 1) > LINE_TIME_ERROR &&
            fabs(2 * samples / usual - 1) > LINE_TIME_ERROR)
            continue;
        /* Y and C may each have their own wires or their own codes. */
        for (size_t lanes = 1; lanes <= 2; lanes++) {
            const double exact = samples * (double)lanes / (double)(format->words * syncs->stride);
            if (fabs(exact / period - 1) < least) {
                least = fabs(exact / period - 1);
                timing->period = exact;
            }
        }
    }
}

/* A trial on a poor edge can miss the most skewed wires, which may then call for another edge. */
static bool settle_timing(struct detector *detector, const struct latch_timing *trial, struct detection *detection)
{
    struct latch_timing *timing = &detection->clock.timing;
    struct latch_timing tried = *trial;
    for (uint64_t data = 0; wire_count(detector->syncs.wires) > wire_count(data); tried = *timing) {
        data = detector->syncs.wires;
        detection->clock = clock_choose(detector->evidence, &detector->clocks, data, trial, detection->asked_edge);
        if (timing->clocking == CLOCK_RECOVERED)
            refine_period(detector, timing);
        if (!same_timing(timing, &tried) && !find_syncs(detector, timing, data, data))
            return false;
    }
    return true;
}

static bool try_syncs(struct detector *detector, const struct latch_timing *trial, struct detection *detection)
{
    if (!settle_timing(detector, trial, detection) || (detection->clock.too_slow && !detector->last_resort))
        return false;
    const int clock = detection->clock.timing.clock;
    const struct wiring_search search = {detector->evidence,
                                         &detector->trace,
                                         &detector->syncs,
                                         &detector->numbering,
                                         detector->allowed & ~wire_mask(clock),
                                         clock};
    detection->codes = detector->syncs.count;
    return wiring_find(&search, &detection->wiring) && gives_lines(detector, detection);
}

/* Wires that prove to be no video are set aside, as they may hide some that are. */
static bool try_timing(struct detector *detector, const struct latch_timing *trial, uint64_t data,
                       struct detection *detection)
{
    uint64_t wires = detector->changing;
    for (int tries = 0; tries < MAX_FALSE_SETS && wire_count(wires) >= MIN_SYNC_WIRES; tries++) {
        if (!find_syncs(detector, trial, data, wires))
            return false;
        wires &= ~detector->syncs.wires;
        if (detector->only_reserve)
            *detector->evidence->reserved |= detector->syncs.wires | wire_mask(trial->clock);
        else if (try_syncs(detector, trial, detection))
            return true;
    }
    return false;
}

/* A clock with pauses counts as a last resort, if no wire is busier; so does one that glitches on the data outrun. */
static bool try_clocks(struct detector *detector, bool last_resort, struct detection *detection)
{
    detector->last_resort = last_resort;
    for (size_t i = 0; i < detector->clocks.count; i++) {
        if (last_resort ? i > 0 : !detector->clocks.measures[i].steady)
            continue;
        for (int edge = CLOCK_RISING; edge <= CLOCK_FALLING; edge++) {
            const struct latch_timing trial = {(enum video_clocking)edge, detector->clocks.wires[i], false,
                                               detector->clocks.measures[i].period};
            if (try_timing(detector, &trial, 0, detection))
                return true;
        }
    }
    return false;
}

static bool try_words(struct detector *detector, struct detection *detection)
{
    const struct latch_timing timing = {CLOCK_NONE, NO_WIRE, false, 1};
    return bus_spec_wire(detector->spec, "clk") == NO_WIRE && try_timing(detector, &timing, 0, detection);
}

/* The words' length is measured on one family of wires, which keeps other buses out of it. */
static bool try_without_clock(struct detector *detector, struct detection *detection)
{
    const uint64_t wires = detector->changing & ~detector->clocks.steady;
    const uint64_t family = numbering_main_family(&detector->numbering, wires);
    const uint64_t data = wire_count(family) < MIN_SYNC_WIRES ? wires : family;
    if (bus_spec_wire(detector->spec, "clk") != NO_WIRE)
        return false;
    const struct word_periods periods = measure_word_periods(detector->evidence, data);
    const struct latch_timing usual = clock_without_wire(periods.usual);
    const struct latch_timing shortest = clock_without_wire(periods.shortest);
    const bool found = periods.usual > 0 && try_timing(detector, &usual, data, detection);
    if ((found && !detector->doubtful) || fabs(usual.period - shortest.period) < 0.5)
        return found;
    if (try_timing(detector, &shortest, data, detection) && (!found || !detector->doubtful))
        return true;
    return found && try_timing(detector, &usual, data, detection);
}

/* No set of wires goes 1, 0, 0 on such a bus, so this goes by the numbers of the wires. */
static bool try_split_codes(struct detector *detector, struct detection *detection)
{
    const struct evidence *evidence = detector->evidence;
    const bool clocked = detector->clocks.count && detector->clocks.measures[0].steady;
    const struct latch_timing trial = clocked ? (struct latch_timing){CLOCK_RISING, detector->clocks.wires[0], false,
                                                                      detector->clocks.measures[0].period}
                                              : clock_without_wire(1);
    struct wiring *wiring = &detection->wiring;
    for (int luma_high = 0; luma_high < 2; luma_high++) {
        if (!wiring_guess_split(&detector->numbering, detector->allowed & ~wire_mask(trial.clock), luma_high, wiring))
            return false;
        if (!luma_high) {
            detection->clock = clock_choose(evidence, &detector->clocks, wiring->wires, &trial, detection->asked_edge);
            trace_latch(&detector->trace, evidence, &detection->clock.timing, wiring->wires);
        }
        struct bus_layout layout;
        if (survey_trace(detector, detection, &layout) && layout.slots == 1 && !layout.paired &&
            layout.streams[0].blanking_id != NO_CHANNEL_ID && layout.streams[0].alternates) {
            detection->codes = 2 * layout.streams[0].lines;
            detector->doubtful = false;
            return true;
        }
    }
    return false;
}

static bool try_all(struct detector *detector, struct detection *detection)
{
    const struct capture *capture = detector->evidence->capture;
    const bool words = capture->level == CAPTURE_WORDS;
    return (!detector->only_reserve && try_split_codes(detector, detection)) ||
           (words && try_words(detector, detection)) || try_clocks(detector, false, detection) ||
           try_without_clock(detector, detection) ||
           (!words && !capture->samplerate && try_words(detector, detection)) || try_clocks(detector, true, detection);
}

static bool search(struct detector *detector, struct detection *detection)
{
    const struct evidence *evidence = detector->evidence;
    const int named_clock = bus_spec_wire(detector->spec, "clk");
    const uint64_t others = (evidence->free | evidence->shared) & ~bus_spec_named_wires(detector->spec);
    *detection = (struct detection){.asked_edge = bus_spec_number(detector->spec, "edge", ANY_EDGE)};
    numbering_init(&detector->numbering, evidence->capture, detector->spec);
    clock_list_find(evidence, named_clock == NO_WIRE ? others : wire_mask(named_clock), &detector->clocks);
    const bool found = try_all(detector, detection);

    const struct latch_timing *timing = &detection->clock.timing;
    const bool coarse = evidence->capture->samplerate && evidence->capture->level == CAPTURE_SAMPLES &&
                        timing->period < SAMPLES_NEEDED_PER_WORD * sample_ticks(evidence->capture);
    if (detector->only_reserve || (found && !(coarse && detector->doubtful)))
        return found;
    return (evidence->capture->level == CAPTURE_SAMPLES &&
            undersampling_find(evidence, &detector->numbering, detector->changing, &detection->undersampling)) ||
           (found && !detection->wiring.broken && !detection->wiring.reordered);
}

static bool has_video_pulses(const struct evidence *evidence, uint64_t wires)
{
    const double period = shortest_pulse(evidence, wires);
    return period > 0 && period < LONGEST_WORD_TIME * (double)evidence->capture->samplerate;
}

/* Whether this is all the evidence that there will be: it is full, or the wires have long been still. */
static bool is_ripe(const struct evidence *evidence)
{
    const struct samples *samples = &evidence->samples;
    const uint64_t last_change = samples->at[samples->count - 1];
    return evidence->full || samples->end - last_change > last_change - samples->first;
}

/* More evidence orders the wires more surely. It is not needed if they are in order, and a wrong code would tell. */
static bool is_plain(const struct detector *detector, const struct detection *detection)
{
    const struct wiring *wiring = &detection->wiring;
    return !detection->undersampling.wires && !detector->doubtful && !detector->unprotected && !wiring->fault_count &&
           !wiring->reordered && (wiring->split || wiring->orders[0].contiguous) && detection->codes >= EARLY_CODES;
}

static bool detect(struct detector *detector, struct detection *detection)
{
    const struct evidence *evidence = detector->evidence;
    const size_t count = evidence->samples.count;
    const bool ripe = is_ripe(evidence);
    if (wire_count(detector->changing) < MIN_SYNC_WIRES) {
        /* Less than a line of blanking stirs only the clock and two wires. */
        if (!ripe && count < EARLY_CHANGES / 2 && has_video_pulses(evidence, detector->busy))
            *evidence->reserved |= detector->busy;
        return false;
    }
    const bool early = !ripe && has_video_pulses(evidence, detector->changing);
    detector->only_reserve = !ripe && !early;
    if (!early)
        return search(detector, detection);
    if (count >= EARLY_CHANGES && count < 2 * EARLY_CHANGES && search(detector, detection) &&
        is_plain(detector, detection))
        return true;
    *evidence->reserved |= wires_changing(evidence, evidence->free, 1);
    return false;
}

bool video_detect(const struct evidence *evidence, const struct bus_spec *spec, struct detection *detection)
{
    const uint32_t busy_changes = MAX(most_changes(evidence, evidence->free) / BUSY_SHARE, MIN_CHANGES);
    struct detector detector = {.evidence = evidence, .spec = spec, .allowed = allowed_wires(evidence, spec)};
    detector.changing = wires_changing(evidence, detector.allowed, MIN_CHANGES);
    detector.busy = wires_changing(evidence, evidence->free, busy_changes);
    const bool found = detect(&detector, detection);
    trace_clear(&detector.trace);
    return found;
}
