/* SignalTap's .stp file: XML in which each logged acquisition is one string of bits, sample after sample. */
#include "formats/text/lines.h"
#include "formats/waves/signals.h"
#include "formats/waves/timebase.h"
#include "formats/waves/wave.h"

#include <expat.h>
#include <inttypes.h>

enum {
    READ_BYTES = 64 * 1024,
    MAX_DEPTH = 256,
    MAX_STP_MIB = 256, /* of the file; an FPGA's memory holds far less */
    SURVEY_BITS = 4 * MEBIBYTE,
};

/* The acquisition that is read has to be kept, as the file says only behind it whether there is a later one. */
struct acquisition {
    GPtrArray *names;
    GByteArray *bits; /* packed */
    uint64_t bit_count;
};

struct stp {
    XML_Parser parser;
    GError *error;
    unsigned depth;
    bool in_inputs, in_log, in_data;
    GPtrArray *names;    /* of the signal set being read */
    uint64_t wanted_log; /* from 1; 0 for the last */
    uint64_t logs;

    struct acquisition acquisition;
    struct signals signals;
    GArray *chosen; /* indices of the signals with a wire */
    struct wave wave;
};

static const char *attribute(const XML_Char **attributes, const char *name)
{
    for (; attributes[0]; attributes += 2)
        if (strcmp(attributes[0], name) == 0)
            return attributes[1];
    return "";
}

static void stop(struct stp *stp, const char *why, int limit)
{
    if (!stp->error)
        fail(&stp->error, "line %lu: %s %d", XML_GetCurrentLineNumber(stp->parser), why, limit);
    XML_StopParser(stp->parser, XML_FALSE);
}

static void start_data(struct stp *stp)
{
    struct acquisition *acquisition = &stp->acquisition;
    stp->in_data = ++stp->logs == stp->wanted_log || !stp->wanted_log;
    if (!stp->in_data)
        return;
    g_clear_pointer(&acquisition->names, g_ptr_array_unref);
    acquisition->names = g_ptr_array_ref(stp->names);
    g_byte_array_set_size(acquisition->bits, 0);
    acquisition->bit_count = 0;
}

static void XMLCALL start_element(void *context, const XML_Char *name, const XML_Char **attributes)
{
    struct stp *stp = context;
    if (++stp->depth > MAX_DEPTH) {
        stop(stp, "elements are nested deeper than the limit of", MAX_DEPTH);
    } else if (strcmp(name, "data_input_vec") == 0) {
        g_ptr_array_unref(stp->names);
        stp->names = g_ptr_array_new_with_free_func(g_free);
        stp->in_inputs = true;
    } else if (stp->in_inputs && strcmp(name, "wire") == 0) {
        if (stp->names->len == MAX_SIGNALS)
            stop(stp, "more signals than the limit of", MAX_SIGNALS);
        g_ptr_array_add(stp->names, g_strdup(attribute(attributes, "name")));
    } else if (strcmp(name, "log") == 0) {
        stp->in_log = true;
    } else if (stp->in_log && strcmp(name, "data") == 0) {
        start_data(stp);
    }
}

static void XMLCALL end_element(void *context, const XML_Char *name)
{
    struct stp *stp = context;
    stp->depth--;
    stp->in_data = false;
    stp->in_inputs &= strcmp(name, "data_input_vec") != 0;
    stp->in_log &= strcmp(name, "log") != 0;
}

static void XMLCALL take_text(void *context, const XML_Char *text, int length)
{
    struct stp *stp = context;
    struct acquisition *acquisition = &stp->acquisition;
    for (int i = 0; stp->in_data && i < length; i++) {
        if (is_blank(text[i]))
            continue;
        if (text[i] != '0' && text[i] != '1' && bit_level(text[i]) < 0) {
            stop(stp, "the data holds something other than bits, a character with the code", (unsigned char)text[i]);
            return;
        }
        const unsigned place = acquisition->bit_count++ % CHAR_BIT;
        if (place == 0)
            g_byte_array_append(acquisition->bits, &(uint8_t){0}, 1);
        acquisition->bits->data[acquisition->bits->len - 1] |= (uint8_t)((text[i] == '1') << place);
    }
}

/* Quartus writes none, and entities could only multiply the file. */
static void XMLCALL refuse_doctype(void *context, G_GNUC_UNUSED const XML_Char *name,
                                   G_GNUC_UNUSED const XML_Char *system, G_GNUC_UNUSED const XML_Char *public,
                                   G_GNUC_UNUSED int subset)
{
    struct stp *stp = context;
    fail(&stp->error, "it has a document type, which no SignalTap file has");
    XML_StopParser(stp->parser, XML_FALSE);
}

static bool parse(struct stp *stp, struct input *input, GError **error)
{
    g_autofree char *buffer = g_malloc(READ_BYTES);
    size_t length = READ_BYTES;
    XML_Index parsed = 0;
    for (uint64_t total = 0; length == READ_BYTES; total += length) {
        /* Expat keeps a tag or a comment until it is whole, and may scan it afresh with each piece. */
        const XML_Index index = XML_GetCurrentByteIndex(stp->parser);
        parsed = MAX(parsed, index);
        if (total - (uint64_t)parsed > MAX_LINE_BYTES)
            return fail(error, "line %lu: a tag is longer than the limit of %d MiB",
                        XML_GetCurrentLineNumber(stp->parser), MAX_LINE_BYTES / MEBIBYTE);
        if (total > (uint64_t)MAX_STP_MIB * MEBIBYTE)
            return fail(error, "it is larger than the limit of %d MiB; delete old logs, or export one as CSV",
                        MAX_STP_MIB);
        if (!stream_read(input->stream, buffer, READ_BYTES, &length, error))
            return false;
        if (XML_Parse(stp->parser, buffer, (int)length, XML_FALSE) == XML_STATUS_OK)
            continue;
        if (stp->error)
            return fail(error, "%s", stp->error->message);
        return fail(error, "line %lu: %s", XML_GetCurrentLineNumber(stp->parser),
                    XML_ErrorString(XML_GetErrorCode(stp->parser)));
    }
    if (XML_Parse(stp->parser, "", 0, XML_TRUE) != XML_STATUS_OK && !stp->error)
        input_notice(input, NOTICE_TRUNCATED, "the XML ends early, at line %lu", XML_GetCurrentLineNumber(stp->parser));
    return !stp->error || fail(error, "%s", stp->error->message);
}

