/* The columns of a log that is a table, found by their names in its header. */
#include "formats/logs/log_table.h"

#include "formats/text/cells.h"

#include <limits.h>

enum {
    MAX_TITLE_LINES = 64
};

static bool match_header(struct log_table *table, struct span line)
{
    table->separator = cells_separator(line);
    for (size_t i = 0; table->names[i]; i++) {
        table->columns[i] = cells_find(line, table->separator, table->names[i]);
        if (table->columns[i] < 0 || table->columns[i] >= MAX_LOG_COLUMNS)
            return false;
    }
    struct span cells[MAX_LOG_COLUMNS];
    cells_split(line, table->separator, cells, MAX_LOG_COLUMNS);
    table->unit = UNIT_SECONDS;
    instant_unit_in_heading(cells[table->columns[0]], &table->unit);
    return true;
}

/* Reads up to and including the first header that has all the names. False if there is none. */
static bool log_table_find(struct log_table *table, struct lines *lines, const char *const *names)
{
    table->names = names;
    struct span line;
    for (int i = 0; i < MAX_TITLE_LINES && lines_next(lines, &line); i++)
        if (span_holds(line, names[1]) && match_header(table, lines_whole(lines, line)))
            return true;
    return false;
}

bool log_table_exists(struct lines lines, const char *const *names)
{
    struct log_table table;
    return log_table_find(&table, &lines, names);
}

bool log_table_open(struct log_table *table, struct i2c_log *log, const char *const *names, GError **error)
{
    return log_table_find(table, &log->lines, names) ||
           (lines_finish(&log->lines, error) && fail(error, "there is no header with a column \"%s\"", names[1]));
}

static bool ends_in_half_a_byte(struct span line)
{
    const char *end = line.text + line.length;
    return line.length > 2 && g_ascii_isxdigit(end[-1]) && (end[-2] == 'x' || end[-2] == ' ');
}

bool log_table_row(const struct log_table *table, struct lines *lines, struct span line,
                   struct span cells[MAX_NAMED_COLUMNS])
{
    int last = 0;
    for (size_t i = 0; table->names[i]; i++)
        last = MAX(last, table->columns[i]);
    struct span all[MAX_LOG_COLUMNS];
    cells_split(lines_whole(lines, line), table->separator, all, (size_t)last + 1);
    for (size_t i = 0; table->names[i]; i++)
        cells[i] = all[table->columns[i]];
    if (lines_at_cut(lines) && ends_in_half_a_byte(line)) {
        lines_report_cut(lines, "a byte");
        return false;
    }
    return !span_starts(cells[1], table->names[1]) && cells_count(line, table->separator) > 0 &&
           !span_starts(line, "#") && prompt_length(line) == 0;
}

bool parse_shown_byte(struct span text, uint64_t *value)
{
    const char *hex = text.length > 0 ? memmem(text.text, text.length, "(0x", strlen("(0x")) : NULL;
    if (hex && span_drop_last(&text, ')'))
        text = span_between(hex + 1, text.text + text.length);
    if (!span_drop(&text, "0b"))
        return span_number(text, RADIX_DECIMAL, value) && *value <= UINT8_MAX;

    *value = 0;
    struct span digits;
    uint64_t bits;
    while (span_take_word(&text, &digits)) {
        if (digits.length > CHAR_BIT || !span_number(digits, RADIX_BINARY, &bits) ||
            (*value = *value << digits.length | bits) > UINT8_MAX)
            return false;
    }
    return true;
}
