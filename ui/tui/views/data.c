/* Captions, teletext, time code and other decoded data, as they stood at the cursor. */
#include "ui/tui/model/timed.h"
#include "ui/tui/widgets.h"

enum {
    SERVICE_COLUMNS = 10,
    KEY_COLUMNS = 13,
    DETAIL_ROWS = 7
};

struct state {
    struct list list;
    GPtrArray *topics;
    uint64_t listed_at; /* the cursor for which the filter ran */
};

/* NULL before its first text. */
static const struct past_text *text_at_cursor(const struct app *app, const struct topic *topic)
{
    const size_t count = timed_count_until(topic->texts, app->cursor);
    return count ? &g_array_index(topic->texts, struct past_text, count - 1) : NULL;
}

static void paint(struct app *app, void *context, size_t row, struct pen *pen)
{
    const struct topic *topic = ((const struct state *)context)->topics->pdata[row];
    const struct past_text *text = text_at_cursor(app, topic);
    pen_cell(pen, INK_DIM, SOURCE_COLUMNS, " %s", source_text(topic->bus, topic->stream).text);
    pen_cell(pen, INK_PACKET, SERVICE_COLUMNS, "%s", topic->service);
    pen_cell(pen, INK_INFO, KEY_COLUMNS, "%s", topic->key);
    if (!text) {
        pen_print(pen, INK_DIM, "from %s on",
                  moment_text(app, g_array_index(topic->texts, struct past_text, 0).sample).text);
        return;
    }
    g_autofree char *line = g_strdelimit(g_strdup(text->text), "\n", ' ');
    pen_print(pen, INK_BOLD, "%s", line);
}

static gboolean add_topic(void *name G_GNUC_UNUSED, void *topic, void *topics)
{
    g_ptr_array_add(topics, topic);
    return FALSE;
}

static void update(struct app *app, void *context, bool moved G_GNUC_UNUSED)
{
    struct state *state = context;
    GTree *topics = app->model->history.topics;
    if (state->topics && (gint)state->topics->len == g_tree_nnodes(topics) && state->listed_at == app->cursor)
        return;
    g_clear_pointer(&state->topics, g_ptr_array_unref);
    state->topics = g_ptr_array_new();
    g_tree_foreach(topics, add_topic, state->topics);
    state->listed_at = app->cursor;
    state->list.paint = paint;
    state->list.context = state;
    list_set_count(&state->list, state->topics->len, 0);
}

static void draw_detail(const struct app *app, const struct topic *topic, struct rect area)
{
    const struct past_text *text = text_at_cursor(app, topic);
    pen_heading(pen_in(rect_take_top(&area, 1), 0), "%s %s%s◀ %zu of %u ▶%s%s", topic->service, topic->key,
                *topic->key ? "  " : " ", timed_count_until(topic->texts, app->cursor), topic->texts->len,
                text ? "  since " : "", text ? moment_text(app, text->sample).text : "");
    struct page page = {.area = area};
    struct pen pen = page_line(&page);
    pen.x += 2;
    page_wrap(&page, pen, INK_BOLD, text ? text->text : "");
}

static void draw(struct app *app, void *context, struct rect area)
{
    struct state *state = context;
    if (!state->list.count) {
        draw_notice(app, area, "There are no captions, teletext, time code or other data in this capture.");
        return;
    }
    const struct rect detail = rect_take_bottom(&area, MIN(DETAIL_ROWS, area.height / 2));
    list_draw(&state->list, app, area);
    if (list_has_selection(&state->list))
        draw_detail(app, state->topics->pdata[state->list.selected], detail);
}

static void key(struct app *app, void *context, int key)
{
    const struct state *state = context;
    if (!list_has_selection(&state->list) || (key != KEY_LEFT && key != KEY_RIGHT && key != KEY_ENTER))
        return;
    const struct topic *topic = state->topics->pdata[state->list.selected];
    const size_t until = timed_count_until(topic->texts, app->cursor);
    size_t index = key == KEY_RIGHT ? until : MAX(until, 1) - 1;
    if (key == KEY_LEFT)
        index = timed_find(topic->texts, topic->texts->len, app->cursor) - 1;
    if (index >= topic->texts->len)
        return;
    const uint64_t sample = g_array_index(topic->texts, struct past_text, index).sample;
    app_point_at(app, &(struct place){.bus = topic->bus, .stream = topic->stream, .sample = sample}, 0);
    if (key == KEY_ENTER)
        app_open_view(app, VIEW_EVENTS);
}

static struct list *list(void *context)
{
    return &((struct state *)context)->list;
}

static void release(void *context)
{
    g_clear_pointer(&((struct state *)context)->topics, g_ptr_array_unref);
}

const struct view data_view = {
    .name = "Data",
    .keys = "←→ previous and next text  Enter packet  / search  f filter",
    .state_size = sizeof(struct state),
    .update = update,
    .draw = draw,
    .key = key,
    .list = list,
    .release = release,
};
