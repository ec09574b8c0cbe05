/* Turns the words of a bus into the lines of its streams. */
#include "decoders/video/framer.h"

#include "decoders/kernels/cpu.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

enum {
    STEP_WORDS = 2048,         /* all decisions fall at multiples of this, so none depends on how the words come */
    REACH_WORDS = 32,          /* that are looked at on either side of a code's start */
    COMPACT_WORDS = 64 * 1024, /* done with, before the window is moved */
    WINDOW_WORDS = 2 * SURVEY_WORDS + FRAMER_ROOM,
    QUIET_WORDS = 2 * MAX_LINE_SPAN, /* with no stream under way, before the bus is surveyed again */
    HISTORY_WORDS = MAX_LINE_SPAN,   /* kept before those that are needed, to show what led up to a doubt */
    DOUBT_WORDS = 48 * 1024,
    MAX_DOUBTS = 8,
    MAX_HOMELESS_CODES = 32,
    MAX_BLIND_SLIP = 64 /* clocks, where no ID tells the streams apart */
};

enum empty_slot {
    SLOT_IDLE = -1,
    SLOT_ECHO = -2
};

void framer_init(struct framer *framer, const struct word_source *source, uint64_t samplerate, struct video_sink sink)
{
    memset(framer, 0, sizeof *framer);
    framer->window.words = g_new(uint16_t, WINDOW_WORDS);
    framer->window.source = *source;
    framer->window.samplerate = samplerate;
    framer->window.sink = sink;
    framer->window.times.lane_shift = source->lanes == 2;
    word_kernels_init(&framer->window.kernels, cpu_flags());
}

void framer_clear(struct framer *framer)
{
    g_free(framer->window.words);
    word_times_clear(&framer->window.times);
}

static int id_of_layout(const struct stream_layout *stream, bool ids_in_blanking)
{
    return stream->scheme.carrier ? stream->scheme.id : ids_in_blanking ? stream->blanking_id : NO_CHANNEL_ID;
}

/* Streams are numbered by ID. One that a new survey finds in the same multiplex comes after those that were there. */
static void number_streams(struct framer *framer, const struct stream_layout *by_slot, bool ids_in_blanking)
{
    for (int id = 0; id <= CHANNEL_IDS; id++) {
        for (unsigned slot = 0; slot < framer->window.layout.slots; slot++) {
            const int own = id_of_layout(&by_slot[slot], ids_in_blanking);
            if (by_slot[slot].live && framer->stream_of_slot[slot] < 0 &&
                id == (own == NO_CHANNEL_ID ? CHANNEL_IDS : own))
                framer->stream_of_slot[slot] = (int)framer->stream_count++;
        }
    }
}

static bool is_same_format(const struct framer *framer, const struct bus_layout *layout)
{
    bool length_known = false;
    for (unsigned slot = 0; slot < layout->slots; slot++)
        for (size_t i = 0; i < framer->stream_count; i++)
            length_known |= layout->streams[slot].line_words == framer->streams[i].builder.layout.line_words;
    return length_known && layout->slots == framer->window.layout.slots &&
           layout->paired == framer->window.layout.paired;
}

static void report_new_layout(struct framer *framer)
{
    const struct video_notice notice = {.kind = VIDEO_NEW_LAYOUT,
                                        .sample = word_times_sample(&framer->window.times, framer->scanned)};
    for (size_t i = 0; i < framer->stream_count; i++)
        framer->streams[i].lost = false;
    framer->window.sink.notice(framer->window.sink.context, &notice);
}

/* The layout's slots count from `scanned`. */
static void take_layout(struct framer *framer, const struct bus_layout *layout)
{
    const bool changed = framer->stream_count && !is_same_format(framer, layout);
    const bool more_streams = !changed && framer->homeless_codes > MAX_HOMELESS_CODES;
    struct stream_layout by_slot[MAX_SLOTS];
    bool ids_in_blanking = false;
    framer->window.layout = *layout;
    for (unsigned i = 0; i < layout->slots; i++) {
        const size_t slot = (framer->scanned + i) % layout->slots;
        by_slot[slot] = layout->streams[i];
        ids_in_blanking |= by_slot[slot].live && by_slot[slot].blanking_id > 0;
        if (!more_streams || framer->stream_of_slot[slot] < 0)
            framer->stream_of_slot[slot] = by_slot[slot].echo ? SLOT_ECHO : SLOT_IDLE;
    }
    framer->stream_count = more_streams ? framer->stream_count : 0;
    number_streams(framer, by_slot, ids_in_blanking);

    for (unsigned slot = 0; slot < layout->slots; slot++) {
        const int index = framer->stream_of_slot[slot];
        if (index < 0 || !by_slot[slot].live)
            continue;
        struct line_builder *builder = &framer->streams[index].builder;
        builder->facts.index = index;
        builder->facts.slot = (int)slot;
        line_builder_set_layout(builder, &framer->window, &by_slot[slot], ids_in_blanking);
    }
    if (changed)
        report_new_layout(framer);
    framer->surveyed = true;
    framer->homeless_codes = 0;
    framer->scanned += layout->start;
    framer->last_code = framer->checkpoint = framer->scanned;
}

