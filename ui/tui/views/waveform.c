/* The wires and what was decoded from them, from the whole capture down to one sample. */
#include "analyzer/video/video_bus.h"
#include "ui/tui/views/wave_rows.h"

#include <math.h>

enum {
    CLOSEST_ZOOM = -3, /* eight columns a sample */
    FARTHEST_ZOOM = 56,
    COLUMNS_PER_WORD = 3,
    FINER_SHIFT = 3, /* cells are finer than columns, whose length is no power of two when the whole capture shows */
    MARGIN_SHARE = 8 /* the cursor stays one part in so many from the edges */
};

struct state {
    bool zoomed;
    int zoom; /* a column has 2 to the power of this many samples */
    struct ruler ruler;
    struct rect area; /* of the traces */
    int scroll;
    bool expanded;
    bool reveal; /* centre the cursor, and scroll to its bus */
    const struct bus *zoomed_for;
    bool has_marker;
    uint64_t marker;

    struct reader reader;
    struct envelope close_up; /* of the samples on show, where the model's overview is too coarse */
    uint64_t close_up_end;    /* how far the capture went then */
};

static int zoom_to_fit(double samples, double columns)
{
    const int zoom = (int)ceil(log2(MAX(samples, 1) / MAX(columns, 1)));
    return CLAMP(zoom, CLOSEST_ZOOM, FARTHEST_ZOOM);
}

/* The event that the cursor is in, on the cursor's bus. */
static const struct entry *entry_at_cursor(const struct app *app)
{
    const struct journal *journal = &app->model->journal;
    const struct entry *found = NULL;
    for (size_t i = journal_find_reaching(journal, app->cursor); i < journal->sorted; i++) {
        const struct entry *entry = journal_entry(journal, i);
        if (found && entry->sample > app->cursor)
            break;
        const struct lane *lane = journal_lane(journal, entry->lane);
        if (lane->bus == app->bus && (!found || lane->type == journal_lane(journal, found->lane)->type))
            found = entry;
    }
    return found;
}

/* Video so that words can be read; any other bus so that a whole message or frame fits. */
static int zoom_for_cursor(const struct app *app, int width)
{
    const struct entry *entry = app->bus ? entry_at_cursor(app) : NULL;
    const struct video_stream *stream =
        entry && app->bus->type == &video_bus_type ? video_bus_stream(app->bus, 0) : NULL;
    if (stream && stream->line_words && app->bus->wires) {
        const struct video_facts *facts = video_bus_facts(app->bus);
        const double words = (double)stream->line_words * MAX(facts->slots, 1) / (facts->width > WORD_BITS ? 2 : 1);
        const double samples_per_word = history_line_length(&app->model->history, app->bus, app->cursor) / words;
        const double columns = COLUMNS_PER_WORD + (stream->bits > NARROW_WORD_BITS);
        return MAX((int)floor(log2(MAX(samples_per_word, 1) / columns)), CLOSEST_ZOOM);
    }
    if (entry && entry->length > 0)
        return zoom_to_fit(app->span ? (double)app->span : entry->length, width - 2 * (double)width / MARGIN_SHARE);
    return zoom_to_fit((double)app->model->length, width);
}

static void place_ruler(const struct app *app, struct state *state)
{
    struct ruler *ruler = &state->ruler;
    const double before = ruler_column(ruler, app->cursor);
    const int margin = ruler->width / MARGIN_SHARE;
    const int revealed = app->span && app->bus->type != &video_bus_type ? margin : ruler->width / 2;
    const double column = state->reveal ? revealed : CLAMP(before, margin, ruler->width - 1 - margin);
    ruler->samples_per_column = MIN(ldexp(1, state->zoom), ceil((double)app->model->length / ruler->width));
    const double last_start = ceil((double)app->model->length / ruler->samples_per_column) - ruler->width;
    const double start = floor((double)app->cursor / ruler->samples_per_column) - column;
    ruler->first = CLAMP(start, 0, MAX(last_start, 0)) * ruler->samples_per_column;
}

static bool read_close_up(struct app *app, struct state *state, GError **error)
{
    const struct source *source = worker_source(app->worker);
    if (!reader_seek(&state->reader, source, state->close_up.first, error))
        return false;
    for (struct block block; reader_read(&state->reader, source, &block, error);) {
        if (block.kind != BLOCK_SAMPLES)
            return true;
        envelope_add(&state->close_up, &block.samples);
        if (block.samples.end >= envelope_end(&state->close_up))
            return true;
    }
    return false;
}

