/* Errors are GErrors whose message is one line for the user: the place, the cause and, if there is one, the cure. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Sets *error and returns false, so that a function can end in `return fail(error, ...)`. */
bool fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