static bool bit_at(const struct acquisition *acquisition, uint64_t sample, size_t signal)
{
    const uint64_t place = sample * acquisition->names->len + signal;
    return acquisition->bits->data[place / CHAR_BIT] >> place % CHAR_BIT & 1;
}

static bool choose_signals(struct stp *stp, struct input *input, GError **error)
{
    const struct acquisition *acquisition = &stp->acquisition;
    const size_t count = acquisition->names->len;
    for (size_t i = 0; i < count; i++)
        if (!signals_add(&stp->signals, span_of(acquisition->names->pdata[i]), 0, 1, error))
            return false;
    for (uint64_t sample = 0; count > MAX_WIRES && sample < MIN(input->capture.length, SURVEY_BITS / count); sample++)
        for (size_t i = 0; i < count; i++)
            signal_observe(signals_at(&stp->signals, i), sample, bit_at(acquisition, sample, i));
    if (!signals_choose(&stp->signals, error))
        return false;
    for (size_t i = 0; i < count; i++)
        if (signals_at(&stp->signals, i)->wires)
            g_array_append_val(stp->chosen, i);
    return true;
}

static bool stp_open(struct input *input, GError **error)
{
    struct stp *stp = input->state;
    const struct acquisition *acquisition = &stp->acquisition;
    stp->names = g_ptr_array_new_with_free_func(g_free);
    stp->acquisition.bits = g_byte_array_new();
    stp->chosen = g_array_new(FALSE, FALSE, sizeof(size_t));
    stp->parser = XML_ParserCreate(NULL);
    if (!stp->parser)
        return fail(error, "out of memory");
    XML_SetUserData(stp->parser, stp);
    XML_SetElementHandler(stp->parser, start_element, end_element);
    XML_SetCharacterDataHandler(stp->parser, take_text);
    XML_SetStartDoctypeDeclHandler(stp->parser, refuse_doctype);
    if (!input_number_key(input, "log", &stp->wanted_log, error) ||
        !input_number_key(input, "samplerate", &input->capture.samplerate, error) ||
        !signals_init(&stp->signals, input, error) || !parse(stp, input, error))
        return false;

    if (stp->wanted_log > stp->logs)
        return fail(error, "there is no log %" PRIu64 "; the file has %" PRIu64, stp->wanted_log, stp->logs);
    if (!acquisition->names || acquisition->names->len == 0 || acquisition->bit_count < acquisition->names->len)
        return fail(error, "it holds only a set-up and no samples; run the analysis in SignalTap, then save the file");
    if (!stp->wanted_log && stp->logs > 1)
        input_notice(input, NOTICE_ASSUMED, "the last of its %" PRIu64 " logs is read; -I stp:log=1 reads the first",
                     stp->logs);
    input->capture.length = acquisition->bit_count / acquisition->names->len;
    if (!stp->in_data && acquisition->bit_count % acquisition->names->len != 0)
        return fail(error, "its %" PRIu64 " bits are no whole number of samples of %u signals", acquisition->bit_count,
                    acquisition->names->len);
    return choose_signals(stp, input, error);
}

static bool stp_read(struct input *input, struct block *block, G_GNUC_UNUSED GError **error)
{
    struct stp *stp = input->state;
    struct wave *wave = &stp->wave;
    while (!wave_full(wave) && wave->now < input->capture.length) {
        wave->levels = 0;
        for (unsigned wire = 0; wire < stp->chosen->len; wire++)
            wave->levels |= (uint64_t)bit_at(&stp->acquisition, wave->now, g_array_index(stp->chosen, size_t, wire))
                            << wire;
        wave_append(wave);
    }
    wave_block(wave, input->capture.wires, block);
    return true;
}

static enum confidence judge_stp(struct lines *lines)
{
    const bool session =
        lines_hold(lines, "<session") && (lines_hold(lines, "signaltap") || lines_hold(lines, "<signal_set"));
    return session ? CONFIDENCE_CERTAIN : CONFIDENCE_NONE;
}

static enum confidence stp_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_stp);
}

static void stp_close(struct input *input)
{
    struct stp *stp = input->state;
    g_clear_pointer(&stp->parser, XML_ParserFree);
    g_clear_error(&stp->error);
    g_ptr_array_unref(stp->names);
    g_clear_pointer(&stp->acquisition.names, g_ptr_array_unref);
    g_byte_array_unref(stp->acquisition.bits);
    g_array_unref(stp->chosen);
    signals_clear(&stp->signals);
}

const struct input_format stp_format = {
    .name = "stp",
    .about = "a SignalTap file with a logged acquisition (.stp)",
    .keys =
        (const struct input_key[]){
            SAMPLERATE_KEY, SIGNALS_KEY, {"log", "which acquisition, from 1; the last if left out"}, {0}},
    .state_size = sizeof(struct stp),
    .probe = stp_probe,
    .open = stp_open,
    .read = stp_read,
    .close = stp_close,
};
