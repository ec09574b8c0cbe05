/* Reads the rows of a table of samples or transitions. */
#include "formats/waves/table.h"

#include "formats/text/cells.h"

enum {
    MAX_QUICK_DIGITS = 15
};

struct row {
    uint64_t levels;
    struct instant time;
    uint64_t window_row;
    bool known; /* some signal is not "X" */
};

bool table_open(struct input *input, GError **error)
{
    struct table *table = input->state;
    if (!table_header_find(&table->header, &table->lines))
        return lines_finish(&table->lines, error) && fail(error, "there is no header with rows of values below it");
    if (table->header.refusal)
        return fail(error, "%s", table->header.refusal);
    input->capture.made_up_names = table->header.made_up_names;
    return signals_init(&table->signals, input, error) && table_survey(table, input, error);
}

void table_close(struct input *input)
{
    struct table *table = input->state;
    signals_clear(&table->signals);
    table_header_clear(&table->header);
    lines_close(&table->lines);
}

/* ---- Rows as the tools write them, parsed in one sweep. Each function gives NULL for anything unusual. ---- */

static inline const char *scan_number(const char *start, enum radix radix, uint64_t *value)
{
    const char *at = start;
    uint64_t number = 0;
    for (unsigned digit; (digit = digit_value(*at)) < radix; at++)
        number = number * radix + digit;
    *value = number;
    return at > start && at - start <= (radix == RADIX_BINARY ? MAX_WIRES : MAX_QUICK_DIGITS) ? at : NULL;
}

static inline const char *scan_cell(const struct table *table, const struct column *column, const char *at,
                                    struct row *row)
{
    const char separator = table->header.separator;
    uint64_t value;
    if (column->role == COLUMN_SIGNAL && column->signal->wires) {
        at = scan_number(at, column->radix, &value);
        row->levels = signal_apply(column->signal, row->levels, value);
        return value <= column->highest && column->signal->from == 0 ? at : NULL;
    }
    if (column->role == COLUMN_TIME)
        return instant_scan(at, table->header.unit, separator == ',' ? '.' : ',', &row->time);
    if (column->role == COLUMN_WINDOW)
        return scan_number(at, RADIX_DECIMAL, &row->window_row);
    while (*at != separator && *at != '\n' && *at != '"')
        at++;
    return at;
}

/* Gives the start of the next line. */
static const char *scan_row(const struct table *table, const char *at, struct row *row)
{
    const char separator = table->header.separator;
    const struct column *column = table_column(&table->header, 0);
    const struct column *last = column + table->header.columns->len - 1;
    for (;; column++, at++) {
        at += *at == ' ';
        const uint64_t level = (uint64_t)(*at - '0');
        if (column->lone_wire && level <= 1 && (at[1] == separator || column == last)) {
            row->levels |= -level & column->lone_wire;
            at++;
        } else {
            at = scan_cell(table, column, at, row);
        }
        if (!at || column == last || *at != separator)
            break;
    }
    if (!at || column != last)
        return NULL;
    while (*at == separator || *at == ' ' || *at == '\r')
        at++;
    return *at == '\n' ? at + 1 : NULL;
}

/* ---- Any other row ---- */

bool table_spelled_level(struct span cell, uint64_t *level)
{
    struct instant number = {.seconds = span_is(cell, "true")};
    const bool decimal = cell.length > 2 && (cell.text[1] == '.' || cell.text[1] == ',');
    if (decimal ? !instant_parse(cell, UNIT_SECONDS, &number) : !number.seconds && !span_is(cell, "false"))
        return false;
    *level = (uint64_t)number.seconds;
    return number.picoseconds == 0 && *level <= 1;
}

static bool parse_signal(const struct column *column, struct span cell, struct row *row)
{
    const struct signal *signal = column->signal;
    uint64_t value;
    row->known |= !span_starts(cell, "X");
    if (signal->width == 1 && cell.length == 1 && bit_level(cell.text[0]) >= 0)
        value = (uint64_t)bit_level(cell.text[0]);
    else if (!bits_parse(cell, column->radix, signal->from, &value) && !table_spelled_level(cell, &value))
        return false;
    row->levels = signal_apply(signal, row->levels, value);
    return value <= column->highest || (span_starts(cell, "-") && ~value <= column->highest / 2);
}

