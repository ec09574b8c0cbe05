/* Reads a plain file on a thread of its own, so that the kernel's copying goes on beside the analysis. */
#pragma once

#include "formats/error.h"

#include <stdint.h>

struct read_ahead;

/* It leaves the descriptor's own offset alone. NULL if no thread can be had. */
struct read_ahead *read_ahead_start(int descriptor, uint64_t offset);

/* Also takes NULL. */
void read_ahead_stop(struct read_ahead *ahead);

/* The next bytes, at most `limit`, good until the next call. *length is 0 at the end. */
bool read_ahead_next(struct read_ahead *ahead, size_t limit, const uint8_t **bytes, size_t *length, GError **error);
