/* Reads the export of Saleae's I2C analyzer that has a row for each byte: Time, Packet ID, Address, Data, and so on. */
#include "formats/logs/log_table.h"
#include "formats/units.h"

enum column {
    COLUMN_TIME,
    COLUMN_PACKET,
    COLUMN_ADDRESS,
    COLUMN_DATA,
    COLUMN_DIRECTION,
    COLUMN_ACK
};

static const char *const column_names[] = {"Time", "Packet ID", "Address", "Data", "Read/Write", "ACK", NULL};

#define NO_PACKET UINT64_MAX

struct row {
    uint64_t sample;
    uint64_t packet;
    uint64_t address;
    uint64_t data;
    bool has_data;
    bool read;
    bool ack;
};

struct saleae_bytes {
    struct i2c_log log;
    struct log_table table;
    struct row last;
    bool spoilt;
    uint64_t pause; /* a longer time between bytes starts a message; 0 if the packet IDs tell */
};

static bool parse_row(struct i2c_log *log, const struct log_table *table, struct span line, const struct span *cells,
                      struct row *row)
{
    const bool timed = i2c_log_time(log, cells[COLUMN_TIME], table->unit);
    *row = (struct row){.sample = log->sample,
                        .has_data = cells[COLUMN_DATA].length > 0,
                        .read = span_is(cells[COLUMN_DIRECTION], "Read"),
                        .ack = span_is(cells[COLUMN_ACK], "ACK")};
    if (!span_number(cells[COLUMN_PACKET], RADIX_DECIMAL, &row->packet))
        row->packet = NO_PACKET;
    bool nack = span_is(cells[COLUMN_ACK], "NAK") || span_is(cells[COLUMN_ACK], "NACK") ||
                span_starts(cells[COLUMN_ACK], "Missing");
    if (timed && parse_shown_byte(cells[COLUMN_ADDRESS], &row->address) &&
        (!row->has_data || parse_shown_byte(cells[COLUMN_DATA], &row->data)) &&
        (row->read || span_is(cells[COLUMN_DIRECTION], "Write")) && (row->ack || nack))
        return true;
    lines_skip(&log->lines, "not a row of bytes in hexadecimal or decimal: %.*s", SPAN_QUOTE(line));
    i2c_log_end(log, true);
    return false;
}

/* Whether nothing but time could part two rows. */
static bool may_continue(const struct row *last, const struct row *row)
{
    return last->has_data && last->ack && row->has_data && row->packet == last->packet &&
           row->address == last->address && row->read == last->read;
}

static void saleae_bytes_line(struct i2c_log *log, struct span line)
{
    struct saleae_bytes *state = (struct saleae_bytes *)log;
    struct row row;
    struct span cells[MAX_NAMED_COLUMNS];
    if (!log_table_row(&state->table, &log->lines, line, cells))
        return;
    const struct row *last = &state->last;
    const bool good = parse_row(log, &state->table, line, cells, &row);
    if (!good && row.packet == NO_PACKET) /* it may be a piece of the row before it */
        row = *last;
    const bool paused = state->pause && row.sample > last->sample + state->pause;
    /* Behind a byte that is missing, the rest of its message would land in the wrong registers. */
    state->spoilt = !good || (state->spoilt && row.packet == last->packet && row.read == last->read && !paused);
    if (!state->spoilt && (!log->open || paused || !may_continue(last, &row))) {
        /* The export shows no STOP. A read that follows a write to the same chip nearly always lacks one. */
        i2c_log_end(log, !(row.read && !last->read && last->ack && row.address - last->address <= 1));
        i2c_log_begin(log, row.address, row.read, row.has_data || row.ack);
    }
    if (good && row.has_data)
        i2c_log_byte(log, (uint8_t)row.data, row.ack);
    state->last = row;
}

/*
 * Some versions give every row the same packet ID. Between two messages lies an address byte that has no row, so they
 * are at least twice as far apart as the bytes of one, and half of the gaps or more are within messages.
 */
static void find_pause(struct saleae_bytes *state)
{
    struct i2c_log ahead = {.lines = lines_ahead(&state->log.lines)};
    g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(int64_t));
    struct row last = {.packet = NO_PACKET}, row;
    struct span line;
    while (lines_next(&ahead.lines, &line)) {
        struct span cells[MAX_NAMED_COLUMNS];
        if (!log_table_row(&state->table, &ahead.lines, line, cells) ||
            !parse_row(&ahead, &state->table, line, cells, &row))
            continue;
        if (row.packet != last.packet && row.packet != NO_PACKET && last.packet != NO_PACKET)
            return;
        int64_t gap = (int64_t)(row.sample - last.sample);
        if (may_continue(&last, &row) && row.sample > last.sample)
            g_array_append_val(gaps, gap);
        last = row;
    }
    if (gaps->len == 0)
        return;
    g_array_sort(gaps, compare_times);
    uint64_t byte_time = (uint64_t)g_array_index(gaps, int64_t, gaps->len / 4);
    state->pause = byte_time + byte_time * 3 / 4;
    if ((uint64_t)g_array_index(gaps, int64_t, gaps->len - 1) > state->pause)
        input_notice(state->log.input, NOTICE_ASSUMED,
                     "the rows have no packet IDs, so a pause of over %s was taken to start a message; "
                     "the data table's export shows each START",
                     format_seconds((double)state->pause / LOG_TICKS_PER_SECOND).text);
}

static enum confidence judge_saleae_bytes(struct lines *lines)
{
    return log_table_exists(*lines, column_names) ? CONFIDENCE_CERTAIN : CONFIDENCE_NONE;
}

static enum confidence saleae_bytes_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_saleae_bytes);
}

static bool saleae_bytes_open(struct input *input, GError **error)
{
    static const struct log_layout layout = {
        .what = "row of I2C bytes", .form = ADDRESSES_EITHER, .line = saleae_bytes_line};
    struct saleae_bytes *state = input->state;
    if (!log_table_open(&state->table, i2c_log_open(input, &layout), column_names, error))
        return false;
    find_pause(state);
    return i2c_log_start(&state->log, error);
}

const struct input_format saleae_bytes_format = {
    .name = "saleae-i2c",
    .about = "the export of Saleae's I2C analyzer, with a row for each byte",
    .keys = (const struct input_key[]){ADDRESS_BITS_KEY, {0}},
    .state_size = sizeof(struct saleae_bytes),
    .probe = saleae_bytes_probe,
    .open = saleae_bytes_open,
    .read = i2c_log_read,
    .close = i2c_log_close,
};
