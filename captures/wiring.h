/* Faults of the board or the probes, which act on sampled wires whatever their bus. */
#pragma once

#include "captures/bus.h"

extern const struct synth_fault_kind synth_wiring_fault_kinds[];

/* Claims them all. `positions` gives each wire's bit in a sample. Free the result with g_array_unref(). */
GArray *synth_wiring_claim(struct synth_scene *scene, const int *positions);

/* `first` is the number of the first of the samples. */
void synth_wiring_apply(const GArray *wiring, uint64_t *samples, size_t count, uint64_t first);
