/* The view that opens first: the verdict, what is in the capture, and when. */
#include "analyzer/chips/wording.h"
#include "ui/report/phrases.h"
#include "ui/tui/widgets.h"

enum {
    NAME_COLUMNS = 9,
    WIDEST_WIRES = 26,
    FINDINGS_SHOWN = 4,
    ROOMY_ROWS = 26, /* from here on, a blank row parts the sections */
    SEVERITY_COLUMNS = 9
};

struct state {
    int scroll;
    struct ruler ruler;
    struct rect timeline; /* where the buses' rows are on the screen */
};

static void draw_verdict(const struct app *app, struct page *page)
{
    const json_t *report = app->model->report;
    const GError *error = worker_error(app->worker);
    const char *verdict = error ? "error" : app->model->finished ? json_get_text(report, "verdict") : "so far";
    g_autofree char *capitals = g_ascii_strup(verdict, -1);
    g_autofree char *totals = phrase_totals(report);
    g_autofree char *about = phrase_capture(report);
    struct pen pen = page_line(page);
    pen_print(&pen, ink_of_word(verdict) | INK_REVERSE, " %s ", capitals);
    pen_print(&pen, INK_PLAIN, " ");
    page_wrap(page, pen, INK_BOLD, error ? error->message : totals);
    pen = page_line(page);
    pen_print(&pen, INK_DIM, "%s  %s", json_get_text(report, "file"), about);
    if (app->model->journal.overflowed || app->model->history.overflowed)
        page_wrap(page, page_line(page), INK_WARNING,
                  "There are more events than the views keep. The verdict covers them all, and `decode` prints them.");
}

static void start_section(struct page *page, const char *title)
{
    page->rows += page->area.height >= ROOMY_ROWS;
    pen_heading(page_line(page), "%s", title);
}

static void draw_streams(const json_t *bus, struct page *page, int indent)
{
    size_t index = 0;
    const json_t *stream = NULL;
    json_array_foreach (json_object_get(bus, "streams"), index, stream) {
        struct pen pen = page_line(page);
        pen.x += indent;
        pen_print(&pen, INK_DIM, "stream %zu  ", index);
        pen_print(&pen, INK_PLAIN, "%s",
                  *json_get_text(stream, "standard") ? json_get_text(stream, "standard") : "standard unknown");
        if (json_is_integer(json_object_get(stream, "channel_id")))
            pen_print(&pen, INK_PLAIN, ", ID %u", (unsigned)json_get_count(stream, "channel_id"));
        pen_print(&pen, INK_PLAIN, ", %u pixels, %" G_GUINT64_FORMAT " lines",
                  (unsigned)json_get_count(stream, "width"), json_get_count(stream, "lines"));
    }
}

static void draw_details(const json_t *bus, struct page *page, int indent)
{
    size_t index = 0;
    const json_t *detail = NULL;
    json_array_foreach (json_object_get(bus, "details"), index, detail) {
        struct pen pen = page_line(page);
        pen.x += indent;
        page_wrap(page, pen, INK_PLAIN, json_string_value(detail));
    }
}

static void draw_buses(const struct app *app, struct page *page)
{
    const json_t *buses = json_object_get(app->model->report, "buses");
    size_t index = 0;
    const json_t *bus = NULL;
    int width = 0;
    json_array_foreach (buses, index, bus) {
        g_autofree char *wires = phrase_wires(bus);
        const int wanted = *wires ? (int)MIN(g_utf8_strlen(wires, -1) + 2, WIDEST_WIRES) : 0;
        width = MAX(width, wanted);
    }
    start_section(page, "Buses");
    json_array_foreach (buses, index, bus) {
        g_autofree char *wires = phrase_wires(bus);
        struct pen pen = page_line(page);
        pen_cell(&pen, ink_of_bus(analysis_bus(app->model->analysis, index)), NAME_COLUMNS, "%s",
                 json_get_text(bus, "name"));
        pen_cell(&pen, INK_DIM, width, "%s", wires);
        page_wrap(page, pen, INK_PLAIN, json_get_text(bus, "summary"));
        draw_streams(bus, page, NAME_COLUMNS + width);
        draw_details(bus, page, NAME_COLUMNS + width);
    }
}

static void draw_channels(const struct app *app, struct page *page)
{
    start_section(page, "No bus found; press b to describe one");
    size_t index = 0;
    const json_t *channel = NULL;
    json_array_foreach (json_object_get(app->model->report, "channels"), index, channel) {
        struct pen pen = page_line(page);
        pen_cell(&pen, INK_WIRE, WIDEST_WIRES, "%s", json_get_text(channel, "name"));
        pen_print(&pen, INK_PLAIN, "%s", json_get_text(channel, "activity"));
    }
}

/* A byte for each bus and column: whether any event is there. Free with g_free(). */
static uint8_t *find_activity(const struct journal *journal, const struct ruler *ruler)
{
    uint8_t *active = g_malloc0((size_t)MAX_BUSES * (size_t)ruler->width + 1);
    const double scale = 1 / ruler->samples_per_column;
    for (size_t i = 0; i < journal->sorted; i++) {
        const struct entry *entry = journal_entry(journal, i);
        uint8_t *row = active + journal_lane(journal, entry->lane)->bus->index * (size_t)ruler->width;
        const double last = ((double)entry->sample + entry->length) * scale;
        for (int column = (int)((double)entry->sample * scale); column <= last && column < ruler->width; column++)
            row[column] = true;
    }
    return active;
}

