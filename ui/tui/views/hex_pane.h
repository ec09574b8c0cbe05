/* The words or bytes of an event, coloured by what they are. */
#pragma once

#include "ui/tui/app.h"

/* Whether there is anything to show for events of this lane. */
bool hex_pane_suits(const struct lane *lane);

/* With `reveal`, it scrolls to the word at the cursor. */
void hex_pane_draw(struct app *app, const struct entry *entry, struct rect area, int *scroll, bool reveal);
