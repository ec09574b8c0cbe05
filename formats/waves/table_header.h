/* The header of a table of samples or transitions: which tool wrote it, and what its columns are. */
#pragma once

#include "formats/text/lines.h"

enum {
    MAX_COLUMNS = 64 * 1024
};

enum column_role {
    COLUMN_IGNORED,
    COLUMN_SIGNAL,
    COLUMN_TIME,
    COLUMN_SAMPLE, /* a sample's number */
    COLUMN_WINDOW, /* Vivado's number of a sample within its window */
};

enum table_tool {
    TOOL_ANY,
    TOOL_SIGROK,
    TOOL_VIVADO,
    TOOL_SIGNALTAP,
};

struct column {
    enum column_role role;
    char *name;
    enum radix radix; /* 0 until known */
    const struct signal *signal;
    uint64_t lone_wire; /* the mask of the signal's wire, if it has just one bit */
    uint64_t highest;   /* value that it may have */
};

struct table_header {
    enum table_tool tool;
    char separator;
    GArray *columns;
    bool made_up_names;
    bool rowless; /* there is a header, but no row was found below it */
    bool has_unit;
    int unit;            /* of the times */
    uint64_t samplerate; /* from a comment, or 0 */
    const char *refusal; /* why the table cannot be read, or NULL */
};

/* Reads up to the first row of values. False if there is no such table. Clear the header either way. */
bool table_header_find(struct table_header *header, struct lines *lines);
void table_header_clear(struct table_header *header);

static inline struct column *table_column(const struct table_header *header, size_t index)
{
    return &g_array_index(header->columns, struct column, index);
}

/* Whether a line holds no row: a comment, a prompt, or only separators. */
bool table_is_filler(struct span line);
