/* Latches a serial audio line on its clock, and gives out the bits from each leading edge of sync to the next. */
#include "decoders/audio/framer.h"

#include "decoders/kernels/cpu.h"

#include <string.h>

static uint64_t watched(const struct audio_framer *framer)
{
    const struct audio_wiring *wiring = &framer->wiring;
    return wire_mask(wiring->clk) | (framer->timed ? wire_mask(wiring->sync) | wire_mask(wiring->data) : 0);
}

static void restart(struct audio_framer *framer)
{
    framer->start = framer->due = NO_SAMPLE;
    framer->latched = framer->shifted = framer->sync_moved = framer->data_moved = NO_SAMPLE;
    edge_scanner_init(&framer->scanner, watched(framer));
}

void audio_framer_init(struct audio_framer *framer, const struct audio_wiring *wiring, bool leads_high,
                       void (*give)(void *context, const struct audio_period *period), void *context)
{
    *framer = (struct audio_framer){.wiring = *wiring, .give = give, .context = context, .leads_high = leads_high};
    restart(framer);
}

void audio_framer_lead(struct audio_framer *framer, bool high)
{
    if (framer->leads_high != high)
        framer->start = NO_SAMPLE;
    framer->leads_high = high;
}

void audio_framer_measure(struct audio_framer *framer)
{
    framer->timed = true;
    framer->scanner.mask = watched(framer);
}

static void copy_bits(struct audio_framer *framer)
{
    const unsigned spare = (unsigned)(framer->clock % BITS_PER_WORD);
    if (spare)
        framer->ring[framer->clock / BITS_PER_WORD % FRAMER_RING_WORDS] = framer->recent << (BITS_PER_WORD - spare);
    const uint64_t first = framer->waiting_clock / BITS_PER_WORD;
    const unsigned offset = (unsigned)(framer->waiting_clock % BITS_PER_WORD);
    const size_t words = (framer->waiting.clocks + AUDIO_MAX_DELAY) / BITS_PER_WORD + 1;
    for (size_t i = 0; i < words; i++)
        framer->waiting.bits.words[i] =
            framer->ring[(first + i) % FRAMER_RING_WORDS] << offset |
            framer->ring[(first + i + 1) % FRAMER_RING_WORDS] >> 1 >> (BITS_PER_WORD - 1 - offset);
}

static void give_waiting(struct audio_framer *framer)
{
    if (framer->due == NO_SAMPLE)
        return;
    framer->due = NO_SAMPLE;
    if (framer->waiting.clocks <= AUDIO_MAX_CLOCKS)
        copy_bits(framer);
    framer->waiting.times = framer->timed ? framer->times : NULL;
    framer->give(framer->context, &framer->waiting);
    if (framer->timed)
        memset(framer->times, 0, sizeof framer->times);
}

/* It counts for the bit that was latched last. */
static void sync_moves(struct audio_framer *framer, uint64_t sample)
{
    const uint64_t clock = framer->clock - 1;
    if ((framer->sync != 0) != framer->leads_high) {
        framer->turn_clock = clock;
        return;
    }
    give_waiting(framer);
    if (framer->start != NO_SAMPLE) {
        struct audio_period *period = &framer->waiting;
        period->start = framer->start;
        period->end = sample;
        period->clocks = clock - framer->start_clock;
        period->sync_high = framer->leads_high ? framer->turn_clock - framer->start_clock : clock - framer->turn_clock;
        framer->waiting_clock = framer->start_clock;
        framer->due = framer->clock + AUDIO_MAX_DELAY;
    } else {
        memset(framer->times, 0, sizeof framer->times);
    }
    framer->start = sample;
    framer->start_clock = clock;
}

static void latch_sync(struct audio_framer *framer, uint64_t sync, uint64_t sample)
{
    if (framer->clock >= framer->due)
        give_waiting(framer);
    if (sync == framer->sync)
        return;
    framer->sync = sync;
    if (framer->clock)
        sync_moves(framer, sample);
}

static inline void measure(struct audio_framer *framer, enum audio_time time, uint64_t from, uint64_t to)
{
    if (from != NO_SAMPLE)
        span_add(&framer->times[time], from, to);
}

static void time_move(struct audio_framer *framer, uint64_t *moved, enum audio_time hold, enum audio_time delay,
                      uint64_t sample)
{
    if (*moved == NO_SAMPLE)
        measure(framer, hold, framer->latched, sample);
    if (framer->shifted > framer->latched)
        measure(framer, delay, framer->shifted, sample);
    *moved = sample;
}

/* The wiring as masks, for the inner loops. */
struct taps {
    uint64_t clk;
    uint64_t latching; /* the clock's bit after a latching edge */
    uint64_t sync;
    uint64_t data;
};

static struct taps taps_of(const struct audio_wiring *wiring)
{
    const uint64_t clk = wire_mask(wiring->clk);
    return (struct taps){clk, wiring->falling ? 0 : clk, wire_mask(wiring->sync), wire_mask(wiring->data)};
}

