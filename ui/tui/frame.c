#include "ui/tui/frame.h"

#include "ui/report/phrases.h"
#include "ui/tui/widgets.h"

#include <string.h>

enum {
    ROOMY_COLUMNS = 86,
    BAR_COLUMNS = 12
};

#define COMMON_KEYS "? help  q back"

/* At 80 columns the names fit only without space around them. */
static char *tab_text(enum view_id view)
{
    return g_strdup_printf(COLS >= ROOMY_COLUMNS ? " %d %s " : "%d %s ", (int)view + 1, views[view]->name);
}

enum view_id frame_tab_at(int x)
{
    for (enum view_id view = 0; view < VIEW_HELP; view++) {
        g_autofree char *text = tab_text(view);
        x -= (int)strlen(text);
        if (x < 0)
            return view;
    }
    return VIEW_COUNT;
}

static void draw_tabs(const struct app *app, struct pen pen)
{
    for (enum view_id view = 0; view < VIEW_HELP; view++) {
        g_autofree char *text = tab_text(view);
        const int number = (int)(strstr(text, views[view]->name) - text);
        const bool open = view == app->view;
        pen_print(&pen, open ? INK_TITLE | INK_REVERSE : INK_KEY, "%.*s", number, text);
        pen_print(&pen, open ? INK_TITLE | INK_REVERSE : INK_PLAIN, "%s", text + number);
    }
}

static void draw_progress(const struct app *app, struct pen *pen)
{
    const double share = worker_progress(app->worker);
    if (app->model->capture->live) {
        pen_print(pen, (app->paused ? INK_WARNING : INK_GOOD) | INK_REVERSE, app->paused ? " PAUSED " : " ● LIVE ");
    } else if (share < 0) {
        pen_print(pen, INK_INFO | INK_REVERSE, " reading %s ", moment_text(app, app->model->length).text);
    } else {
        for (int column = 0; column < BAR_COLUMNS; column++)
            pen_glyph(pen, INK_INFO, column < share * BAR_COLUMNS ? L'█' : L'░');
        pen_print(pen, INK_BAR, " %2.0f%%", MIN(share, 1) * 100);
    }
}

static void draw_status(const struct app *app, struct pen pen)
{
    const json_t *report = app->model->report;
    const char *verdict = worker_error(app->worker) ? "error" : json_get_text(report, "verdict");
    g_autofree char *capitals = g_ascii_strup(verdict, -1);
    if (app->model->finished)
        pen_print(&pen, ink_of_word(verdict) | INK_REVERSE, " %s ", capitals);
    else
        draw_progress(app, &pen);
    pen_print(&pen, INK_BAR, " %s  %s", exact_moment_text(app, app->cursor).text,
              source_text(app->bus, app->stream).text);
    const struct list *list = app_list(app);
    if (list && list->filter_text)
        pen_print(&pen, INK_BAR, "  filter: %s", list->filter_text);
    if (list && list_is_busy(list))
        pen_print(&pen, INK_BAR, "  searching…");

    g_autofree char *name = g_path_get_basename(json_get_text(report, "file"));
    const int start = pen.right - (int)g_utf8_strlen(name, -1) - 1;
    for (pen_print(&pen, INK_BAR, "  "); pen.x < start;)
        pen_glyph(&pen, INK_BAR, ' ');
    pen_print(&pen, INK_BAR, "%s", name);
    pen_fill(&pen, INK_BAR, ' ');
}

/* Only whole pairs, as many as fit. */
static void draw_keys(struct pen *pen, const char *keys)
{
    g_auto(GStrv) pairs = g_strsplit(keys, "  ", -1);
    for (char **pair = pairs; *pair && pen->x + g_utf8_strlen(*pair, -1) + 2 <= pen->right; pair++) {
        const int key = (int)strcspn(*pair, " ");
        pen_print(pen, INK_KEY, " %.*s", key, *pair);
        pen_print(pen, INK_PLAIN, "%s ", *pair + key);
    }
}

static void draw_prompt(const struct prompt *prompt, struct pen pen)
{
    pen_print(&pen, INK_KEY, "%s", prompt->label);
    const glong hidden = g_utf8_strlen(prompt->text->str, -1) - MAX(pen.right - pen.x - 1, 0);
    pen_print(&pen, INK_PLAIN, "%s", g_utf8_offset_to_pointer(prompt->text->str, MAX(hidden, 0)));
    pen_glyph(&pen, INK_BAR, ' ');
}

static void draw_bottom_line(const struct app *app, struct pen pen)
{
    if (app->prompt.label) {
        draw_prompt(&app->prompt, pen);
    } else if (app->message) {
        pen_print(&pen, app->message_ink, " %s", app->message);
    } else {
        struct pen own = pen;
        own.right -= (int)strlen(COMMON_KEYS) + 2;
        draw_keys(&own, views[app->view]->keys);
        pen.x = own.x;
        draw_keys(&pen, COMMON_KEYS);
    }
}

void frame_draw(struct app *app)
{
    ink_use(INK_PLAIN);
    erase();
    struct rect area = {0, 0, LINES, COLS};
    const struct rect tabs = rect_take_top(&area, 1);
    const struct rect bottom = rect_take_bottom(&area, 2);
    if (area.height > 0)
        views[app->view]->draw(app, app->states[app->view], area);
    draw_tabs(app, pen_in(tabs, 0));
    draw_status(app, pen_in(bottom, 0));
    draw_bottom_line(app, pen_in(bottom, 1));
    refresh();
}
