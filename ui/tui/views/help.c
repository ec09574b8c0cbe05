/* The keys. */
#include "ui/tui/widgets.h"

enum {
    KEY_COLUMNS = 18
};

static const char *const everywhere[][2] = {
    {"1 to 8, Tab", "open a view; all of them share one time cursor"},
    {"] [", "go to the next or the previous finding"},
    {"Enter", "drill down: from a finding to its event, and on to its wires"},
    {"q Esc, Q", "go back; quit"},
    {"arrows, h j k l", "move; also PgUp, PgDn, Home, End, g, G, the wheel and a click"},
    {"/ n N", "search a list with a PCRE2 pattern; next and previous match"},
    {"f", "filter a list with a pattern; an empty one shows all again"},
    {"t", "go to a time, as in 1.5ms, or to a sample"},
    {"b", "change the buses and their channels, as --bus does"},
    {"c", "change the chips, as --chip does"},
    {"Space", "pause or resume the scrolling of a live capture"},
};

static void draw_entry(struct page *page, const char *keys, const char *text)
{
    struct pen pen = page_line(page);
    pen_cell(&pen, INK_KEY, KEY_COLUMNS, " %s", keys);
    page_wrap(page, pen, INK_PLAIN, text);
}

static void draw(struct app *app, void *context, struct rect area)
{
    int *scroll = context;
    struct page page = {.area = area, .scroll = *scroll};
    pen_heading(page_line(&page), "Everywhere");
    for (size_t i = 0; i < G_N_ELEMENTS(everywhere); i++)
        draw_entry(&page, everywhere[i][0], everywhere[i][1]);
    pen_heading(page_line(&page), "In each view");
    for (size_t view = 0; view < VIEW_HELP; view++) {
        g_auto(GStrv) pairs = g_strsplit(views[view]->keys, "  ", -1);
        g_autofree char *keys = g_strjoinv(" · ", pairs);
        draw_entry(&page, views[view]->name, keys);
    }
    app->busy |= page_finish(&page, scroll);
}

static void key(struct app *app G_GNUC_UNUSED, void *context, int key)
{
    scroll_by_key(context, key);
}

const struct view help_view = {
    .name = "Help",
    .keys = "↑↓ scroll  Q quit",
    .state_size = sizeof(int),
    .draw = draw,
    .key = key,
};