/* A screen's width more on either side is read, so that stepping seldom reads again. */
static const struct envelope *envelope_on_show(struct app *app, struct state *state)
{
    const unsigned shift = (unsigned)MAX(state->zoom - FINER_SHIFT, 0);
    if (state->zoom > (int)app->model->overview.shift || !capture_has_wires(app->model->capture))
        return &app->model->overview;
    const struct envelope *close_up = &state->close_up;
    const uint64_t first = ruler_sample(&state->ruler, -1);
    const uint64_t end = ruler_sample(&state->ruler, state->ruler.width + 1);
    if (!close_up->cells || close_up->shift != shift || first < close_up->first || end > envelope_end(close_up) ||
        MIN(end, app->model->length) > state->close_up_end) {
        const size_t cells = ((size_t)state->ruler.width + 3) << FINER_SHIFT;
        GError *error = NULL;
        envelope_start(&state->close_up,
                       (first >> shift << shift) - MIN(first >> shift << shift, (uint64_t)cells << shift), shift,
                       3 * cells, false);
        state->close_up_end = app->model->length;
        read_close_up(app, state, &error);
        app_complain(app, error);
    }
    return close_up;
}

static void draw_head(const struct app *app, const struct state *state, struct rect area)
{
    struct pen pen = pen_in(area, 0);
    pen_cell(&pen, INK_DIM, WAVE_LABEL_COLUMNS, " %s", span_text(app, state->ruler.samples_per_column).text);
    draw_ruler(app, &state->ruler, pen);

    pen = pen_in(area, 1);
    pen_print(&pen, INK_DIM, " a column");
    const int marker = ruler_column(&state->ruler, state->marker);
    pen.x = state->area.x + marker;
    if (state->has_marker && marker >= 0)
        pen_glyph(&pen, INK_WARNING, L'▼');
    const int cursor = ruler_column(&state->ruler, app->cursor);
    pen.x = state->area.x + cursor;
    pen_glyph(&pen, INK_BOLD, L'▼');
    if (!state->has_marker)
        return;

    const uint64_t apart = MAX(app->cursor, state->marker) - MIN(app->cursor, state->marker);
    g_autoptr(GString) text = g_string_new(app->cursor < state->marker ? " -" : " +");
    g_string_append(text, span_text(app, (double)apart).text);
    if (apart && app->model->capture->samplerate)
        g_string_append_printf(text, " (%s)", format_hertz(1 / capture_seconds(app->model->capture, apart)).text);
    const bool fits_right = pen.x + (int)text->len <= pen.right;
    const bool fits_left = pen.x - (int)text->len - 2 >= state->area.x;
    if (!fits_right || (app->cursor < state->marker && fits_left))
        pen.x = MAX(pen.x - (int)text->len - 2, 0);
    pen_print(&pen, INK_WARNING, "%s", text->str);
}

/* Only in empty cells, so that it hides nothing. */
static void draw_plumb_line(const struct state *state, uint64_t sample, enum ink ink, int rows)
{
    const int column = ruler_column(&state->ruler, sample);
    for (int row = 0; column >= 0 && row < rows; row++) {
        struct pen pen = pen_in(state->area, row);
        pen.x += column;
        if (pen.x < pen.right && mvinch(pen.y, pen.x) == ' ' + (mvinch(pen.y, pen.x) & A_COLOR))
            pen_glyph(&pen, ink, L'┊');
    }
}

static void draw_rows(struct app *app, struct state *state, struct rect area, const struct scope *scope,
                      struct cell at_cursor)
{
    /* A first pass that draws nothing counts the rows. */
    struct wave_layout layout = {app, scope, .at_cursor = at_cursor, .expanded = state->expanded, .tall = true};
    wave_rows_draw(&layout);
    if (layout.page.rows > area.height && (state->expanded || layout.page.rows > 2 * area.height)) {
        layout.tall = false;
        layout.page.rows = 0;
        wave_rows_draw(&layout);
    }
    state->scroll = MIN(state->reveal ? layout.focus_row : state->scroll, MAX(layout.page.rows - area.height, 0));
    layout.page = (struct page){.area = area, .scroll = state->scroll};
    wave_rows_draw(&layout);
    if (state->has_marker)
        draw_plumb_line(state, state->marker, INK_WARNING, layout.page.rows);
    draw_plumb_line(state, app->cursor, INK_PLAIN, layout.page.rows);
    page_finish(&layout.page, &state->scroll);
}

