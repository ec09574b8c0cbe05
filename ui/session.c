/* Opens a capture, and runs an analysis to its end. */
#include "ui/session.h"

#include "analyzer/bus_spec.h"
#include "analyzer/check.h"
#include "analyzer/chips/setting.h"
#include "formats/digest.h"
#include "formats/units.h"
#include "ui/command.h"
#include "ui/progress.h"
#include "ui/recorder.h"
#include "ui/signals.h"

#include <inttypes.h>
#include <string.h>

static struct input *open_input(const char *path, const struct session_options *options, struct digest *digest,
                                GError **error)
{
    g_auto(GStrv) wanted = bus_spec_channel_names((const char *const *)options->buses);
    const uint16_t address = options->chips && options->chips[0] ? chip_option_likely_address(options->chips[0]) : 0;
    const struct input_options input_options = {.live = options->live.driver ? &options->live : NULL,
                                                .digest = digest,
                                                .format = options->input_format,
                                                .wanted = (const char *const *)wanted,
                                                .address = address,
                                                .threads = (unsigned)options->threads};
    return input_open(path, &input_options, error);
}

bool session_can_reread(const char *path, const struct session_options *options)
{
    return !options->live.driver && strcmp(path, "-") != 0 &&
           g_file_test(path, G_FILE_TEST_IS_REGULAR | G_FILE_TEST_IS_DIR);
}

struct input *session_open_input(const char *path, const struct session_options *options, GError **error)
{
    return open_input(path, options, NULL, error);
}

bool session_open(struct session *session, const char *path, const struct session_options *options, GError **error)
{
    *session = (struct session){.analysis_options = {.buses = (const char *const *)options->buses,
                                                     .chips = (const char *const *)options->chips,
                                                     .configs = (const char *const *)options->configs,
                                                     .sets = (const char *const *)options->sets}};
    if (!session_spares(options, path, options->save, error))
        return false;
    if (options->hashed && !options->live.driver)
        session->digest = digest_new(path);
    session->input = open_input(path, options, session->digest, error);
    if (session->input)
        session->analysis = analysis_new(session->input, &session->analysis_options, error);
    if (session->analysis && options->save)
        session->recorder = recorder_start(session->analysis, options->save, error);
    return session->analysis && (!options->save || session->recorder);
}

static enum step session_step(struct session *session, GError **error)
{
    if (session->stop || signals_interrupted())
        analysis_finish(session->analysis);
    const enum step step = analysis_step(session->analysis, error);
    if (step == STEP_FAILED || (session->after_block && !session->after_block(session->context, error)))
        return STEP_FAILED;
    if (!session->recorder)
        return step;
    const bool saved = step == STEP_DONE ? recorder_finish(g_steal_pointer(&session->recorder), error)
                                         : recorder_check(session->recorder, error);
    return saved ? step : STEP_FAILED;
}

static void show_progress(const struct session *session, struct progress *progress)
{
    const uint64_t samplerate = input_capture(session->input)->samplerate;
    progress_show(progress, input_progress(session->input),
                  format_moment(analysis_position(session->analysis), samplerate).text);
}

bool session_run(struct session *session, GError **error)
{
    if (input_capture(session->input)->live)
        signals_defer_interrupt();
    struct progress progress;
    progress_start(&progress, !session->quiet);
    enum step step = STEP_MORE;
    while (step == STEP_MORE) {
        step = session_step(session, error);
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
        if (!g_str_has_prefix(item->rule->id, "capture.") && !g_str_equal(item->rule->id, "reg.config"))
            continue;
        g_autofree char *more =
            finding->count > 1 ? g_strdup_printf(" (and %" PRIu64 " more)", finding->count - 1) : g_strdup("");
        complain("%s: %s: %s%s", input_path(session->input), severity_name(finding->place.severity), finding->message,
                 more);
    }
}

void session_close(struct session *session)
{
    /* Whatever ended the run early, the samples so far are worth keeping. A write that failed was reported then. */
    g_autoptr(GError) error = NULL;
    if (session->recorder) {
        GError **unreported = recorder_check(session->recorder, NULL) ? &error : NULL;
        recorder_finish(g_steal_pointer(&session->recorder), unreported);
    }
    if (error)
        complain("%s", error->message);
    g_clear_pointer(&session->analysis, analysis_free);
    g_clear_pointer(&session->input, input_close);
    g_clear_pointer(&session->digest, digest_free);
}
