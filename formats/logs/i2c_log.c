/* What the readers of I2C logs share: the loop over lines, times, and the gathering of messages. */
#include "formats/logs/i2c_log.h"

#include <inttypes.h>

struct i2c_log *i2c_log_open(struct input *input, const struct log_layout *layout)
{
    struct i2c_log *log = input->state;
    log->layout = layout;
    log->input = input;
    log->data = g_byte_array_new();
    log->ready = g_array_new(FALSE, FALSE, sizeof(struct logged_message));
    log->ready_data = g_byte_array_sized_new(1);
    lines_open(&log->lines, input);
    input->capture.level = CAPTURE_MESSAGES;
    return log;
}

void i2c_log_close(struct input *input)
{
    struct i2c_log *log = input->state;
    lines_close(&log->lines);
    g_clear_pointer(&log->data, g_byte_array_unref);
    g_clear_pointer(&log->ready, g_array_unref);
    g_clear_pointer(&log->ready_data, g_byte_array_unref);
}

static bool take_line(struct i2c_log *log)
{
    struct span line;
    if (!lines_next(&log->lines, &line))
        return false;
    if (!log->timed)
        log->sample = log->lines.number;
    log->layout->line(log, line);
    return true;
}

/* Runs the layout over the coming lines on a copy of its state, to see their addresses. */
static void survey_addresses(struct i2c_log *log, struct address_survey *survey)
{
    struct lines ahead = lines_ahead(&log->lines);
    g_autofree struct i2c_log *copy = g_memdup2(log, log->input->format->state_size);
    copy->lines = ahead;
    copy->survey = survey;
    while (take_line(copy)) {
    }
}

static bool settle_address_form(struct i2c_log *log, GError **error)
{
    const char *bits = input_key(log->input, "address_bits");
    if (bits) {
        log->eight_bit = strcmp(bits, "8") == 0;
        return log->eight_bit || strcmp(bits, "7") == 0 || fail(error, "address_bits must be 7 or 8");
    }
    struct address_survey survey = {0};
    survey_addresses(log, &survey);
    log->eight_bit = addresses_have_eight_bits(&survey, log->layout->form, log->input);
    return true;
}

/* Reads lines until a message is ready or the log ends. */
static bool gather(struct i2c_log *log, GError **error)
{
    g_array_set_size(log->ready, 0);
    g_byte_array_set_size(log->ready_data, 0);
    log->taken = log->taken_bytes = 0;
    while (log->ready->len == 0 && !log->ended) {
        if (take_line(log))
            continue;
        log->ended = true;
        if (log->layout->finish)
            log->layout->finish(log);
        i2c_log_end(log, true);
        return lines_finish(&log->lines, error);
    }
    return true;
}

static bool fail_without_messages(struct i2c_log *log, GError **error)
{
    struct notice notice;
    while (input_take_notice(log->input, &notice)) {
        g_autofree char *text = notice.text;
        if (notice.kind != NOTICE_ASSUMED)
            return fail(error, "no %s could be read; %s", log->layout->what, text);
    }
    return fail(error, "there is no %s in it", log->layout->what);
}

bool i2c_log_start(struct i2c_log *log, GError **error)
{
    if ((log->layout->form != ADDRESSES_7_BIT && !settle_address_form(log, error)) || !gather(log, error))
        return false;
    if (log->has_origin)
        log->input->capture.samplerate = LOG_TICKS_PER_SECOND;
    return log->count > 0 || fail_without_messages(log, error);
}

bool i2c_log_read(struct input *input, struct block *block, GError **error)
{
    struct i2c_log *log = input->state;
    if (log->taken == log->ready->len && !gather(log, error))
        return false;
    if (log->taken == log->ready->len) {
        block->kind = BLOCK_END;
        return true;
    }
    block->kind = BLOCK_MESSAGE;
    block->message = g_array_index(log->ready, struct logged_message, log->taken++);
    block->message.data = log->ready_data->data + log->taken_bytes;
    log->taken_bytes += block->message.length;
    return true;
}