/* Moves `scanned` up to the first word that may open a code, so that idle time does not use up the survey. */
static void skip_to_ones(struct framer *framer)
{
    const struct word_window *window = &framer->window;
    const size_t count = (size_t)(window->end - framer->scanned);
    const size_t skipped = window->kernels.find_ones(window_at(window, framer->scanned), count, window->source.wired);
    framer->scanned += window->source.wide ? skipped & ~(size_t)1 : skipped;
}

/* Returns whether it is worth calling again. */
static bool try_survey(struct framer *framer, bool last)
{
    const struct word_window *window = &framer->window;
    skip_to_ones(framer);
    const size_t count = (size_t)MIN(window->end - framer->scanned, SURVEY_WORDS);
    if (count < (last ? MIN_LINE_WORDS : SURVEY_WORDS))
        return false;
    struct bus_layout layout;
    if (survey_words(window_at(window, framer->scanned), count, &window->source, &layout))
        take_layout(framer, &layout);
    else
        framer->scanned += count < SURVEY_WORDS ? count : SURVEY_WORDS / 2;
    return true;
}

/* The channel that a code claims to be of, by this stream's way of saying so. */
static int claimed_id(const struct framer *framer, const struct stream_sync *stream, struct found_code code)
{
    const struct word_window *window = &framer->window;
    const unsigned carriers = stream->builder.facts.id_carriers;
    const size_t stride = window->layout.slots;
    if (carriers & ID_IN_SYNC)
        return code_nibble(code.word);
    if (!(carriers & ID_IN_BLANKING) || code.position < window->first + REACH_WORDS ||
        code.position + REACH_WORDS > window->end)
        return NO_CHANNEL_ID;
    const uint16_t *words = window_at(window, code.position);
    words = stream_sync_kind(stream, window, code.word) == EAV ? words + SYNC_WORDS * stride : words - 2 * stride;
    return blanking_id(words[0], words[stride], window->source.trusted);
}

/* How late a code would be for a stream; INT64_MAX if it cannot be that stream's. */
static int64_t lateness_for(const struct framer *framer, const struct stream_sync *stream, struct found_code code)
{
    const int id = claimed_id(framer, stream, code);
    if (!stream->open || !stream->builder.locked || (id != NO_CHANNEL_ID && id != stream->builder.facts.channel_id))
        return INT64_MAX;
    const enum code_kind kind = stream_sync_kind(stream, &framer->window, code.word);
    const int64_t lateness = stream_sync_lateness(stream, &framer->window, code.position, kind);
    const int64_t limit = id == NO_CHANNEL_ID ? MAX_BLIND_SLIP : (int64_t)stream->builder.layout.line_words;
    const bool had_it = kind == SAV ? stream->span.codes[SAV].present : !stream->span.codes[SAV].present;
    return llabs(lateness) <= limit && !(had_it && lateness) ? lateness : INT64_MAX;
}

static void turn_multiplex(struct framer *framer, int clocks)
{
    const int slots = (int)framer->window.layout.slots;
    int before[MAX_SLOTS];
    memcpy(before, framer->stream_of_slot, sizeof before);
    for (int slot = 0; slot < slots; slot++)
        framer->stream_of_slot[((slot + clocks) % slots + slots) % slots] = before[slot];
    for (size_t i = 0; i < framer->stream_count; i++)
        stream_sync_shift(&framer->streams[i], clocks);
}

