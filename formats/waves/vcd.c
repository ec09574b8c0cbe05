/* Reads the value changes of a VCD file, as simulators, FPGA tools and analyzers write them. */
#include "formats/waves/vcd_header.h"
#include "formats/waves/wave.h"

#include <math.h>

#define FEMTOSECONDS_PER_SECOND UINT64_C(1000000000000000)

enum {
    MAX_TIME_DIGITS = 19,
    MAX_TITLE_WORDS = 200,
};

struct vcd {
    struct lines lines; /* its `number` counts the line ends passed */
    struct vcd_header header;
    double samples_per_step; /* 0 where a step is a sample */
    uint64_t time;
    bool timed; /* a time has been seen */
    bool dumping_off;
    bool surveying;
    bool ended;
    struct wave wave;
};

/* Reports the line that a word is on. The last line of a file that lacks its line end was cut. */
static void skip_word(struct vcd *vcd, struct lines *lines, struct span word, const char *why)
{
    struct lines here = *lines;
    here.number++;
    here.next = (const char *)memchr(word.text, '\n', (size_t)(lines->end - word.text)) + 1;
    if (!vcd->surveying)
        lines_skip(&here, "%s: %.*s", why, SPAN_QUOTE(word));
}

static inline const char *word_end(const char *at)
{
    while (!is_blank(*at))
        at++;
    return at;
}

static inline void take_time(struct vcd *vcd, struct lines *lines, struct span word, uint64_t time)
{
    if (time < vcd->time) {
        skip_word(vcd, lines, word, "time runs backwards");
        return;
    }
    vcd->time = time;
    if (vcd->surveying)
        return;
    const uint64_t sample = vcd->samples_per_step > 0 ? (uint64_t)llround((double)time * vcd->samples_per_step) : time;
    if (vcd->dumping_off)
        wave_lose(&vcd->wave, sample);
    else if (vcd->timed)
        wave_advance(&vcd->wave, sample);
    vcd->timed = true;
}

static inline const char *scan_time(struct vcd *vcd, struct lines *lines, const char *start)
{
    const char *at = start + 1;
    uint64_t time = 0;
    for (unsigned digit; (digit = (unsigned)(*at - '0')) < RADIX_DECIMAL; at++)
        time = time * RADIX_DECIMAL + digit;
    const size_t digits = (size_t)(at - start - 1);
    /* Some tools write "#12.0". */
    const char *end = word_end(at);
    const struct span word = span_between(start, end);
    if (digits > 0 && digits <= MAX_TIME_DIGITS && time <= INT64_MAX &&
        (end == at || (*at == '.' && at + 1 + strspn(at + 1, "0") == end)))
        take_time(vcd, lines, word, time);
    else if (word.length > 1)
        skip_word(vcd, lines, word, "not a time");
    return end;
}

/* The signal that a change is for, or NULL if it is not read. */
static inline struct signal *changed_signal(struct vcd *vcd, struct lines *lines, struct span code, const char *start)
{
    const uint32_t meaning = vcd_code(&vcd->header, code);
    if (meaning == UNKNOWN_CODE)
        skip_word(vcd, lines, span_between(start, code.text + code.length), "no $var declares this signal");
    if (meaning < FIRST_SIGNAL_CODE)
        return NULL;
    struct signal *signal = signals_at(&vcd->header.signals, meaning - FIRST_SIGNAL_CODE);
    return signal->wires || vcd->surveying ? signal : NULL;
}

static inline void change(struct vcd *vcd, struct signal *signal, uint64_t value)
{
    if (vcd->surveying)
        signal_observe(signal, vcd->time, value);
    else
        vcd->wave.levels = signal_apply(signal, vcd->wave.levels, value);
}

static inline const char *scan_scalar(struct vcd *vcd, struct lines *lines, const char *start, int level)
{
    const char *end = word_end(start + 1);
    struct signal *signal = changed_signal(vcd, lines, span_between(start + 1, end), start);
    if (signal)
        change(vcd, signal, (uint64_t)level);
    return end;
}

/* "b1010 !", and also "r0.5 !" and "stext !", whose signals are not read. */
static inline const char *scan_vector(struct vcd *vcd, struct lines *lines, const char *start)
{
    const char *at = start + 1;
    uint64_t value = 0;
    for (unsigned bit; (bit = (unsigned)(*at - '0')) <= 1; at++)
        value = value * 2 + bit;
    const struct span digits = span_between(start + 1, word_end(at));
    const bool plain = is_blank(*at) && digits.length > 0;
    for (at = digits.text + digits.length; *at == ' ' || *at == '\t';)
        at++;
    const char *end = word_end(at);

    struct signal *signal = changed_signal(vcd, lines, span_between(at, end), start);
    if (!signal)
        return end;
    if (signal->width == 1 && digits.length == 1 && bit_level(digits.text[0]) >= 0)
        change(vcd, signal, (uint64_t)bit_level(digits.text[0]));
    else if ((plain && signal->from == 0) || bits_parse(digits, RADIX_BINARY, signal->from, &value))
        change(vcd, signal, value);
    else
        skip_word(vcd, lines, span_between(start, end), "not a binary value");
    return end;
}

