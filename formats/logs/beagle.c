/* Reads the CSV export of Total Phase's Data Center for the Beagle I2C analyzer. A "*" marks a NACK. */
#include "formats/logs/log_table.h"

#include <inttypes.h>

enum column {
    COLUMN_TIME,
    COLUMN_CONDITIONS,
    COLUMN_LENGTH,
    COLUMN_ADDRESS,
    COLUMN_RECORD,
    COLUMN_DATA
};

enum {
    TIME_TEXT_SIZE = 40
};

static const char *const column_names[] = {"m:s.ms", "S/P", "Len", "Addr", "Record", "Data", NULL};

struct beagle {
    struct i2c_log log;
    struct log_table table;
    GByteArray *bytes;
};

/* "0:03.100.250" is 0:03.100250. */
static bool take_time(struct i2c_log *log, struct span text)
{
    char plain[TIME_TEXT_SIZE];
    size_t length = 0, points = 0;
    for (size_t i = 0; i < text.length && length < sizeof plain; i++)
        if (text.text[i] != '.' || points++ == 0)
            plain[length++] = text.text[i];
    return i2c_log_time(log, (struct span){plain, length}, UNIT_SECONDS);
}

static bool take_transaction(struct beagle *beagle, const struct span *cells)
{
    struct i2c_log *log = &beagle->log;
    struct span address_text = cells[COLUMN_ADDRESS], data = cells[COLUMN_DATA], length_text = cells[COLUMN_LENGTH];
    bool read = span_starts(cells[COLUMN_RECORD], "Read");
    bool ack = !span_drop_last(&address_text, '*');
    bool data_nack = span_drop_last(&data, '*');
    while (span_drop_last(&data, '.')) {
    }
    uint64_t address, length;
    if (!span_number(address_text, RADIX_HEX, &address) ||
        !parse_hex_bytes(data, g_byte_array_set_size(beagle->bytes, 0)))
        return false;
    if (span_drop_last(&length_text, 'B') && span_number(span_trim(length_text), RADIX_DECIMAL, &length) &&
        length > beagle->bytes->len)
        lines_skip(&log->lines, "the row shows only %u of its %" PRIu64 " bytes", beagle->bytes->len, length);

    if ((address > MAX_7_BIT_ADDRESS ? i2c_log_begin_ten_bit : i2c_log_begin)(log, address, read, ack))
        i2c_log_bytes(log, beagle->bytes->data, beagle->bytes->len);
    if (data_nack)
        i2c_log_nack(log);
    i2c_log_end(log, span_holds(cells[COLUMN_CONDITIONS], "P"));
    return true;
}

static void beagle_line(struct i2c_log *log, struct span line)
{
    struct beagle *beagle = (struct beagle *)log;
    struct span cells[MAX_NAMED_COLUMNS];
    if (!log_table_row(&beagle->table, &log->lines, line, cells) || span_starts(cells[COLUMN_RECORD], "Capture") ||
        span_starts(cells[COLUMN_RECORD], "Comment") || !take_time(log, cells[COLUMN_TIME]))
        return;
    bool transaction =
        span_is(cells[COLUMN_RECORD], "Read Transaction") || span_is(cells[COLUMN_RECORD], "Write Transaction");
    if (!transaction || !take_transaction(beagle, cells))
        lines_skip(&log->lines, "not a whole I2C transaction: %.*s", SPAN_QUOTE(line));
}

static enum confidence judge_beagle(struct lines *lines)
{
    return log_table_exists(*lines, column_names) ? CONFIDENCE_CERTAIN : CONFIDENCE_NONE;
}

static enum confidence beagle_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_beagle);
}

static bool beagle_open(struct input *input, GError **error)
{
    static const struct log_layout layout = {.what = "I2C transaction", .line = beagle_line};
    struct beagle *beagle = input->state;
    beagle->bytes = g_byte_array_new();
    return log_table_open(&beagle->table, i2c_log_open(input, &layout), column_names, error) &&
           i2c_log_start(&beagle->log, error);
}

static void beagle_close(struct input *input)
{
    struct beagle *beagle = input->state;
    g_clear_pointer(&beagle->bytes, g_byte_array_unref);
    i2c_log_close(input);
}

const struct input_format beagle_format = {
    .name = "beagle",
    .about = "the CSV export of a Total Phase Beagle I2C analyzer",
    .state_size = sizeof(struct beagle),
    .probe = beagle_probe,
    .open = beagle_open,
    .read = i2c_log_read,
    .close = beagle_close,
};
