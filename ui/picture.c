/* Puts the lines of a video stream together into pictures. */
#include "ui/picture.h"

#include "formats/samples.h"

enum {
    MAX_ROWS = 1250,     /* a stream whose flags never change still gives pictures */
    FIELD_GAP_LINES = 9, /* of blanking end a field. A scaler may flag the lines that it drops as blanking too. */
    MAX_WORDS = 8 * 1024 * 1024,
};

/* Some rows in a row: the picture lines of a field, or all of a raster. */
struct part {
    guint first;
    guint count;
    uint64_t first_line; /* counted as they came */
    bool f;
    bool whole;
    bool sure;   /* a whole gap of blanking came before it */
    bool scaled; /* it has blank lines within */
};

struct picture_builder {
    enum picture_kind kind;
    picture_handler handler;
    void *context;

    GArray *rows;  /* of struct picture_row, as they came */
    GArray *words; /* of uint16_t */
    struct video_stream stream;
    struct part open;
    struct part held; /* a first field that waits for the second */
    bool gathering;   /* `open` has begun */

    uint64_t lines;
    uint64_t blank_lines; /* in a row, up to the last */
    struct picture_row last;
};

struct picture_builder *picture_builder_new(enum picture_kind kind, picture_handler handler, void *context)
{
    struct picture_builder *builder = g_new(struct picture_builder, 1);
    /* With room from the start, so that even an empty array has an address. */
    *builder = (struct picture_builder){.kind = kind,
                                        .handler = handler,
                                        .context = context,
                                        .rows = g_array_sized_new(FALSE, FALSE, sizeof(struct picture_row), 1),
                                        .words = g_array_sized_new(FALSE, FALSE, sizeof(uint16_t), 1)};
    return builder;
}

void picture_builder_free(struct picture_builder *builder)
{
    if (!builder)
        return;
    g_array_unref(builder->rows);
    g_array_unref(builder->words);
    g_free(builder);
}

static struct picture_row *part_rows(const struct picture_builder *builder, const struct part *part)
{
    return &g_array_index(builder->rows, struct picture_row, part->first);
}

static bool is_interlaced(const struct video_stream *stream)
{
    return !stream->progressive && (!stream->raster || stream->raster->interlaced);
}

/* Takes the scan, rows, height and wholeness, fills in the rest, and starts afresh. */
static void hand_over(struct picture_builder *builder, struct picture picture)
{
    picture.kind = builder->kind;
    picture.stream = builder->stream;
    picture.words = &g_array_index(builder->words, uint16_t, 0);
    picture.word_count = builder->words->len;
    picture.sample = NO_SAMPLE;
    size_t longest = 0;
    for (size_t y = 0; y < picture.height; y++) {
        picture.sample = MIN(picture.sample, picture.rows[y].sample);
        picture.end = MAX(picture.end, picture.rows[y].end);
        longest = MAX(longest, picture.rows[y].count);
    }
    const size_t usual = builder->kind == PICTURE_RASTER ? builder->stream.line_words : 2 * builder->stream.width;
    picture.width = (usual ? usual : longest) / 4 * 2;
    if (picture.width && picture.height)
        builder->handler(builder->context, &picture);
    g_array_set_size(builder->rows, 0);
    g_array_set_size(builder->words, 0);
    builder->open = builder->held = (struct part){0};
}

static void hand_over_part(struct picture_builder *builder, struct part part, enum picture_scan scan)
{
    const bool half_a_frame = builder->kind == PICTURE_FRAME && scan == SCAN_ONE_FIELD;
    hand_over(builder, (struct picture){.scan = scan,
                                        .rows = part_rows(builder, &part),
                                        .height = part.count,
                                        .whole = part.whole && !half_a_frame});
}

static void weave(struct picture_builder *builder)
{
    /* A line lies just below the one that came half a frame, rounded up, before it. */
    const struct raster *raster = builder->stream.raster;
    const bool top_first =
        !raster || 2 * (builder->open.first_line - builder->held.first_line) > (uint64_t)raster->lines;
    const struct part *fields[] = {top_first ? &builder->held : &builder->open,
                                   top_first ? &builder->open : &builder->held};
    const size_t height = MIN(2 * fields[0]->count, 2 * fields[1]->count + 1);
    g_autofree struct picture_row *rows = g_new(struct picture_row, height);
    for (size_t y = 0; y < height; y++)
        rows[y] = part_rows(builder, fields[y % 2])[y / 2];
    hand_over(builder, (struct picture){.scan = top_first ? SCAN_TOP_FIRST : SCAN_BOTTOM_FIRST,
                                        .rows = rows,
                                        .height = height,
                                        .whole = true});
}

static void end_field(struct picture_builder *builder)
{
    const struct part open = builder->open;
    const struct part held = builder->held;
    if (!is_interlaced(&builder->stream) && !held.count) {
        hand_over_part(builder, open, SCAN_PROGRESSIVE);
    } else if (builder->kind == PICTURE_FRAME && !open.f && open.whole && open.count) {
        builder->held = open;
        builder->open = (struct part){0};
    } else if (held.whole && open.whole && open.count) {
        weave(builder);
    } else {
        hand_over_part(builder, held.count >= open.count ? held : open, SCAN_ONE_FIELD);
    }
}

