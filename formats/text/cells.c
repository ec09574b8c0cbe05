/* The cells of a row of comma-, semicolon- or tab-separated text. */
#include "formats/text/cells.h"

/* The place of the quote that closes the one at the start of the text, or 0. */
static size_t closing_quote(struct span text)
{
    for (size_t i = 1; i < text.length; i++) {
        if (text.text[i] != '"')
            continue;
        if (i + 1 == text.length || text.text[i + 1] != '"')
            return i;
        i++;
    }
    return 0;
}

bool cells_next(struct cells *cells, struct span *cell)
{
    if (cells->ended)
        return false;
    struct span rest = cells->rest;
    while (rest.length > 0 && rest.text[0] == ' ')
        rest = span_after(rest, 1);
    size_t quote = rest.length > 0 && rest.text[0] == '"' ? closing_quote(rest) : 0;
    size_t end = quote;
    while (end < rest.length && rest.text[end] != cells->separator)
        end++;

    *cell = span_trim((struct span){rest.text, end});
    if (quote && cell->length == quote + 1)
        *cell = span_trim((struct span){rest.text + 1, quote - 1});
    cells->ended = end == rest.length;
    cells->rest = span_after(rest, end + 1);
    return true;
}

void cells_split(struct span row, char separator, struct span *cells, size_t size)
{
    struct cells rest = cells_of(row, separator);
    for (size_t i = 0; i < size; i++)
        if (!cells_next(&rest, &cells[i]))
            cells[i] = span_of("");
}

size_t cells_count(struct span row, char separator)
{
    struct cells cells = cells_of(row, separator);
    struct span cell;
    size_t count = 0;
    for (size_t seen = 1; cells_next(&cells, &cell); seen++)
        if (cell.length > 0)
            count = seen;
    return count;
}

char cells_separator(struct span row)
{
    size_t commas = cells_count(row, ',');
    for (const char *other = "\t;"; *other; other++) {
        size_t count = cells_count(row, *other);
        if (count > 1 && count * 2 > commas)
            return *other;
    }
    return commas <= 1 && cells_count(row, '|') > 1 ? '|' : ',';
}

int cells_find(struct span header, char separator, const char *prefix)
{
    struct cells cells = cells_of(header, separator);
    struct span cell;
    for (int column = 0; cells_next(&cells, &cell); column++)
        if (span_starts(cell, prefix))
            return column;
    return -1;
}
