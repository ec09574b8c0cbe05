/* The rules on fields: their lines, and the F and V bits. */
#include "analyzer/stage.h"
#include "analyzer/video/wording.h"

#include <stdlib.h>

enum {
    LINES,
    SEQUENCE,
    BLANKING,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [LINES] = {"video.field.lines", SEVERITY_ERROR, "Every field has the lines of its standard",
               "The lines from one change of F to the next, or from one vertical blanking to the next if there is no "
               "second field. 262 or 263 and 312 to 314 lines without a second field are 240p and 288p.",
               "ITU-R BT.656",
               "A lost or repeated line, a source that was switched, or a decoder that is not locked to its input.",
               "no field was captured from end to end"},
    [SEQUENCE] = {"video.field.sequence", SEVERITY_ERROR, "F and V change only between fields",
                  "Neither bit flips for a line or a few, and each SAV has the F and V of an EAV beside it.",
                  "ITU-R BT.656",
                  "Bit errors in codes without protection bits, or a decoder that is losing vertical lock.",
                  "no whole video line"},
    [BLANKING] =
        {"video.field.blanking", SEVERITY_WARNING, "The vertical blanking is the standard's",
         "V is 0 on the lines that the standard says. In 525-line video it may fall as early as line 10 and as late as "
         "line 21.",
         "ITU-R BT.656",
         "V follows the decoder's VDELAY and VACTIVE. Most receivers accept this; some count on the standard's lines.",
         "no field of a known standard was captured from end to end"},
};

enum {
    MAX_BLIPS = 4,             /* in a field; more are vertical scaling that flags its dropped lines as blanking */
    EARLIEST_525_PICTURE = 10, /* lines before the standard's first */
    MAX_F_SHIFT = 2            /* lines by which F may change early or late, if the frame adds up */
};

struct field_stream {
    struct check *checks;
    const struct video_stream *facts;
    int last_lines; /* of a stream without a standard, by F */
    bool has_odd_field;
    struct field_note odd_field; /* the next one may make up for it */
    struct place odd_place;
    size_t blips;
    struct place blip_places[MAX_BLIPS];
    int blip_lines;
    bool blip_v;
    struct quantity blip_line;
    bool flags_scaling;
};

struct fields_stage {
    struct check *checks;
    struct stream_table streams;
};

static void report_lines(struct field_stream *stream, const struct field_note *field, struct place place, int expected)
{
    struct finding *finding =
        check_fail(&stream->checks[LINES], place, "the field with F = %d has %d lines, expected %d", field->f,
                   field->lines, expected);
    if (field->by_v)
        finding_set_message(finding, "a frame has %d lines, expected %d", field->lines, expected);
    finding_cite_standard(finding, stream->facts);
}

static void report_odd_field(struct field_stream *stream)
{
    if (stream->has_odd_field && stream->facts->raster)
        report_lines(stream, &stream->odd_field, stream->odd_place,
                     raster_field_lines(stream->facts->raster, stream->odd_field.f));
    stream->has_odd_field = false;
}

static void report_blips(struct field_stream *stream)
{
    stream->flags_scaling = stream->blips > MAX_BLIPS;
    for (size_t i = 0; !stream->flags_scaling && i < stream->blips; i++)
        finding_cite_standard(check_fail(&stream->checks[SEQUENCE], stream->blip_places[i],
                                         "V is %d for only %d line%s, before %s", stream->blip_v, stream->blip_lines,
                                         plural((uint64_t)stream->blip_lines), stream->blip_line.text),
                              stream->facts);
    if (stream->flags_scaling)
        check_fail(&stream->checks[BLANKING], stream->blip_places[0],
                   "V flips all through the picture, as if to flag the lines that scaling drops");
    stream->blips = 0;
}

static void judge_blanking(struct field_stream *stream, const struct field_note *field, struct place place)
{
    const struct raster *raster = stream->facts->raster;
    const struct line_range standard = raster->picture[field->f && raster->interlaced];
    const int start = field->by_v ? standard.last + 1 - raster->lines : raster->field_start[field->f];
    const int first = start + field->first_picture;
    const int last = first + field->picture_lines - 1;
    const bool lenient = raster->standard == STANDARD_525I && first >= standard.first - EARLIEST_525_PICTURE &&
                         first <= standard.first + 1;
    if (last == standard.last && (first == standard.first || lenient))
        check_pass(&stream->checks[BLANKING]);
    else if (!field->picture_lines)
        check_fail(&stream->checks[BLANKING], place, "V is 1 on every line of a field");
    else
        finding_cite_standard(check_fail(&stream->checks[BLANKING], place,
                                         "V is 0 on lines %d to %d (%d lines); %s has %d to %d", first, last,
                                         field->picture_lines, raster->name, standard.first, standard.last),
                              stream->facts);
}

