/* What a bus does to its wires, as changes in continuous time. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The time of the levels that a capture starts with. */
#define SYNTH_AT_FIRST (-1.0)

struct synth_step {
    double time;
    uint64_t toggled;
};

struct synth_wave {
    struct synth_step *steps; /* in the order of time */
    size_t count;
    size_t room;
    uint64_t levels; /* after the last step; all wires start low */
};

void synth_wave_grow(struct synth_wave *wave);

/* For a bus that sets different wires out of order. */
void synth_wave_sort(struct synth_wave *wave);

/* Gives `wires` their levels in `levels`. */
static inline void synth_wave_set(struct synth_wave *wave, double time, uint64_t wires, uint64_t levels)
{
    uint64_t toggled = (wave->levels ^ levels) & wires;

    if (!toggled)
        return;
    if (wave->count == wave->room)
        synth_wave_grow(wave);
    wave->steps[wave->count++] = (struct synth_step){time, toggled};
    wave->levels ^= toggled;
}

static inline void synth_wave_drive(struct synth_wave *wave, double time, uint64_t wires, bool high)
{
    synth_wave_set(wave, time, wires, high ? wires : 0);
}
