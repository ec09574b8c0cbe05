/* The logic analyzer in a scene: samples the buses' waves, block by block. */
#pragma once

#include "captures/scene.h"
#include "formats/capture.h"

struct synth_sampler;

/* Claims the wiring faults, then calls synth_scene_ready(). */
struct synth_sampler *synth_sampler_new(struct synth_scene *scene, GError **error);
void synth_sampler_free(struct synth_sampler *sampler);

const struct capture *synth_sampler_capture(const struct synth_sampler *sampler);

/* The next dense block, good until the next call. Returns false at the end. */
bool synth_sampler_read(struct synth_sampler *sampler, struct samples *samples);
