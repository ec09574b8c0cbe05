/* Writes XML and HTML in which text from a capture stays text. */
#pragma once

#include "formats/json.h"

#include <stdio.h>

/* A copy of a report whose strings hold only characters that XML allows and that do not control anything. */
json_t *markup_clean(const json_t *report);

/* Like fprintf(), but escapes every argument. Strings must come from a cleaned report. */
void markup(FILE *file, const char *format, ...) G_GNUC_PRINTF(2, 3);
