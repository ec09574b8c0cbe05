/* Text from a capture or a file name, made harmless. */
#pragma once

#include <glib.h>

/* Appends valid UTF-8 without control characters: those, and invalid bytes, become "\x1b" and the like. */
void safe_text_append(GString *out, const char *text, size_t length);

/* The same as a new string. Free with g_free(). */
char *safe_text(const char *text);