ALWAYS_INLINE void time_edge(struct audio_framer *framer, const struct taps *taps, const struct edge *edge)
{
    const struct audio_wiring *wiring = &framer->wiring;
    const bool clocks = edge->changed & taps->clk;
    const bool latches = (edge->levels & taps->clk) == taps->latching;
    if (clocks && !latches) {
        measure(framer, wiring->falling ? AUDIO_CLOCK_LOW : AUDIO_CLOCK_HIGH, framer->latched, edge->sample);
        framer->shifted = edge->sample;
    }
    if (edge->changed & taps->sync)
        time_move(framer, &framer->sync_moved, AUDIO_SYNC_HOLD, AUDIO_SYNC_DELAY, edge->sample);
    if (edge->changed & taps->data)
        time_move(framer, &framer->data_moved, AUDIO_DATA_HOLD, AUDIO_DATA_DELAY, edge->sample);
    if (clocks && latches) {
        measure(framer, wiring->falling ? AUDIO_CLOCK_HIGH : AUDIO_CLOCK_LOW, framer->shifted, edge->sample);
        measure(framer, AUDIO_SYNC_SETUP, framer->sync_moved, edge->sample);
        measure(framer, AUDIO_DATA_SETUP, framer->data_moved, edge->sample);
        framer->sync_moved = framer->data_moved = NO_SAMPLE;
        framer->latched = edge->sample;
    }
}

static void step(struct audio_framer *framer, const struct taps *taps, const struct edge *edge)
{
    if (framer->timed)
        time_edge(framer, taps, edge);
    if (!(edge->changed & taps->clk))
        return;
    const bool latches = (edge->levels & taps->clk) == taps->latching;
    if (latches) {
        framer->recent = framer->recent << 1 | ((edge->levels & taps->data) != 0);
        framer->ring[framer->clock++ / BITS_PER_WORD % FRAMER_RING_WORDS] = framer->recent;
    }
    if (latches != framer->wiring.early_sync)
        latch_sync(framer, edge->levels & taps->sync, edge->sample);
}

/*
 * The usual case, with only the clock watched: every second edge of the scanner's batch latches. Takes whole clock
 * periods for as long as sync holds still and nothing is due, and leaves the rest to step().
 */
ALWAYS_INLINE void run_plain_clocks(struct audio_framer *framer, struct taps taps, unsigned unit)
{
    struct edge_scanner *scanner = &framer->scanner;
    const void *data = (const char *)scanner->block.data + scanner->batch_start * unit;
    const uint64_t sync = framer->sync;
    uint64_t recent = framer->recent;
    uint64_t clock = framer->clock;
    size_t next = scanner->next;
    for (const size_t count = scanner->count; next + 1 < count; next += 2) {
        const uint64_t levels = entry_levels(data, unit, scanner->found[next + 1]);
        if ((levels & taps.sync) != sync)
            break;
        recent = recent << 1 | ((levels & taps.data) != 0);
        framer->ring[clock++ / BITS_PER_WORD % FRAMER_RING_WORDS] = recent;
    }
    scanner->next = next;
    framer->recent = recent;
    framer->clock = clock;
}

/*
 * The same while times are measured, and so all wires are watched. Takes clock periods in which nothing else moves and
 * whose pulses set no record, for these change nothing but the bits.
 */
static void run_timed(struct audio_framer *framer, struct taps taps)
{
    struct edge_scanner *scanner = &framer->scanner;
    const struct span *first = &framer->times[framer->wiring.falling ? AUDIO_CLOCK_LOW : AUDIO_CLOCK_HIGH];
    const struct span *second = &framer->times[framer->wiring.falling ? AUDIO_CLOCK_HIGH : AUDIO_CLOCK_LOW];
    const struct samples block = scanner->block;
    const uint64_t mask = scanner->mask;
    const uint64_t levels = scanner->levels & mask;
    const uint64_t bit = (levels & taps.data) != 0;
    for (; scanner->next + 1 < scanner->count; scanner->next += 2) {
        const size_t shift = scanner->batch_start + scanner->found[scanner->next];
        const size_t latch = scanner->batch_start + scanner->found[scanner->next + 1];
        const uint64_t shifted = samples_time(&block, shift);
        const uint64_t latched = samples_time(&block, latch);
        if ((samples_levels(&block, shift) & mask) != (levels ^ taps.clk) ||
            (samples_levels(&block, latch) & mask) != levels || !span_covers(first, shifted - framer->latched) ||
            !span_covers(second, latched - shifted))
            return;
        framer->shifted = shifted;
        framer->latched = latched;
        framer->recent = framer->recent << 1 | bit;
        framer->ring[framer->clock++ / BITS_PER_WORD % FRAMER_RING_WORDS] = framer->recent;
    }
}

static void run_plain(struct audio_framer *framer, struct taps taps)
{
    const unsigned unit = framer->scanner.block.unit;
    if (unit == sizeof(uint8_t))
        run_plain_clocks(framer, taps, sizeof(uint8_t));
    else if (unit == sizeof(uint16_t))
        run_plain_clocks(framer, taps, sizeof(uint16_t));
    else
        run_plain_clocks(framer, taps, unit);
}

void audio_framer_feed(struct audio_framer *framer, const struct samples *samples)
{
    const struct taps taps = taps_of(&framer->wiring);
    struct edge edge;
    edge_scanner_load(&framer->scanner, samples);
    while (edge_scanner_next(&framer->scanner, &edge)) {
        if (edge.changed)
            step(framer, &taps, &edge);
        else
            framer->sync = edge.levels & taps.sync;
        const bool latched = edge.changed & taps.clk && (edge.levels & taps.clk) == taps.latching;
        if (latched && framer->due == NO_SAMPLE && !framer->wiring.early_sync)
            (framer->timed ? run_timed : run_plain)(framer, taps);
    }
    /* So that wires which come to be watched are not taken to have moved. */
    if (samples->count)
        framer->scanner.levels = samples_levels(samples, samples->count - 1);
}

void audio_framer_flush(struct audio_framer *framer)
{
    give_waiting(framer);
    restart(framer);
}

uint64_t audio_framer_pending(const struct audio_framer *framer)
{
    return framer->due != NO_SAMPLE ? framer->waiting.start : framer->start;
}
