/* Builds a scene from the options: its target, faults and buses, and from those its length and sample rate. */
#include "captures/board.h"
#include "captures/bus.h"
#include "captures/fault_list.h"
#include "captures/target.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#define MAX_SAMPLES 1e12

#define TARGET(name) extern const struct synth_target name;
#include "captures/targets.def"
#undef TARGET

const struct synth_target *const synth_targets[] = {
#define TARGET(name) &(name),
#include "captures/targets.def"
#undef TARGET
    NULL,
};

void synth_options_clear(struct synth_options *options)
{
    char **lists[] = {options->boards, options->videos, options->audios, options->i2cs,
                      options->spis,   options->pins,   options->faults};
    char *texts[] = {options->to, options->samplerate, options->time, options->start, options->jitter, options->skew};

    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        g_strfreev(lists[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
}

/* Keys that the scene owns and checks. */
static struct synth_keys *synth_scene_keys(struct synth_scene *scene, const char *label, const char *text)
{
    struct synth_keys *keys = synth_keys_new(label, text);

    g_ptr_array_add(scene->all_keys, keys);
    return keys;
}

/* Splits NAME:KEYS. The caller frees the name. */
static char *split_option(struct synth_scene *scene, const char *option, const char *text, struct synth_keys **keys)
{
    char *name = g_strndup(text, strcspn(text, ":"));
    g_autofree char *label = g_strconcat(option, " ", name, NULL);

    *keys = synth_scene_keys(scene, label, text + strlen(name));
    return name;
}

static bool pick_target(struct synth_scene *scene, const char *to, GError **error)
{
    g_autofree char *name = split_option(scene, "--to", to ? to : "sr", &scene->target_keys);
    g_autoptr(GString) names = g_string_new(NULL);

    for (const struct synth_target *const *target = synth_targets; *target; target++) {
        const char *extension = (*target)->extension;

        if (!to && extension && g_str_has_suffix(scene->path, extension)) {
            scene->target = *target;
            return true;
        }
        if (strcmp((*target)->name, name) == 0)
            scene->target = *target;
        g_string_append_printf(names, " %s", (*target)->name);
    }
    return scene->target || fail(error, "--to: unknown format '%s'; the formats are:%s", name, names->str);
}

static bool add_fault(struct synth_scene *scene, const char *text, GError **error)
{
    struct synth_keys *keys = NULL;
    g_autofree char *name = split_option(scene, "--fault", text, &keys);
    const struct synth_fault_kind *kind = synth_fault_kind_find(name);

    if (!kind)
        return fail(error, "--fault: unknown fault '%s'; --list-faults names them all", name);

    struct synth_fault *fault = g_new(struct synth_fault, 1);
    bool always = strcmp(synth_key_text(keys, "count", ""), "all") == 0;

    *fault = (struct synth_fault){
        .kind = kind,
        .keys = keys,
        .count = always ? UINT_MAX : synth_key_number(keys, "count", 1, 1, UINT_MAX),
        .every = synth_key_number(keys, "every", 1, 1, UINT_MAX),
    };
    g_ptr_array_add(scene->faults, fault);
    return true;
}

static bool is_meant_for(struct synth_fault *fault, const struct synth_bus *bus, unsigned stream)
{
    if (!bus)
        return true;
    if (strcmp(synth_key_text(fault->keys, "bus", bus->name), bus->name) != 0)
        return false;
    return bus->type != &synth_video_bus || synth_key_number(fault->keys, "stream", 0, 0, UINT_MAX) == stream;
}

static struct synth_fault *claim(struct synth_scene *scene, const struct synth_bus *bus, unsigned stream,
                                 const char *name, double due)
{
    for (unsigned i = 0; i < scene->faults->len; i++) {
        struct synth_fault *fault = scene->faults->pdata[i];

        if (fault->claimed || strcmp(fault->kind->name, name) != 0 || !is_meant_for(fault, bus, stream))
            continue;
        fault->claimed = true;
        fault->due = synth_key_real(fault->keys, "at", due, 0, SYNTH_MAX_SECONDS);
        return fault;
    }
    return NULL;
}

struct synth_fault *synth_scene_fault(struct synth_scene *scene, const char *name, double due)
{
    return claim(scene, NULL, 0, name, due);
}

struct synth_fault *synth_bus_fault(struct synth_bus *bus, unsigned stream, const char *name, double due)
{
    return claim(bus->scene, bus, stream, name, due);
}

struct synth_bus *synth_scene_add_bus(struct synth_scene *scene, const struct synth_bus_type *type, const char *keys)
{
    struct synth_bus *bus = g_new(struct synth_bus, 1);
    g_autofree char *label = g_strconcat("--", type->name, NULL);

    *bus = (struct synth_bus){.type = type, .scene = scene, .keys = synth_scene_keys(scene, label, keys)};
    for (unsigned i = 0; i < scene->buses->len; i++)
        bus->index += ((const struct synth_bus *)scene->buses->pdata[i])->type == type;
    bus->name = g_strdup_printf("%s%u", type->name, bus->index);
    bus->start = synth_key_real(bus->keys, "start", 0, 0, SYNTH_MAX_SECONDS);
    bus->state = type->open(bus);
    g_ptr_array_add(scene->buses, bus);
    return bus;
}

static void add_buses(struct synth_scene *scene, const struct synth_bus_type *type, char **texts)
{
    for (char **text = texts; text && *text; text++)
        synth_scene_add_bus(scene, type, *text);
}

static void free_bus(void *data)
{
    struct synth_bus *bus = data;

    bus->type->close(bus->state);
    g_free(bus->wave.steps);
    g_free(bus->name);
    g_free(bus);
}

static void free_keys(void *keys)
{
    synth_keys_free(keys);
}

static bool read_quantity(const char *option, const char *text, double min, double max, double *value, GError **error)
{
    if (!text || (synth_parse_real(text, value) && *value >= min && *value <= max))
        return true;
    return fail(error, "%s: '%s' is not a quantity from %g to %g", option, text, min, max);
}

static bool read_options(struct synth_scene *scene, const struct synth_options *options, GError **error)
{
    for (char **text = options->faults; text && *text; text++)
        if (!add_fault(scene, *text, error))
            return false;
    return pick_target(scene, options->to, error) &&
           read_quantity("--samplerate", options->samplerate, 1, SYNTH_MAX_HERTZ, &scene->samplerate, error) &&
           read_quantity("--time", options->time, 1 / SYNTH_MAX_HERTZ, SYNTH_MAX_SECONDS, &scene->seconds, error) &&
           read_quantity("--start", options->start, 0, SYNTH_MAX_SECONDS, &scene->start, error) &&
           read_quantity("--jitter", options->jitter, 0, 1, &scene->jitter, error) &&
           read_quantity("--skew", options->skew, 0, 1, &scene->skew, error);
}

static bool check_keys(const struct synth_scene *scene, bool only_mistakes, GError **error)
{
    for (unsigned i = 0; i < scene->all_keys->len; i++) {
        const struct synth_keys *keys = scene->all_keys->pdata[i];

        if ((!only_mistakes || synth_keys_refused(keys)) && !synth_keys_check(keys, error))
            return false;
    }
    return true;
}

static bool add_all_buses(struct synth_scene *scene, const struct synth_options *options, GError **error)
{
    for (char **text = options->boards; text && *text; text++) {
        struct synth_keys *keys = NULL;
        g_autofree char *chip = split_option(scene, "--board", *text, &keys);

        synth_board_add(scene, chip, keys);
    }
    add_buses(scene, &synth_video_bus, options->videos);
    add_buses(scene, &synth_audio_bus, options->audios);
    add_buses(scene, &synth_i2c_bus, options->i2cs);
    add_buses(scene, &synth_spi_bus, options->spis);
    add_buses(scene, &synth_pin_bus, options->pins);
    if (!check_keys(scene, true, error))
        return false;
    if (!scene->buses->len)
        return fail(error, "nothing to make: give --board, --video, --audio, --i2c, --spi or --pin");
    if (scene->target->one_sample_a_word && (scene->buses->len != 1 || !scene->channels->len))
        return fail(error, "--to %s holds one video bus and nothing else", scene->target->name);
    return true;
}

/* The next of the rates that analyzers offer. */
static double round_rate(double least)
{
    static const double steps[] = {1, 2, 4, 5};

    for (uint64_t decade = 1;; decade *= 10)
        for (size_t i = 0; i < G_N_ELEMENTS(steps); i++)
            if (steps[i] * (double)decade >= least)
                return steps[i] * (double)decade;
}

static bool settle_timing(struct synth_scene *scene, GError **error)
{
    double end = 0;
    double rate = 1;

    for (unsigned i = 0; i < scene->buses->len; i++) {
        const struct synth_bus *bus = scene->buses->pdata[i];

        end = fmax(end, bus->start + bus->seconds);
        rate = fmax(rate, bus->samplerate);
    }
    if (scene->target->one_sample_a_word)
        scene->samplerate = rate;
    else
        scene->samplerate = scene->samplerate > 0 ? round(scene->samplerate) : round_rate(fmin(rate, SYNTH_MAX_HERTZ));
    if (scene->seconds == 0)
        scene->seconds = end - scene->start;
    if (scene->seconds <= 0)
        return fail(error, "the capture would be empty: give --time, or an earlier --start");
    return (scene->start + scene->seconds) * fmax(rate, scene->samplerate) <= MAX_SAMPLES ||
           fail(error, "the capture would take more than %g samples or edges", MAX_SAMPLES);
}

struct synth_scene *synth_scene_new(const struct synth_options *options, const char *path, GError **error)
{
    struct synth_scene *scene = g_new(struct synth_scene, 1);

    *scene = (struct synth_scene){
        .path = g_strdup(path),
        .all_keys = g_ptr_array_new_with_free_func(free_keys),
        .buses = g_ptr_array_new_with_free_func(free_bus),
        .channels = g_ptr_array_new(),
        .faults = g_ptr_array_new_with_free_func(g_free),
        .random = (uint64_t)options->seed,
        .shuffle = options->shuffle,
        .unnamed = options->unnamed,
    };
    if (!read_options(scene, options, error) || !add_all_buses(scene, options, error) || !settle_timing(scene, error))
        g_clear_pointer(&scene, synth_scene_free);
    return scene;
}

void synth_scene_free(struct synth_scene *scene)
{
    if (!scene)
        return;
    for (int wire = 0; wire < scene->wire_count; wire++)
        g_free(scene->wires[wire].name);
    g_ptr_array_unref(scene->buses);
    g_ptr_array_unref(scene->channels);
    g_ptr_array_unref(scene->faults);
    g_ptr_array_unref(scene->all_keys);
    g_free(scene->path);
    g_free(scene);
}

bool synth_scene_write(struct synth_scene *scene, GError **error)
{
    return scene->target->write(scene, scene->target_keys, scene->path, error);
}

double synth_scene_seconds(const struct synth_scene *scene)
{
    return scene->seconds;
}

double synth_scene_samplerate(const struct synth_scene *scene)
{
    return scene->samplerate;
}

int64_t synth_scene_sample(const struct synth_scene *scene, double time)
{
    return llround(fmax(time - scene->start, 0) * scene->samplerate);
}

struct synth_channel *synth_scene_channel(const struct synth_scene *scene, size_t index)
{
    return index < scene->channels->len ? scene->channels->pdata[index] : NULL;
}

const struct synth_fault *synth_scene_fault_at(const struct synth_scene *scene, size_t index)
{
    return index < scene->faults->len ? scene->faults->pdata[index] : NULL;
}

bool synth_scene_ready(const struct synth_scene *scene, GError **error)
{
    const struct synth_fault *fault = NULL;

    if (!check_keys(scene, true, error))
        return false;
    for (size_t i = 0; (fault = synth_scene_fault_at(scene, i)); i++)
        if (!fault->claimed)
            return fail(error, "--fault %s: no bus or stream here can have this fault, or have it twice",
                        fault->kind->name);
    return check_keys(scene, false, error);
}

bool synth_scene_finish(const struct synth_scene *scene, GError **error)
{
    const struct synth_fault *fault = NULL;

    for (size_t i = 0; (fault = synth_scene_fault_at(scene, i)); i++)
        if (!fault->planted || fault->first >= scene->start + scene->seconds)
            return fail(error, "--fault %s: the capture ends before there is a place for it", fault->kind->name);
    return true;
}
