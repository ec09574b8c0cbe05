/* vdscope info: what is in a capture, and how it was recognised. */
#include "formats/input_format.h"
#include "formats/json.h"
#include "formats/output.h"
#include "formats/sigrok/module.h"
#include "ui/command.h"
#include "ui/print.h"
#include "ui/profile_writer.h"
#include "ui/report/text.h"
#include "ui/session.h"

enum {
    LABEL_COLUMNS = 10
};

extern const struct command info_command;

static void print_formats(void)
{
    for (const struct input_format *const *format = input_formats; *format; format++) {
        print(stdout, STYLE_BOLD, "%-14s", (*format)->name);
        print(stdout, STYLE_PLAIN, " %s\n", (*format)->about);
        for (const struct input_key *key = (*format)->keys; key && key->name; key++)
            print(stdout, STYLE_PLAIN, "  :%-11s %s\n", key->name, key->about);
    }
    g_autoptr(GString) modules = g_string_new(NULL);
    sigrok_module_list(modules);
    if (modules->len) {
        print(stdout, STYLE_BOLD, "\nlibsigrok's input modules, with their options as for sigrok-cli -I\n");
        print_wrapped(stdout, "", 2, modules->str + 1);
    }
}

static bool print_devices(const char *driver, GError **error)
{
    g_autoptr(GPtrArray) devices = live_scan(driver, error);
    for (guint i = 0; devices && i < devices->len; i++) {
        const struct live_device *device = devices->pdata[i];
        g_autofree char *channels = g_strjoinv(" ", device->channels);
        print(stdout, STYLE_BOLD, "--driver %s", device->driver);
        print(stdout, STYLE_PLAIN, "  %s\n", device->name);
        print_wrapped(stdout, "", 2, channels);
    }
    if (devices && !devices->len)
        print(stdout, STYLE_PLAIN, "No logic analyzer was found.\n");
    return devices != NULL;
}

static void print_reasons(const json_t *buses)
{
    print(stdout, STYLE_BOLD, json_array_size(buses) ? "\nHow the buses were found\n" : "\nNo bus was found\n");
    size_t index = 0;
    const json_t *bus = NULL;
    json_array_foreach (buses, index, bus) {
        g_autofree char *label = g_strconcat("  ", json_get_text(bus, "name"), NULL);
        print_wrapped(stdout, label, LABEL_COLUMNS, json_get_text(bus, "why"));
        if (*json_get_text(bus, "option"))
            print(stdout, STYLE_DIM, "%*s--bus %s\n", LABEL_COLUMNS, "", json_get_text(bus, "option"));
    }
}

static void print_info(const json_t *capture)
{
    text_print_setup(capture, stdout);
    print(stdout, STYLE_DIM, "  read as -I %s\n", json_get_text(capture, "format"));
    if (json_array_size(json_object_get(capture, "channels"))) {
        print(stdout, STYLE_BOLD, "\nChannels\n");
        text_print_channels(capture, stdout);
    }
    print_reasons(json_object_get(capture, "buses"));

    const json_t *implied = json_object_get(capture, "implied");
    if (json_array_size(implied))
        print(stdout, STYLE_BOLD, "\nSettings that the pins imply\n");
    for (size_t i = 0; i < json_array_size(implied); i++)
        print(stdout, STYLE_PLAIN, "  %s\n", json_string_value(json_array_get(implied, i)));
}

static bool write_profile(const struct session *session, const json_t *capture, const struct session_options *options,
                          const char *path, GError **error)
{
    if (json_text_is(capture, "verdict", "inconclusive"))
        return fail(error, "%s: no bus could be decoded, so there is nothing to put in a profile",
                    input_path(session->input));
    struct output *output = output_open(path, error);
    if (!output)
        return false;
    profile_write(session->analysis, options->input_format, path, output_file(output));
    if (json_text_is(capture, "verdict", "fail"))
        complain("%s: warning: this capture fails its own check, and the profile waives nothing",
                 input_path(session->input));
    return output_commit(output, error);
}

static bool show_info(char **operands, const struct session_options *options, const char *profile, GError **error)
{
    const char *path = session_one_capture(options, operands, error);
    if (!path || !session_spares(options, path, profile, error))
        return false;
    struct session session;
    bool good = session_open(&session, path, options, error) && session_run(&session, error);
    if (good) {
        g_autoptr(json_t) capture = analysis_report(session.analysis);
        if (g_strcmp0(profile, "-") != 0)
            print_info(capture);
        session_warn(&session);
        good = !profile || write_profile(&session, capture, options, profile, error);
    }
    session_close(&session);
    return good;
}

static enum exit_status run(char **argv, GError **error)
{
    struct session_options options = {0};
    gboolean list_formats = FALSE;
    gboolean scan = FALSE;
    g_autofree char *profile = NULL;
    const GOptionEntry entries[] = {
        {"write-profile", 0, 0, G_OPTION_ARG_FILENAME, &profile,
         "Write a profile that holds other boards to this capture", "FILE"},
        {"scan", 0, 0, G_OPTION_ARG_NONE, &scan, "List the logic analyzers that are attached; with --driver, only its",
         NULL},
        {"formats", 0, 0, G_OPTION_ARG_NONE, &list_formats, "List the input formats and their -I options", NULL},
        {0},
    };
    g_auto(GStrv) operands = command_parse(&info_command, argv, entries, session_option_group(&options), error);
    bool good = operands != NULL;
    if (good && list_formats)
        print_formats();
    else if (good)
        good = scan ? print_devices(options.live.driver, error) : show_info(operands, &options, profile, error);
    session_options_clear(&options);
    return good ? EXIT_PASS : EXIT_TROUBLE;
}

const struct command info_command = {
    .name = "info",
    .operands = "CAPTURE",
    .about = "show a capture's channels and buses, and how they were found",
    .examples = "Examples:\n"
                "  vdscope info board.sr\n"
                "  vdscope info --chip tw2867 video.sr    also says which settings the pins imply\n"
                "  vdscope info --write-profile board.yaml good.sr\n"
                "  vdscope info --scan\n",
    .run = run,
};
