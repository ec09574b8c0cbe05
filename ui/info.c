/* vdscope info: what is in a capture, and how it was recognised. */
#include "formats/input_format.h"
#include "formats/json.h"
#include "ui/command.h"
#include "ui/print.h"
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

static bool show_info(char **operands, const struct session_options *options, GError **error)
{
    const char *path = session_one_capture(options, operands, error);
    if (!path)
        return false;
    struct session session;
    const bool good = session_open(&session, path, options, error) && session_run(&session, error);
    if (good) {
        g_autoptr(json_t) capture = analysis_report(session.analysis);
        print_info(capture);
        session_warn(&session);
    }
    session_close(&session);
    return good;
}

static enum exit_status run(char **argv, GError **error)
{
    struct session_options options = {0};
    gboolean list_formats = FALSE;
    const GOptionEntry entries[] = {
        {"formats", 0, 0, G_OPTION_ARG_NONE, &list_formats, "List the input formats and their -I options", NULL},
        {0},
    };
    g_auto(GStrv) operands = command_parse(&info_command, argv, entries, session_option_group(&options), error);
    if (operands && list_formats)
        print_formats();
    const bool good = operands && (list_formats || show_info(operands, &options, error));
    session_options_clear(&options);
    return good ? EXIT_PASS : EXIT_TROUBLE;
}

const struct command info_command = {
    .name = "info",
    .operands = "CAPTURE",
    .about = "show a capture's channels and buses, and how they were found",
    .examples = "Examples:\n"
                "  vdscope info board.sr\n"
                "  vdscope info --chip tw2867 video.sr    also says which settings the pins imply\n",
    .run = run,
};
