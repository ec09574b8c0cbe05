/* The rules on the size of lines. */
#include "analyzer/stage.h"
#include "analyzer/video/video_state.h"
#include "analyzer/video/wording.h"

#include <stdlib.h>

enum {
    LENGTH,
    WIDTH,
    RASTER,
    FORMAT_CHANGE,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [LENGTH] = {"video.line.length", SEVERITY_ERROR, "Every line has the words of its standard",
                "The words from one EAV to the next are as many as the standard says, or, in an unknown raster, as "
                "in the other lines.",
                "ITU-R BT.656",
                "A lost or doubled clock pulse (ringing, a marginal level), or a source with an unsteady line rate.",
                "no whole video line"},
    [WIDTH] = {"video.active.width", SEVERITY_ERROR, "Every line has the same active width",
               "The words from the SAV to the EAV are as many as in the stream's other lines, and make whole pixels.",
               "ITU-R BT.656", "A misplaced SAV, or cropping or scaling registers that change while the video runs.",
               "no whole line of picture"},
    [RASTER] = {"video.raster", SEVERITY_WARNING, "The lines are those of a known standard",
                "The usual line length is that of BT.656 (also as 960H, square pixels or CIF) or of a BT.1120 "
                "format, and an HD picture has its full width.",
                "ITU-R BT.656", "A capture path that drops the blanking, a custom raster, or the wrong clock.",
                "no whole video line"},
    [FORMAT_CHANGE] =
        {"video.format.change", SEVERITY_WARNING, "The format stays the same",
         "A new line length, width or multiplex that lasts is reported once, and lines are held to it from then on.",
         "ITU-R BT.656", "Registers were written while the video ran, or the input changed its standard.",
         "no whole video line"},
};

/* Lines in a row that are off in the same way. They are faults unless they prove to be a new format. */
struct deviation {
    struct check *check;
    struct place place;
    const struct video_stream *stream;
    struct quantity line;
    size_t words;
    size_t expected;
    int slip;
    size_t count;
    uint64_t samples[ADOPTION_LINES];
};

struct raster_stream {
    bool introduced;
    struct deviation length;
    struct deviation width;
};

struct raster_stage {
    struct check *checks;
    struct stream_table streams;
};

static void report_deviation(struct deviation *deviation, bool of_length)
{
    for (size_t i = 0; i < deviation->count; i++) {
        deviation->place.sample = deviation->samples[i];
        struct finding *finding =
            check_fail(deviation->check, deviation->place, "%s has %zu %swords, expected %zu", deviation->line.text,
                       deviation->words, of_length ? "" : "active ", deviation->expected);
        if (deviation->slip)
            finding_set_message(finding,
                                "the bus %s %d clock%s in %s, and every stream moves to another slot of the multiplex",
                                deviation->slip < 0 ? "loses" : "gains", abs(deviation->slip),
                                plural((uint64_t)abs(deviation->slip)), deviation->line.text);
        finding_cite_standard(finding, deviation->stream);
    }
    deviation->count = 0;
}

static void note_size(struct deviation *deviation, const struct event *event, size_t words, size_t expected,
                      bool of_length)
{
    const struct video_line *line = event->data;
    const int slip = of_length ? line->notes->slip : 0;
    if (deviation->count && (words != deviation->words || deviation->count == ADOPTION_LINES || deviation->slip))
        report_deviation(deviation, of_length);
    if (words == expected && !slip) {
        check_pass(deviation->check);
        return;
    }
    if (!deviation->count)
        *deviation = (struct deviation){
            deviation->check, place_of(event), line->stream, line_name(line), words, expected, slip, 0, {0}};
    deviation->samples[deviation->count++] = event->sample;
}

static void report_change(struct raster_stage *stage, struct deviation *deviation, const char *what, size_t unit)
{
    if (!deviation->count)
        return;
    deviation->place.cause = unit;
    check_fail(&stage->checks[FORMAT_CHANGE], deviation->place, "the %s changes from %zu to %zu %s", what,
               deviation->expected / unit, deviation->words / unit, unit == 1 ? "words" : "pixels");
    deviation->count = 0;
}

static void judge_raster(struct raster_stage *stage, const struct event *event)
{
    const struct video_stream *stream = ((const struct video_line *)event->data)->stream;
    const struct line_format *format = line_format_near(stream->line_words, 0);
    struct check *check = &stage->checks[RASTER];
    if (!format)
        check_fail(check, place_of(event), "lines have %zu words, which fits no standard", stream->line_words);
    else if (raster_of(format->standard)->hd && 2 * stream->width != format->active_words)
        finding_cite_standard(check_fail(check, place_of(event),
                                         "the picture is %zu pixels wide, but lines of %zu words have %zu",
                                         stream->width, stream->line_words, format->active_words / 2),
                              stream);
    else
        check_pass(check);
}

static void judge_width(struct raster_stage *stage, struct raster_stream *stream, const struct event *event)
{
    const struct video_line *line = event->data;
    const size_t expected = line->notes->expected_active;
    if (line->notes->new_width && !line->v)
        report_change(stage, &stream->width, "active width", 2);
    if (!expected)
        return;
    if (line->active_count == expected && expected % 2)
        check_fail(stream->width.check, place_of(event), "%s has %zu active words, which is no whole number of pixels",
                   line_name(line).text, expected);
    else
        note_size(&stream->width, event, line->active_count, expected, false);
}

static void on_line(void *context, const struct event *event)
{
    struct raster_stage *stage = context;
    const struct video_line *line = event->data;
    if (!line->whole)
        return;
    struct raster_stream *stream = stream_table_entry(&stage->streams, event, sizeof *stream);
    stream->length.check = &stage->checks[LENGTH];
    stream->width.check = &stage->checks[WIDTH];
    if (!stream->introduced || line->notes->new_length)
        judge_raster(stage, event);
    stream->introduced = true;

    check_pass(&stage->checks[FORMAT_CHANGE]);
    if (line->notes->new_length)
        report_change(stage, &stream->length, "line length", 1);
    note_size(&stream->length, event, line->count, line->notes->expected_words, true);
    judge_width(stage, stream, event);
}

static void on_notice(void *context, const struct event *event)
{
    struct raster_stage *stage = context;
    const size_t count = video_bus_facts(event->bus)->stream_count;
    if (((const struct video_notice *)event->data)->kind == VIDEO_NEW_LAYOUT)
        check_fail(&stage->checks[FORMAT_CHANGE], place_of(event),
                   "the bus changes to %zu stream%s with lines of %zu words", count, plural(count),
                   video_bus_stream(event->bus, 0)->line_words);
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct raster_stage *stage = state;
    stage->checks = checks;
    analysis_subscribe(analysis, &line_event, on_line, stage);
    analysis_subscribe(analysis, &video_notice_event, on_notice, stage);
    return true;
}

static void finish_stream(void *entry, void *context)
{
    (void)context;
    struct raster_stream *stream = entry;
    report_deviation(&stream->length, true);
    report_deviation(&stream->width, false);
}

static void finish(void *state)
{
    struct raster_stage *stage = state;
    stream_table_each(&stage->streams, finish_stream, NULL);
}

static void release(void *state)
{
    struct raster_stage *stage = state;
    stream_table_clear(&stage->streams, NULL);
}

const struct stage video_raster_stage = {PHASE_JUDGE, rules,  RULE_COUNT, sizeof(struct raster_stage),
                                         start,       finish, NULL,       release};