bool i2c_log_time(struct i2c_log *log, struct span text, int unit)
{
    struct instant now;
    int64_t picoseconds;
    if (!instant_parse(text, unit, &now) || !instant_since(log->has_origin ? log->origin : now, now, &picoseconds)) {
        lines_skip(&log->lines, "\"%.*s\" is not a time within the log", SPAN_QUOTE(text));
        i2c_log_end(log, true);
        return false;
    }
    if (!log->has_origin)
        log->origin = now;
    log->has_origin = log->timed = true;
    log->sample = (uint64_t)(MAX(picoseconds, 0) + PICOSECONDS_PER_NANOSECOND / 2) / PICOSECONDS_PER_NANOSECOND;
    return true;
}

static bool begin(struct i2c_log *log, uint64_t address, uint64_t highest, bool read, bool ack)
{
    i2c_log_end(log, false);
    if (address > highest) {
        lines_skip(&log->lines, "0x%" PRIX64 " is too large for an address", address);
        return false;
    }
    log->message = (struct logged_message){.sample = log->sample,
                                           .address = (uint16_t)address,
                                           .ten_bit = highest == MAX_10_BIT_ADDRESS,
                                           .read = read,
                                           .ack = ack,
                                           .bus = log->bus};
    g_byte_array_set_size(log->data, 0);
    log->open = true;
    return true;
}

bool i2c_log_begin(struct i2c_log *log, uint64_t address, bool read, bool ack)
{
    if (log->survey && address <= UINT8_MAX)
        (read ? log->survey->read : log->survey->written)[address] = true;
    if (log->eight_bit && address <= UINT8_MAX)
        address >>= 1;
    return begin(log, address, MAX_7_BIT_ADDRESS, read, ack);
}

bool i2c_log_begin_ten_bit(struct i2c_log *log, uint64_t address, bool read, bool ack)
{
    return begin(log, address, MAX_10_BIT_ADDRESS, read, ack);
}

void i2c_log_bytes(struct i2c_log *log, const uint8_t *bytes, size_t count)
{
    if (!log->open) {
        if (log->count > 0 && count > 0)
            lines_skip(&log->lines, "data that belongs to no message");
    } else if (log->data->len + count > MAX_MESSAGE_BYTES) {
        lines_skip(&log->lines, "a message is longer than the limit of %d bytes", MAX_MESSAGE_BYTES);
        i2c_log_end(log, true);
    } else if (count > 0) {
        g_byte_array_append(log->data, bytes, (guint)count);
    }
}

void i2c_log_byte(struct i2c_log *log, uint8_t byte, bool ack)
{
    log->message.data_nack = !ack && !log->message.read;
    i2c_log_bytes(log, &byte, 1);
}

void i2c_log_nack(struct i2c_log *log)
{
    if (log->data->len == 0)
        log->message.ack = false;
    else
        log->message.data_nack = !log->message.read;
}

void i2c_log_turn_to_read(struct i2c_log *log)
{
    begin(log, log->message.address, MAX_7_BIT_ADDRESS, true, true);
}

void i2c_log_end(struct i2c_log *log, bool stop)
{
    bool whole = log->open && !log->survey;
    log->open = false;
    if (!whole)
        return;
    if (log->ready_data->len > MAX_LINE_BYTES) {
        lines_skip(&log->lines, "the line stands for more than the limit of %d bytes", MAX_LINE_BYTES);
        return;
    }
    /* Clocks of different cores, and transfers on different adapters, are not quite in order. */
    log->message.sample = log->last_sample = MAX(log->message.sample, log->last_sample);
    log->message.stop = stop;
    log->message.length = log->data->len;
    g_array_append_val(log->ready, log->message);
    if (log->data->len > 0)
        g_byte_array_append(log->ready_data, log->data->data, log->data->len);
    log->count++;
}

bool parse_hex_bytes(struct span text, GByteArray *bytes)
{
    while (text.length > 0) {
        if (is_blank(text.text[0]) || strchr(",-:", text.text[0])) {
            text = span_after(text, 1);
            continue;
        }
        span_drop(&text, "0x");
        size_t digits = 0;
        while (digits < text.length && g_ascii_isxdigit(text.text[digits]))
            digits++;
        if (digits == 0 || (digits > 1 && digits % 2 != 0))
            return false;
        for (size_t i = 0; i < digits; i += 2) {
            unsigned first = digit_value(text.text[i]);
            uint8_t byte = (uint8_t)(digits == 1 ? first : first << HEX_DIGIT_BITS | digit_value(text.text[i + 1]));
            g_byte_array_append(bytes, &byte, 1);
        }
        text = span_after(text, digits);
    }
    return true;
}
