/* Reads the decoded protocol results of Saleae Logic 1: "Setup Write to [0x50] + ACK", then "0xCA + ACK". */
#include "formats/logs/log_table.h"

enum column {
    COLUMN_TIME,
    COLUMN_RESULT,
    COLUMN_ANALYZER
};

enum group {
    GROUP_DIRECTION = 1,
    GROUP_ADDRESS,
    GROUP_DATA,
    GROUP_ANSWER
};

static const char *const column_names[] = {"Time", "Decoded Protocol", "Analyzer Name", NULL};
static const char result_pattern[] = "^(?:Setup (Read|Write) to \\[(.+)\\]|(.+?)) \\+ (ACK|NAC?K|Missing ACK/NAK)$";

struct saleae_results {
    struct i2c_log log;
    struct log_table table;
    struct pattern *result;
};

static bool take_result(struct i2c_log *log, const struct pattern *result)
{
    bool ack = span_is(group_span(result, GROUP_ANSWER), "ACK");
    bool is_data = group_span(result, GROUP_DATA).text != NULL;
    uint64_t value;
    if (!parse_shown_byte(group_span(result, is_data ? GROUP_DATA : GROUP_ADDRESS), &value))
        return false;
    if (is_data) {
        i2c_log_byte(log, (uint8_t)value, ack);
    } else {
        /* The export shows no STOP. Before a read there is nearly always a repeated START instead. */
        bool read = span_is(group_span(result, GROUP_DIRECTION), "Read");
        i2c_log_end(log, !read || log->message.read || !log->message.ack);
        i2c_log_begin(log, value, read, ack);
    }
    return true;
}

static void saleae_results_line(struct i2c_log *log, struct span line)
{
    struct saleae_results *state = (struct saleae_results *)log;
    struct span cells[MAX_NAMED_COLUMNS];
    if (!log_table_row(&state->table, &log->lines, line, cells) ||
        !i2c_log_time(log, cells[COLUMN_TIME], state->table.unit))
        return;
    /* The results of other analyzers stand among them. */
    bool matched = pattern_match(state->result, cells[COLUMN_RESULT].text, cells[COLUMN_RESULT].length);
    if (matched ? !take_result(log, state->result)
                : span_holds(cells[COLUMN_ANALYZER], "I2C") || cells[COLUMN_RESULT].length == 0) {
        lines_skip(&log->lines, "not an I2C result in hexadecimal or decimal: %.*s", SPAN_QUOTE(cells[COLUMN_RESULT]));
        i2c_log_end(log, true);
    }
}

static enum confidence judge_saleae_results(struct lines *lines)
{
    return log_table_exists(*lines, column_names) ? CONFIDENCE_CERTAIN : CONFIDENCE_NONE;
}

static enum confidence saleae_results_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_saleae_results);
}

static bool saleae_results_open(struct input *input, GError **error)
{
    static const struct log_layout layout = {
        .what = "I2C result", .form = ADDRESSES_EITHER, .line = saleae_results_line};
    struct saleae_results *state = input->state;
    state->result = pattern_builtin(result_pattern);
    return log_table_open(&state->table, i2c_log_open(input, &layout), column_names, error) &&
           i2c_log_start(&state->log, error);
}

static void saleae_results_close(struct input *input)
{
    struct saleae_results *state = input->state;
    g_clear_pointer(&state->result, pattern_free);
    i2c_log_close(input);
}

const struct input_format saleae_results_format = {
    .name = "saleae-results",
    .about = "the decoded protocol results of Saleae Logic 1, with an I2C analyzer",
    .keys = (const struct input_key[]){ADDRESS_BITS_KEY, {0}},
    .state_size = sizeof(struct saleae_results),
    .probe = saleae_results_probe,
    .open = saleae_results_open,
    .read = i2c_log_read,
    .close = saleae_results_close,
};
