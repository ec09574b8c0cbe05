/* Any part of the capture, again: from the file if it can seek, else from a reel. */
#pragma once

#include "formats/input.h"
#include "ui/tui/model/reel.h"

struct source {
    struct input *input; /* the worker's; others use only its struct capture */
    const char *format;  /* -I, to open it again */
    struct reel *reel;   /* NULL if the file can seek */
};

/* It starts as zeros. */
struct reader {
    struct input *input;
    uint64_t position; /* on the reel */
    GByteArray *buffer;
};

/* The next block will start at or somewhat before the sample. */
bool reader_seek(struct reader *reader, const struct source *source, uint64_t sample, GError **error);
bool reader_read(struct reader *reader, const struct source *source, struct block *block, GError **error);
void reader_clear(struct reader *reader);
