/* Reads what sigrok-cli prints for its i2c decoder, and PulseView's export of the same annotations. */
#include "formats/logs/i2c_log.h"

enum group {
    GROUP_SAMPLE = 1,
    GROUP_DECODER,
    GROUP_TEXT
};

static const char annotation_pattern[] =
    "^(?:(\\d+)-\\d+\\s+)?(?:i2c(?:-(\\d{1,9}))?|I\\S{1,2}C):\\s+(?:[\\w/ ]*/[\\w/ ]*:\\s+|Bits:\\s+)?(.*)";

struct sigrok_text {
    struct i2c_log log;
    struct pattern *annotation;
    uint64_t decoder; /* its number in "i2c-1"; 0 before the first annotation */
    uint64_t start;   /* the sample of the START before the coming address, or NO_SAMPLE */
};

static bool take_address(struct sigrok_text *state, struct span value, bool read)
{
    struct i2c_log *log = &state->log;
    uint64_t address;
    if (span_trim(value).length != 2 || !span_number(span_trim(value), RADIX_HEX, &address))
        return false;
    if (state->start != NO_SAMPLE)
        log->sample = state->start;
    state->start = NO_SAMPLE;
    /* With only some rows of the decoder shown there may be no STOP, and no ACK. */
    i2c_log_end(log, !read);
    i2c_log_begin(log, address, read, true);
    return true;
}

static bool take_annotation(struct sigrok_text *state, struct span text)
{
    static const char *const details[] = {"0", "1", "Read", "Write", "ACK", NULL};
    struct i2c_log *log = &state->log;
    uint64_t byte;
    if (span_starts(text, "Start")) {
        i2c_log_end(log, !span_holds(text, "repeat"));
        state->start = log->sample;
    } else if (span_is(text, "Stop")) {
        i2c_log_end(log, true);
    } else if (span_is(text, "NACK")) {
        i2c_log_nack(log);
    } else if (span_drop(&text, "Address write:")) {
        return take_address(state, text, false);
    } else if (span_drop(&text, "Address read:")) {
        return take_address(state, text, true);
    } else if (span_drop(&text, "Data write:") || span_drop(&text, "Data read:")) {
        if (span_trim(text).length != 2 || !span_number(span_trim(text), RADIX_HEX, &byte))
            return false;
        i2c_log_byte(log, (uint8_t)byte, true);
    } else {
        return span_is_any(text, details);
    }
    return true;
}

static void sigrok_text_line(struct i2c_log *log, struct span line)
{
    struct sigrok_text *state = (struct sigrok_text *)log;
    if (!pattern_match(state->annotation, line.text, line.length)) {
        /* Before the first annotation stands a title, and among them those of other decoders. */
        if (state->decoder && !span_holds(line, "-1: "))
            lines_reject(&log->lines, line, "not an annotation of the i2c decoder");
        return;
    }
    uint64_t sample;
    if (span_number(group_span(state->annotation, GROUP_SAMPLE), RADIX_DECIMAL, &sample)) {
        log->sample = sample;
        log->timed = true;
    }
    uint64_t decoder = 1;
    if (group_span(state->annotation, GROUP_DECODER).text)
        span_number(group_span(state->annotation, GROUP_DECODER), RADIX_DECIMAL, &decoder);
    if (state->decoder && decoder != state->decoder) {
        lines_skip(&log->lines, "a second i2c decoder; print one at a time");
        return;
    }
    state->decoder = decoder;
    if (!take_annotation(state, group_span(state->annotation, GROUP_TEXT))) {
        lines_skip(&log->lines, "not an annotation of the i2c decoder: %.*s", SPAN_QUOTE(line));
        i2c_log_end(log, true);
    }
}

static enum confidence judge_sigrok_text(struct lines *lines)
{
    return lines_hold(lines, ": Address write: ") || lines_hold(lines, ": Address read: ") ? CONFIDENCE_CERTAIN
                                                                                           : CONFIDENCE_NONE;
}

static enum confidence sigrok_text_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_sigrok_text);
}

static bool sigrok_text_open(struct input *input, GError **error)
{
    static const struct log_layout layout = {
        .what = "address annotation", .form = ADDRESSES_MOSTLY_7_BIT, .line = sigrok_text_line};
    struct sigrok_text *state = input->state;
    state->annotation = pattern_builtin(annotation_pattern);
    state->start = NO_SAMPLE;
    return i2c_log_start(i2c_log_open(input, &layout), error) &&
           (!state->log.timed || input_number_key(input, "samplerate", &input->capture.samplerate, error));
}

static void sigrok_text_close(struct input *input)
{
    struct sigrok_text *state = input->state;
    g_clear_pointer(&state->annotation, pattern_free);
    i2c_log_close(input);
}

const struct input_format sigrok_text_format = {
    .name = "sigrok-i2c",
    .about = "the annotations of sigrok's i2c decoder",
    .keys = (const struct input_key[]){ADDRESS_BITS_KEY, {"samplerate", "of the sample numbers, to show times"}, {0}},
    .state_size = sizeof(struct sigrok_text),
    .probe = sigrok_text_probe,
    .open = sigrok_text_open,
    .read = i2c_log_read,
    .close = sigrok_text_close,
};
