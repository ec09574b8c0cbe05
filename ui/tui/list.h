/* A list with a selection, a filter and a search. Its rows may be millions, so both work in slices of time. */
#pragma once

#include "formats/pattern.h"
#include "ui/tui/pen.h"

struct app;

/* Draws a row, or with pen->copy gives its text. */
typedef void (*row_painter)(struct app *app, void *context, size_t row, struct pen *pen);

/* Set `paint` and `context`; the rest starts as zeros. */
struct list {
    row_painter paint;
    void *context;
    size_t count;
    size_t selected; /* a row */
    size_t top;      /* a position among the rows that pass the filter */
    struct rect area;

    struct pattern *filter;
    char *filter_text;
    GArray *passing; /* of uint32_t: rows */
    size_t filtered; /* rows that the filter has seen */

    struct pattern *search;
    int direction; /* of the search that is under way, or 0 */
    size_t searched;
};

void list_clear(struct list *list);

/* The rows from `changed` on are not what they were. */
void list_set_count(struct list *list, size_t count, size_t changed);

void list_draw(struct list *list, struct app *app, struct rect area);

/* Whether the selection is on a row that shows. */
bool list_has_selection(const struct list *list);

/* Moves the selection on to a row that shows, if the filter hides it. */
void list_settle(struct list *list);

/* These return whether the key or the click was the list's. */
bool list_key(struct list *list, int key);
bool list_click(struct list *list, int y, int x);

/* An empty pattern takes the filter off, or searches for the last one again. Without capitals, case does not matter. */
bool list_set_filter(struct list *list, const char *text, GError **error);
bool list_set_search(struct list *list, const char *text, GError **error);
bool list_search_next(struct list *list, int direction, GError **error);

bool list_is_busy(const struct list *list);

/* Filters and searches until a time of g_get_monotonic_time(). Fails if a search ends without a match. */
bool list_work(struct list *list, struct app *app, int64_t deadline, GError **error);