/* A lost or an extra clock moves every stream to another slot. The first code to come after it shows by how much. */
static void follow_slip(struct framer *framer, struct found_code code, int index)
{
    struct stream_sync *best = index < 0 ? NULL : &framer->streams[index];
    int64_t least = best ? lateness_for(framer, best, code) : INT64_MAX;
    if (!least || (best && !best->open))
        return;
    const bool due = best && stream_sync_is_due(best, &framer->window, code.position);
    for (size_t i = 0; i < framer->stream_count; i++) {
        const int64_t lateness = lateness_for(framer, &framer->streams[i], code);
        if (llabs(lateness) < llabs(least) && (!due || llabs(lateness) < MAX_SLOTS)) {
            least = lateness;
            best = &framer->streams[i];
        }
    }
    if (least == INT64_MAX || least % framer->window.layout.slots == 0)
        return;
    turn_multiplex(framer, (int)least);
    best->span.slip += (int)least;
}

static void deal_code(struct framer *framer, struct found_code code)
{
    const size_t slot = code.position & (framer->window.layout.slots - 1);
    if (framer->window.layout.slots > 1 && framer->stream_of_slot[slot] != SLOT_ECHO)
        follow_slip(framer, code, framer->stream_of_slot[slot]);
    const int index = framer->stream_of_slot[slot];
    framer->last_code = code.position;
    framer->homeless_codes += index == SLOT_IDLE;
    if (index < 0)
        return;
    const struct word_window *window = &framer->window;
    const bool wrong = !code_fits(code.word, framer->streams[index].builder.layout.scheme, CODE_BITS) ||
                       (code.one_lane && !window->layout.luma_codes);
    framer->doubting =
        wrong && window->sink.doubt && framer->doubts < MAX_DOUBTS && code.position >= framer->sure_until;
    if (!framer->doubting)
        stream_sync_code(&framer->streams[index], &framer->window, code);
}

static bool has_lane_preamble(const struct word_window *window, uint64_t position)
{
    return position + 2 * PREAMBLE_WORDS < window->end &&
           is_preamble(window_at(window, position), 2, window->source.wired);
}

/* If the lanes differ and one of them is wrong, that one is the code's word, for the rules to report. */
static struct found_code join_lanes(const struct framer *framer, uint64_t position)
{
    const struct code_scheme scheme = framer->streams[0].builder.layout.scheme;
    const uint16_t trusted = framer->window.source.trusted;
    const uint16_t *last = window_at(&framer->window, position + 2 * PREAMBLE_WORDS);
    struct found_code code = {.present = true, .word = last[0], .position = position};
    if ((last[0] ^ last[1]) & trusted && code_fits(last[0], scheme, trusted)) {
        code.one_lane = code_fits(last[1], scheme, trusted) && (last[0] ^ last[1]) & trusted & ~CODE_TASK;
        code.word = last[0] & CODE_TASK || !code_fits(last[1], scheme, trusted) ? last[1] : last[0];
    }
    return code;
}

/* Looks at a word of all ones in a stream whose C and Y each have codes. Returns where to go on. */
static uint64_t examine_pair(struct framer *framer, uint64_t position)
{
    const struct word_window *window = &framer->window;
    const struct stream_sync *stream = &framer->streams[0];
    if (!has_lane_preamble(window, position))
        return position + 1;

    /* On a wide bus Y sets the pace. A code in one lane of a narrow one counts only where one is due. */
    const bool luma = window->source.wide && position % 2;
    const bool luma_follows = window->source.wide && has_lane_preamble(window, position + 3);
    struct found_code code = {.present = true,
                              .one_lane = true,
                              .word = *window_at(window, position + 2 * PREAMBLE_WORDS),
                              .position = position};
    if (!luma && has_lane_preamble(window, position + 1))
        code = join_lanes(framer, position);
    else if (position > window->first && (luma || stream_sync_is_due(stream, window, position - 1)))
        code.position--;
    else if (luma_follows || !stream_sync_is_due(stream, window, position))
        return position + 1;
    deal_code(framer, code);
    return code.position + 2 * SYNC_WORDS;
}

static uint64_t examine_single(struct framer *framer, uint64_t position)
{
    const struct word_window *window = &framer->window;
    const size_t stride = window->layout.slots;
    const uint16_t *words = window_at(window, position);
    if (position + PREAMBLE_WORDS * stride < window->end && is_preamble(words, stride, window->source.wired))
        deal_code(framer,
                  (struct found_code){.present = true, .word = words[PREAMBLE_WORDS * stride], .position = position});
    return position + 1;
}

