/* All that one made-up capture holds: its buses, wires and faults. */
#pragma once

#include "captures/channel.h"

/* The options of `synth`, as text. Each list ends in NULL, or is NULL. */
struct synth_options {
    char **boards;
    char **videos;
    char **audios;
    char **i2cs;
    char **spis;
    char **pins;
    char **faults;
    char *to;
    char *samplerate;
    char *time;
    char *start;
    char *jitter;
    char *skew;
    int seed;
    gboolean shuffle;
    gboolean unnamed;
};

/* Frees the texts and lists. */
void synth_options_clear(struct synth_options *options);

struct synth_scene;

/* `path` is where it will be written, and picks the target if the options name none. */
struct synth_scene *synth_scene_new(const struct synth_options *options, const char *path, GError **error);
void synth_scene_free(struct synth_scene *scene);

/* Once only: the buses are used up by it. */
bool synth_scene_write(struct synth_scene *scene, GError **error);

/* The length of the capture. */
double synth_scene_seconds(const struct synth_scene *scene);

double synth_scene_samplerate(const struct synth_scene *scene);

/* The sample of the capture that shows a moment. */
int64_t synth_scene_sample(const struct synth_scene *scene, double time);

/* The channels of all video buses in turn; NULL past the last. */
struct synth_channel *synth_scene_channel(const struct synth_scene *scene, size_t index);

/* The faults asked for; NULL past the last. */
const struct synth_fault *synth_scene_fault_at(const struct synth_scene *scene, size_t index);

/* Claims a fault that belongs to no bus; NULL if there is none. It is due at its key `at`, or else at `due`. */
struct synth_fault *synth_scene_fault(struct synth_scene *scene, const char *name, double due);

/* Fails for a wrong or unknown key, or a fault that nothing claimed. */
bool synth_scene_ready(const struct synth_scene *scene, GError **error);

/* Fails for a fault that found no place in the capture. */
bool synth_scene_finish(const struct synth_scene *scene, GError **error);