static bool parse_cell(const struct table *table, const struct column *column, struct span cell, struct row *row)
{
    if (column->role == COLUMN_TIME)
        return instant_parse(cell, table->header.unit, &row->time);
    if (column->role == COLUMN_WINDOW && !span_number(cell, RADIX_DECIMAL, &row->window_row))
        row->window_row = table->window_row + 1;
    return column->role != COLUMN_SIGNAL || !column->signal->wires || parse_signal(column, cell, row);
}

/* Reports a row that cannot be read. */
static bool parse_row(struct table *table, struct span line, struct row *row)
{
    const struct table_header *header = &table->header;
    struct cells cells = cells_of(lines_whole(&table->lines, line), header->separator);
    struct span cell;
    for (size_t i = 0; i < header->columns->len; i++) {
        const struct column *column = table_column(header, i);
        if (!cells_next(&cells, &cell)) {
            lines_skip(&table->lines, "the row has only %zu of %u cells: %.*s", i, header->columns->len,
                       SPAN_QUOTE(line));
            return false;
        }
        if (!parse_cell(table, column, cell, row)) {
            lines_skip(&table->lines, "\"%.*s\" is no value for the column \"%s\"", SPAN_QUOTE(cell), column->name);
            return false;
        }
    }
    if (cells.ended || cells_count(cells.rest, header->separator) == 0)
        return true;
    lines_skip(&table->lines, "the row has more cells than the header's %u: %.*s", header->columns->len,
               SPAN_QUOTE(line));
    return false;
}

/* ---- From rows to samples ---- */

static void put_timed_row(struct table *table, const struct row *row)
{
    if (!table->has_origin)
        table->origin = row->time;
    table->has_origin = true;
    int64_t picoseconds;
    if (!instant_since(table->origin, row->time, &picoseconds)) {
        lines_skip(&table->lines, "the time is more than %d days from the first row's", MAX_CAPTURE_DAYS);
    } else if (picoseconds < 0 || timebase_sample(table->timebase, picoseconds) < table->wave.now) {
        lines_skip(&table->lines, "time runs backwards");
    } else {
        wave_advance(&table->wave, timebase_sample(table->timebase, picoseconds));
        table->wave.levels = row->levels;
    }
}

/* A row that is a sample and cannot be used is a lost sample: joining its neighbours would fake a fault on the bus. */
static void lose_sample(struct table *table)
{
    if (!table->timed && table->wave.now > 0)
        wave_lose(&table->wave, table->wave.now + 1);
}

/* Vivado pads its values, so a short one at the very end of a file is what is left of a longer. Takes that line. */
static bool ends_in_part_of_a_value(struct table *table)
{
    const struct column *last = table_column(&table->header, table->header.columns->len - 1);
    struct lines after = table->lines;
    const struct span line = lines_take(&after);
    const char *separator = memrchr(line.text, table->header.separator, line.length);
    if (!lines_at_cut(&after) || table->header.tool != TOOL_VIVADO || !separator || !last->signal ||
        last->radix == RADIX_DECIMAL ||
        span_between(separator + 1, line.text + line.length).length * radix_bits(last->radix) >= last->signal->width)
        return false;
    table->lines = after;
    lines_report_cut(&table->lines, "a value");
    return true;
}

static void take_row(struct table *table)
{
    struct lines *lines = &table->lines;
    const struct lines before = *lines;
    struct row row = {.known = true};
    const char *next = scan_row(table, lines->next, &row);
    if (next == lines->end && ends_in_part_of_a_value(table))
        return;
    if (next) {
        lines->next = next;
        lines->number++;
    } else {
        const struct span line = lines_take(lines);
        row = (struct row){0};
        if (table_is_filler(line))
            return;
        if (!parse_row(table, line, &row) || (!row.known && !table->timed)) {
            lose_sample(table);
            return;
        }
    }

    const bool new_window = row.window_row < table->window_row;
    table->window_row = row.window_row;
    if (table->timed) {
        put_timed_row(table, &row);
    } else if (new_window) {
        lose_sample(table);
        *lines = before;
    } else {
        table->wave.levels = row.levels;
        wave_append(&table->wave);
    }
}

bool table_read(struct input *input, struct block *block, GError **error)
{
    struct table *table = input->state;
    struct lines *lines = &table->lines;
    do {
        while (!wave_full(&table->wave) && (lines->next < lines->end || lines_fill(lines)))
            take_row(table);
        if (!wave_full(&table->wave) && !table->ended) {
            table->ended = true;
            if (!lines_finish(lines, error))
                return false;
            if (table->has_origin)
                wave_advance(&table->wave, table->wave.now + 1);
        }
    } while (!wave_block(&table->wave, input->capture.wires, block) && !table->ended);
    return true;
}
