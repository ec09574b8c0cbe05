/* Runs rounds, and keeps the score. */
#include "tests/property/trial.h"

#include "captures/bus.h"
#include "tests/support/unit.h"

#include <glib/gstdio.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static unsigned from_environment(const char *name, unsigned fallback)
{
    const char *text = getenv(name);

    return text ? (unsigned)strtoul(text, NULL, 10) : fallback;
}

static void clear_trial(struct trial *trial)
{
    synth_options_clear(&trial->options);
    g_rand_free(trial->random);
    g_string_free(trial->command, TRUE);
    g_free(trial->bus);
    g_free(trial->chip);
    g_free(trial->format);
    synth_scene_free(trial->scene);
    json_decref(trial->report);
}

void trial_repeat(const char *name, unsigned rounds, void (*round)(struct trial *trial, unsigned number))
{
    struct tally tally = {.name = name, .rounds = rounds * from_environment("VDSCOPE_ROUNDS", 1)};
    g_autofree char *folder = g_dir_make_tmp("vdscope-property-XXXXXX", NULL);

    assert_non_null(folder);
    g_autofree char *path = g_build_filename(folder, "capture.sr", NULL);
    for (unsigned number = 0; number < tally.rounds; number++) {
        const guint32 seed[] = {from_environment("VDSCOPE_SEED", 0), g_str_hash(name), number};
        struct trial trial = {.tally = &tally,
                              .random = g_rand_new_with_seed_array(seed, G_N_ELEMENTS(seed)),
                              .command = g_string_new("vdscope synth -o x.sr"),
                              .path = path};

        round(&trial, number);
        clear_trial(&trial);
    }
    g_unlink(path);
    g_rmdir(folder);
    print_message("# %s: %u captures, %u of %u faults detected, %u false alarms, %u misread\n", name, tally.rounds,
                  tally.detected, tally.planted, tally.false_alarms, tally.misread);
    assert_int_equal(tally.detected, tally.planted);
    assert_int_equal(tally.false_alarms, 0);
    assert_int_equal(tally.misread, 0);
}

int trial_between(struct trial *trial, int least, int most)
{
    return g_rand_int_range(trial->random, least, most + 1);
}

bool trial_chance(struct trial *trial, int percent)
{
    return trial_between(trial, 1, 100) <= percent;
}

const char *trial_pick(struct trial *trial, const char *choices)
{
    g_auto(GStrv) list = g_strsplit(choices, "|", -1);

    return g_intern_string(list[trial_between(trial, 0, (int)g_strv_length(list) - 1)]);
}

static void append(char ***list, char *text)
{
    unsigned count = *list ? g_strv_length(*list) : 0;

    *list = g_renew(char *, *list, count + 2);
    (*list)[count] = text;
    (*list)[count + 1] = NULL;
}

void trial_option(struct trial *trial, const char *option, const char *format, ...)
{
    struct synth_options *options = &trial->options;
    const struct {
        const char *name;
        char ***list;
        char **text;
    } places[] = {
        {"board", &options->boards, NULL},  {"video", &options->videos, NULL},
        {"audio", &options->audios, NULL},  {"i2c", &options->i2cs, NULL},
        {"spi", &options->spis, NULL},      {"pin", &options->pins, NULL},
        {"fault", &options->faults, NULL},  {"start", NULL, &options->start},
        {"jitter", NULL, &options->jitter}, {"skew", NULL, &options->skew},
        {"time", NULL, &options->time},     {"samplerate", NULL, &options->samplerate},
    };
    size_t place = 0;
    va_list arguments;

    while (strcmp(places[place].name, option) != 0)
        assert_true(++place < G_N_ELEMENTS(places));
    va_start(arguments, format);
    char *value = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_string_append_printf(trial->command, " --%s '%s'", option, value);
    if (places[place].list)
        append(places[place].list, value);
    else
        *places[place].text = value;
}

/* Data and clock edge lie half a period apart. A sample, twice the jitter and the skew together stay below that. */
void trial_probe(struct trial *trial, double clock_rate, bool may_hide_order)
{
    struct synth_options *options = &trial->options;
    double picoseconds = 1e12 / clock_rate;

    trial_option(trial, "samplerate", "%.0f", clock_rate * g_rand_double_range(trial->random, 3.5, 7));
    if (trial_chance(trial, 50))
        trial_option(trial, "jitter", "%.0fps", picoseconds * g_rand_double_range(trial->random, 0, 0.04));
    if (trial_chance(trial, 50))
        trial_option(trial, "skew", "%.0fps", picoseconds * g_rand_double_range(trial->random, 0, 0.1));
    options->seed = trial_between(trial, 0, 9999);
    options->shuffle = trial_chance(trial, 40);
    options->unnamed = trial_chance(trial, 40) && (may_hide_order || !options->shuffle);
    g_string_append_printf(trial->command, " --seed %d%s%s", options->seed, options->shuffle ? " --shuffle" : "",
                           options->unnamed ? " --unnamed" : "");
}