static void update(struct app *app, void *context, bool moved)
{
    struct state *state = context;
    state->ruler.width = MAX(COLS - WAVE_LABEL_COLUMNS, 1);
    if (moved && (!state->zoomed || app->bus != state->zoomed_for || app->span)) {
        state->zoom = zoom_for_cursor(app, state->ruler.width);
        state->zoomed = app->bus != NULL;
        state->zoomed_for = app->bus;
    }
    state->reveal |= moved;
    if (state->ruler.samples_per_column == 0)
        state->ruler.samples_per_column = 1;
    place_ruler(app, state);
}

static void draw(struct app *app, void *context, struct rect area)
{
    struct state *state = context;
    const struct rect head = rect_take_top(&area, 2);
    state->area = area;
    rect_take_left(&state->area, WAVE_LABEL_COLUMNS);

    const struct envelope *envelope = envelope_on_show(app, state);
    g_autofree struct cell *cells = g_new(struct cell, (size_t)state->ruler.width + 2);
    for (int column = -1; column <= state->ruler.width; column++) {
        const uint64_t first = ruler_sample(&state->ruler, column);
        const uint64_t end = ruler_sample(&state->ruler, column + 1);
        cells[column + 1] = envelope_read(envelope, first, MAX(end, first + 1));
    }
    const struct scope scope = {state->ruler, cells + 1};
    draw_head(app, state, head);
    draw_rows(app, state, area, &scope, envelope_read(envelope, app->cursor, app->cursor + 1));
    state->reveal = false;
}

static void zoom(const struct app *app, struct state *state, int zoom)
{
    const int whole = zoom_to_fit((double)app->model->length, state->ruler.width);
    state->zoom = CLAMP(zoom, CLOSEST_ZOOM, whole);
    state->zoomed = true;
}

static bool move_by_key(struct app *app, const struct state *state, int key)
{
    const bool back = key == KEY_LEFT || key == 'H' || key == KEY_PPAGE;
    const double column = back ? -state->ruler.samples_per_column : state->ruler.samples_per_column;
    if (key == KEY_LEFT || key == KEY_RIGHT)
        app_move_cursor(app, column);
    else if (back || key == 'L' || key == KEY_NPAGE)
        app_move_cursor(app, column * state->ruler.width / 2);
    else if (key == KEY_HOME || key == KEY_END)
        app_set_cursor(app, key == KEY_HOME ? 0 : NO_SAMPLE);
    else
        return false;
    return true;
}

static void key(struct app *app, void *context, int key)
{
    struct state *state = context;
    if (key == '+' || key == '-') {
        zoom(app, state, state->zoom + (key == '+' ? -1 : 1));
    } else if (key == '0' || key == 'z') {
        zoom(app, state, key == '0' ? FARTHEST_ZOOM : zoom_for_cursor(app, state->ruler.width));
    } else if (key == 'e') {
        state->expanded = !state->expanded;
    } else if (key == 'm') {
        state->has_marker = !state->has_marker || state->marker != app->cursor;
        state->marker = app->cursor;
    } else if (key == KEY_ENTER) {
        app_open_view(app, VIEW_EVENTS);
    } else if (!move_by_key(app, state, key)) {
        scroll_by_key(&state->scroll, key);
    }
}

static void click(struct app *app, void *context, int y G_GNUC_UNUSED, int x)
{
    const struct state *state = context;
    if (x >= state->area.x)
        app_set_cursor(app, ruler_sample(&state->ruler, x - state->area.x));
}

static void wheel(struct app *app, void *context, int direction)
{
    key(app, context, direction == KEY_UP ? '+' : '-');
}

static void release(void *context)
{
    struct state *state = context;
    reader_clear(&state->reader);
    envelope_clear(&state->close_up);
}

const struct view waveform_view = {
    .name = "Waveform",
    .keys = "←→ move  +- zoom  0 all  m marker  e each wire  HL page  ↑↓ scroll  Enter event",
    .state_size = sizeof(struct state),
    .update = update,
    .draw = draw,
    .key = key,
    .click = click,
    .wheel = wheel,
    .release = release,
};
