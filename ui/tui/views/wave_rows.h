/* Lays the buses and wires of a capture out as the rows of the waveform view. */
#pragma once

#include "ui/tui/views/traces.h"

enum {
    WAVE_LABEL_COLUMNS = 14
};

struct wave_layout {
    struct app *app;
    const struct scope *scope;
    struct page page;
    struct cell at_cursor;
    bool expanded; /* a video bus's data wires are shown one by one too */
    bool tall;     /* a wire takes two rows */
    int focus_row; /* set to the first row of the cursor's bus */
};

void wave_rows_draw(struct wave_layout *layout);