struct synth_scene *trial_scene(const struct trial *trial)
{
    g_autoptr(GError) error = NULL;
    struct synth_scene *scene = synth_scene_new(&trial->options, trial->path, &error);

    if (!scene)
        fail_msg("%s: %s", trial->command->str, error->message);
    return scene;
}

/* Bare samples come in other blocks than a session file's chunks. They have no names, so they serve unnamed captures.
 */
static void pick_container(struct trial *trial)
{
    if (!trial->options.unnamed || trial_chance(trial, 50))
        return;
    struct synth_scene *scene = trial_scene(trial);
    int channels = 8;

    while (channels < scene->wire_count)
        channels *= 2;
    trial->format = g_strdup_printf("binary:numchannels=%d:samplerate=%.0f", channels, scene->samplerate);
    trial->options.to = g_strdup("samples");
    g_string_append(trial->command, " --to samples");
    synth_scene_free(scene);
}

void trial_run(struct trial *trial, const struct event_type *type, event_handler handler, void *context)
{
    g_autoptr(GError) error = NULL;
    const char *const buses[] = {trial->bus, NULL};
    const char *const chips[] = {trial->chip, NULL};
    const struct analysis_options options = {.buses = buses, .chips = chips};

    pick_container(trial);
    trial->scene = trial_scene(trial);

    const struct input_options reading = {.format = trial->format, .threads = (unsigned)trial_between(trial, 1, 3)};
    struct input *input = synth_scene_write(trial->scene, &error) ? input_open(trial->path, &reading, &error) : NULL;
    struct analysis *analysis = input ? analysis_new(input, &options, &error) : NULL;

    if (analysis && type)
        analysis_subscribe(analysis, type, handler, context);
    if (!analysis || !analysis_run(analysis, &error))
        fail_msg("%s: %s", trial->command->str, error->message);
    trial->report = analysis_report(analysis);
    analysis_free(analysis);
    input_close(input);
}

static void complain(const struct trial *trial, const char *text)
{
    const char *const options[][2] = {{"--bus", trial->bus}, {"--chip", trial->chip}, {"-I", trial->format}};

    print_message("# FAILED: %s\n#     %s && vdscope x.sr", text, trial->command->str);
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++)
        if (options[i][1])
            print_message(" %s %s", options[i][0], options[i][1]);
    print_message("\n");
}

bool trial_expect(struct trial *trial, bool condition, const char *format, ...)
{
    va_list arguments;

    if (condition)
        return true;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    complain(trial, text);
    trial->tally->misread++;
    return false;
}

const json_t *trial_bus(struct trial *trial, const char *type)
{
    const json_t *found = NULL;
    const json_t *bus = NULL;
    size_t index = 0;
    int count = 0;

    json_array_foreach (json_object_get(trial->report, "buses"), index, bus) {
        if (json_text_is(bus, "type", type)) {
            found = bus;
            count++;
        }
    }
    return trial_expect(trial, count == 1, "%d %s buses were found", count, type) ? found : NULL;
}

/* Beside an expected rule, only errors count. */
static void count_false_alarm(struct trial *trial, const char *expected)
{
    const json_t *finding = NULL;
    size_t index = 0;

    json_array_foreach (json_object_get(trial->report, "findings"), index, finding) {
        bool alarms =
            json_text_is(finding, "severity", "error") || (!expected && json_text_is(finding, "severity", "warning"));

        if (alarms && !(expected && json_text_is(finding, "rule", expected))) {
            g_autofree char *text =
                g_strdup_printf("false %s: %s", json_get_text(finding, "rule"), json_get_text(finding, "message"));
            complain(trial, text);
            trial->tally->false_alarms++;
            return;
        }
    }
}

void trial_expect_quiet(struct trial *trial)
{
    count_false_alarm(trial, NULL);
}

void trial_expect_no_error(struct trial *trial)
{
    count_false_alarm(trial, "");
}

void trial_expect_fault(struct trial *trial, double before, double after)
{
    const struct synth_fault *fault = synth_scene_fault_at(trial->scene, 0);
    int64_t earliest = synth_scene_sample(trial->scene, fault->first - before);
    int64_t latest = synth_scene_sample(trial->scene, fault->first + after);
    const json_t *finding = NULL;
    size_t index = 0;
    int64_t found = -1;

    json_array_foreach (json_object_get(trial->report, "findings"), index, finding)
        if (found < 0 && json_text_is(finding, "rule", fault->kind->rule))
            found = (int64_t)json_get_count(finding, "sample");

    trial->tally->planted++;
    if (found >= earliest && found <= latest) {
        trial->tally->detected++;
    } else {
        g_autofree char *text = g_strdup_printf("%s is due from sample %" PRId64 " to %" PRId64 ", found at %" PRId64,
                                                fault->kind->rule, earliest, latest, found);
        complain(trial, text);
    }
    count_false_alarm(trial, fault->kind->rule);
}