static void draw_timeline(const struct app *app, struct state *state, struct page *page)
{
    const int width = MAX(page->area.width - NAME_COLUMNS, 1);
    const size_t count = json_array_size(json_object_get(app->model->report, "buses"));
    state->ruler = (struct ruler){0, (double)app->model->length / width, width};
    g_autofree uint8_t *active = find_activity(&app->model->journal, &state->ruler);
    const int cursor = ruler_column(&state->ruler, app->cursor);
    start_section(page, "Timeline");
    state->timeline =
        (struct rect){page->area.y + page->rows - page->scroll, page->area.x + NAME_COLUMNS, (int)count, width};
    for (size_t index = 0; index < count; index++) {
        const struct bus *bus = analysis_bus(app->model->analysis, index);
        struct pen pen = page_line(page);
        pen_cell(&pen, ink_of_bus(bus), NAME_COLUMNS, "%s", bus->name);
        const struct pen start = pen;
        for (int column = 0; column < width; column++) {
            const bool on = active[index * (size_t)width + (size_t)column];
            pen_glyph(&pen,
                      column == cursor ? INK_BOLD
                      : on             ? ink_of_bus(bus)
                                       : INK_DIM,
                      column == cursor ? L'│'
                      : on             ? L'■'
                                       : L'·');
        }
        draw_breaches(app, &state->ruler, start, bus);
    }
    struct pen pen = page_line(page);
    pen.x += NAME_COLUMNS;
    draw_ruler(app, &state->ruler, pen);
}

static void draw_findings(const struct app *app, struct page *page)
{
    const size_t count = app->model->findings->len;
    if (count)
        start_section(page, "Findings");
    for (size_t i = 0; i < MIN(count, FINDINGS_SHOWN); i++) {
        const struct ruled_finding *item = model_finding(app->model, i);
        const enum severity severity = item->finding->place.severity;
        struct pen pen = page_line(page);
        pen_cell(&pen, ink_of_severity(severity), SEVERITY_COLUMNS, "%s", severity_name(severity));
        pen_print(&pen, INK_BOLD, "%s  ", item->rule->id);
        pen_print(&pen, INK_PLAIN, "%s", item->finding->message);
    }
    if (count <= FINDINGS_SHOWN)
        return;
    struct pen pen = page_line(page);
    pen_print(&pen, INK_DIM, "and %zu more", count - FINDINGS_SHOWN);
}

static void draw_chips(const struct app *app, struct page *page)
{
    for (size_t i = 0; i < devices_count(app->model->analysis); i++) {
        const struct device *device = devices_get(app->model->analysis, i);
        if (device->refuted)
            continue;
        start_section(page, device_name(device).text);
        g_autoptr(GPtrArray) sentences = state_sentences(device->state);
        for (guint k = 0; k < sentences->len; k++) {
            const struct sentence *sentence = sentences->pdata[k];
            page_wrap(page, page_line(page), sentence->assumed ? INK_DIM : INK_PLAIN, sentence->text);
        }
    }
}

static void draw(struct app *app, void *context, struct rect area)
{
    struct state *state = context;
    rect_take_left(&area, 1);
    area.width = MAX(area.width - 1, 0);
    struct page page = {.area = area, .scroll = state->scroll, .rows = 1};
    draw_verdict(app, &page);
    if (json_array_size(json_object_get(app->model->report, "buses"))) {
        draw_buses(app, &page);
        draw_timeline(app, state, &page);
    } else {
        draw_channels(app, &page);
    }
    draw_findings(app, &page);
    draw_chips(app, &page);
    app->busy |= page_finish(&page, &state->scroll);
}

static void key(struct app *app, void *context, int key)
{
    struct state *state = context;
    if (key == KEY_LEFT || key == KEY_RIGHT)
        app_move_cursor(app, (key == KEY_LEFT ? -1 : 1) * state->ruler.samples_per_column);
    else if (key == KEY_ENTER)
        app_open_view(app, app->model->findings->len ? VIEW_FINDINGS : VIEW_EVENTS);
    else
        scroll_by_key(&state->scroll, key);
}

static void click(struct app *app, void *context, int y, int x)
{
    const struct state *state = context;
    if (!rect_holds(state->timeline, y, x))
        return;
    const struct place place = {.bus = analysis_bus(app->model->analysis, (size_t)(y - state->timeline.y)),
                                .stream = NO_STREAM,
                                .sample = ruler_sample(&state->ruler, x - state->timeline.x + 0.5)};
    app_point_at(app, &place, 0);
}

const struct view summary_view = {
    .name = "Summary",
    .keys = "Enter findings  ] next finding  ←→ cursor  b buses  c chips  ↑↓ scroll",
    .state_size = sizeof(struct state),
    .draw = draw,
    .key = key,
    .click = click,
};