/* Anything but a time or a usual change. May read on into further lines. */
static void take_other(struct vcd *vcd, struct lines *lines)
{
    const char *start = lines->next;
    const char *line_end = memchr(start, '\n', (size_t)(lines->end - start));
    struct span word = span_between(start, word_end(start));
    lines->next = start + word.length;

    if (span_is(word, "$comment")) {
        while (vcd_next_word(lines, &word) && !span_is(word, "$end")) {
        }
    } else if (span_is(word, "$dumpoff") || span_is(word, "$dumpon")) {
        vcd->dumping_off = !vcd->surveying && span_is(word, "$dumpoff");
    } else if (*start == '$') {
        /* $dumpvars, $dumpall and $end only wrap changes. */
    } else if (bit_level(*start) >= 0 && vcd_code(&vcd->header, span_after(word, 1)) != UNKNOWN_CODE) {
        scan_scalar(vcd, lines, start, bit_level(*start));
    } else {
        if (prompt_length(span_trim(span_between(start, line_end))) == 0)
            skip_word(vcd, lines, span_between(start, line_end), "not a value change");
        lines->next = line_end;
    }
}

/* Reads until the wave is full or the lines at hand run out. */
static void scan(struct vcd *vcd, struct lines *lines)
{
    const char *at = lines->next;
    while (at < lines->end) {
        const char c = *at;
        if (c == '0' || c == '1') {
            at = scan_scalar(vcd, lines, at, c - '0');
        } else if (c == '#') {
            if (wave_full(&vcd->wave))
                break;
            at = scan_time(vcd, lines, at);
        } else if (c == 'b' || c == 'r' || c == 's' || c == 'B' || c == 'R' || c == 'S') {
            at = scan_vector(vcd, lines, at);
        } else if (!is_blank(c)) {
            lines->next = at;
            take_other(vcd, lines);
            at = lines->next;
            continue;
        }
        /* Each word above ends at a blank, which is nearly always the line's end. */
        lines->number += *at++ == '\n';
        if (vcd->wave.gap)
            break;
    }
    lines->next = at;
}

static bool vcd_read(struct input *input, struct block *block, GError **error)
{
    struct vcd *vcd = input->state;
    do {
        while (!wave_full(&vcd->wave) && lines_fill(&vcd->lines))
            scan(vcd, &vcd->lines);
        if (!wave_full(&vcd->wave) && !vcd->ended) {
            vcd->ended = true;
            if (!lines_finish(&vcd->lines, error))
                return false;
            if (!vcd->dumping_off)
                wave_advance(&vcd->wave, vcd->wave.now + 1);
        }
    } while (!wave_block(&vcd->wave, input->capture.wires, block) && !vcd->ended);
    return true;
}

static bool settle_time(struct vcd *vcd, struct input *input, GError **error)
{
    const struct vcd_header *header = &vcd->header;
    struct capture *capture = &input->capture;
    if (input_key(input, "samplerate"))
        return input_number_key(input, "samplerate", &capture->samplerate, error);
    if (header->counts_samples)
        return true;
    if (header->femtoseconds == 0 || header->femtoseconds >= FEMTOSECONDS_PER_SECOND) {
        /* A simulation without `timescale claims steps of a second. */
        input_notice(input, NOTICE_ASSUMED,
                     "the file has no timescale below 1 s, so times are not judged; -I vcd:samplerate= gives its steps "
                     "a second");
        return true;
    }

    const uint64_t finest = MAX(header->femtoseconds, FEMTOSECONDS_PER_PICOSECOND);
    capture->samplerate = header->analyzer_rate ? MIN(header->analyzer_rate, FEMTOSECONDS_PER_SECOND / finest)
                                                : FEMTOSECONDS_PER_SECOND / finest;
    if (capture->samplerate * header->femtoseconds != FEMTOSECONDS_PER_SECOND)
        vcd->samples_per_step =
            (double)capture->samplerate * (double)header->femtoseconds / (double)FEMTOSECONDS_PER_SECOND;
    return true;
}

static bool vcd_open(struct input *input, GError **error)
{
    struct vcd *vcd = input->state;
    lines_open(&vcd->lines, input);
    if (!vcd_header_read(&vcd->header, input, &vcd->lines, error))
        return false;
    if (signals_crowded(&vcd->header.signals)) {
        struct lines ahead = lines_ahead(&vcd->lines);
        vcd->surveying = true;
        scan(vcd, &ahead);
        vcd->surveying = false;
        vcd->time = 0;
    }
    return signals_choose(&vcd->header.signals, error) && settle_time(vcd, input, error);
}

static enum confidence judge_vcd(struct lines *lines)
{
    static const char *const keywords[] = {"$date", "$version", "$timescale", "$comment", "$scope", "$var", NULL};
    struct span word;
    for (int i = 0; i < MAX_TITLE_WORDS && vcd_next_word(lines, &word); i++)
        if (span_is_any(word, keywords) && lines_hold(lines, "$end"))
            return i == 0 || lines_hold(lines, "$enddefinitions") ? CONFIDENCE_CERTAIN : CONFIDENCE_PLAUSIBLE;
    return CONFIDENCE_NONE;
}

static enum confidence vcd_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_vcd);
}

static void vcd_close(struct input *input)
{
    struct vcd *vcd = input->state;
    vcd_header_clear(&vcd->header);
    lines_close(&vcd->lines);
}

const struct input_format vcd_format = {
    .name = "vcd",
    .about = "value change dump of a simulator, an FPGA tool or an analyzer",
    .keys = (const struct input_key[]){SIGNALS_KEY,
                                       {"samplerate", "steps of time a second, in place of the timescale"},
                                       {0}},
    .state_size = sizeof(struct vcd),
    .probe = vcd_probe,
    .open = vcd_open,
    .read = vcd_read,
    .close = vcd_close,
};
