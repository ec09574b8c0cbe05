/* The keyboard and the mouse. */
#pragma once

#include "ui/tui/app.h"

/* Handles the next key, if there is one. */
bool keys_handle_next(struct app *app);
