/* Recognises a video bus that was sampled too slowly to decode. */
#include "analyzer/video/undersampling.h"

#include "analyzer/video/trace.h"

#include <math.h>

enum {
    MAX_SIGHTINGS = 1024,
    MIN_SIGHTINGS = 6,
    MIN_WIRES = 7,
    RARE_SHARE = 64, /* at most one sample in so many is part of a preamble */
    BUSY_SHARE = 16, /* and the data changes in more than one in so many */
    SAMPLE_SLACK = 3
};

static const double CLOCK_TOLERANCE = 3e-4;
static const double FRACTIONAL_RATE = 1.001;
static const double LEAST_RECURRENCE = 0.3;
static const double SD_WORD_RATE = 27e6;

/* The moments at which all of some wires become high, or else low if that is asked for. */
static size_t sight_extremes(const struct evidence *evidence, uint64_t wires, bool also_low, uint64_t *at)
{
    size_t count = 0;
    bool was_extreme = true;
    for (size_t i = 0; i < evidence->samples.count && count < MAX_SIGHTINGS; i++) {
        const uint64_t levels = evidence->levels[i] & wires;
        const bool extreme = (also_low && !levels) || levels == wires;
        if (extreme && !was_extreme)
            at[count++] = (uint64_t)((double)evidence->samples.at[i] / sample_ticks(evidence->capture));
        was_extreme = extreme;
    }
    return count;
}

/* The share of the moments that have another one so many samples later. */
static double recurrence(const uint64_t *at, size_t count, double distance)
{
    const double slack = SAMPLE_SLACK + distance * CLOCK_TOLERANCE;
    size_t recurring = 0;
    for (size_t i = 0, later = 0; i < count; i++) {
        while (later < count && (double)at[later] < (double)at[i] + distance - slack)
            later++;
        recurring += later < count && (double)at[later] <= (double)at[i] + distance + slack;
    }
    return (double)recurring / (double)count;
}

static const struct line_format *find_rhythm(const uint64_t *at, size_t count, double samplerate, double *line_time)
{
    const struct line_format *best = NULL;
    double most = LEAST_RECURRENCE;
    for (const struct line_format *format = line_formats; format->words; format++) {
        for (int fractional = 0; fractional <= raster_of(format->standard)->hd; fractional++) {
            const double time = (double)format->words / format->word_rate * (fractional ? FRACTIONAL_RATE : 1);
            const double distance = time * samplerate;
            const double share = recurrence(at, count, distance) - recurrence(at, count, distance + 4 * SAMPLE_SLACK);
            if (share > most) {
                most = share;
                best = format;
                *line_time = time;
            }
        }
    }
    return best;
}

static const struct line_format *find_lines(const struct evidence *evidence, const int *list, unsigned count,
                                            double *line_time)
{
    const double ticks = sample_ticks(evidence->capture);
    uint64_t wires = 0;
    for (unsigned i = 0; i < count; i++)
        wires |= wire_mask(list[i]);
    /* Low lasts twice as long in a preamble, but skewed wires also pass through it in the blanking. */
    const struct line_format *format = NULL;
    for (int also_low = 1; also_low >= 0 && !format; also_low--) {
        uint64_t at[MAX_SIGHTINGS];
        const size_t sightings = sight_extremes(evidence, wires, also_low, at);
        if (sightings >= MIN_SIGHTINGS && sightings <= (at[sightings - 1] - at[0]) / RARE_SHARE &&
            shortest_pulse(evidence, wires) < SAMPLES_NEEDED_PER_WORD * ticks)
            format = find_rhythm(at, sightings, (double)evidence->capture->samplerate / ticks, line_time);
    }
    return format;
}

/* The wires with pulses too short to sample, and those named like them. Other buses would misread them. */
static uint64_t wires_of_bus(const struct evidence *evidence, const struct numbering *numbering, int member)
{
    uint64_t wires = numbering->family[member] & numbering->deliberate & evidence->free;
    for (uint64_t rest = evidence->free & ~wires; rest; rest &= rest - 1) {
        const uint64_t wire = wire_mask(first_wire(rest));
        const double pulse = evidence->changes[first_wire(rest)] ? shortest_pulse(evidence, wire) : 0;
        wires |= pulse > 0 && pulse < SAMPLES_NEEDED_PER_WORD * sample_ticks(evidence->capture) ? wire : 0;
    }
    return wires;
}

bool undersampling_find(const struct evidence *evidence, const struct numbering *numbering, uint64_t changing,
                        struct undersampling *found)
{
    const struct samples *samples = &evidence->samples;
    const double ticks = sample_ticks(evidence->capture);
    int sorted[MAX_WIRES];
    const unsigned count = numbering_sort(numbering, numbering_main_family(numbering, changing), sorted);
    if (!evidence->capture->samplerate || count < MIN_WIRES ||
        (double)samples->count < (double)(samples->end - samples->first) / ticks / BUSY_SHARE)
        return false;

    /* Any eight wires in a row may be a lane. */
    const struct line_format *format = NULL;
    const unsigned width = MIN(count, NARROW_WORD_BITS);
    for (unsigned first = 0; !format && first + width <= count; first++)
        format = find_lines(evidence, sorted + first, width, &found->line_time);
    /* Or all but the clock. */
    for (unsigned i = 0; !format && count == width + 1 && i < width; i++) {
        const int clock = sorted[i];
        sorted[i] = sorted[width];
        format = find_lines(evidence, sorted, width, &found->line_time);
        sorted[i] = clock;
    }
    if (!format)
        return false;

    found->wires = wires_of_bus(evidence, numbering, sorted[0]);
    found->word_rate = raster_of(format->standard)->hd ? format->word_rate / 2 : SD_WORD_RATE;
    while (found->word_rate * SAMPLES_NEEDED_PER_WORD <= (double)evidence->capture->samplerate / ticks)
        found->word_rate *= 2;
    return true;
}
