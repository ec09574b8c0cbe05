/* What the user can do in any view. */
#pragma once

#include "ui/tui/app.h"

/* Moves the cursor to the next place with a finding, or with -1 to the one before. */
void go_to_finding(struct app *app, int direction);

/* Each of these asks on the bottom line. */
void ask_for_search(struct app *app);
void ask_for_filter(struct app *app);
void ask_for_time(struct app *app);
void ask_for_buses(struct app *app);
void ask_for_chips(struct app *app);
