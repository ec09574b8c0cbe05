/* Cuts one stream into lines. */
#include "decoders/video/stream_sync.h"

#include <glib.h>
#include <stdlib.h>

enum {
    PATIENCE_LINES = 3,     /* without a code, before the flywheel takes over */
    MAX_CODELESS_LINES = 64 /* of blanking, which scaling or a code-free vertical interval explains */
};

static int64_t line_span_words(const struct stream_sync *stream, const struct word_window *window)
{
    return (int64_t)(stream->builder.layout.line_words * window->layout.slots);
}

/* The remainder nearest to zero. */
static int64_t wrap(int64_t value, int64_t period)
{
    const int64_t rest = (value % period + period) % period;
    return 2 * rest > period ? rest - period : rest;
}

enum code_kind stream_sync_kind(const struct stream_sync *stream, const struct word_window *window, uint16_t word)
{
    const struct stream_layout *layout = &stream->builder.layout;
    const bool h = code_read(word, layout->scheme, window->source.trusted).flags & CODE_H;
    return h != layout->codes_swapped ? EAV : SAV;
}

int64_t stream_sync_lateness(const struct stream_sync *stream, const struct word_window *window, uint64_t position,
                             enum code_kind kind)
{
    const int64_t period = line_span_words(stream, window);
    const int64_t offset = (int64_t)position - stream->origin;
    if (kind == EAV)
        return offset == period ? 0 : wrap(offset, period);

    const size_t *due = stream->builder.layout.sav_offset;
    const int64_t in_picture = offset - (int64_t)(due[0] * window->layout.slots);
    if (!due[0] || !in_picture)
        return due[0] ? 0 : period;
    const int64_t first = wrap(in_picture, period);
    const int64_t second = wrap(offset - (int64_t)(due[1] * window->layout.slots), period);
    return llabs(first) < llabs(second) ? first : second;
}

bool stream_sync_is_due(const struct stream_sync *stream, const struct word_window *window, uint64_t position)
{
    return stream->open && (!stream_sync_lateness(stream, window, position, SAV) ||
                            !stream_sync_lateness(stream, window, position, EAV));
}

static bool is_nearly_due(const struct stream_sync *stream, const struct word_window *window, uint64_t position,
                          enum code_kind kind)
{
    return llabs(stream_sync_lateness(stream, window, position, kind)) <= 2 * LINE_SLACK * window->layout.slots;
}

static void open_line(struct stream_sync *stream, struct found_code eav)
{
    stream->open = true;
    stream->span = (struct line_span){.start = eav.position, .codes[EAV] = eav};
    stream->origin = (int64_t)eav.position;
}

/* In words of the stream, from the line's first. */
static size_t offset_of(const struct stream_sync *stream, const struct word_window *window, uint64_t position)
{
    const int64_t words = (int64_t)(position - stream->span.start) - stream->span.shift;
    return (size_t)MAX(words, 0) / window->layout.slots;
}

static void next_line(struct stream_sync *stream, struct word_window *window, struct found_code eav)
{
    stream->span.count = offset_of(stream, window, eav.position);
    stream->span.next = eav;
    line_builder_emit(&stream->builder, window, &stream->span);
    open_line(stream, eav);
}

static uint64_t due_end(const struct stream_sync *stream, const struct word_window *window)
{
    return (uint64_t)MAX(stream->origin + line_span_words(stream, window), (int64_t)stream->span.start);
}

static void next_line_without_eav(struct stream_sync *stream, struct word_window *window)
{
    next_line(stream, window, (struct found_code){.position = due_end(stream, window)});
}

static void take_eav(struct stream_sync *stream, struct word_window *window, struct found_code code)
{
    if (is_nearly_due(stream, window, code.position, EAV))
        while (2 * ((int64_t)code.position - stream->origin) > 3 * line_span_words(stream, window))
            next_line_without_eav(stream, window);
    next_line(stream, window, code);
}

static void take_sav(struct stream_sync *stream, struct word_window *window, struct found_code code)
{
    const bool nearly_due = is_nearly_due(stream, window, code.position, SAV);
    while (code.position > due_end(stream, window) && (nearly_due || stream->span.codes[SAV].present))
        next_line_without_eav(stream, window);
    if (stream->span.codes[SAV].present &&
        (stream->span.headless || stream_sync_lateness(stream, window, code.position, SAV)))
        return;
    stream->span.codes[SAV] = code;
    stream->span.sav_at = offset_of(stream, window, code.position);
}

