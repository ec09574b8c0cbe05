/* Takes the terminal over, and gives it back as it was, whatever ends the program. */
#pragma once

#include "formats/error.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>

/* Fails unless there is a terminal to show something on. */
bool terminal_check(GError **error);

bool terminal_open(GError **error);
void terminal_close(void);

/* Whether a key is waiting, after at most so long. */
bool terminal_wait(int milliseconds);

/* Whether the terminal has gone away. */
bool terminal_is_lost(void);

bool terminal_has_unicode(void);
