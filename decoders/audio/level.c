/* A level meter for one channel of sound. */
#include "decoders/audio/level.h"

#include <math.h>

static double decibels(double power)
{
    return power > 0 ? 10 * log10(power) : -INFINITY;
}

struct level level_read(const struct level_meter *meter)
{
    const double count = meter->count ? (double)meter->count : 1;
    const double peak = fmax(-meter->lowest, meter->highest);
    const double mean = meter->sum / count;
    const bool silent = meter->lowest == meter->highest;
    return (struct level){
        .peak = decibels(peak * peak),
        .rms = decibels(silent ? 0 : meter->squares / count - mean * mean),
        .offset = mean,
        .clipped = meter->clipped,
        .silent = silent,
    };
}