static void take_held(struct stream_sync *stream, struct word_window *window)
{
    if (stream->held.present)
        next_line(stream, window, stream->held);
    stream->held.present = false;
}

static void take_first(struct stream_sync *stream, struct word_window *window, struct found_code code,
                       enum code_kind kind)
{
    stream_sync_end_outage(stream, window, code.position, false);
    open_line(stream, code);
    if (kind == EAV)
        return;
    stream->span = (struct line_span){.start = code.position, .codes[SAV] = code, .headless = true};
    stream->origin -= (int64_t)(stream->builder.layout.sav_offset[(code.word & CODE_V) != 0] * window->layout.slots);
}

void stream_sync_code(struct stream_sync *stream, struct word_window *window, struct found_code code)
{
    const enum code_kind stated = stream_sync_kind(stream, window, code.word);
    stream->codeless_lines = 0;
    if (!stream->open) {
        take_first(stream, window, code, stated);
        return;
    }
    if (stream->held.present && stream_sync_is_due(stream, window, code.position))
        stream->held.present = false;
    take_held(stream, window);

    enum code_kind kind = stated;
    if (stream_sync_lateness(stream, window, code.position, stated) &&
        stream_sync_is_due(stream, window, code.position)) {
        kind = stated == EAV ? SAV : EAV;
        code.wrong_kind = window->source.trusted & CODE_H;
    }
    const bool early = 2 * ((int64_t)code.position - stream->origin) < line_span_words(stream, window);
    if (kind == SAV)
        take_sav(stream, window, code);
    else if (!early && is_nearly_due(stream, window, code.position, EAV))
        take_eav(stream, window, code);
    else
        stream->held = code;
}

static void begin_outage(struct stream_sync *stream, struct word_window *window, uint64_t position)
{
    const uint64_t end = due_end(stream, window);
    uint16_t any = 0;
    uint16_t all = WORD_MASK;
    for (uint64_t at = end; at < position; at += window->layout.slots) {
        any |= *window_at(window, at);
        all &= *window_at(window, at);
    }
    stream->lost = stream->builder.locked;
    stream->lost_at = end;
    stream->outage = (struct video_notice){
        .kind = VIDEO_OUTAGE,
        .stream = stream->builder.facts.index,
        .sample = word_times_sample(&window->times, end),
        .stuck_low = window->source.trusted & (uint16_t)~any,
        .stuck_high = window->source.trusted & all,
    };
    stream_sync_cut(stream, window, end);
}

static bool next_line_is_blank(const struct stream_sync *stream, const struct word_window *window)
{
    const struct stream_layout *layout = &stream->builder.layout;
    const size_t active = MIN(layout->sav_offset[0] + layout_code_words(&window->layout), layout->line_words);
    const uint16_t *words = window_at(window, due_end(stream, window) + active * window->layout.slots);
    return is_blanking(words, window->layout.slots, layout->line_words - active, window->source.trusted);
}

void stream_sync_advance(struct stream_sync *stream, struct word_window *window, uint64_t position)
{
    while (stream->open && (int64_t)position - stream->origin > PATIENCE_LINES * line_span_words(stream, window)) {
        if (stream->held.present)
            take_held(stream, window);
        else if (++stream->codeless_lines <= MAX_CODELESS_LINES && next_line_is_blank(stream, window))
            next_line_without_eav(stream, window);
        else
            begin_outage(stream, window, position);
    }
}

void stream_sync_shift(struct stream_sync *stream, int clocks)
{
    stream->origin += clocks;
    stream->span.shift += clocks;
    stream->held.present = false;
}

void stream_sync_cut(struct stream_sync *stream, struct word_window *window, uint64_t position)
{
    if (!stream->open)
        return;
    take_held(stream, window);
    stream->span.count = offset_of(stream, window, MIN(position + window->layout.slots - 1, due_end(stream, window)));
    stream->span.cut = true;
    if (stream->span.count > layout_code_words(&window->layout))
        line_builder_emit(&stream->builder, window, &stream->span);
    stream->builder.follows = false;
    stream->open = false;
}

void stream_sync_end_outage(struct stream_sync *stream, const struct word_window *window, uint64_t position,
                            bool for_good)
{
    if (!stream->lost)
        return;
    stream->lost = false;
    stream->outage.lines =
        (MAX(position, stream->lost_at) - stream->lost_at) / (uint64_t)line_span_words(stream, window);
    stream->outage.for_good = for_good;
    window->sink.notice(window->sink.context, &stream->outage);
}
