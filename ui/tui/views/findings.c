/* The findings, the gravest first, with the explanation of the selected one below. */
#include "formats/json.h"
#include "ui/tui/widgets.h"

#include <string.h>

enum {
    SEVERITY_COLUMNS = 9,
    LABEL_COLUMNS = 10,
    DETAIL_ROWS = 12
};

struct state {
    struct list list;
    int rule_columns;
    guint repeat; /* of the selected finding */
    int scroll;
};

static const GArray *repeats_of(const struct app *app, size_t row)
{
    return model_finding(app->model, row)->finding->repeats;
}

static void paint(struct app *app, void *context, size_t row, struct pen *pen)
{
    const struct state *state = context;
    const struct ruled_finding *item = model_finding(app->model, row);
    const struct place *place = &item->finding->place;
    pen_cell(pen, ink_of_severity(place->severity), SEVERITY_COLUMNS, " %s", severity_name(place->severity));
    pen_cell(pen, INK_BOLD, state->rule_columns, "%s", item->rule->id);
    pen_cell(pen, INK_DIM, MOMENT_COLUMNS - 2, "%s", moment_text(app, place->sample).text);
    if (item->finding->count > 1)
        pen_print(pen, INK_VALUE, "%" G_GUINT64_FORMAT "x ", item->finding->count);
    pen_print(pen, INK_PLAIN, "%s", item->finding->message);
}

static bool select_if_at_cursor(const struct app *app, struct state *state, size_t row)
{
    const GArray *repeats = repeats_of(app, row);
    for (guint i = 0; i < repeats->len; i++) {
        if (g_array_index(repeats, uint64_t, i) == app->cursor) {
            state->list.selected = row;
            state->repeat = i;
            return true;
        }
    }
    return false;
}

static void point(struct app *app, const struct state *state)
{
    struct place place = model_finding(app->model, state->list.selected)->finding->place;
    place.sample = g_array_index(repeats_of(app, state->list.selected), uint64_t, state->repeat);
    app_point_at(app, &place, 0);
}

/* The cursor may be at a finding already; if it is not, it goes to the selected one. */
static void follow_cursor(struct app *app, struct state *state)
{
    bool found = select_if_at_cursor(app, state, state->list.selected);
    for (size_t row = 0; app->paused && !found && row < state->list.count; row++)
        found = select_if_at_cursor(app, state, row);
    if (app->paused || app->model->finished)
        point(app, state);
}

static void update(struct app *app, void *context, bool moved)
{
    struct state *state = context;
    const size_t count = app->model->findings->len;
    state->list.paint = paint;
    state->list.context = state;
    list_set_count(&state->list, count, count == state->list.count ? count : 0);
    for (size_t row = 0; row < count; row++)
        state->rule_columns = MAX(state->rule_columns, (int)strlen(model_finding(app->model, row)->rule->id) + 2);
    if (count && state->repeat >= repeats_of(app, state->list.selected)->len)
        state->repeat = 0;
    if (count && moved)
        follow_cursor(app, state);
}

static void draw_labelled(struct page *page, const char *label, const char *text)
{
    struct pen pen = page_line(page);
    pen_cell(&pen, INK_DIM, LABEL_COLUMNS, " %s", label);
    page_wrap(page, pen, INK_PLAIN, text);
}

static void draw_detail(struct app *app, struct state *state, struct rect area)
{
    const struct ruled_finding *item = model_finding(app->model, state->list.selected);
    const struct finding *finding = item->finding;
    const json_t *described = json_array_get(json_object_get(app->model->report, "findings"), state->list.selected);
    pen_heading(pen_in(rect_take_top(&area, 1), 0), "%s: %s", item->rule->id, item->rule->title);

    g_autoptr(GString) place = g_string_new(NULL);
    g_string_printf(place, "%s  %s",
                    exact_moment_text(app, g_array_index(finding->repeats, uint64_t, state->repeat)).text,
                    source_text(finding->place.bus, finding->place.stream).text);
    if (finding->count > 1)
        g_string_append_printf(place, "  ◀ %u of %" G_GUINT64_FORMAT " ▶", state->repeat + 1, finding->count);

    struct page page = {.area = area, .scroll = state->scroll};
    struct pen pen = page_line(&page);
    pen.x++;
    page_wrap(&page, pen, ink_of_severity(finding->place.severity), finding->message);
    draw_labelled(&page, "at", place->str);
    draw_labelled(&page, "hint", json_get_text(described, "hint"));
    draw_labelled(&page, "source", json_get_text(described, "source"));
    draw_labelled(&page, "rule", item->rule->about);
    app->busy |= page_finish(&page, &state->scroll);
}

static void draw(struct app *app, void *context, struct rect area)
{
    struct state *state = context;
    if (!state->list.count) {
        draw_notice(app, area, "There are no findings.");
        return;
    }
    const int spare = area.height - (int)state->list.count - 1;
    const struct rect detail = rect_take_bottom(&area, MAX(MIN(DETAIL_ROWS, area.height * 2 / 3), spare));
    list_draw(&state->list, app, area);
    if (list_has_selection(&state->list))
        draw_detail(app, state, detail);
}

static void key(struct app *app, void *context, int key)
{
    struct state *state = context;
    if (!list_has_selection(&state->list))
        return;
    const guint repeats = repeats_of(app, state->list.selected)->len;
    if (key == KEY_LEFT || key == KEY_RIGHT)
        state->repeat = (state->repeat + (key == KEY_RIGHT ? 1 : repeats - 1)) % repeats;
    else if (key == 'J' || key == 'K')
        scroll_by_key(&state->scroll, key == 'J' ? KEY_DOWN : KEY_UP);
    point(app, state);
    if (key == KEY_ENTER)
        app_open_view(app, VIEW_EVENTS);
}

static struct list *list(void *context)
{
    return &((struct state *)context)->list;
}

static void on_select(struct app *app, void *context)
{
    struct state *state = context;
    state->repeat = 0;
    state->scroll = 0;
    point(app, state);
}

const struct view findings_view = {
    .name = "Findings",
    .keys = "Enter event  4 wires  ←→ repeats  / search  f filter  5 picture  6 registers  JK scroll detail",
    .state_size = sizeof(struct state),
    .update = update,
    .draw = draw,
    .key = key,
    .list = list,
    .select = on_select,
};
