#include "tests/fuzz/target.h"

#include "analyzer/policy/profile.h"
#include "formats/input_format.h"
#include "formats/json.h"
#include "tests/fuzz/shapes.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

/*
 * In the commands below, FILE is the case's file, BOARD a small capture with each kind of bus, and OUT.* are scratch
 * files.
 */
struct target {
    const char *name;
    shape_function *shape;
    const char *const *commands;
    bool (*is_harmless)(const char *path); /* optional */
};

static const char *const capture_commands[] = {"check FILE",
                                               "check -o OUT.json -o OUT.xml -o OUT.html FILE",
                                               "decode FILE",
                                               "decode --format jsonl FILE",
                                               "decode --format csv FILE",
                                               "info --write-profile OUT.yaml FILE",
                                               "regs FILE",
                                               "export --to png -o OUT.png FILE",
                                               "export --to y4m -o /dev/null FILE",
                                               "export --to wav -o OUT.wav FILE",
                                               "export --to srt -o /dev/null FILE",
                                               "export --to pcap -o /dev/null FILE",
                                               "export --to i2cset -o /dev/null FILE",
                                               "export --to vcd -o /dev/null FILE",
                                               NULL};
static const char *const register_commands[] = {"check FILE",
                                                "check --config FILE BOARD",
                                                "decode FILE",
                                                "decode --format jsonl FILE",
                                                "regs --all FILE",
                                                "regs --format json FILE",
                                                "regs --diff reset FILE",
                                                "info --write-profile OUT.yaml FILE",
                                                NULL};
static const char *const chip_commands[] = {"check --chip FILE BOARD", "regs --chip FILE BOARD", "regs --chip FILE",
                                            "decode --only reg --chip FILE BOARD", NULL};
static const char *const profile_commands[] = {"check --profile FILE -o OUT.json -o OUT.xml BOARD", NULL};
static const char *const report_commands[] = {"merge -o OUT.json -o OUT.xml -o OUT.html FILE", NULL};
static const char *const option_commands[] = {"check BOARD", "decode BOARD", "regs BOARD",
                                              "export --to vcd -o /dev/null BOARD", NULL};

/* Any other -I would lead to libsigrok's modules, which are not under test. */
static bool is_own_format(const char *option)
{
    g_auto(GStrv) pieces = g_strsplit(option, ":", -1);
    const struct input_format *const *format = input_formats;
    while (*format && g_strcmp0((*format)->name, pieces[0]) != 0)
        format++;
    if (!*format || strstr(pieces[0], "sigrok-sr"))
        return false;
    for (char **piece = pieces + 1; *piece; piece++) {
        const struct input_key *key = (*format)->keys;
        while (key && key->name && !(g_str_has_prefix(*piece, key->name) && (*piece)[strlen(key->name)] == '='))
            key++;
        if (!key || !key->name)
            return false;
    }
    return true;
}

/* A case must not be able to name a file or a device. */
static bool is_harmless_option(const char *option)
{
    static const char *const allowed[] = {"--bus=",   "--set=",    "--match=",  "--ignore=", "--from=",
                                          "--until=", "--around=", "--margin=", "--stream=", "--picture="};
    if (g_str_has_prefix(option, "--input-format="))
        return is_own_format(strchr(option, '=') + 1);
    if (g_str_has_prefix(option, "--chip=tw"))
        return !strchr(option, '/');
    for (size_t i = 0; i < G_N_ELEMENTS(allowed); i++) {
        if (g_str_has_prefix(option, allowed[i]))
            return true;
    }
    return false;
}

static bool is_harmless_profile(const char *path)
{
    struct profile *profile = profile_load(path, NULL);
    if (!profile)
        return true;
    bool harmless =
        !(profile->configs && *profile->configs) && (!profile->input_format || is_own_format(profile->input_format));
    for (char **chip = profile->chips; chip && *chip; chip++)
        harmless &= !strchr(*chip, '/');
    profile_free(profile);
    return harmless;
}

