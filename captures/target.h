/* A kind of file that `synth` writes. Each is one file, listed in targets.def. */
#pragma once

#include "captures/scene.h"

struct synth_target {
    const char *name;                      /* for --to NAME[:key=value...] */
    const char *extension;                 /* ".sr": picks this target when there is no --to; or NULL */
    const struct synth_fault_kind *faults; /* or NULL */
    bool one_sample_a_word;                /* the video bus's data wires alone, sampled by its clock */

    /*
     * Reads its keys, claims its faults with synth_scene_fault(), calls synth_scene_ready(), writes, and calls
     * synth_scene_finish() before it commits the file. `path` is as for output_open().
     */
    bool (*write)(struct synth_scene *scene, struct synth_keys *keys, const char *path, GError **error);
};

/* All targets, then NULL. */
extern const struct synth_target *const synth_targets[];
