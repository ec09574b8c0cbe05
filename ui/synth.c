/* The synth command: writes captures, clean or with faults. */
#include "captures/fault_list.h"
#include "captures/scene.h"
#include "formats/units.h"
#include "ui/command.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

extern const struct command synth_command;

struct arguments {
    struct synth_options options;
    char *output;
    gboolean list_faults;
    gboolean verbose;
};

static bool parse_arguments(char **argv, struct arguments *arguments, GError **error)
{
    struct synth_options *options = &arguments->options;
    const GOptionArg text = G_OPTION_ARG_FILENAME; /* taken as typed, whatever the locale */
    const GOptionArg list = G_OPTION_ARG_FILENAME_ARRAY;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, text, &arguments->output, "The file to write; - is standard output", "PATH"},
        {"to", 0, 0, text, &options->to, "sr, words, samples or pcap; else by the file's extension", "FORMAT"},
        {"board", 0, 0, list, &options->boards, "A chip's set-up, video and audio", "CHIP[:KEYS]"},
        {"video", 0, 0, list, &options->videos, "A VD port: standard, streams, bits, id, lines, picture ...", "KEYS"},
        {"audio", 0, 0, list, &options->audios, "An audio port: format, rate, clocks, slots, bits ...", "KEYS"},
        {"i2c", 0, 0, list, &options->i2cs, "An I2C bus: script, rate, repeat ...", "KEYS"},
        {"spi", 0, 0, list, &options->spis, "An SPI bus: script, mode, rate ...", "KEYS"},
        {"pin", 0, 0, list, &options->pins, "A single wire: name, level, edges, clock, noise", "KEYS"},
        {"fault", 0, 0, list, &options->faults, "A fault: at, line, frame, message, count ...", "NAME[:KEYS]"},
        {"list-faults", 0, 0, G_OPTION_ARG_NONE, &arguments->list_faults, "List the faults and their rules", NULL},
        {"samplerate", 0, 0, text, &options->samplerate, "Samples a second", "RATE"},
        {"time", 0, 0, text, &options->time, "The length of the capture", "TIME"},
        {"start", 0, 0, text, &options->start, "Begin the capture this late", "TIME"},
        {"jitter", 0, 0, text, &options->jitter, "Move each edge by up to this much", "TIME"},
        {"skew", 0, 0, text, &options->skew, "Delay each wire by up to this much", "TIME"},
        {"shuffle", 0, 0, G_OPTION_ARG_NONE, &options->shuffle, "Put the wires in random order", NULL},
        {"unnamed", 0, 0, G_OPTION_ARG_NONE, &options->unnamed, "Call the wires D0, D1 ...", NULL},
        {"seed", 0, 0, G_OPTION_ARG_INT, &options->seed, "For noise, jitter, skew and shuffling", "N"},
        {"verbose", 'v', 0, G_OPTION_ARG_NONE, &arguments->verbose, "Say where the faults were planted", NULL},
        {0},
    };
    g_auto(GStrv) operands = command_parse(&synth_command, argv, entries, NULL, error);

    if (!operands)
        return false;
    if (operands[0])
        return fail(error, "synth takes no operand like '%s'; -o names the file to write", operands[0]);
    if (arguments->list_faults)
        return true;
    if (!arguments->output)
        return fail(error, "synth needs -o PATH, the file to write");
    return strcmp(arguments->output, "-") != 0 || !isatty(STDOUT_FILENO) ||
           fail(error, "a capture is binary, and standard output is a terminal");
}

static bool list_faults(void)
{
    g_autoptr(GPtrArray) kinds = synth_fault_kinds();

    for (unsigned i = 0; i < kinds->len; i++) {
        const struct synth_fault_kind *kind = kinds->pdata[i];

        printf("%-20s %-26s %s\n", kind->name, kind->rule, kind->about);
    }
    return true;
}

/* On standard error, since the capture may be on standard output. */
static void describe(const struct synth_scene *scene)
{
    const struct synth_fault *fault = NULL;

    fprintf(stderr, "%s, %s\n", format_hertz(synth_scene_samplerate(scene)).text,
            format_seconds(synth_scene_seconds(scene)).text);
    for (size_t i = 0; (fault = synth_scene_fault_at(scene, i)); i++)
        fprintf(stderr, "%s at sample %" PRId64 ", %" PRIu64 " time%s\n", fault->kind->name,
                synth_scene_sample(scene, fault->first), fault->planted, plural(fault->planted));
}

static bool make_capture(const struct arguments *arguments, GError **error)
{
    struct synth_scene *scene = synth_scene_new(&arguments->options, arguments->output, error);
    bool written = scene && synth_scene_write(scene, error);

    if (written && arguments->verbose)
        describe(scene);
    synth_scene_free(scene);
    return written;
}

static enum exit_status run(char **argv, GError **error)
{
    struct arguments arguments = {0};
    bool done = parse_arguments(argv, &arguments, error) &&
                (arguments.list_faults ? list_faults() : make_capture(&arguments, error));

    synth_options_clear(&arguments.options);
    g_free(arguments.output);
    return done ? EXIT_PASS : EXIT_TROUBLE;
}

const struct command synth_command = {
    .name = "synth",
    .operands = "-o PATH",
    .about = "Write a capture, clean or with faults",
    .examples =
        "Examples:\n"
        "  vdscope synth -o pal.sr --video standard=625i:lines=100 --fault lost-clock:line=40\n"
        "  vdscope synth -o quad.sr --video streams=4:id=sync --audio slots=4\n"
        "  vdscope synth -o probe.sr --i2c 'rate=400k:script=w28 ff, r28 c8; w29!'\n"
        "  vdscope synth -o board.sr --board tw2867 --fault config-mux\n"
        "\n"
        "KEYS is key=value:key=value, and '' takes every default. An unknown key gets the list of known ones.\n",
    .run = run,
};
