/* Reads the data table of Saleae Logic 2, which has a row for each START, address, byte and STOP. */
#include "formats/logs/log_table.h"

enum column {
    COLUMN_TIME,
    COLUMN_TYPE,
    COLUMN_NAME,
    COLUMN_ACK,
    COLUMN_ADDRESS,
    COLUMN_READ,
    COLUMN_DATA
};

enum {
    ANALYZER_NAME_SIZE = 64
};

static const char *const column_names[] = {"start", "type", "name", "ack", "address", "read", "data", NULL};

struct saleae_table {
    struct i2c_log log;
    struct log_table table;
    uint64_t start;                    /* the sample of the START before the coming address, or NO_SAMPLE */
    char analyzer[ANALYZER_NAME_SIZE]; /* the I2C analyzer's name, once one of its rows is seen */
};

/* Spreadsheets save these in the user's language. */
static bool parse_flag(struct span text, bool *flag)
{
    static const char *const yes[] = {"true", "1", "wahr", "vrai", "verdadero", "vero", NULL};
    static const char *const no[] = {"false", "0", "falsch", "faux", "falso", NULL};
    *flag = span_is_any(text, yes);
    return *flag || span_is_any(text, no);
}

static bool take_frame(struct saleae_table *state, const struct span *cells)
{
    struct i2c_log *log = &state->log;
    uint64_t value;
    bool ack, read;
    if (span_is(cells[COLUMN_TYPE], "start")) {
        i2c_log_end(log, false);
        state->start = log->sample;
        return true;
    }
    if (span_is(cells[COLUMN_TYPE], "stop")) {
        i2c_log_end(log, true);
        return true;
    }
    if (!parse_flag(cells[COLUMN_ACK], &ack))
        return false;
    if (span_is(cells[COLUMN_TYPE], "data") && parse_shown_byte(cells[COLUMN_DATA], &value)) {
        i2c_log_byte(log, (uint8_t)value, ack);
        return true;
    }
    if (!span_is(cells[COLUMN_TYPE], "address") || !parse_shown_byte(cells[COLUMN_ADDRESS], &value) ||
        !parse_flag(cells[COLUMN_READ], &read))
        return false;
    if (state->start != NO_SAMPLE)
        log->sample = state->start;
    state->start = NO_SAMPLE;
    i2c_log_begin(log, value, read, ack);
    return true;
}

static void saleae_table_line(struct i2c_log *log, struct span line)
{
    struct saleae_table *state = (struct saleae_table *)log;
    struct span cells[MAX_NAMED_COLUMNS];
    if (!log_table_row(&state->table, &log->lines, line, cells))
        return;
    bool framing = span_is(cells[COLUMN_TYPE], "start") || span_is(cells[COLUMN_TYPE], "address");
    struct span name = {cells[COLUMN_NAME].text, MIN(cells[COLUMN_NAME].length, sizeof state->analyzer - 1)};
    if (framing && !state->analyzer[0])
        memcpy(state->analyzer, name.text, name.length);
    if (!i2c_log_time(log, cells[COLUMN_TIME], state->table.unit))
        return;
    if (!span_is(name, state->analyzer)) {
        /* The table holds the rows of every analyzer of the session. */
        if (framing)
            lines_skip(&log->lines, "a second I2C analyzer; export one at a time");
    } else if (!take_frame(state, cells)) {
        lines_skip(&log->lines, "not an I2C row in hexadecimal or decimal: %.*s", SPAN_QUOTE(line));
        i2c_log_end(log, true);
    }
}

static enum confidence judge_saleae_table(struct lines *lines)
{
    return log_table_exists(*lines, column_names) ? CONFIDENCE_CERTAIN : CONFIDENCE_NONE;
}

static enum confidence saleae_table_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_saleae_table);
}

static bool saleae_table_open(struct input *input, GError **error)
{
    static const struct log_layout layout = {
        .what = "row with an I2C address", .form = ADDRESSES_MOSTLY_7_BIT, .line = saleae_table_line};
    struct saleae_table *state = input->state;
    state->start = NO_SAMPLE;
    return log_table_open(&state->table, i2c_log_open(input, &layout), column_names, error) &&
           i2c_log_start(&state->log, error);
}

const struct input_format saleae_table_format = {
    .name = "saleae-table",
    .about = "the data table of Saleae Logic 2, with an I2C analyzer",
    .keys = (const struct input_key[]){ADDRESS_BITS_KEY, {0}},
    .state_size = sizeof(struct saleae_table),
    .probe = saleae_table_probe,
    .open = saleae_table_open,
    .read = i2c_log_read,
    .close = i2c_log_close,
};
