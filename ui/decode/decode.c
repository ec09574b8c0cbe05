/* vdscope decode: prints events in time order. */
#include "analyzer/stage.h"
#include "formats/pattern.h"
#include "ui/command.h"
#include "ui/decode/event_format.h"
#include "ui/decode/sorter.h"
#include "ui/session.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

extern const struct command decode_command;

struct request {
    struct session_options session;
    char *format;
    char **only;
    char *match;
};

struct decoding {
    struct session session;
    const struct event_format *format;
    struct pattern *pattern; /* or NULL */
    GString *words;          /* the event as text, for the pattern */
    struct sorter sorter;
    uint64_t samplerate;
    bool prompt; /* somebody is watching, so lines go out as soon as they can */
};

static const struct event_format *find_format(const char *name, GError **error)
{
    static const struct event_format *const formats[] = {&text_events, &jsonl_events, &csv_events};
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
        if (!name || strcmp(formats[i]->name, name) == 0)
            return formats[i];
    fail(error, "--format: there is no event format '%s'; the formats are text jsonl csv", name);
    return NULL;
}

/* A pattern that was tried on the text output selects the same events in any format. */
static bool matches(struct decoding *decoding, const struct event *event, const char *line, size_t length)
{
    if (pattern_match(decoding->pattern, line, length))
        return true;
    if (decoding->format == &text_events)
        return false;
    text_events.append(g_string_truncate(decoding->words, 0), event, decoding->samplerate);
    return pattern_match(decoding->pattern, decoding->words->str, decoding->words->len);
}

static void on_event(void *context, const struct event *event)
{
    struct decoding *decoding = context;
    GString *text = decoding->sorter.text;
    const size_t start = text->len;
    decoding->format->append(text, event, decoding->samplerate);
    if (!decoding->pattern || matches(decoding, event, text->str + start, text->len - start))
        sorter_add(&decoding->sorter, event, start);
    else
        g_string_truncate(text, start);
}

static bool after_block(void *context, GError **error)
{
    struct decoding *decoding = context;
    if (decoding->prompt || sorter_is_due(&decoding->sorter)) {
        sorter_write(&decoding->sorter, analysis_settled(decoding->session.analysis));
        if (fflush(stdout) != 0 || ferror(stdout))
            return fail(error, "standard output: cannot write: %s", g_strerror(errno));
    }
    return !decoding->pattern || pattern_check(decoding->pattern, error);
}

static bool check_kind(const char *kind, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (const struct event_type *const *type = event_types; *type; type++) {
        if (strcmp((*type)->kind, kind) == 0)
            return true;
        g_string_append_printf(known, " %s", (*type)->kind);
    }
    return fail(error, "--only: there is no kind of event '%s'; the kinds are%s", kind, known->str);
}

static bool subscribe(struct decoding *decoding, char **only, GError **error)
{
    g_autofree char *list = only ? g_strjoinv(",", only) : g_strdup("");
    g_auto(GStrv) kinds = g_strsplit(list, ",", -1);
    for (char **kind = kinds; *kind; kind++)
        if (!check_kind(g_strstrip(*kind), error))
            return false;
    for (const struct event_type *const *type = event_types; *type; type++)
        if (!kinds[0] || g_strv_contains((const char *const *)kinds, (*type)->kind))
            analysis_subscribe_first(decoding->session.analysis, *type, on_event, decoding);
    return true;
}

/* Who asks for registers and gets none must hear why. */
static void warn_of_unknown_chips(const struct session *session, char **only)
{
    g_autofree char *kinds = only ? g_strjoinv(",", only) : g_strdup("");
    const GPtrArray *findings = analysis_check(session->analysis, "reg.chip")->findings;
    for (guint i = 0; findings && strstr(kinds, "reg") && i < findings->len; i++) {
        const struct finding *finding = findings->pdata[i];
        complain("%s: %s; %s", input_path(session->input), finding->message, finding->hint);
    }
}

static bool decode(struct decoding *decoding, const char *path, const struct request *request, GError **error)
{
    struct session *session = &decoding->session;
    decoding->format = find_format(request->format, error);
    if (!decoding->format)
        return false;
    decoding->pattern = request->match ? pattern_new(request->match, PATTERN_EXACT_CASE, error) : NULL;
    if ((request->match && !decoding->pattern) || !session_open(session, path, &request->session, error) ||
        !subscribe(decoding, request->only, error))
        return false;

    decoding->samplerate = input_capture(session->input)->samplerate;
    decoding->prompt = input_capture(session->input)->live || isatty(STDOUT_FILENO);
    session->quiet = lseek(STDOUT_FILENO, 0, SEEK_CUR) < 0; /* a terminal or a pipe: the bar would mix with the lines */
    session->after_block = after_block;
    session->context = decoding;
    if (decoding->format->header)
        puts(decoding->format->header);
    if (!session_run(session, error))
        return false;
    sorter_write(&decoding->sorter, NO_SAMPLE);
    session_warn(session);
    warn_of_unknown_chips(session, request->only);
    if (!analysis_bus_count(session->analysis))
        complain("%s: no bus was found; `vdscope info` shows what is on each channel", path);
    return true;
}

static enum exit_status run(char **argv, GError **error)
{
    struct request request = {0};
    const GOptionEntry entries[] = {
        {"format", 'f', 0, G_OPTION_ARG_STRING, &request.format, "text (the default), jsonl or csv", "FORMAT"},
        {"only", 0, 0, G_OPTION_ARG_STRING_ARRAY, &request.only,
         "Only these kinds: i2c, spi, reg, line, anc, vbi, sdi_audio, audio, data", "KIND[,KIND]"},
        {"match", 'm', 0, G_OPTION_ARG_FILENAME, &request.match, "Only events whose line matches", "PCRE"},
        {0},
    };
    g_auto(GStrv) operands =
        command_parse(&decode_command, argv, entries, session_option_group(&request.session), error);
    const char *path = operands ? session_one_capture(&request.session, operands, error) : NULL;

    struct decoding decoding = {.words = g_string_new(NULL)};
    sorter_init(&decoding.sorter, stdout);
    const bool good = path && decode(&decoding, path, &request, error);
    session_close(&decoding.session);
    sorter_clear(&decoding.sorter);
    pattern_free(decoding.pattern);
    g_string_free(decoding.words, TRUE);
    session_options_clear(&request.session);
    g_free(request.format);
    g_strfreev(request.only);
    g_free(request.match);
    return good ? EXIT_PASS : EXIT_TROUBLE;
}

const struct command decode_command = {
    .name = "decode",
    .operands = "CAPTURE",
    .about = "print a capture's events in time order",
    .examples = "Examples:\n"
                "  vdscope decode --only reg --chip tw2867 boot.sr\n"
                "  vdscope decode --match 'CHMD|CHID' board.sr\n"
                "  vdscope decode --format jsonl --only line board.sr | jq .words\n",
    .run = run,
};
