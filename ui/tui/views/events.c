/* Every event in time order, with the fields and the words of the selected one below. */
#include "formats/json.h"
#include "ui/tui/views/hex_pane.h"
#include "ui/tui/widgets.h"

#include <stdlib.h>

enum {
    KIND_COLUMNS = 6,
    KEY_COLUMNS = 14,
    FIELD_PANE_COLUMNS = 25,
    FIELD_COLUMNS = 38,
    COMMON_KEYS = 4 /* kind, sample, time and bus, which the list shows */
};

struct state {
    struct list list;
    int scroll;
    bool scrolled; /* by the user, since the selection last moved */
};

static void paint(struct app *app, void *context G_GNUC_UNUSED, size_t row, struct pen *pen)
{
    struct journal *journal = &app->model->journal;
    const struct entry *entry = journal_entry(journal, row);
    const struct lane *lane = journal_lane(journal, entry->lane);
    pen_print(pen, INK_DIM, "%*s  ", MOMENT_COLUMNS - 2, moment_text(app, entry->sample).text);
    pen_cell(pen, ink_of_bus(lane->bus), SOURCE_COLUMNS, "%s", source_text(lane->bus, lane->stream).text);
    pen_print(pen, ink_of_lane(lane), "%-*s ", KIND_COLUMNS - 1, lane->type->kind);
    pen_print(pen, INK_PLAIN, "%s", journal_read(journal, entry).summary);
}

/* The last event to start at or before the cursor that reaches it, on the cursor's bus; else the nearest before. */
static size_t row_at_cursor(const struct app *app)
{
    const struct journal *journal = &app->model->journal;
    const size_t after = journal_find(journal, app->cursor + 1);
    size_t nearest = after;
    for (size_t row = after, first = journal_find_reaching(journal, app->cursor); row-- > first;) {
        const struct entry *entry = journal_entry(journal, row);
        const struct lane *lane = journal_lane(journal, entry->lane);
        if ((app->bus && lane->bus != app->bus) || (app->stream != NO_STREAM && lane->stream != app->stream))
            continue;
        if (entry_end(entry) >= app->cursor)
            return row;
        nearest = nearest == after ? row : nearest;
    }
    return nearest == after && after ? after - 1 : nearest;
}

static void update(struct app *app, void *context, bool moved)
{
    struct state *state = context;
    struct journal *journal = &app->model->journal;
    const bool shifted = journal->disturbed < state->list.count && journal->disturbed <= state->list.selected;
    state->list.paint = paint;
    list_set_count(&state->list, journal->sorted, journal->disturbed);
    journal->disturbed = SIZE_MAX;
    if (!journal->sorted || !(moved || shifted))
        return;
    if (shifted || journal_entry(journal, state->list.selected)->sample != app->cursor)
        state->list.selected = row_at_cursor(app);
    state->scrolled = false;
    list_settle(&state->list);
}

static void collect_fields(json_t *object, size_t skipped, GPtrArray *pairs)
{
    size_t index = 0;
    for (void *member = json_object_iter(object); member; member = json_object_iter_next(object, member)) {
        json_t *value = json_object_iter_value(member);
        if (index++ < skipped)
            continue;
        if (json_is_object(value)) {
            collect_fields(value, 0, pairs);
            continue;
        }
        char *text = json_dumps(value, JSON_ENCODE_ANY);
        g_ptr_array_add(pairs, g_strdup(json_object_iter_key(member)));
        g_ptr_array_add(pairs, g_strdup(json_is_string(value) ? json_string_value(value) : text));
        free(text);
    }
}

