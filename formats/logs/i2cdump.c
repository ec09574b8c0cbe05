/* Reads the tables that i2cdump prints. Each cell becomes the write of an index and the read of a byte. */
#include "formats/logs/i2cdump.h"

#include "formats/logs/i2c_tools.h"

#include <limits.h>

enum {
    ROW_CELLS = 16,
    CELL_WIDTH = 3,  /* a space and two digits */
    LABEL_WIDTH = 3, /* "c0:" */
    USUAL_ADDRESS = 0x28,
};

bool dump_tables_init(struct dump_tables *tables, const struct input *input, GError **error)
{
    const char *address = input_key(input, "address");
    tables->address_given = address != NULL;
    return !address || tool_number(span_of(address), MAX_7_BIT_ADDRESS, &tables->address) ||
           fail(error, "address=%s is not a 7-bit address such as 0x28", address);
}

static bool is_header(struct span line)
{
    struct span word;
    uint64_t column, columns = 0;
    while (span_take_word(&line, &word) && word.length == 1 && span_number(word, RADIX_HEX, &column) &&
           column == columns)
        columns++;
    return columns == ROW_CELLS;
}

static bool is_row(struct span line, uint64_t *first)
{
    /* i2cdetect prints a like table, of "--". */
    struct span cells = {line.text, MIN(line.length, LABEL_WIDTH + ROW_CELLS * CELL_WIDTH)};
    return !span_holds(cells, " --") && line.length > LABEL_WIDTH && line.text[LABEL_WIDTH - 1] == ':' &&
           is_blank(line.text[LABEL_WIDTH]) && span_number((struct span){line.text, LABEL_WIDTH - 1}, RADIX_HEX, first);
}

/* Finds the bus and the address in "i2cdump -y -r 0-15 1 0x28", or in the tool's "I will probe ... address 0x28,". */
static bool take_command(struct dump_tables *tables, struct i2c_log *log, struct span line)
{
    bool announced = span_starts(line, "I will probe");
    struct span word;
    do {
        if (!span_take_word(&line, &word))
            return false;
    } while (!span_holds(word, announced ? "address" : "i2cdump"));

    while (!announced && span_take_word(&line, &word) && span_starts(word, "-"))
        if (word.text[word.length - 1] == 'r')
            span_take_word(&line, &word);
    uint64_t number;
    if (!announced && tool_number(word, UINT_MAX, &number))
        log->bus = (unsigned)number;
    span_take_word(&line, &word);
    span_drop_last(&word, ',');
    if (!tool_number(word, MAX_7_BIT_ADDRESS, &number))
        return false;
    if (!tables->address_given)
        tables->address = number;
    tables->in_table = false;
    return true;
}

static void assume_address(struct dump_tables *tables, struct input *input)
{
    tables->address = input->options.address;
    if (tables->address)
        return;
    tables->address = USUAL_ADDRESS;
    input_notice(input, NOTICE_ASSUMED,
                 "the dump does not say which chip it is from, so address 0x%02X was assumed; give --chip NAME@ADDRESS",
                 USUAL_ADDRESS);
}

/* "XX" is a read that failed. Cells outside the range of -r are blank. */
static bool take_cell(const struct dump_tables *tables, struct i2c_log *log, uint8_t index, struct span cell)
{
    uint64_t value = 0;
    bool failed = span_is(cell, "XX");
    if (cell.length == 0)
        return true;
    if (!failed && (cell.length != 2 || !span_number(cell, RADIX_HEX, &value)))
        return false;
    i2c_log_begin(log, tables->address, false, !failed);
    if (!failed) {
        i2c_log_byte(log, index, true);
        i2c_log_begin(log, tables->address, true, true);
        i2c_log_byte(log, (uint8_t)value, true);
    }
    i2c_log_end(log, true);
    return true;
}

static void take_row(struct dump_tables *tables, struct i2c_log *log, uint64_t first, struct span line)
{
    if (!tables->address)
        assume_address(tables, log->input);
    /* Pasting may change the spacing, which matters only where cells are blank. */
    struct span words = span_after(line, LABEL_WIDTH);
    struct span cells[ROW_CELLS];
    size_t count = 0;
    while (count < ROW_CELLS && span_take_word(&words, &cells[count]) && cells[count].length == 2)
        count++;
    for (size_t i = 0; i < ROW_CELLS; i++) {
        struct span place = span_after(line, LABEL_WIDTH + i * CELL_WIDTH);
        place.length = MIN(place.length, CELL_WIDTH);
        bool aligned = place.length == 0 || is_blank(place.text[0]);
        if ((count < ROW_CELLS && !aligned) || (place.length == 0 && count < ROW_CELLS && lines_at_cut(&log->lines)) ||
            !take_cell(tables, log, (uint8_t)(first + i), count == ROW_CELLS ? cells[i] : span_trim(place))) {
            lines_skip(&log->lines, "the row cannot be read from register 0x%02X on", (unsigned)(first + i));
            return;
        }
    }
}

bool dump_tables_take(struct dump_tables *tables, struct i2c_log *log, struct span line)
{
    uint64_t first;
    if (is_header(line) || span_starts(line, "0,8")) {
        tables->in_table = true;
        tables->word_table = span_starts(line, "0,8");
    } else if (!is_row(line, &first)) {
        return take_command(tables, log, line);
    } else if (tables->word_table) {
        lines_skip(&log->lines, "these are 16-bit words; run i2cdump in mode b");
    } else {
        take_row(tables, log, first, line);
    }
    return true;
}

struct i2cdump {
    struct i2c_log log;
    struct dump_tables tables;
};

static void i2cdump_line(struct i2c_log *log, struct span line)
{
    struct dump_tables *tables = &((struct i2cdump *)log)->tables;
    if (dump_tables_take(tables, log, line))
        return;
    if (prompt_length(line) > 0)
        tables->in_table = false;
    if (tables->in_table)
        lines_reject(&log->lines, line, "not a row of i2cdump");
}

static enum confidence judge_i2cdump(struct lines *lines)
{
    struct span line;
    uint64_t first;
    bool header = false;
    while (lines_next(lines, &line)) {
        if (header && is_row(line, &first))
            return CONFIDENCE_LIKELY;
        header = is_header(line) || (is_row(line, &first) && first == 0) || span_starts(line, "0,8  1,9");
    }
    return CONFIDENCE_NONE;
}

static enum confidence i2cdump_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_i2cdump);
}

static bool i2cdump_open(struct input *input, GError **error)
{
    static const struct log_layout layout = {.what = "row of i2cdump", .line = i2cdump_line};
    struct i2cdump *dump = input->state;
    return dump_tables_init(&dump->tables, input, error) && i2c_log_start(i2c_log_open(input, &layout), error);
}

const struct input_format i2cdump_format = {
    .name = "i2cdump",
    .about = "the table of registers that i2cdump prints",
    .keys = (const struct input_key[]){DUMP_ADDRESS_KEY, {0}},
    .state_size = sizeof(struct i2cdump),
    .probe = i2cdump_probe,
    .open = i2cdump_open,
    .read = i2c_log_read,
    .close = i2c_log_close,
};
