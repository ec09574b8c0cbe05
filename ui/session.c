#include "ui/session.h"

#include "analyzer/bus_spec.h"
#include "analyzer/check.h"
#include "analyzer/chips/setting.h"
#include "formats/units.h"
#include "ui/command.h"
#include "ui/progress.h"

#include <inttypes.h>

enum {
    MAX_THREADS = 256
};

GOptionGroup *session_option_group(struct session_options *options)
{
    /* As file names, the arguments reach us byte for byte in any locale. */
    const GOptionEntry entries[] = {
        {"bus", 'b', 0, G_OPTION_ARG_FILENAME_ARRAY, &options->buses,
         "Describe a bus, as in video:clk=CLK:data=D0-D7; what is left out is detected", "TYPE[:KEY=VALUE...]"},
        {"chip", 'c', 0, G_OPTION_ARG_FILENAME_ARRAY, &options->chips,
         "A chip on the board, by name or chip file, as in tw2867@0x28", "NAME[@ADDRESS]"},
        {"config", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->configs,
         "Register traffic from before the capture, in any input format", "FILE"},
        {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->sets, "A register field known before the capture",
         "FIELD=VALUE"},
        {"input-format", 'I', 0, G_OPTION_ARG_FILENAME, &options->input_format,
         "The input format and its options, if the content does not tell", "FORMAT[:KEY=VALUE...]"},
        {"threads", 0, 0, G_OPTION_ARG_INT, &options->threads, "Threads for unpacking (default: one a core)", "N"},
        {0},
    };
    GOptionGroup *group = g_option_group_new("capture", "Options:", "Show the options", NULL, NULL);
    g_option_group_add_entries(group, entries);
    return group;
}

void session_options_clear(struct session_options *options)
{
    g_strfreev(options->buses);
    g_strfreev(options->chips);
    g_strfreev(options->configs);
    g_strfreev(options->sets);
    g_free(options->input_format);
    *options = (struct session_options){0};
}

const char *session_one_capture(const struct session_options *options G_GNUC_UNUSED, char **operands, GError **error)
{
    if (operands[0] && !operands[1])
        return operands[0];
    fail(error, "name one capture; see %s --help", g_get_prgname());
    return NULL;
}

bool session_open(struct session *session, const char *path, const struct session_options *options, GError **error)
{
    *session = (struct session){.analysis_options = {.buses = (const char *const *)options->buses,
                                                     .chips = (const char *const *)options->chips,
                                                     .configs = (const char *const *)options->configs,
                                                     .sets = (const char *const *)options->sets}};
    if (options->threads < 0 || options->threads > MAX_THREADS)
        return fail(error, "--threads is a number from 1 to %d", MAX_THREADS);
    g_auto(GStrv) wanted = bus_spec_channel_names(session->analysis_options.buses);
    const struct input_options input_options = {.format = options->input_format,
                                                .wanted = (const char *const *)wanted,
                                                .address =
                                                    options->chips ? chip_option_likely_address(options->chips[0]) : 0,
                                                .threads = (unsigned)options->threads};
    session->input = input_open(path, &input_options, error);
    if (session->input)
        session->analysis = analysis_new(session->input, &session->analysis_options, error);
    return session->analysis != NULL;
}

static void show_progress(const struct session *session, struct progress *progress)
{
    const uint64_t samplerate = input_capture(session->input)->samplerate;
    progress_show(progress, input_progress(session->input),
                  format_moment(analysis_position(session->analysis), samplerate).text);
}

bool session_run(struct session *session, GError **error)
{
    struct progress progress;
    progress_start(&progress, !session->quiet);
    enum step step = STEP_MORE;
    while (step == STEP_MORE) {
        if (session->stop)
            analysis_finish(session->analysis);
        step = analysis_step(session->analysis, error);
        if (step != STEP_FAILED && session->after_block && !session->after_block(session->context, error))
            step = STEP_FAILED;
        if (progress_due(&progress))
            show_progress(session, &progress);
    }
    progress_end(&progress);
    return step == STEP_DONE;
}

void session_warn(const struct session *session)
{
    g_autoptr(GArray) findings = analysis_findings(session->analysis);
    for (guint i = 0; i < findings->len; i++) {
        const struct ruled_finding *item = &g_array_index(findings, struct ruled_finding, i);
        const struct finding *finding = item->finding;
        if (!g_str_has_prefix(item->rule->id, "capture."))
            continue;
        g_autofree char *more =
            finding->count > 1 ? g_strdup_printf(" (and %" PRIu64 " more)", finding->count - 1) : g_strdup("");
        complain("%s: %s: %s%s", input_path(session->input), severity_name(finding->place.severity), finding->message,
                 more);
    }
}

void session_close(struct session *session)
{
    g_clear_pointer(&session->analysis, analysis_free);
    g_clear_pointer(&session->input, input_close);
}
