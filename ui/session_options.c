/* The options of every command that reads a capture. */
#include "ui/session.h"

#include "formats/folder.h"
#include "formats/output.h"

#include <string.h>

enum {
    MAX_THREADS = 256
};

/* The profile's values come first, so that those of the command line have the last word. */
static void prepend(char ***list, char *const *values)
{
    if (!values || !*values)
        return;
    g_autoptr(GStrvBuilder) joined = g_strv_builder_new();
    for (; *values; values++)
        g_strv_builder_add(joined, *values);
    for (char **value = *list; value && *value; value++)
        g_strv_builder_add(joined, *value);
    g_strfreev(*list);
    *list = g_strv_builder_end(joined);
}

static bool take_profile(struct session_options *options, GError **error)
{
    const struct profile *profile = options->profile = profile_load(options->profile_path, error);
    if (!profile)
        return false;
    prepend(&options->buses, profile->buses);
    prepend(&options->chips, profile->chips);
    prepend(&options->configs, profile->configs);
    prepend(&options->sets, profile->sets);
    if (!options->input_format && !options->live.driver)
        options->input_format = g_strdup(profile->input_format);
    return true;
}

static gboolean complete(G_GNUC_UNUSED GOptionContext *context, G_GNUC_UNUSED GOptionGroup *group, void *data,
                         GError **error)
{
    struct session_options *options = data;
    const struct live_options *live = &options->live;
    if (options->threads < 0 || options->threads > MAX_THREADS)
        return fail(error, "--threads is a number from 1 to %d", MAX_THREADS);
    if (!live->driver && live->samplerate)
        return fail(error, "--samplerate is for a live capture with --driver; a file takes -I FORMAT:samplerate=RATE");
    if (!live->driver && (live->settings || live->channels || live->time || live->samples || live->trigger ||
                          live->continuous || options->save))
        return fail(error, "the options of a live capture need --driver");
    if (live->driver && options->input_format)
        return fail(error, "-I is for files, and --driver for a live capture");
    if (g_strcmp0(options->save, "-") == 0)
        return fail(error, "--save needs the name of a file");
    return !options->profile_path || take_profile(options, error);
}

static void add_live_options(GOptionGroup *group, struct session_options *options)
{
    struct live_options *live = &options->live;
    const GOptionEntry entries[] = {
        {"driver", 'd', 0, G_OPTION_ARG_FILENAME, &live->driver, "Capture live, with this libsigrok driver",
         "NAME[:conn=...]"},
        {"samplerate", 0, 0, G_OPTION_ARG_FILENAME, &live->samplerate, "Live: samples a second, as in 24m", "RATE"},
        {"channels", 'C', 0, G_OPTION_ARG_FILENAME, &live->channels, "Live: the channels, as in D0=SCL,D1=SDA,D4-D7",
         "LIST"},
        {"time", 0, 0, G_OPTION_ARG_FILENAME, &live->time, "Live: capture for this long, as in 2s or 40ms", "TIME"},
        {"samples", 0, 0, G_OPTION_ARG_FILENAME, &live->samples, "Live: capture this many samples", "N"},
        {"continuous", 0, 0, G_OPTION_ARG_NONE, &live->continuous, "Live: capture until Ctrl-C", NULL},
        {"trigger", 0, 0, G_OPTION_ARG_FILENAME, &live->trigger, "Live: start on a condition, as in SCL=1,SDA=f",
         "LIST"},
        {"triggers", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_FILENAME, &live->trigger, NULL, NULL},
        {"device-config", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &live->settings,
         "Live: a setting of the analyzer, as for sigrok-cli --config", "KEY=VALUE"},
        {"save", 0, 0, G_OPTION_ARG_FILENAME, &options->save, "Live: also write the samples to a file", "FILE.sr"},
        {0},
    };
    g_option_group_add_entries(group, entries);
}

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
        {"profile", 'p', 0, G_OPTION_ARG_FILENAME, &options->profile_path,
         "A board's profile: its buses and chips and, for check, its policy", "FILE"},
        {0},
    };
    GOptionGroup *group = g_option_group_new("capture", "Options:", "Show the options", options, NULL);
    g_option_group_add_entries(group, entries);
    add_live_options(group, options);
    g_option_group_set_parse_hooks(group, NULL, complete);
    return group;
}

void session_options_clear(struct session_options *options)
{
    struct live_options *live = &options->live;
    char *texts[] = {options->input_format, options->save, options->profile_path, live->driver, live->samplerate,
                     live->channels,        live->time,    live->samples,         live->trigger};
    char **lists[] = {options->buses, options->chips, options->configs, options->sets, live->settings};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        g_strfreev(lists[i]);
    profile_free(options->profile);
    *options = (struct session_options){0};
}

const char *session_one_capture(const struct session_options *options, char **operands, GError **error)
{
    if (options->live.driver && operands[0])
        fail(error, "name either a capture or --driver, not both");
    else if (options->live.driver)
        return options->live.driver;
    else if (operands[0] && !operands[1])
        return operands[0];
    else
        fail(error, "name one capture; see %s --help", g_get_prgname());
    return NULL;
}

/* A capture may be a folder of files. */
static bool spares_capture(const char *path, const char *capture, GError **error)
{
    g_autoptr(GPtrArray) parts = path && capture ? folder_list(capture, NULL) : NULL;
    for (guint i = 0; parts && i < parts->len; i++) {
        if (g_str_has_suffix(parts->pdata[i], ".bin") && !output_spares(path, parts->pdata[i], error))
            return false;
    }
    return output_spares(path, capture, error);
}

bool session_spares(const struct session_options *options, const char *capture, const char *path, GError **error)
{
    for (char **config = options->configs; config && *config; config++) {
        if (!spares_capture(path, *config, error))
            return false;
    }
    for (char **chip = options->chips; chip && *chip; chip++) {
        const char *at = strrchr(*chip, '@');
        g_autofree char *file = at ? g_strndup(*chip, (size_t)(at - *chip)) : g_strdup(*chip);
        if (!output_spares(path, file, error))
            return false;
    }
    if (path != options->save && path && g_strcmp0(path, options->save) == 0)
        return fail(error, "%s: --save writes this file; choose another name", path);
    return output_spares(path, options->profile_path, error) &&
           (options->live.driver || spares_capture(path, capture, error));
}
