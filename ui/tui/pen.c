#include "ui/tui/pen.h"

#include "formats/safe_text.h"

#include <string.h>
#include <wchar.h>

enum {
    BRAILLE_FIRST = 0x2800,
    BRAILLE_LAST = 0x28FF,
    BRAILLE_UPPER_DOTS = 0x1B,
    BRAILLE_LOWER_DOTS = 0xE4
};

struct rect rect_take_top(struct rect *area, int height)
{
    const struct rect taken = {area->y, area->x, CLAMP(height, 0, area->height), area->width};
    area->y += taken.height;
    area->height -= taken.height;
    return taken;
}

struct rect rect_take_bottom(struct rect *area, int height)
{
    const int taken = CLAMP(height, 0, area->height);
    area->height -= taken;
    return (struct rect){area->y + area->height, area->x, taken, area->width};
}

struct rect rect_take_left(struct rect *area, int width)
{
    const struct rect taken = {area->y, area->x, area->height, CLAMP(width, 0, area->width)};
    area->x += taken.width;
    area->width -= taken.width;
    return taken;
}

bool rect_holds(struct rect area, int y, int x)
{
    return y >= area.y && y < area.y + area.height && x >= area.x && x < area.x + area.width;
}

struct pen pen_in(struct rect area, int row)
{
    const bool inside = row >= 0 && row < area.height;
    return (struct pen){.y = area.y + row, .x = area.x, .right = inside ? area.x + area.width : area.x};
}

static wchar_t in_ascii(gunichar glyph)
{
    static const wchar_t fancy[] = L"─│┌┐└┘╳▒░█▌▏▁▔▲▼◀▶●•·…←→↑↓═┊■╱╲┬┴";
    static const wchar_t plain[] = L"-|..''X#.#||_-^v<>**.~<>^v=:=/\\##";
    if (glyph >= BRAILLE_FIRST && glyph <= BRAILLE_LAST) {
        const bool upper = glyph & BRAILLE_UPPER_DOTS;
        const bool lower = glyph & BRAILLE_LOWER_DOTS;
        return L" .'|"[2 * upper + lower];
    }
    const wchar_t *found = wcschr(fancy, (wchar_t)glyph);
    return found ? plain[found - fancy] : L'?';
}

static void put(struct pen *pen, gunichar glyph)
{
    const wchar_t shown = glyph <= '~' || terminal_has_unicode() ? (wchar_t)glyph : in_ascii(glyph);
    const int width = wcwidth(shown);
    if (width > 0 && pen->x + width <= pen->right)
        mvaddnwstr(pen->y, pen->x, &shown, 1);
    pen->x += MAX(width, 0);
}

static void choose_ink(const struct pen *pen, unsigned ink)
{
    ink_use(pen->selected ? INK_INFO | INK_REVERSE : ink);
}

/* With a width, the text is padded to it. Whatever is cut off ends in an ellipsis. */
G_GNUC_PRINTF(4, 0) static void write_text(struct pen *pen, unsigned ink, int width, const char *format, va_list values)
{
    if (!pen->copy && pen->x >= pen->right) {
        pen->x += width;
        return;
    }
    g_autofree char *raw = g_strdup_vprintf(format, values);
    if (pen->copy) {
        g_string_append(g_string_append(pen->copy, raw), width ? " " : "");
        return;
    }
    g_autofree char *text = safe_text(raw);
    struct pen cell = *pen;
    cell.right = width ? MIN(pen->x + width - 1, pen->right) : pen->right;
    choose_ink(pen, ink);
    for (const char *at = text; *at && cell.x <= cell.right; at += g_utf8_skip[(uint8_t)*at])
        put(&cell, g_utf8_get_char(at));
    if (cell.x > cell.right && cell.right > pen->x) {
        cell.x = cell.right - 1;
        put(&cell, L'…');
    }
    const int end = pen->x + width;
    for (pen->x = cell.x; pen->x < end;)
        put(pen, ' ');
}

void pen_print(struct pen *pen, unsigned ink, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    write_text(pen, ink, 0, format, values);
    va_end(values);
}

void pen_cell(struct pen *pen, unsigned ink, int width, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    write_text(pen, ink, width, format, values);
    va_end(values);
}

void pen_glyph(struct pen *pen, unsigned ink, gunichar glyph)
{
    if (pen->copy)
        return;
    choose_ink(pen, ink);
    put(pen, glyph);
}

void pen_fill(struct pen *pen, unsigned ink, gunichar glyph)
{
    while (!pen->copy && pen->x < pen->right)
        pen_glyph(pen, ink, glyph);
}

void pen_heading(struct pen pen, const char *format, ...)
{
    pen_print(&pen, INK_DIM, "─ ");
    va_list values;
    va_start(values, format);
    write_text(&pen, INK_TITLE, 0, format, values);
    va_end(values);
    pen_glyph(&pen, INK_DIM, ' ');
    pen_fill(&pen, INK_DIM, L'─');
}

struct pen page_line(struct page *page)
{
    return pen_in(page->area, page->rows++ - page->scroll);
}

/* The end of the longest run of whole words that fits; of part of a word, if not even one does. */
static const char *line_end(const char *text, int columns)
{
    const char *end = text;
    const char *space = NULL;
    for (int column = 0; *end && *end != '\n' && column < columns; column++) {
        end = g_utf8_find_next_char(end, NULL);
        space = *end == ' ' ? end : space;
    }
    return *end && *end != '\n' && space ? space : end;
}

void page_wrap(struct page *page, struct pen pen, unsigned ink, const char *text)
{
    const int indent = pen.x;
    const int columns = MAX(page->area.x + page->area.width - indent - 1, 1);
    while (*text) {
        const char *end = line_end(text, columns);
        pen_print(&pen, ink, "%.*s", (int)(end - text), text);
        text = end + strspn(end, " \n");
        if (*text) {
            pen = page_line(page);
            pen.x = indent;
        }
    }
}

bool page_finish(const struct page *page, int *scroll)
{
    const int most = MAX(page->rows - page->area.height, 0);
    *scroll = CLAMP(page->scroll, 0, most);
    struct pen corner = pen_in(page->area, page->area.height - 1);
    corner.x = MAX(corner.right - 1, corner.x);
    if (*scroll < most)
        pen_glyph(&corner, INK_KEY, L'↓');
    return *scroll != page->scroll;
}