static const struct target targets[] = {
    {"logs", shape_verbatim, capture_commands, NULL},
    {"waves", shape_verbatim, capture_commands, NULL},
    {"archives", shape_verbatim, capture_commands, NULL},
    {"members", shape_members, capture_commands, NULL},
    {"network", shape_verbatim, capture_commands, NULL},
    {"words", shape_words, capture_commands, NULL},
    {"wires", shape_wires, capture_commands, NULL},
    {"registers", shape_messages, register_commands, NULL},
    {"chips", shape_verbatim, chip_commands, NULL},
    {"profiles", shape_verbatim, profile_commands, is_harmless_profile},
    {"reports", shape_verbatim, report_commands, NULL},
    {"options", shape_verbatim, option_commands, NULL},
};

const struct target *target_named(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(targets); i++) {
        if (g_strcmp0(targets[i].name, name) == 0)
            return &targets[i];
    }
    return NULL;
}

static char *scratch;

static char *scratch_path(const char *name)
{
    return g_build_filename(scratch, name, NULL);
}

static void remove_scratch(void)
{
    g_autoptr(GDir) folder = g_dir_open(scratch, 0, NULL);
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *path = scratch_path(name);
        g_unlink(path);
    }
    g_rmdir(scratch);
}

/* The arguments of a command, with the scratch files' paths put in. */
static void add_words(GStrvBuilder *arguments, const char *command)
{
    g_auto(GStrv) words = g_strsplit(command, " ", -1);
    for (char **word = words; *word; word++) {
        g_autofree char *path = g_ascii_isupper(**word) ? scratch_path(*word) : NULL;
        g_strv_builder_add(arguments, path ? path : *word);
    }
}

static enum exit_status run_command(GStrvBuilder *arguments)
{
    g_auto(GStrv) argv = g_strv_builder_end(arguments);
    const struct command *const *command = commands;
    while (strcmp((*command)->name, argv[0]) != 0)
        command++;
    g_autoptr(GError) error = NULL;
    const enum exit_status status = (*command)->run(argv, &error);
    if (error)
        complain("%s", error->message);
    else if (status == EXIT_TROUBLE && strcmp(argv[0], "check") != 0) /* which tells of each capture by itself */
        g_error("%s failed without saying why", argv[0]);
    return error ? EXIT_TROUBLE : status;
}

static void prepare(void)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    scratch = g_dir_make_tmp("vdscope-fuzz-XXXXXX", NULL);
    if (!scratch || atexit(remove_scratch) != 0)
        g_error("cannot make a scratch folder");
    g_autoptr(GStrvBuilder) arguments = g_strv_builder_new();
    add_words(arguments, "synth -o BOARD --samplerate 81M --video streams=1:line=22:lines=6:picture=black "
                         "--audio rate=48k:clocks=64:frames=16 --i2c rate=1M:script=w28\tca\t01;w28\tff,r28\tc8;w29!");
    if (run_command(arguments) != EXIT_PASS)
        g_error("cannot make a capture");
}

/* Whatever the input, a JSON report that was written can be read. */
static void check_report(void)
{
    g_autofree char *path = scratch_path("OUT.json");
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return;
    json_error_t cause;
    g_autoptr(json_t) report = json_load_file(path, 0, &cause);
    if (!report)
        g_error("the JSON report is broken: %s", cause.text);
    g_unlink(path);
}

enum exit_status target_run(const struct target *target, const uint8_t *data, size_t size)
{
    if (!scratch)
        prepare();
    const uint8_t *newline = size ? memchr(data, '\n', size) : NULL;
    if (!newline)
        return EXIT_TROUBLE;
    g_autofree char *path = scratch_path("FILE");
    const char *format = target->shape((struct body){newline + 1, data + size}, path);
    if (target->is_harmless && !target->is_harmless(path))
        return EXIT_TROUBLE;

    size_t choices = 1;
    while (target->commands[choices])
        choices++;
    g_autoptr(GStrvBuilder) arguments = g_strv_builder_new();
    add_words(arguments, target->commands[(uint8_t)(data[0] - 'a') % choices]);
    if (format) {
        g_strv_builder_add(arguments, "-I");
        g_strv_builder_add(arguments, format);
    }
    g_autofree char *line = g_strndup((const char *)data, (size_t)(newline - data));
    g_auto(GStrv) options = g_strsplit(line, "\t", -1);
    for (char **option = options; *option; option++) {
        if (is_harmless_option(*option))
            g_strv_builder_add(arguments, *option);
    }
    const enum exit_status status = run_command(arguments);
    check_report();
    return status;
}
