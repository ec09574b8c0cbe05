/* Follows F, V and the line numbers of a stream. */
#include "decoders/video/field_tracker.h"

enum {
    BLIP_LINES = 4,
    LONGEST_1080I_BLANKING = 25,
    LONGEST_1080I_PICTURE = 563
};

void video_stream_set_standard(struct video_stream *stream, enum video_standard standard)
{
    stream->standard = standard;
    stream->raster = raster_of(standard);
    stream->progressive = stream->raster && !stream->raster->interlaced;
}

static void start_field(struct field_tracker *tracker)
{
    tracker->first_picture = 0;
    tracker->picture_lines = 0;
    tracker->skipped_lines = 0;
}

/* Unless the capture began within this picture. */
static void note_active_lines(const struct field_tracker *tracker, struct video_stream *stream)
{
    if (tracker->first_picture > 1)
        stream->active_lines[tracker->f] = tracker->picture_lines - tracker->skipped_lines;
}

static struct field_note measure_field(const struct field_tracker *tracker, int64_t start, int64_t end)
{
    return (struct field_note){
        .lines = (int)((end - start) % INT32_MAX),
        .f = tracker->f,
        .first_picture = (int)(tracker->first_picture ? tracker->first_picture - start : 0),
        .picture_lines = tracker->picture_lines,
        .scaled = tracker->skipped_lines > 0,
    };
}

static bool is_1080_undecided(const struct video_stream *stream)
{
    const struct line_format *format = stream->raster ? NULL : line_format_near(stream->line_words, 0);
    return format && format->standard == STANDARD_1080I;
}

/* The two 1080-line standards have the same lines, and differ only in F and V. */
static void tell_1080_scan(const struct field_tracker *tracker, struct video_stream *stream,
                           const struct video_line *line, int number)
{
    const struct raster *interlaced = raster_of(STANDARD_1080I);
    const struct raster *progressive = raster_of(STANDARD_1080P);
    const int64_t run = tracker->now - tracker->v_edge;
    bool may_be_interlaced = run <= (line->v ? LONGEST_1080I_BLANKING : LONGEST_1080I_PICTURE);
    bool may_be_progressive = !line->f;
    if (number != NO_LINE_NUMBER) {
        may_be_interlaced &= line->f == raster_f(interlaced, number) && line->v == raster_v(interlaced, number);
        may_be_progressive &= line->v == raster_v(progressive, number);
    }
    if (may_be_interlaced != may_be_progressive)
        video_stream_set_standard(stream, may_be_interlaced ? STANDARD_1080I : STANDARD_1080P);
}

static void follow_f(struct field_tracker *tracker, struct video_stream *stream, struct video_line *line,
                     struct line_notes *notes, bool next_f)
{
    if (line->f == tracker->f)
        return;
    if (next_f == tracker->f) {
        notes->f_blip = true;
        line->f = tracker->f;
        return;
    }
    if (tracker->f_edge)
        notes->field = measure_field(tracker, tracker->f_edge, tracker->now);
    note_active_lines(tracker, stream);
    start_field(tracker);
    tracker->f = line->f;
    tracker->f_edge = tracker->now;
    if (stream->standard == STANDARD_1080P || is_1080_undecided(stream))
        video_stream_set_standard(stream, STANDARD_1080I);
    if (stream->raster && stream->raster->interlaced) {
        stream->progressive = false;
        if (!stream->has_line_numbers)
            tracker->number = stream->raster->field_start[line->f];
    }
}

static void end_picture(struct field_tracker *tracker, struct video_stream *stream, struct line_notes *notes)
{
    note_active_lines(tracker, stream);
    if (tracker->v_rise && tracker->f_edge < tracker->v_rise) {
        notes->field = measure_field(tracker, tracker->v_rise, tracker->v_edge);
        notes->field.by_v = true;
    }
    if (tracker->f_edge < tracker->v_edge && (stream->progressive || !tracker->f_edge))
        start_field(tracker);
    tracker->v_rise = tracker->v_edge;
    if (stream->raster && !stream->raster->interlaced && !stream->has_line_numbers)
        tracker->number = (stream->raster->picture[0].last + BLIP_LINES) % stream->raster->lines + 1;
}

static void start_picture(const struct field_tracker *tracker, struct video_stream *stream)
{
    if (!tracker->v_rise || tracker->f_edge >= tracker->v_rise)
        return;
    if (is_1080_undecided(stream))
        video_stream_set_standard(stream, STANDARD_1080P);
    stream->progressive |= !stream->raster || !stream->raster->hd;
}

static void follow_v(struct field_tracker *tracker, struct video_stream *stream, const struct video_line *line,
                     struct line_notes *notes)
{
    if (line->v != tracker->v) {
        if (tracker->v_edge > 1 && tracker->now - tracker->v_edge <= BLIP_LINES && line->v == tracker->steady_v)
            notes->v_blip = (int)(tracker->now - tracker->v_edge);
        tracker->v = line->v;
        tracker->v_edge = tracker->now;
    }
    if (line->v != tracker->steady_v && tracker->now - tracker->v_edge >= BLIP_LINES) {
        tracker->steady_v = line->v;
        if (line->v)
            end_picture(tracker, stream, notes);
        else
            start_picture(tracker, stream);
    }
    tracker->skipped_lines += line->skipped && tracker->skipped_lines < INT16_MAX;
    tracker->picture_lines += !line->v && tracker->picture_lines < INT16_MAX;
    if (!line->v && !tracker->first_picture)
        tracker->first_picture = tracker->now;
}

static int next_number(const struct video_stream *stream, int number)
{
    const struct raster *raster = is_1080_undecided(stream) ? raster_of(STANDARD_1080I) : stream->raster;
    if (number == NO_LINE_NUMBER)
        return NO_LINE_NUMBER;
    return raster && number >= raster->lines ? 1 : number % INT16_MAX + 1;
}

/* One wrong number does not move the count. Two in step do, and then only the first was a fault. */
static void follow_numbers(struct field_tracker *tracker, const struct video_stream *stream, struct line_notes *notes)
{
    const int sent = notes->sent_number[1];
    if (sent != NO_LINE_NUMBER && (tracker->number == NO_LINE_NUMBER || sent == tracker->doubted_number ||
                                   (sent == 1 && !stream->raster && !is_1080_undecided(stream))))
        tracker->number = sent;
    notes->expected_number = tracker->number;
    tracker->doubted_number = sent == tracker->number ? NO_LINE_NUMBER : next_number(stream, sent);
}

void field_tracker_step(struct field_tracker *tracker, struct video_stream *stream, struct video_line *line,
                        struct line_notes *notes, bool next_f)
{
    if (!line->follows)
        *tracker = (struct field_tracker){.f = line->f, .v = line->v, .steady_v = line->v, .v_edge = 1};
    tracker->now++;
    tracker->number = next_number(stream, tracker->number);
    const bool number_confirmed = tracker->number == notes->sent_number[1];

    follow_f(tracker, stream, line, notes, next_f);
    follow_v(tracker, stream, line, notes);
    if (stream->has_line_numbers && notes->codes[EAV].present)
        follow_numbers(tracker, stream, notes);
    if (is_1080_undecided(stream) && line->v == tracker->steady_v && tracker->now > 1)
        tell_1080_scan(tracker, stream, line, number_confirmed ? tracker->number : NO_LINE_NUMBER);
    if (stream->progressive && stream->raster && stream->raster->interlaced)
        tracker->number = NO_LINE_NUMBER;
    line->number = tracker->number;
}