/* `seen` says that its end was seen, rather than cut off. */
static void end_part(struct picture_builder *builder, bool seen)
{
    const struct video_stream *stream = &builder->stream;
    builder->gathering = false;
    builder->open.whole &= seen;
    if (builder->kind != PICTURE_RASTER) {
        end_field(builder);
        return;
    }
    if (stream->raster && is_interlaced(stream))
        builder->open.whole &= builder->open.count >= (guint)stream->raster->lines;
    hand_over_part(builder, builder->open, is_interlaced(stream) ? SCAN_FIELDS_IN_TURN : SCAN_PROGRESSIVE);
}

static bool starts_raster(const struct picture_builder *builder, const struct video_line *line)
{
    const struct picture_row *last = &builder->last;
    if (line->number != NO_LINE_NUMBER && last->number != NO_LINE_NUMBER)
        return line->number < last->number;
    if (line->number == 1)
        return true;
    return is_interlaced(line->stream) ? last->f && !line->f : !last->v && line->v;
}

static void begin_part(struct picture_builder *builder, const struct video_line *line, bool seen)
{
    if (builder->held.count && !line->f)
        hand_over_part(builder, builder->held, is_interlaced(line->stream) ? SCAN_ONE_FIELD : SCAN_PROGRESSIVE);
    builder->open =
        (struct part){.first = builder->rows->len, .first_line = builder->lines, .f = line->f, .whole = seen};
    builder->gathering = true;
}

static void append_row(struct picture_builder *builder, const struct video_line *line, struct picture_row row)
{
    const bool raster = builder->kind == PICTURE_RASTER;
    if (!line->whole && (raster ? line->count != line->stream->line_words : !line->active_whole)) {
        builder->open.whole = false;
        return;
    }
    row.start = builder->words->len;
    row.count = raster ? line->count : line->active_count;
    row.active = raster ? line->active : 0;
    row.active_count = line->active_count;
    g_array_append_vals(builder->words, raster ? line->words : line->words + line->active, (guint)row.count);
    g_array_append_val(builder->rows, row);
    builder->open.count++;
}

static bool ends_field(const struct picture_builder *builder, const struct video_line *line)
{
    return line->f != builder->last.f || (line->v && builder->blank_lines + 1 >= FIELD_GAP_LINES);
}

/* Blanking before a first line shows that it is the first, unless the field turns out to have blank lines within. */
static void add_to_field(struct picture_builder *builder, const struct video_line *line, struct picture_row row,
                         bool follows)
{
    if (!builder->gathering) {
        begin_part(builder, line, follows && (builder->last.v || builder->last.f != line->f));
        builder->open.sure = builder->blank_lines >= FIELD_GAP_LINES;
    } else if (builder->last.v) {
        builder->open.whole &= builder->open.sure;
        builder->open.scaled = true;
    }
    if (!line->skipped)
        append_row(builder, line, row);
}

void picture_builder_add(struct picture_builder *builder, const struct event *event)
{
    const struct video_line *line = event->data;
    const bool raster = builder->kind == PICTURE_RASTER;
    const bool follows = builder->lines && line->follows;
    const bool boundary = raster ? starts_raster(builder, line) : ends_field(builder, line);
    const bool full = builder->rows->len >= MAX_ROWS || builder->words->len >= MAX_WORDS;
    if (builder->gathering && (boundary || full))
        end_part(builder, follows && !full);

    const struct picture_row row = {.sample = event->sample,
                                    .end = event->end,
                                    .number = line->number,
                                    .f = line->f,
                                    .v = line->v,
                                    .damaged = line->damaged};
    builder->stream = *line->stream;
    if (builder->gathering)
        builder->open.whole &= follows;
    else if (raster)
        begin_part(builder, line, boundary && (follows || line->number == 1));
    if (raster)
        append_row(builder, line, row);
    else if (!line->v)
        add_to_field(builder, line, row, follows);
    builder->blank_lines = line->v ? builder->blank_lines + 1 : 0;
    builder->last = row;
    builder->lines++;
}

/* A capture may end with the very last line of a field or a frame, or just behind it. */
static bool has_seen_the_end(const struct picture_builder *builder)
{
    const struct raster *raster = builder->stream.raster;
    if (builder->kind == PICTURE_RASTER)
        return raster && builder->last.number == raster->lines;
    if (builder->last.v && !builder->open.scaled)
        return true;
    return raster && builder->last.number >= raster->picture[builder->open.f].last &&
           builder->last.number != NO_LINE_NUMBER;
}

void picture_builder_flush(struct picture_builder *builder)
{
    if (builder->gathering)
        end_part(builder, has_seen_the_end(builder));
    if (builder->held.count)
        hand_over_part(builder, builder->held, SCAN_ONE_FIELD);
    builder->lines = builder->blank_lines = 0;
}

static struct picture *picture_copy(const struct picture *picture)
{
    struct picture *copy = g_memdup2(picture, sizeof *picture);
    copy->rows = g_memdup2(picture->rows, picture->height * sizeof *picture->rows);
    copy->words = g_memdup2(picture->words, picture->word_count * sizeof *picture->words);
    return copy;
}

void picture_free(struct picture *picture)
{
    if (!picture)
        return;
    g_free(picture->rows);
    g_free(picture->words);
    g_free(picture);
}

void picture_keep_best(struct picture **best, const struct picture *picture)
{
    if (*best && ((*best)->whole || (!picture->whole && picture->height <= (*best)->height)))
        return;
    picture_free(*best);
    *best = picture_copy(picture);
}
