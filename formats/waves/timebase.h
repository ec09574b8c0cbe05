/* Turns the times of an analyzer's export into sample numbers. */
#pragma once

#include "formats/input_format.h"

#define SAMPLERATE_KEY                                                                                                 \
    {                                                                                                                  \
        "samplerate", "of the capture, where the file does not say"                                                    \
    }

struct timebase {
    double samples_per_picosecond;
};

/*
 * Sets the capture's sample rate and resolution. `samplerate` is what the file or the user says, or 0; then samples
 * are nanoseconds or picoseconds, and the resolution is the analyzer's period as the rising `picoseconds` show it.
 */
struct timebase timebase_settle(struct input *input, uint64_t samplerate, const int64_t *picoseconds, size_t count);

/* The largest step that divides the distance between any two of the rising times; 0 if there is no distance. */
uint64_t common_step(const int64_t *times, size_t count);

static inline uint64_t timebase_sample(struct timebase timebase, int64_t picoseconds)
{
    const double rounding = 0.5;
    return (uint64_t)(int64_t)((double)picoseconds * timebase.samples_per_picosecond + rounding);
}
