/* Writes the profile of a board from a capture that is known to be good. */
#pragma once

#include "analyzer/analysis.h"

#include <stdio.h>

/* For a finished analysis. `path` is where the profile will lie, and `input_format` the -I option or NULL. */
void profile_write(const struct analysis *analysis, const char *input_format, const char *path, FILE *file);
