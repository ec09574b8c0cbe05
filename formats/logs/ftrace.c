/* Reads the i2c and smbus events of Linux's tracer, as tracefs, trace-cmd and perf print them. */
#include "formats/logs/i2c_log.h"

#include <inttypes.h>

/* From the kernel's headers. Error numbers are those of the traced machine, not of this one. */
enum {
    LINUX_M_TEN = 0x0010,
    LINUX_EIO = 5,
    LINUX_ENXIO = 6,
    LINUX_EREMOTEIO = 121,
    MAX_TRANSFER_PARTS = 64,
    MAX_TRACED_TEXT = 8 * 1024, /* of a message's bytes; the kernel shows 64 of them at most */
    MAX_ADAPTERS = 256,
};

enum group {
    GROUP_TIME = 1,
    GROUP_FAMILY,
    GROUP_EVENT,
    GROUP_ADAPTER,
    GROUP_FIELDS
};

static const char event_pattern[] = "(?s)(?:(?<![\\d.])(\\d+[.,]\\d+):\\s+(?:\\w+:)?\?)?\\b(i2c|smbus)_(write|read|"
                                    "reply|result):\\s+i2c-(\\d{1,9})\\s+(.*)";

struct part {
    uint64_t sample;
    uint64_t address;
    bool ten_bit;
    bool read;
    GByteArray *data;
};

/* A transfer's messages are traced before it starts, and its outcome after it. Each adapter has one under way. */
struct transfer {
    struct part parts[MAX_TRANSFER_PARTS];
    size_t count;
    bool smbus; /* the parts are from smbus events, which i2c events replace where the adapter emulates SMBus */
};

struct ftrace {
    struct i2c_log log;
    struct pattern *event;
    GHashTable *transfers; /* by adapter */
    bool has_results;
};

struct fields {
    uint64_t index, address, flags, length, command, result;
    bool has_address, has_result, failed;
    struct span protocol;
    struct span bytes; /* its text is NULL if there are none */
};

static bool parse_field(struct span word, struct fields *fields)
{
    if (span_drop(&word, "#"))
        return span_number(word, RADIX_DECIMAL, &fields->index);
    if (span_drop(&word, "a="))
        return fields->has_address = span_number(word, RADIX_HEX, &fields->address);
    if (span_drop(&word, "f="))
        return span_number(word, RADIX_HEX, &fields->flags);
    if (span_drop(&word, "c="))
        return span_number(word, RADIX_HEX, &fields->command);
    if (span_drop(&word, "l="))
        return span_number(word, RADIX_DECIMAL, &fields->length);
    if (span_drop(&word, "ret=") || span_drop(&word, "res=")) {
        fields->failed = span_drop(&word, "-");
        return fields->has_result = span_number(word, RADIX_DECIMAL, &fields->result);
    }
    if (span_drop(&word, "[")) {
        bool closed = span_drop_last(&word, ']');
        fields->bytes = word;
        return closed;
    }
    if (fields->protocol.length == 0)
        fields->protocol = word;
    return true;
}

static void free_transfer(void *data)
{
    struct transfer *transfer = data;
    for (size_t i = 0; i < MAX_TRANSFER_PARTS && transfer->parts[i].data; i++)
        g_byte_array_unref(transfer->parts[i].data);
    g_free(transfer);
}

static struct part *add_part(struct transfer *transfer, uint64_t sample, const struct fields *fields, bool read)
{
    struct part *part = &transfer->parts[transfer->count++];
    GByteArray *data = part->data ? g_byte_array_set_size(part->data, 0) : g_byte_array_new();
    *part = (struct part){sample, fields->address, fields->flags & LINUX_M_TEN, read, data};
    return part;
}

