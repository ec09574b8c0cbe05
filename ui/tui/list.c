#include "ui/tui/list.h"

#include <string.h>

enum {
    ROWS_PER_CLOCK_READING = 256
};

void list_clear(struct list *list)
{
    pattern_free(list->filter);
    pattern_free(list->search);
    g_free(list->filter_text);
    g_clear_pointer(&list->passing, g_array_unref);
}

static size_t shown_count(const struct list *list)
{
    return list->filter ? list->passing->len : list->count;
}

static size_t row_at(const struct list *list, size_t position)
{
    return list->filter ? g_array_index(list->passing, uint32_t, position) : position;
}

/* How many of the rows that show come before a row. */
static size_t position_of(const struct list *list, size_t row)
{
    size_t low = 0;
    for (size_t high = shown_count(list); low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (row_at(list, middle) < row)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void select_position(struct list *list, int64_t position)
{
    if (shown_count(list))
        list->selected = row_at(list, (size_t)CLAMP(position, 0, (int64_t)shown_count(list) - 1));
}

bool list_has_selection(const struct list *list)
{
    const size_t position = position_of(list, list->selected);
    return position < shown_count(list) && row_at(list, position) == list->selected;
}

void list_settle(struct list *list)
{
    if (!list_is_busy(list))
        select_position(list, (int64_t)position_of(list, list->selected));
}

void list_set_count(struct list *list, size_t count, size_t changed)
{
    changed = MIN(changed, count);
    if (list->filter && changed < list->filtered) {
        g_array_set_size(list->passing, (guint)position_of(list, changed));
        list->filtered = changed;
    }
    list->count = count;
    list->selected = MIN(list->selected, count ? count - 1 : 0);
}

static void draw_scrollbar(const struct list *list)
{
    const size_t count = shown_count(list);
    const size_t height = (size_t)list->area.height;
    if (count <= height)
        return;
    const size_t size = MAX(height * height / count, 1);
    const size_t start = list->top * (height - size) / (count - height);
    for (size_t row = 0; row < height; row++) {
        struct pen pen = pen_in(list->area, (int)row);
        pen.x = MAX(pen.right - 1, pen.x);
        pen_glyph(&pen, INK_DIM, row >= start && row < start + size ? L'█' : L'│');
    }
}

/* A step scrolls by a row; a jump puts the selection in the middle. */
static void scroll_to(struct list *list, size_t position)
{
    const size_t height = (size_t)MAX(list->area.height, 1);
    if (position + 1 == list->top || position == list->top + height)
        list->top = position < list->top ? position : list->top + 1;
    else if (position < list->top || position >= list->top + height)
        list->top = position - MIN(position, height / 2);
    list->top = MIN(list->top, shown_count(list) - MIN(shown_count(list), height));
}

void list_draw(struct list *list, struct app *app, struct rect area)
{
    list->area = area;
    scroll_to(list, position_of(list, list->selected));
    area.width -= shown_count(list) > (size_t)area.height && area.width > 0;
    for (int row = 0; row < area.height && list->top + (size_t)row < shown_count(list); row++) {
        const size_t index = row_at(list, list->top + (size_t)row);
        struct pen pen = pen_in(area, row);
        pen.selected = index == list->selected;
        list->paint(app, list->context, index, &pen);
        if (pen.selected)
            pen_fill(&pen, INK_PLAIN, ' ');
    }
    draw_scrollbar(list);
    struct pen pen = pen_in(area, 0);
    if (list->filter && !shown_count(list) && !list_is_busy(list))
        pen_print(&pen, INK_DIM, " Nothing matches the filter. Press f and Enter to take it off.");
}

bool list_key(struct list *list, int key)
{
    const int64_t position = (int64_t)position_of(list, list->selected);
    const int page = MAX(list->area.height - 1, 1);
    if (key == KEY_UP || key == KEY_DOWN)
        select_position(list, position + (key == KEY_UP ? -1 : 1));
    else if (key == KEY_PPAGE || key == KEY_NPAGE)
        select_position(list, position + (key == KEY_PPAGE ? -page : page));
    else if (key == KEY_HOME || key == KEY_END)
        select_position(list, key == KEY_HOME ? 0 : INT64_MAX);
    else
        return false;
    list->direction = 0;
    return true;
}

bool list_click(struct list *list, int y, int x)
{
    if (!rect_holds(list->area, y, x))
        return false;
    select_position(list, (int64_t)list->top + y - list->area.y);
    return true;
}

static bool replace_pattern(struct pattern **pattern, const char *text, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    struct pattern *fresh = pattern_new(text, strcmp(lower, text) == 0 ? PATTERN_ANY_CASE : PATTERN_EXACT_CASE, error);
    if (!fresh)
        return false;
    pattern_free(*pattern);
    *pattern = fresh;
    return true;
}

bool list_set_filter(struct list *list, const char *text, GError **error)
{
    if (*text && !replace_pattern(&list->filter, text, error))
        return false;
    if (!*text)
        g_clear_pointer(&list->filter, pattern_free);
    g_free(list->filter_text);
    list->filter_text = *text ? g_strdup(text) : NULL;
    g_clear_pointer(&list->passing, g_array_unref);
    list->passing = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    list->filtered = 0;
    return true;
}

bool list_set_search(struct list *list, const char *text, GError **error)
{
    return (!*text || replace_pattern(&list->search, text, error)) && list_search_next(list, 1, error);
}

bool list_search_next(struct list *list, int direction, GError **error)
{
    if (!list->search)
        return fail(error, "there is no search yet: press /");
    list->direction = direction;
    list->searched = 0;
    return true;
}

bool list_is_busy(const struct list *list)
{
    return list->direction || (list->filter && list->filtered < list->count);
}

static bool row_matches(const struct list *list, struct app *app, struct pattern *pattern, size_t row, GString *text)
{
    list->paint(app, list->context, row, &(struct pen){.copy = g_string_truncate(text, 0)});
    return pattern_match(pattern, text->str, text->len);
}

static bool filter_row(struct list *list, struct app *app, GString *text, GError **error)
{
    const uint32_t row = (uint32_t)list->filtered++;
    if (row_matches(list, app, list->filter, row, text))
        g_array_append_val(list->passing, row);
    if (pattern_check(list->filter, error))
        return true;
    list_set_filter(list, "", NULL);
    return false;
}

/* The search goes once round the list. */
static bool search_row(struct list *list, struct app *app, GString *text, GError **error)
{
    const size_t count = shown_count(list);
    if (++list->searched > count) {
        list->direction = 0;
        return pattern_check(list->search, error) && fail(error, "no match");
    }
    const size_t step = list->direction > 0 ? list->searched : count - list->searched;
    const size_t row = row_at(list, (position_of(list, list->selected) + step) % count);
    if (row_matches(list, app, list->search, row, text)) {
        list->selected = row;
        list->direction = 0;
    }
    return true;
}

bool list_work(struct list *list, struct app *app, int64_t deadline, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned rows = 1; list_is_busy(list); rows++) {
        const bool filtering = list->filter && list->filtered < list->count;
        if (!(filtering ? filter_row(list, app, text, error) : search_row(list, app, text, error)))
            return false;
        if (rows % ROWS_PER_CLOCK_READING == 0 && g_get_monotonic_time() >= deadline)
            return true;
    }
    list_settle(list);
    return true;
}
