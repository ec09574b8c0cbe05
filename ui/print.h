/* Text for people: harmless whatever a capture put in it, and coloured on a terminal. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

enum style {
    STYLE_PLAIN,
    STYLE_BOLD,
    STYLE_DIM,
    STYLE_GOOD,
    STYLE_INFO,
    STYLE_WARNING,
    STYLE_ERROR,
};

/* Whether neither NO_COLOR nor TERM forbids it. */
bool colour_is_allowed(void);

/* Control characters are escaped, but for newlines at the start and the end of the format. */
void print(FILE *file, enum style style, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* A paragraph after a label, broken at spaces to a readable width. */
void print_wrapped(FILE *file, const char *label, int indent, const char *text);

/* For a severity, a verdict or a rule's status. */
enum style style_of(const char *word);