/* In as many columns as it takes and as fit. */
static void draw_field_pane(const char *json, struct rect area)
{
    g_autoptr(json_t) object = json_loads(json, JSON_ALLOW_NUL, NULL);
    g_autoptr(GPtrArray) pairs = g_ptr_array_new_with_free_func(g_free);
    collect_fields(object, COMMON_KEYS, pairs);
    const int count = (int)pairs->len / 2;
    const int columns = count > area.height ? MAX(area.width / FIELD_COLUMNS, 1) : 1;
    for (int i = 0; i < MIN(count, columns * area.height); i++) {
        struct pen pen = pen_in(area, i % area.height);
        pen.x += i / area.height * (area.width / columns);
        pen.right = pen.x + area.width / columns;
        pen_cell(&pen, INK_DIM, KEY_COLUMNS + 1, " %s", (const char *)pairs->pdata[2 * i]);
        pen_print(&pen, INK_VALUE, "%s", (const char *)pairs->pdata[2 * i + 1]);
    }
}

static void draw_detail(struct app *app, struct state *state, struct rect area)
{
    struct journal *journal = &app->model->journal;
    const struct entry *entry = journal_entry(journal, state->list.selected);
    const struct lane *lane = journal_lane(journal, entry->lane);
    pen_heading(pen_in(rect_take_top(&area, 1), 0), "%s at %s, %s long", lane->type->kind,
                exact_moment_text(app, entry->sample).text, span_text(app, entry->length).text);

    const struct record record = journal_read(journal, entry);
    struct page page = {.area = area};
    page.area.height /= 2;
    struct pen pen = page_line(&page);
    pen.x++;
    page_wrap(&page, pen, INK_BOLD, record.summary);
    rect_take_top(&area, MIN(page.rows, page.area.height));
    if (!hex_pane_suits(lane)) {
        draw_field_pane(record.json, area);
        return;
    }
    draw_field_pane(record.json, rect_take_left(&area, MAX(FIELD_PANE_COLUMNS, area.width / 4)));
    hex_pane_draw(app, entry, area, &state->scroll, !state->scrolled);
}

static void draw(struct app *app, void *context, struct rect area)
{
    struct state *state = context;
    if (!state->list.count) {
        draw_notice(app, area, "There are no events, as no bus was decoded.");
        return;
    }
    const struct rect detail = rect_take_bottom(&area, area.height / 2);
    list_draw(&state->list, app, area);
    if (list_has_selection(&state->list))
        draw_detail(app, state, detail);
}

static void on_select(struct app *app, void *context)
{
    struct state *state = context;
    state->scrolled = false;
    app_point_at_entry(app, journal_entry(&app->model->journal, state->list.selected));
}

static void step_in_lane(struct app *app, struct state *state, bool forward)
{
    const struct journal *journal = &app->model->journal;
    const uint16_t lane = journal_entry(journal, state->list.selected)->lane;
    for (size_t row = state->list.selected; (row = forward ? row + 1 : row - 1) < journal->sorted;) {
        if (journal_entry(journal, row)->lane == lane) {
            state->list.selected = row;
            list_settle(&state->list);
            on_select(app, state);
            return;
        }
    }
}

static void key(struct app *app, void *context, int key)
{
    struct state *state = context;
    if (!list_has_selection(&state->list))
        return;
    const struct entry *entry = journal_entry(&app->model->journal, state->list.selected);
    if (key == 'J' || key == 'K') {
        state->scrolled = scroll_by_key(&state->scroll, key == 'J' ? KEY_DOWN : KEY_UP);
    } else if (key == KEY_LEFT || key == KEY_RIGHT) {
        step_in_lane(app, state, key == KEY_RIGHT);
    } else if (key == KEY_ENTER) {
        /* A finding's place within the event is worth more than the event's start. */
        if (app->cursor <= entry->sample || app->cursor > entry_end(entry))
            app_point_at_entry(app, entry);
        app_open_view(app, VIEW_WAVEFORM);
    }
}

static struct list *list(void *context)
{
    return &((struct state *)context)->list;
}

const struct view events_view = {
    .name = "Events",
    .keys = "Enter wires  / search  f filter  ←→ same kind  JK scroll hex  nN next match",
    .state_size = sizeof(struct state),
    .update = update,
    .draw = draw,
    .key = key,
    .list = list,
    .select = on_select,
};
