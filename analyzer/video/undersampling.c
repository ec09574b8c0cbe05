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

/* The moments at which all of some wires become low, or all high. */
static size_t sight_extremes(const struct evidence *evidence, uint64_t wires, uint64_t *at)
{
    size_t count = 0;
    bool was_extreme = true;
    for (size_t i = 0; i < evidence->samples.count && count < MAX_SIGHTINGS; i++) {
        const uint64_t levels = evidence->levels[i] & wires;
        const bool extreme = !levels || levels == wires;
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

bool undersampling_find(const struct evidence *evidence, const struct numbering *numbering, uint64_t busy,
                        struct undersampling *found)
{
    const struct samples *samples = &evidence->samples;
    const double ticks = sample_ticks(evidence->capture);
    const double samplerate = (double)evidence->capture->samplerate / ticks;
    int sorted[MAX_WIRES];
    const unsigned count = numbering_sort(numbering, numbering_main_family(numbering, busy), sorted);
    if (!evidence->capture->samplerate || count < MIN_WIRES ||
        (double)samples->count < (double)(samples->end - samples->first) / ticks / BUSY_SHARE)
        return false;
    uint64_t wires = 0;
    for (unsigned i = 0; i < MIN(count, NARROW_WORD_BITS); i++)
        wires |= wire_mask(sorted[count - 1 - i]);

    uint64_t at[MAX_SIGHTINGS];
    const size_t sightings = sight_extremes(evidence, wires, at);
    if (sightings < MIN_SIGHTINGS || sightings > (at[sightings - 1] - at[0]) / RARE_SHARE ||
        shortest_pulse(evidence, wires) >= SAMPLES_NEEDED_PER_WORD * ticks)
        return false;
    const struct line_format *format = find_rhythm(at, sightings, samplerate, &found->line_time);
    if (!format)
        return false;

    found->wires = busy | (numbering->family[sorted[0]] & numbering->deliberate & evidence->free);
    found->word_rate = raster_of(format->standard)->hd ? format->word_rate / 2 : SD_WORD_RATE;
    while (found->word_rate * SAMPLES_NEEDED_PER_WORD <= samplerate)
        found->word_rate *= 2;
    return true;
}
