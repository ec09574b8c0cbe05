/* Reads a table with a row for each sample or each change, and a column for each signal. */
#pragma once

#include "formats/text/instant.h"
#include "formats/waves/signals.h"
#include "formats/waves/table_header.h"
#include "formats/waves/timebase.h"
#include "formats/waves/wave.h"

#define RADIX_KEY                                                                                                      \
    {                                                                                                                  \
        "radix", "of all values: 2, 8, 10 or 16"                                                                       \
    }

/* The first member of a reader's state. */
struct table {
    struct lines lines;
    struct table_header header;
    struct signals signals;
    bool timed; /* rows have times or sample numbers; otherwise each is the next sample */
    struct timebase timebase;
    bool has_origin;
    struct instant origin;
    uint64_t window_row;
    bool ended;
    struct wave wave;
};

/* For input_format.open, once `lines` is open. */
bool table_open(struct input *input, GError **error);

/* For input_format.read and .close. */
bool table_read(struct input *input, struct block *block, GError **error);
void table_close(struct input *input);

/* A level as a spreadsheet writes it: "TRUE", "1.0", "0,00". */
bool table_spelled_level(struct span cell, uint64_t *level);

/* Looks at the first rows, to settle each column's radix and width, the wires and the time base: table_survey.c. */
bool table_survey(struct table *table, struct input *input, GError **error);
