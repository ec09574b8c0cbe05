/* The part of a capture to export. */
#include "ui/export/range.h"

#include "analyzer/policy/policy.h"
#include "formats/json.h"
#include "formats/units.h"

/* Enough on either side of a finding to recognise the bus and to show the fault again. */
#define VIDEO_MARGIN_SECONDS 1e-3
#define OTHER_MARGIN_SECONDS 10e-3

enum {
    MARGIN_SAMPLES = 100 * 1000 /* without a sample rate */
};

void range_add_options(struct range_options *options, GOptionGroup *group)
{
    const GOptionEntry entries[] = {
        {"from", 0, 0, G_OPTION_ARG_STRING, &options->from, "Start at a time, as in 1.5ms, or at a sample's number",
         "PLACE"},
        {"until", 0, 0, G_OPTION_ARG_STRING, &options->until, "End before this place", "PLACE"},
        {"around", 0, 0, G_OPTION_ARG_STRING, &options->around,
         "Take what surrounds a finding: the first of a rule, or the Nth of the report", "RULE|N"},
        {"margin", 0, 0, G_OPTION_ARG_STRING, &options->margin,
         "How much on either side of it (default: 1ms for video, else 10ms)", "TIME"},
        {0},
    };
    g_option_group_add_entries(group, entries);
}

void range_options_clear(struct range_options *options)
{
    g_free(options->from);
    g_free(options->until);
    g_free(options->around);
    g_free(options->margin);
}

static bool read_place(const char *option, const char *text, uint64_t samplerate, uint64_t *sample, GError **error)
{
    return !text || parse_moment(text, samplerate, sample) ||
           fail(error, "%s is %s, not '%s'", option,
                samplerate ? "a time such as 1.5ms, or a number of samples"
                           : "a number of samples, as the capture has no sample rate",
                text);
}

static json_t *check_first(const struct export_job *job, GError **error)
{
    const char *path = input_path(job->session->input);
    if (!session_can_reread(path, job->options)) {
        fail(error, "--around reads the capture twice, so it needs a file");
        return NULL;
    }
    const struct policy policy = {.profile = job->options->profile};
    struct session session;
    const bool checked = session_open(&session, path, job->options, error) && session_run(&session, error);
    json_t *capture = checked ? policy_report(&policy, session.analysis, error) : NULL;
    session_close(&session);
    return capture;
}

static const json_t *pick_finding(const json_t *findings, const char *wanted, GError **error)
{
    guint64 number = 0;
    const bool numbered = g_ascii_string_to_unsigned(wanted, 10, 0, UINT64_MAX, &number, NULL);
    if (!numbered && !rules_exist(wanted, error))
        return NULL;
    for (size_t i = 0; i < json_array_size(findings); i++) {
        if (numbered ? i + 1 == number : rules_match(wanted, json_get_text(json_array_get(findings, i), "rule")))
            return json_array_get(findings, i);
    }
    fail(error, "--around %s: there is no such finding among the capture's %zu", wanted, json_array_size(findings));
    return NULL;
}

static bool surround(const struct range_options *options, struct export_job *job, GError **error)
{
    const uint64_t samplerate = input_capture(job->session->input)->samplerate;
    g_autoptr(json_t) capture = check_first(job, error);
    const json_t *finding = capture ? pick_finding(json_object_get(capture, "findings"), options->around, error) : NULL;
    if (!finding)
        return false;
    const double seconds =
        g_str_has_prefix(json_get_text(finding, "bus"), "video") ? VIDEO_MARGIN_SECONDS : OTHER_MARGIN_SECONDS;
    uint64_t margin = samplerate ? (uint64_t)(seconds * (double)samplerate) : MARGIN_SAMPLES;
    if (!read_place("--margin", options->margin, samplerate, &margin, error))
        return false;
    const uint64_t sample = json_get_count(finding, "sample");
    job->from = sample - MIN(sample, margin);
    job->until = sample + MAX(margin, 1);
    return true;
}

bool range_resolve(const struct range_options *options, struct export_job *job, GError **error)
{
    const uint64_t samplerate = input_capture(job->session->input)->samplerate;
    job->from = 0;
    job->until = NO_SAMPLE;
    if (options->around ? options->from || options->until : options->margin != NULL)
        return fail(error, "give either --from and --until, or --around and --margin");
    if (options->around)
        return surround(options, job, error);
    return read_place("--from", options->from, samplerate, &job->from, error) &&
           read_place("--until", options->until, samplerate, &job->until, error) &&
           (job->from < job->until || fail(error, "--until must lie after --from"));
}
