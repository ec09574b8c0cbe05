/* The columns of a log that is a table, found by their names in its header. */
#pragma once

#include "formats/logs/i2c_log.h"

enum {
    MAX_LOG_COLUMNS = 64,
    MAX_NAMED_COLUMNS = 8
};

struct log_table {
    const char *const *names; /* what the columns' names start with, up to a NULL */
    char separator;
    int columns[MAX_NAMED_COLUMNS];
    int unit; /* of the times in the first named column */
};

/* For judges: whether there is such a header. */
bool log_table_exists(struct lines lines, const char *const *names);

/* For input_format.open: finds the header, or fails. */
bool log_table_open(struct log_table *table, struct i2c_log *log, const char *const *names, GError **error);

/* Gives the named cells of a row. False for an empty row, a repeated header, a prompt or a row that is cut. */
bool log_table_row(const struct log_table *table, struct lines *lines, struct span line,
                   struct span cells[MAX_NAMED_COLUMNS]);

/* A byte as Saleae's software shows it: 0x50, 80, 0b0101 0000, or "P (0x50)". */
bool parse_shown_byte(struct span text, uint64_t *value);
