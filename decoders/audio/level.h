/* A level meter for one channel of sound. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    LEVEL_CLIP_RUN = 3 /* samples in a row at full scale: fewer are a peak that just fits */
};

/* It starts as zeros. */
struct level_meter {
    uint64_t count;
    uint64_t clipped; /* runs at full scale */
    uint64_t run;
    double sum; /* in units of full scale, like the next three */
    double squares;
    double lowest;
    double highest;
};

/* How large the samples of a channel can be. */
struct level_scale {
    double unit;     /* of a sample, in full scales */
    int32_t ceiling; /* the largest magnitude that both signs reach */
};

struct level {
    double peak;   /* in dBFS, like `rms`; -INFINITY for zeros */
    double rms;    /* without the offset, against a full-scale square wave */
    double offset; /* the mean, from -1 to 1 */
    uint64_t clipped;
    bool silent; /* every sample is the same */
};

/* For two's complement samples of 2 to 32 bits. */
static inline struct level_scale level_scale_of(unsigned bits)
{
    const int64_t full = INT64_C(1) << (bits - 1);
    return (struct level_scale){1.0 / (double)full, (int32_t)(full - 1)};
}

/* Returns true when this sample makes a run at full scale long enough to be clipping. */
static inline bool level_add(struct level_meter *meter, int32_t sample, struct level_scale scale)
{
    const double value = sample * scale.unit;
    if (meter->count++ == 0)
        meter->lowest = meter->highest = value;
    meter->lowest = value < meter->lowest ? value : meter->lowest;
    meter->highest = value > meter->highest ? value : meter->highest;
    meter->sum += value;
    meter->squares += value * value;
    meter->run = sample >= scale.ceiling || sample <= -scale.ceiling ? meter->run + 1 : 0;
    meter->clipped += meter->run == LEVEL_CLIP_RUN;
    return meter->run == LEVEL_CLIP_RUN;
}

struct level level_read(const struct level_meter *meter);
