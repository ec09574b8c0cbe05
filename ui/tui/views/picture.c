/* The picture at the cursor: each stream of a bus side by side, or the whole raster with what travels in its blanking.
 */
#include "analyzer/video/video_bus.h"
#include "ui/tui/views/tile.h"
#include "ui/tui/widgets.h"

#include <math.h>

enum {
    FLATTEST_ROWS = 4, /* a few captured lines still get so many rows */
    PIXEL_WORDS = 2
};

struct state {
    bool raster;
    bool single; /* only the cursor's stream */
    const struct bus *bus;
    int stream;
    struct tile tiles[MAX_STREAMS];
    int count;
    struct rect areas[MAX_STREAMS]; /* where they were last drawn */

    /* The word under the cursor. Several may share a sample in a network capture, so the sample cannot tell. */
    bool placed;
    size_t row;
    size_t word; /* from the left of the tile */
};

static bool has_lines(const struct app *app, const struct bus *bus)
{
    return bus && app->model->history.fields[bus->index][0];
}

static const struct bus *next_video_bus(const struct app *app, const struct bus *after)
{
    const size_t count = json_array_size(json_object_get(app->model->report, "buses"));
    for (size_t step = 0; step < count; step++) {
        const struct bus *bus = analysis_bus(app->model->analysis, ((after ? after->index + 1 : 0) + step) % count);
        if (has_lines(app, bus))
            return bus;
    }
    return NULL;
}

static void release(void *context)
{
    struct state *state = context;
    while (state->count)
        tile_clear(&state->tiles[--state->count]);
}

/* Returns false if there is no such field. */
static bool step_field(struct app *app, const struct state *state, int direction)
{
    const GArray *fields = app->model->history.fields[state->bus->index][state->stream];
    const struct field *field =
        history_field(&app->model->history, state->bus, state->stream, app->excerpt.fields[state->stream].sample);
    const ptrdiff_t index = field ? field - &g_array_index(fields, struct field, 0) + direction : -1;
    if (index < 0 || index >= (ptrdiff_t)fields->len)
        return false;
    const struct field *next = field + direction;
    const uint64_t into = app->cursor - MIN(field->sample, app->cursor);
    app_set_cursor(app, next->sample + MIN(into, (next->end - next->sample) * (next->lines - 1) / next->lines));
    return true;
}

static struct tile *focused_tile(struct state *state)
{
    return state->stream < state->count && state->tiles[state->stream].rows->len ? &state->tiles[state->stream] : NULL;
}

static void find_cursor(const struct app *app, struct state *state)
{
    const struct tile *tile = focused_tile(state);
    if (!tile)
        return;
    if (!state->placed) {
        state->row = tile_row_at(tile, app->cursor);
        const struct excerpt_line *line = tile_line(tile, state->row);
        const size_t word = line_word_at_sample(line, app->cursor);
        state->word = word - MIN(word, tile_first_word(tile, line));
    }
    state->row = MIN(state->row, tile->rows->len - 1);
    state->word = MIN(state->word, tile->words - 1);
    state->placed = true;
}

/* A field that the capture's ends cut short gives way to its fuller neighbour, unless the user went to it. */
static const struct field *field_to_show(const struct app *app, const struct state *state, int stream)
{
    const GArray *fields = app->model->history.fields[state->bus->index][stream];
    const struct field *field = history_field(&app->model->history, state->bus, stream, app->cursor);
    if (!field || fields->len < 2 ||
        (app->paused && stream == state->stream && (state->raster || field->picture_lines)))
        return field;
    const struct field *first = &g_array_index(fields, struct field, 0);
    const struct field *other = field == first ? field + 1 : field == first + fields->len - 1 ? field - 1 : field;
    return other->picture_lines > field->picture_lines ? other : field;
}

static void update(struct app *app, void *context, bool moved)
{
    struct state *state = context;
    release(state);
    if (moved && has_lines(app, app->bus)) {
        state->bus = app->bus;
        state->stream = MAX(app->stream, 0);
    }
    state->placed &= !moved;
    state->bus = state->bus ? state->bus : next_video_bus(app, NULL);
    if (!state->bus)
        return;
    const struct field *fields[MAX_STREAMS];
    for (int stream = 0; stream < MAX_STREAMS; stream++)
        fields[stream] = field_to_show(app, state, stream);
    const bool complete = app_decode_lines(app, state->bus, fields);
    for (; state->count < (int)video_bus_facts(state->bus)->stream_count; state->count++)
        tile_init(&state->tiles[state->count], &app->excerpt, state->count, state->raster);
    if (complete)
        find_cursor(app, state);
}

