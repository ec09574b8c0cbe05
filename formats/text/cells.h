/* The cells of a row of comma-, semicolon- or tab-separated text. */
#pragma once

#include "formats/text/span.h"

struct cells {
    struct span rest;
    char separator;
    bool ended;
};

static inline struct cells cells_of(struct span row, char separator)
{
    return (struct cells){.rest = row, .separator = separator};
}

/* Takes the next cell, without its quotes and the blanks around it. */
bool cells_next(struct cells *cells, struct span *cell);

/* Fills all `size` places, with empty cells where the row has run out. */
void cells_split(struct span row, char separator, struct span *cells, size_t size);

/* How many cells a row has, up to the last that is not empty. */
size_t cells_count(struct span row, char separator);

/* The separator that a row uses. A semicolon or a tab wins over commas, which may be decimal. */
char cells_separator(struct span row);

/* The first column of a header whose name starts with a prefix, in any letter case, or -1. */
int cells_find(struct span header, char separator, const char *prefix);
