/*
 * The fuzz targets. A case is a line of tab-separated words, and then a body. The first is a letter that picks a
 * command, and the others are its options; the target makes a file of the body, and runs the command on it. See
 * docs/robustness.md.
 */
#pragma once

#include "ui/command.h"

#include <stdint.h>

struct target;

/* NULL if there is none of this name. */
const struct target *target_named(const char *name);

/* Aborts if the program breaks a promise. The command prints as it always does. */
enum exit_status target_run(const struct target *target, const uint8_t *data, size_t size);