/* Returns whether the field has the standard's lines. */
static bool judge_interlaced(struct field_stream *stream, const struct field_note *field, struct place place)
{
    const struct raster *raster = stream->facts->raster;
    const int expected = raster_field_lines(raster, field->f);
    const bool adds_up = field->lines + stream->last_lines == raster->lines;
    if (field->lines != expected && adds_up && abs(field->lines - expected) <= MAX_F_SHIFT) {
        stream->has_odd_field = false;
        place.cause = 1;
        check_pass(&stream->checks[LINES]);
        check_fail(&stream->checks[BLANKING], place,
                   "the field with F = %d has %d lines and the other %d; %s has %d and %d", field->f, field->lines,
                   stream->last_lines, raster->name, expected, raster->lines - expected);
        return false;
    }
    report_odd_field(stream);
    if (field->lines == expected) {
        check_pass(&stream->checks[LINES]);
        return true;
    }
    stream->has_odd_field = true;
    stream->odd_field = *field;
    stream->odd_place = place;
    return false;
}

static bool judge_progressive(struct field_stream *stream, const struct field_note *field, struct place place)
{
    const struct raster *raster = stream->facts->raster;
    const int expected = raster->interlaced ? raster->lines / 2 : raster->lines;
    const int spare = raster->hd ? 0 : raster->standard == STANDARD_525I ? 1 : 2;
    if (raster->hd && raster->interlaced)
        check_fail(&stream->checks[SEQUENCE], place, "F stays %d from one field to the next", field->f);
    else if (field->lines < expected || field->lines > expected + spare)
        report_lines(stream, field, place, expected);
    else
        check_pass(&stream->checks[LINES]);
    return !raster->interlaced && field->lines == expected;
}

static void judge_field(struct field_stream *stream, const struct field_note *field, struct place place)
{
    const bool had_blips = stream->blips;
    report_blips(stream);
    if (!stream->facts->raster) {
        check_skip(&stream->checks[LINES], "the standard is unknown");
        return;
    }
    const bool regular = field->by_v ? judge_progressive(stream, field, place) : judge_interlaced(stream, field, place);
    stream->last_lines = field->lines;
    if (regular && !field->scaled && !had_blips)
        judge_blanking(stream, field, place);
}

static void judge_flags(struct field_stream *stream, const struct event *event)
{
    const struct video_line *line = event->data;
    const struct line_notes *notes = line->notes;
    struct check *check = &stream->checks[SEQUENCE];
    struct place place = place_of(event);
    place.cause = notes->f_blip ? 1 : 2;
    if (notes->f_blip)
        finding_cite_standard(check_fail(check, place, "F is %d in %s alone", !line->f, line_name(line).text),
                              line->stream);
    else if (notes->flags_differ)
        finding_cite_standard(check_fail(check, place, "the EAV (%s) and the SAV (%s) of %s differ in F or V",
                                         word_text(line->stream, notes->codes[EAV].word).text,
                                         word_text(line->stream, notes->codes[SAV].word).text, line_name(line).text),
                              line->stream);
    else
        check_pass(check);

    if (!notes->v_blip)
        return;
    if (!stream->blips) {
        stream->blip_lines = notes->v_blip;
        stream->blip_v = !line->v;
        stream->blip_line = line_name(line);
    }
    if (stream->blips < MAX_BLIPS)
        stream->blip_places[stream->blips] = place_of(event);
    stream->blips++;
}

static void on_line(void *context, const struct event *event)
{
    struct fields_stage *stage = context;
    const struct video_line *line = event->data;
    struct field_stream *stream = stream_table_entry(&stage->streams, event, sizeof *stream);
    stream->checks = stage->checks;
    stream->facts = line->stream;
    if ((line->notes->trusted & (CODE_F | CODE_V)) != (CODE_F | CODE_V) && line->notes->scheme.carrier)
        return;
    if (line->notes->new_length)
        stream->has_odd_field = false;
    if (line->notes->field.lines)
        judge_field(stream, &line->notes->field, place_of(event));
    if (line->whole)
        judge_flags(stream, event);
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct fields_stage *stage = state;
    stage->checks = checks;
    analysis_subscribe(analysis, &line_event, on_line, stage);
    return true;
}

static void finish_stream(void *entry, void *context)
{
    (void)context;
    struct field_stream *stream = entry;
    report_odd_field(stream);
    if (!stream->flags_scaling)
        report_blips(stream);
}

static void finish(void *state)
{
    struct fields_stage *stage = state;
    stream_table_each(&stage->streams, finish_stream, NULL);
}

static void release(void *state)
{
    struct fields_stage *stage = state;
    stream_table_clear(&stage->streams, NULL);
}

const struct stage video_fields_stage = {PHASE_JUDGE, rules,  RULE_COUNT, sizeof(struct fields_stage),
                                         start,       finish, NULL,       release};
