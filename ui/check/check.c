/* vdscope check: decodes, applies every rule and prints a report. */
#include "formats/json.h"
#include "ui/check/batch.h"
#include "ui/report/destinations.h"

enum {
    MAX_JOBS = 1024
};

extern const struct command check_command;

struct request {
    struct session_options session;
    struct destinations destinations;
    char *fail_on;
    char **ignored;
    int jobs;
    gboolean evidence;
};

static bool make_batch(const struct request *request, struct batch *batch, GError **error)
{
    *batch = (struct batch){.options = &request->session,
                            .policy = {request->session.profile, (const char *const *)request->ignored,
                                       severity_named(request->fail_on ? request->fail_on : "")},
                            .jobs = (unsigned)request->jobs};
    if (request->fail_on && !batch->policy.fail_on)
        return fail(error, "--fail-on is error, warning or info, not '%s'", request->fail_on);
    if (request->jobs < 0 || request->jobs > MAX_JOBS)
        return fail(error, "--jobs is a number from 1 to %d", MAX_JOBS);
    for (char **rules = request->ignored; rules && *rules; rules++) {
        if (!rules_exist(*rules, error))
            return false;
    }
    return true;
}

static bool spares_inputs(const struct request *request, const GPtrArray *paths, GError **error)
{
    for (char **output = request->destinations.paths; output && *output; output++) {
        for (guint i = 0; i < paths->len; i++) {
            if (!session_spares(&request->session, paths->pdata[i], *output, error))
                return false;
        }
    }
    return true;
}

static enum exit_status check_all(struct request *request, char **operands, GError **error)
{
    struct batch batch;
    g_autoptr(GPtrArray) paths =
        make_batch(request, &batch, error) ? batch_find_captures(operands, &request->session, error) : NULL;
    if (!paths || !spares_inputs(request, paths, error) || !destinations_open(&request->destinations, error))
        return EXIT_TROUBLE;
    request->session.hashed = request->destinations.wants_hash;
    batch.evidence = request->evidence || request->destinations.wants_evidence;

    g_autoptr(json_t) captures = batch_check(&batch, paths);
    for (size_t i = 0; i < json_array_size(captures); i++) {
        if (json_text_is(json_array_get(captures, i), "verdict", "error"))
            complain("%s", json_get_text(json_array_get(captures, i), "error"));
    }
    return destinations_write(&request->destinations, captures, error) ? status_of_captures(captures) : EXIT_TROUBLE;
}

static enum exit_status run(char **argv, GError **error)
{
    struct request request = {0};
    const GOptionEntry entries[] = {
        {"evidence", 0, 0, G_OPTION_ARG_NONE, &request.evidence,
         "Put pictures and waveforms in a JSON report, for merge to make HTML of", NULL},
        {"fail-on", 0, 0, G_OPTION_ARG_STRING, &request.fail_on,
         "The mildest severity that fails: error (the default), warning or info", "SEVERITY"},
        {"ignore", 0, 0, G_OPTION_ARG_STRING_ARRAY, &request.ignored,
         "Waive the findings of a rule or a family of rules", "RULE"},
        {"jobs", 'j', 0, G_OPTION_ARG_INT, &request.jobs, "Captures to check at a time (default: one a core)", "N"},
        {0},
    };
    GOptionGroup *group = session_option_group(&request.session);
    destinations_add_options(&request.destinations, group);
    g_auto(GStrv) operands = command_parse(&check_command, argv, entries, group, error);
    const enum exit_status status = operands ? check_all(&request, operands, error) : EXIT_TROUBLE;
    destinations_clear(&request.destinations);
    session_options_clear(&request.session);
    g_free(request.fail_on);
    g_strfreev(request.ignored);
    return status;
}

const struct command check_command = {
    .name = "check",
    .operands = "CAPTURE...",
    .about = "decode captures, apply every rule and print a report",
    .examples = "Examples:\n"
                "  vdscope check board.sr\n"
                "  vdscope check --chip tw2867 --config setup.sh video.sr\n"
                "  vdscope check --format json --bus video:clk=D8:data=D0-D7 board.sr\n"
                "  vdscope check --profile board.yaml -o junit.xml -o report.html captures/\n"
                "  vdscope check --driver fx2lafw --samplerate 4m --time 5s --save boot.sr\n\n"
                "Exit status: 0 pass, 1 errors found, 2 bad usage or input, 3 nothing could be decoded.\n",
    .run = run,
};