/* A cell is about twice as high as wide, and holds two pixels. */
static struct rect fit(const struct tile *tile, struct rect room)
{
    if (tile->raster)
        return room;
    const double aspect = tile_aspect(tile);
    const int width = (int)MIN(room.width, round(2 * room.height * aspect));
    const int height = MIN(MAX((int)round(width / aspect / 2), FLATTEST_ROWS), room.height);
    return (struct rect){room.y, room.x + (room.width - width) / 2, height, width};
}

static struct rect grid_cell(struct rect area, int columns, int count, int index)
{
    const int width = (area.width + 1) / columns;
    const int height = area.height / ((count + columns - 1) / columns);
    return (struct rect){area.y + index / columns * height + 1, area.x + index % columns * width, MAX(height - 1, 0),
                         MAX(width - 1, 0)};
}

/* The grid that shows them largest, drawn together in the middle. */
static void lay_out(struct state *state, struct rect area)
{
    const int count = state->single ? 1 : state->count;
    const struct tile *model = &state->tiles[state->stream];
    int columns = 1;
    struct rect best = {0};
    for (int tried = 1; tried <= count; tried++) {
        const struct rect size = fit(model, grid_cell(area, tried, count, 0));
        if (MIN(size.width, 3 * size.height) > MIN(best.width, 3 * best.height)) {
            best = size;
            columns = tried;
        }
    }
    const int width = MIN(columns * (best.width + 1) - 1, area.width);
    area.x += (area.width - width) / 2;
    area.width = width;
    for (int i = 0; i < count; i++) {
        struct tile *tile = &state->tiles[state->single ? state->stream : i];
        tile->area = fit(tile, grid_cell(area, columns, count, i));
    }
}

static void draw_caption(const struct app *app, const struct state *state, const struct tile *tile)
{
    const struct video_stream *stream = tile->stream;
    struct pen pen = pen_in((struct rect){tile->area.y - 1, tile->area.x, 1, tile->area.width}, 0);
    pen_print(&pen, stream->index == state->stream ? INK_TITLE : INK_DIM, "%s",
              source_text(state->bus, stream->index).text);
    if (stream->channel_id != NO_CHANNEL_ID)
        pen_print(&pen, INK_PLAIN, " ID %d", stream->channel_id);
    pen_print(&pen, INK_DIM, " %s%s%zux%u", stream->raster ? stream->raster->name : "", stream->raster ? " " : "",
              tile->words / PIXEL_WORDS, tile->rows->len);
    if (!stream->progressive)
        pen_print(&pen, INK_DIM, " F=%d", app->excerpt.fields[stream->index].f);
}

static void draw_cross(const struct state *state, const struct tile *tile)
{
    struct pen pen = pen_in(tile->area, (int)(state->row * (size_t)tile->area.height / tile->rows->len));
    pen.x += (int)(state->word * (size_t)tile->area.width / tile->words);
    pen_glyph(&pen, INK_BAR, '+');
}

static void draw_readout(struct app *app, const struct state *state, const struct tile *tile, struct rect area)
{
    static const char *const parts[PART_COUNT] = {
        "blanking", "picture", "sync code", "line number or CRC", "packet header", "packet data", "packet checksum"};
    const struct excerpt_line *line = tile_line(tile, state->row);
    const size_t word = MIN(tile_first_word(tile, line) + state->word, line->count - 1);
    const unsigned shift = WORD_BITS - tile->stream->bits;
    const enum word_part part = part_of_word(line->words[word]);
    struct pen pen = pen_in(area, 0);
    if (part == PART_PICTURE) {
        const struct ycbcr pixel = pixel_at_word(line, word);
        const struct rgb colour = tile_colour(tile, pixel);
        pen_print(&pen, INK_BOLD, " x %zu  ", (word - line->active) / PIXEL_WORDS);
        pen_print(&pen, INK_VALUE, "Y %d  Cb %d  Cr %d  ", pixel.y >> shift, pixel.cb >> shift, pixel.cr >> shift);
        pen_print(&pen, INK_DIM, "RGB %d %d %d", colour.red, colour.green, colour.blue);
    } else {
        pen_print(&pen, INK_BOLD, " word %zu  ", word);
        pen_print(&pen, INK_VALUE, "0x%02X  ", (line->words[word] & WORD_MASK) >> shift);
        pen_print(&pen, INK_DIM, "%s", parts[part]);
    }
    pen_print(&pen, INK_PLAIN, "  line %s", journal_read(&app->model->journal, &line->entry).summary);
}

