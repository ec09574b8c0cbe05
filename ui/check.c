/* vdscope check: decodes, applies every rule and prints a report. */
#include "formats/json.h"
#include "ui/command.h"
#include "ui/report/phrases.h"
#include "ui/report/report_format.h"
#include "ui/session.h"

extern const struct command check_command;

static json_t *check_capture(const char *path, const struct session_options *options)
{
    g_autoptr(GError) error = NULL;
    struct session session;
    json_t *report = NULL;
    if (session_open(&session, path, options, &error) && session_run(&session, &error)) {
        report = analysis_report(session.analysis);
    } else {
        complain("%s", error->message);
        report = json_pack("{so ss so s[] s[] s[]}", "file", json_text(path), "verdict", "error", "error",
                           json_text(error->message), "buses", "findings", "rules");
    }
    session_close(&session);
    return report;
}

static enum exit_status status_of(const json_t *captures)
{
    if (count_with(captures, "verdict", "error"))
        return EXIT_TROUBLE;
    if (count_with(captures, "verdict", "fail"))
        return EXIT_FAIL;
    return count_with(captures, "verdict", "inconclusive") ? EXIT_INCONCLUSIVE : EXIT_PASS;
}

static enum exit_status check_all(char **paths, const struct session_options *options, const char *format_name,
                                  GError **error)
{
    const struct report_format *format = report_format_find(format_name, error);
    if (!format || (!paths[0] && !session_one_capture(options, paths, error)))
        return EXIT_TROUBLE;
    json_t *captures = json_array();
    for (char **path = paths; *path; path++)
        json_array_append_new(captures, check_capture(*path, options));
    g_autoptr(json_t) report = json_pack("{si so}", "schema", REPORT_SCHEMA, "captures", captures);
    format->write(report, stdout);
    return status_of(captures);
}

static enum exit_status run(char **argv, GError **error)
{
    struct session_options options = {0};
    g_autofree char *format = NULL;
    const GOptionEntry entries[] = {
        {"format", 'f', 0, G_OPTION_ARG_STRING, &format, "text (the default) or json", "FORMAT"},
        {0},
    };
    g_auto(GStrv) paths = command_parse(&check_command, argv, entries, session_option_group(&options), error);
    const enum exit_status status = paths ? check_all(paths, &options, format ? format : "text", error) : EXIT_TROUBLE;
    session_options_clear(&options);
    return status;
}

const struct command check_command = {
    .name = "check",
    .operands = "CAPTURE...",
    .about = "decode captures, apply every rule and print a report",
    .examples = "Examples:\n"
                "  vdscope check board.sr\n"
                "  vdscope check --chip tw2867 --config setup.sh video.sr\n"
                "  vdscope check --format json --bus video:clk=D8:data=D0-D7 board.sr\n\n"
                "Exit status: 0 pass, 1 errors found, 2 bad usage or input, 3 nothing could be decoded.\n",
    .run = run,
};