/* Gives out the first `done` messages, and then one that was not acknowledged if `refused`. */
static void put_transfer(struct i2c_log *log, struct transfer *transfer, uint64_t done, bool refused)
{
    uint64_t now = log->sample;
    for (size_t i = 0; i < transfer->count && i < done + refused; i++) {
        const struct part *part = &transfer->parts[i];
        log->sample = part->sample;
        if ((part->ten_bit ? i2c_log_begin_ten_bit : i2c_log_begin)(log, part->address, part->read, i < done) &&
            i < done)
            i2c_log_bytes(log, part->data->data, part->data->len);
    }
    i2c_log_end(log, true);
    log->sample = now;
    transfer->count = 0;
}

static void take_result(struct i2c_log *log, struct transfer *transfer, const struct fields *fields)
{
    uint64_t code = fields->result;
    if (!fields->failed) {
        put_transfer(log, transfer, transfer->smbus ? transfer->count : code, true);
    } else if (code == LINUX_ENXIO || code == LINUX_EREMOTEIO || code == LINUX_EIO) {
        put_transfer(log, transfer, 0, true);
    } else if (transfer->count > 0) {
        lines_skip(&log->lines, "the transfer failed with error -%" PRIu64 ", so what reached the chip is unknown",
                   code);
        transfer->count = 0;
    }
}

static bool take_bytes(struct i2c_log *log, struct part *part, const struct fields *fields)
{
    guint before = part->data->len;
    if (!fields->bytes.text || before + fields->bytes.length > MAX_TRACED_TEXT ||
        !parse_hex_bytes(fields->bytes, part->data))
        return false;
    if (part->data->len - before < fields->length)
        lines_skip(&log->lines, "the trace shows only %u of the message's %" PRIu64 " bytes", part->data->len - before,
                   fields->length);
    return true;
}

static bool take_i2c(struct i2c_log *log, struct transfer *transfer, struct span event, const struct fields *fields)
{
    if (span_is(event, "reply"))
        return fields->index >= transfer->count || take_bytes(log, &transfer->parts[fields->index], fields);
    if (transfer->smbus)
        transfer->count = 0;
    transfer->smbus = false;
    /* Without result events, a transfer ends where the next begins. */
    if (fields->index < transfer->count || transfer->count == MAX_TRANSFER_PARTS)
        put_transfer(log, transfer, transfer->count, false);
    bool read = span_is(event, "read");
    struct part *part = add_part(transfer, log->sample, fields, read);
    if (read || take_bytes(log, part, fields))
        return true;
    transfer->count--;
    return false;
}

static bool take_smbus_bytes(struct i2c_log *log, struct part *part, const struct fields *fields)
{
    guint before = part->data->len;
    if (!take_bytes(log, part, fields))
        return false;
    /* The trace shows a count before every block, but an I2C block has none on the bus. */
    if (span_starts(fields->protocol, "I2C_BLOCK") && part->data->len > before)
        g_byte_array_remove_index(part->data, before);
    return true;
}

static bool take_smbus(struct i2c_log *log, struct transfer *transfer, struct span event, const struct fields *fields)
{
    if (span_is(event, "reply"))
        return !transfer->smbus || transfer->count == 0 || !transfer->parts[transfer->count - 1].read ||
               take_smbus_bytes(log, &transfer->parts[transfer->count - 1], fields);
    put_transfer(log, transfer, transfer->count, false);
    transfer->smbus = true;
    bool read = span_is(event, "read");
    bool quick = span_is(fields->protocol, "QUICK");
    bool single = span_is(fields->protocol, "BYTE");
    struct part *part = add_part(transfer, log->sample, fields, read && (quick || single));
    if (quick || part->read)
        return true;
    uint8_t command = (uint8_t)fields->command;
    g_byte_array_append(part->data, &command, 1);
    if (read)
        add_part(transfer, log->sample, fields, true);
    return read || single || take_smbus_bytes(log, part, fields);
}

static struct transfer *adapter_transfer(struct ftrace *trace)
{
    uint64_t adapter = 0;
    span_number(group_span(trace->event, GROUP_ADAPTER), RADIX_DECIMAL, &adapter);
    trace->log.bus = (unsigned)adapter;
    struct transfer *transfer = g_hash_table_lookup(trace->transfers, GUINT_TO_POINTER(adapter));
    if (!transfer && g_hash_table_size(trace->transfers) < MAX_ADAPTERS) {
        transfer = g_new0(struct transfer, 1);
        g_hash_table_insert(trace->transfers, GUINT_TO_POINTER(adapter), transfer);
    }
    return transfer;
}

