/* The screen: the tabs on top, the open view, and the status and the keys below. */
#pragma once

#include "ui/tui/app.h"

void frame_draw(struct app *app);

/* The view whose tab is at a column of the top row, or VIEW_COUNT. */
enum view_id frame_tab_at(int x);
