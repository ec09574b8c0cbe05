/* Times a video bus's data against its clock. */
#include "decoders/video/pin_timer.h"

#include <glib.h>

enum {
    BURST_WORDS = 512,
    WIDEST_SPACING = 1021, /* bursts from one to the next; a prime, so that they wander over the line */
    PAUSE_WORDS = 2
};

void pin_timer_break(struct pin_timer *timer)
{
    edge_scanner_init(&timer->scanner, timer->data | wire_mask(timer->clock));
    timer->last_edge = timer->last_latch = timer->last_change = NO_SAMPLE;
}

void pin_timer_restart(struct pin_timer *timer, uint64_t sample)
{
    timer->times = (struct pin_times){0};
    timer->burst_start = sample;
    timer->spacing = 1;
    pin_timer_break(timer);
}

void pin_timer_init(struct pin_timer *timer, int clock, enum video_clocking clocking, uint64_t data, double period)
{
    timer->clock = clock;
    timer->clocking = clocking;
    timer->data = data;
    timer->longest_pulse = (uint64_t)(PAUSE_WORDS * period) + 1;
    timer->burst_samples = (uint64_t)(BURST_WORDS * period) + 1;
    pin_timer_restart(timer, NO_SAMPLE);
}

static void note_time(struct least_times *least, uint64_t value, uint64_t sample)
{
    if (least->count > STRAY_TIMES && value >= least->values[STRAY_TIMES])
        return;
    least->count += least->count <= STRAY_TIMES;
    unsigned at = least->count - 1;
    for (; at && least->values[at - 1] > value; at--) {
        least->values[at] = least->values[at - 1];
        least->at[at] = least->at[at - 1];
    }
    least->values[at] = value;
    least->at[at] = sample;
}

static void take_clock_edge(struct pin_timer *timer, uint64_t sample, bool level)
{
    struct pin_times *times = &timer->times;
    if (timer->last_edge != NO_SAMPLE && sample - timer->last_edge <= timer->longest_pulse) {
        times->first = times->pulses[0] || times->pulses[1] ? times->first : timer->last_edge;
        times->pulses[!level]++;
        times->durations[!level] += sample - timer->last_edge;
    }
    timer->last_edge = sample;
    if (timer->clocking == (level ? CLOCK_FALLING : CLOCK_RISING))
        return;
    if (timer->last_change != NO_SAMPLE)
        note_time(&times->setup, sample - timer->last_change, timer->last_change);
    timer->last_latch = sample;
    timer->last_change = NO_SAMPLE;
}

static void take_data_change(struct pin_timer *timer, uint64_t sample)
{
    struct pin_times *times = &timer->times;
    if (timer->last_latch == NO_SAMPLE)
        return;
    if (timer->last_change == NO_SAMPLE)
        note_time(&times->hold, sample - timer->last_latch, timer->last_latch);
    times->changes++;
    times->coinciding += sample == timer->last_edge;
    timer->last_change = sample;
}

static void measure(struct pin_timer *timer, const struct samples *samples)
{
    edge_scanner_load(&timer->scanner, samples);
    for (struct edge edge; edge_scanner_next(&timer->scanner, &edge);) {
        if (wire_level(edge.changed, timer->clock))
            take_clock_edge(timer, edge.sample, wire_level(edge.levels, timer->clock));
        if (edge.changed & timer->data)
            take_data_change(timer, edge.sample);
    }
}

/* The bursts start close together, so that a short capture is measured too. Idle time is stepped over at once. */
static void schedule_burst(struct pin_timer *timer, uint64_t next_entry)
{
    timer->spacing = MIN(timer->spacing + timer->spacing / 2 + 1, WIDEST_SPACING);
    const uint64_t step = timer->spacing * timer->burst_samples;
    timer->burst_start += step;
    if (timer->spacing == WIDEST_SPACING && next_entry > timer->burst_start)
        timer->burst_start += (next_entry - timer->burst_start) / step * step;
    pin_timer_break(timer);
}

void pin_timer_feed(struct pin_timer *timer, const struct samples *samples)
{
    if (timer->clock == NO_WIRE)
        return;
    if (timer->burst_start == NO_SAMPLE)
        timer->burst_start = samples->first;
    while (timer->burst_start < samples->end) {
        const uint64_t burst_end = timer->burst_start + timer->burst_samples;
        if (burst_end > samples->first) {
            const struct samples burst =
                samples_slice(samples, MAX(timer->burst_start, samples->first), MIN(burst_end, samples->end));
            measure(timer, &burst);
        }
        if (burst_end > samples->end)
            return;
        const size_t entry = samples_find(samples, MAX(burst_end, samples->first));
        schedule_burst(timer, entry < samples->count ? samples_time(samples, entry) : samples->end);
    }
}