static bool take_event(struct ftrace *trace, struct transfer *transfer)
{
    struct fields fields = {0};
    struct span word;
    for (struct span rest = group_span(trace->event, GROUP_FIELDS); span_take_word(&rest, &word);)
        if (!parse_field(word, &fields))
            return false;
    struct span event = group_span(trace->event, GROUP_EVENT);
    if (span_is(event, "result")) {
        trace->has_results = true;
        if (fields.has_result)
            take_result(&trace->log, transfer, &fields);
        return fields.has_result;
    }
    bool smbus = span_is(group_span(trace->event, GROUP_FAMILY), "smbus");
    return fields.has_address && (smbus ? take_smbus : take_i2c)(&trace->log, transfer, event, &fields);
}

static void ftrace_line(struct i2c_log *log, struct span line)
{
    struct ftrace *trace = (struct ftrace *)log;
    if (!pattern_match(trace->event, line.text, line.length)) {
        /* Other events may share the trace. */
        if (span_holds(line, "[LOST "))
            lines_skip(&log->lines, "the tracer lost events here; enlarge buffer_size_kb");
        else if (span_holds(line, ": i2c-") || lines_at_cut(&log->lines))
            lines_reject(&log->lines, line, "not an i2c or smbus event");
        return;
    }
    if (group_span(trace->event, GROUP_TIME).text &&
        !i2c_log_time(log, group_span(trace->event, GROUP_TIME), UNIT_SECONDS))
        return;
    struct transfer *transfer = adapter_transfer(trace);
    if (!transfer)
        lines_skip(&log->lines, "more adapters than the limit of %d", MAX_ADAPTERS);
    else if (!take_event(trace, transfer))
        lines_skip(&log->lines, "the event cannot be read: %.*s", SPAN_QUOTE(group_span(trace->event, GROUP_FIELDS)));
}

static void ftrace_finish(struct i2c_log *log)
{
    const struct ftrace *trace = (struct ftrace *)log;
    GHashTableIter each;
    void *adapter, *value;
    for (g_hash_table_iter_init(&each, trace->transfers); g_hash_table_iter_next(&each, &adapter, &value);) {
        struct transfer *transfer = value;
        log->bus = GPOINTER_TO_UINT(adapter);
        if (transfer->count > 0 && trace->has_results)
            lines_report_cut(&log->lines, "a transfer");
        put_transfer(log, transfer, transfer->count, false);
    }
}

static enum confidence judge_ftrace(struct lines *lines)
{
    bool traced = lines_hold(lines, "# tracer:") ||
                  (lines_hold(lines, " i2c-") && lines_hold(lines, " a=0") && lines_hold(lines, " f=0"));
    return traced ? CONFIDENCE_CERTAIN : CONFIDENCE_NONE;
}

static enum confidence ftrace_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_ftrace);
}

static bool ftrace_open(struct input *input, GError **error)
{
    static const struct log_layout layout = {
        .what = "i2c or smbus event", .line = ftrace_line, .finish = ftrace_finish};
    struct ftrace *trace = input->state;
    trace->event = pattern_builtin(event_pattern);
    trace->transfers = g_hash_table_new_full(NULL, NULL, NULL, free_transfer);
    return i2c_log_start(i2c_log_open(input, &layout), error);
}

static void ftrace_close(struct input *input)
{
    struct ftrace *trace = input->state;
    g_clear_pointer(&trace->event, pattern_free);
    g_clear_pointer(&trace->transfers, g_hash_table_unref);
    i2c_log_close(input);
}

const struct input_format ftrace_format = {
    .name = "ftrace",
    .about = "the i2c and smbus events of Linux's tracer",
    .state_size = sizeof(struct ftrace),
    .probe = ftrace_probe,
    .open = ftrace_open,
    .read = i2c_log_read,
    .close = ftrace_close,
};
