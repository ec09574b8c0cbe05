/* SplitMix64: quick, and the same on every machine. */
#pragma once

#include <stdint.h>

static inline uint64_t synth_random(uint64_t *state)
{
    static const uint64_t golden_gamma = UINT64_C(0x9E3779B97F4A7C15);
    static const uint64_t multipliers[] = {UINT64_C(0xBF58476D1CE4E5B9), UINT64_C(0x94D049BB133111EB)};
    static const unsigned shifts[] = {30, 27, 31};
    uint64_t mixed = *state += golden_gamma;

    mixed = (mixed ^ (mixed >> shifts[0])) * multipliers[0];
    mixed = (mixed ^ (mixed >> shifts[1])) * multipliers[1];
    return mixed ^ (mixed >> shifts[2]);
}

/* From 0 to 1. */
static inline double synth_random_share(uint64_t *state)
{
    return (double)(uint32_t)synth_random(state) / UINT32_MAX;
}
