/* Colours, on whatever the terminal has: 24 bits, 256, 16, 8 or none. */
#pragma once

#include "ui/picture.h"
#include "ui/tui/terminal.h"

/* Text uses the terminal's own eight colours, so that it suits the user's theme. */
enum ink {
    INK_PLAIN,
    INK_BOLD,
    INK_DIM,
    INK_TITLE,
    INK_KEY,
    INK_GOOD,
    INK_INFO,
    INK_WARNING,
    INK_ERROR,
    INK_WIRE,
    INK_VALUE,
    INK_VIDEO,
    INK_AUDIO,
    INK_CONTROL,
    INK_PACKET,
    INK_BAR,
    INK_COUNT,
    INK_REVERSE = 1 << 8 /* may be added to any */
};

void colours_start(void);
void ink_use(unsigned ink);

/* For a severity, a verdict or a rule's status. */
enum ink ink_of_word(const char *word);

/* Fills a cell with two pixels, one above the other. */
void draw_pixels(int y, int x, struct rgb upper, struct rgb lower);
