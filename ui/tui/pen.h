/* Writes text on the screen: clipped, harmless, and in ASCII where the terminal has nothing else. */
#pragma once

#include "ui/tui/colour.h"

struct rect {
    int y;
    int x;
    int height;
    int width;
};

/* Takes rows off the top or the bottom of an area, as many as it has. */
struct rect rect_take_top(struct rect *area, int height);
struct rect rect_take_bottom(struct rect *area, int height);
struct rect rect_take_left(struct rect *area, int width);
bool rect_holds(struct rect area, int y, int x);

/* A place in a row. What passes `right` is cut off. */
struct pen {
    int y;
    int x;
    int right;
    bool selected; /* everything is in the selection's colours */
    GString *copy; /* if set, the text goes here and not to the screen: this is how lists are searched */
};

/* A row outside the area gives a pen that writes nothing. */
struct pen pen_in(struct rect area, int row);

void pen_print(struct pen *pen, unsigned ink, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* In a column of a fixed width. */
void pen_cell(struct pen *pen, unsigned ink, int width, const char *format, ...) G_GNUC_PRINTF(4, 5);

void pen_glyph(struct pen *pen, unsigned ink, gunichar glyph);

/* Repeats a glyph up to the end of the row. */
void pen_fill(struct pen *pen, unsigned ink, gunichar glyph);

/* "── title ──────" */
void pen_heading(struct pen pen, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Text that flows down an area, which shows the rows from `scroll` on. */
struct page {
    struct rect area;
    int scroll;
    int rows; /* written so far */
};

struct pen page_line(struct page *page);

/* Goes on from a pen, and breaks the text at spaces into more lines that start in the same column. */
void page_wrap(struct page *page, struct pen pen, unsigned ink, const char *text);

/* Keeps a scroll position within what was written, and marks that there is more. Returns whether it moved it. */
bool page_finish(const struct page *page, int *scroll);
