/* Holds formatted events until no earlier one can come, and writes them in time order. */
#pragma once

#include "analyzer/bus.h"

#include <stdio.h>

enum {
    SORTER_BATCH_BYTES = 128 * 1024,
    SORTER_MAX_BYTES = 8 * 1024 * 1024 /* past this, the oldest lines go out although an earlier one might still come */
};

struct sorter {
    FILE *file;
    GString *text; /* append a line here, then call sorter_add() */
    GString *spare;
    GArray *lines;
    size_t held; /* bytes that the last write left */
    bool in_order;
};

void sorter_init(struct sorter *sorter, FILE *file);
void sorter_clear(struct sorter *sorter);

/* The text from `start` on is this event's line. */
void sorter_add(struct sorter *sorter, const struct event *event, size_t start);

/* Whether enough has come to make sorter_write() worth its while. */
bool sorter_is_due(const struct sorter *sorter);

/* Writes the lines that start before a sample. */
void sorter_write(struct sorter *sorter, uint64_t settled);