static void scan(struct framer *framer, uint64_t end)
{
    const struct word_window *window = &framer->window;
    while (framer->scanned < end && !framer->doubting) {
        framer->scanned += window->kernels.find_ones(window_at(window, framer->scanned),
                                                     (size_t)(end - framer->scanned), window->source.wired);
        if (framer->scanned < end)
            framer->scanned =
                window->layout.paired ? examine_pair(framer, framer->scanned) : examine_single(framer, framer->scanned);
    }
}

static void cut_streams(struct framer *framer, uint64_t position)
{
    for (size_t i = 0; i < framer->stream_count; i++)
        stream_sync_cut(&framer->streams[i], &framer->window, position);
}

static void survey_again(struct framer *framer, uint64_t position)
{
    cut_streams(framer, position);
    framer->surveyed = false;
    framer->scanned = framer->window.source.wide ? position - position % 2 : position;
}

static void step(struct framer *framer)
{
    scan(framer, framer->checkpoint + STEP_WORDS);
    if (framer->doubting)
        return;
    framer->checkpoint += STEP_WORDS;
    bool any_open = false;
    bool any_lost = false;
    for (size_t i = 0; i < framer->stream_count; i++) {
        stream_sync_advance(&framer->streams[i], &framer->window, framer->checkpoint);
        any_open |= framer->streams[i].open;
        any_lost |= framer->streams[i].lost;
    }
    if (framer->homeless_codes > MAX_HOMELESS_CODES ||
        (!any_open && (any_lost || framer->checkpoint > framer->last_code + QUIET_WORDS)))
        survey_again(framer, framer->checkpoint);
}

static uint64_t oldest_needed(const struct framer *framer)
{
    uint64_t oldest = MIN(framer->scanned, framer->window.end);
    for (size_t i = 0; i < framer->stream_count; i++)
        if (framer->streams[i].open)
            oldest = MIN(oldest, framer->streams[i].span.start);
    return oldest;
}

/* Returns whether there were enough words. */
static bool settle_doubt(struct framer *framer, bool last)
{
    struct word_window *window = &framer->window;
    const uint64_t back = MIN(framer->last_code, HISTORY_WORDS - 2);
    const uint64_t first = (framer->last_code - back + 1) & ~UINT64_C(1);
    if (window->end < first + DOUBT_WORDS && !last)
        return false;
    const size_t count = (size_t)(window->end - first);
    framer->doubting = false;
    framer->doubts++;
    framer->sure_until = first + DOUBT_WORDS;
    framer->scanned = framer->last_code;
    if (window->sink.doubt(window->sink.context, window->words + (first - window->first), count,
                           MIN(count, DOUBT_WORDS)))
        survey_again(framer, framer->last_code);
    return true;
}

/* Returns whether it is worth calling again. */
static bool advance(struct framer *framer, bool last)
{
    if (framer->doubting)
        return settle_doubt(framer, last);
    if (!framer->surveyed)
        return try_survey(framer, last);
    if (framer->checkpoint + STEP_WORDS + REACH_WORDS <= framer->window.end) {
        step(framer);
        return true;
    }
    if (last)
        scan(framer, framer->window.end);
    return framer->doubting;
}

static void work(struct framer *framer, bool last)
{
    while (advance(framer, last))
        continue;
}

uint16_t *framer_room(struct framer *framer)
{
    struct word_window *window = &framer->window;
    const uint64_t oldest = oldest_needed(framer);
    if (oldest >= window->first + HISTORY_WORDS + COMPACT_WORDS) {
        const uint64_t first = oldest - HISTORY_WORDS - REACH_WORDS;
        memmove(window->words, window_at(window, first), (size_t)(window->end - first) * sizeof *window->words);
        window->first = first;
        word_times_forget_before(&window->times, first);
    }
    return window->words + (window->end - window->first);
}

void framer_commit(struct framer *framer, size_t count)
{
    framer->window.end += count;
    work(framer, false);
}

void framer_break(struct framer *framer)
{
    const uint64_t end = framer->window.end;
    work(framer, true);
    cut_streams(framer, end);
    for (size_t i = 0; i < framer->stream_count; i++)
        stream_sync_end_outage(&framer->streams[i], &framer->window, end, true);
    framer->surveyed &= framer->window.layout.slots == 1;
    framer->scanned = framer->checkpoint = framer->last_code = end;
}

uint64_t framer_pending(const struct framer *framer)
{
    const uint64_t oldest = oldest_needed(framer);
    return oldest < framer->window.end ? word_times_sample(&framer->window.times, oldest - (oldest > 0)) : UINT64_MAX;
}
