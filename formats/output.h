/* A file that appears whole or not at all: written under a temporary name, then renamed. */
#pragma once

#include "formats/error.h"

#include <stdio.h>

struct output;

/* NULL or "-" is standard output. A device or a pipe is written in place. */
struct output *output_open(const char *path, GError **error);

FILE *output_file(const struct output *output);

/* Checks that everything was written, and puts the file in place. Frees the output either way. */
bool output_commit(struct output *output, GError **error);

/* Removes what was written, and frees the output. Takes NULL. */
void output_discard(struct output *output);

/* Removes every unfinished file. For signal handlers. */
void output_discard_all(void);

/* Fails if `path` is the same file as `input`. Either may be NULL. */
bool output_spares(const char *path, const char *input, GError **error);