static void draw(struct app *app, void *context, struct rect area)
{
    struct state *state = context;
    if (state->stream >= state->count) {
        draw_notice(app, area, "There is no video in this capture.");
        return;
    }
    const struct rect readout = rect_take_bottom(&area, 1);
    lay_out(state, area);
    for (int i = 0; i < state->count; i++) {
        const struct tile *tile = &state->tiles[i];
        state->areas[i] = tile->area;
        if (!tile->area.height || !tile->area.width)
            continue;
        draw_caption(app, state, tile);
        struct pen pen = pen_in(tile->area, 0);
        if (tile->rows->len)
            tile_draw(tile, app->model);
        else if (!excerpt_is_busy(&app->excerpt))
            pen_print(&pen, INK_DIM, "No picture lines here; r shows the raster.");
    }
    /* A field that is still being decoded may not have reached the cursor. */
    const struct tile *focused = focused_tile(state);
    if (state->placed && focused && state->row < focused->rows->len && state->word < focused->words) {
        draw_cross(state, focused);
        draw_readout(app, state, focused, readout);
    }
}

static void place_cursor(struct app *app, struct state *state, int64_t row, int64_t word)
{
    const struct tile *tile = focused_tile(state);
    state->row = (size_t)CLAMP(row, 0, (int64_t)tile->rows->len - 1);
    state->word = (size_t)CLAMP(word, 0, (int64_t)tile->words - 1);
    state->placed = true;
    const struct excerpt_line *line = tile_line(tile, state->row);
    const uint64_t sample = line_sample_of_word(line, tile_first_word(tile, line) + state->word);
    app_point_at(app, &(struct place){.bus = state->bus, .stream = state->stream, .sample = sample}, 0);
}

/* Arrows go by a cell of the screen, and with Shift by a pixel or a word. */
static void move_cursor(struct app *app, struct state *state, int key)
{
    const struct tile *tile = focused_tile(state);
    if (!tile || !state->placed)
        return;
    const struct rect area = state->areas[state->stream];
    const int64_t rows = MAX(tile->rows->len / (guint)MAX(area.height, 1), 1);
    const int64_t words = (int64_t)MAX(tile->words / (size_t)MAX(area.width, 1), PIXEL_WORDS);
    const int64_t fine = state->raster ? 1 : PIXEL_WORDS;
    const int64_t down = ((key == KEY_DOWN) - (key == KEY_UP)) * rows + (key == 'J') - (key == 'K');
    const int64_t right = ((key == KEY_RIGHT) - (key == KEY_LEFT)) * words + ((key == 'L') - (key == 'H')) * fine;
    if (down || right || key == KEY_ENTER)
        place_cursor(app, state, (int64_t)state->row + down, (int64_t)state->word + right);
    if (key == KEY_ENTER)
        app_open_view(app, VIEW_EVENTS);
}

static void next_stream(struct app *app, struct state *state)
{
    if (++state->stream >= state->count) {
        state->stream = 0;
        state->bus = next_video_bus(app, state->bus);
    }
    app->bus = state->bus;
    app->stream = state->stream;
    state->placed = false;
}

static void key(struct app *app, void *context, int key)
{
    struct state *state = context;
    if (!state->bus)
        return;
    if (key == 'r') {
        state->raster = !state->raster;
        state->placed = false;
    } else if (key == 'z') {
        state->single = !state->single;
    } else if (key == 's') {
        next_stream(app, state);
    } else if (key == KEY_HOME || key == KEY_END) {
        app_set_cursor(app, key == KEY_HOME ? 0 : NO_SAMPLE);
        state->placed = false;
    } else if (key != ',' && key != '.' && key != KEY_PPAGE && key != KEY_NPAGE) {
        move_cursor(app, state, key);
    } else if (!step_field(app, state, key == ',' || key == KEY_PPAGE ? -1 : 1)) {
        app_say(app, INK_DIM, "there is no field beyond this one");
    }
}

static void click(struct app *app, void *context, int y, int x)
{
    struct state *state = context;
    for (int i = 0; i < state->count; i++) {
        const struct rect area = state->areas[i];
        const struct tile *tile = &state->tiles[i];
        if (!rect_holds(area, y, x) || !tile->rows->len)
            continue;
        state->stream = i;
        place_cursor(app, state, (int64_t)((y - area.y + 0.5) * tile->rows->len / area.height),
                     (int64_t)((x - area.x + 0.5) * (double)tile->words / area.width));
    }
}

static void wheel(struct app *app, void *context, int direction)
{
    key(app, context, direction == KEY_UP ? KEY_PPAGE : KEY_NPAGE);
}

const struct view picture_view = {
    .name = "Picture",
    .keys = "←↑↓→ move  ,. field  r raster  s stream  z enlarge  Enter line  HJKL one pixel",
    .state_size = sizeof(struct state),
    .update = update,
    .draw = draw,
    .key = key,
    .click = click,
    .wheel = wheel,
    .release = release,
};
