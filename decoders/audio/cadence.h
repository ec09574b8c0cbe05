/* Follows the length, the sync pulse and the pace of audio frames, and tells a fault from a change of format. */
#pragma once

#include "decoders/audio/framer.h"

enum {
    AUDIO_MIN_CLOCKS = 8
};

struct audio_shape {
    uint64_t clocks;
    uint64_t sync_high;
    double samples; /* that a frame lasts; 0 if time is not followed */
};

/* Whether sync is a square wave, and not a pulse. */
static inline bool audio_shape_is_square(const struct audio_shape *shape)
{
    return 8 * shape->sync_high > 3 * shape->clocks && 8 * (shape->clocks - shape->sync_high) > 3 * shape->clocks;
}

/* Whether a frame is just a clock or two off a usual length, which is a multiple of 64. */
static inline bool audio_clocks_amiss(uint64_t clocks)
{
    return clocks > 2 && clocks % 64 != 0 && (clocks + 2) % 64 <= 4;
}

enum audio_fault_kind {
    AUDIO_WRONG_LENGTH,
    AUDIO_WRONG_SYNC,
    AUDIO_WRONG_PACE,
    AUDIO_DROPOUT,
    AUDIO_MISSED_PULSES, /* the frame took its time, and its clock is too fast to be sure of every pulse */
    AUDIO_NEW_SHAPE,     /* and it stayed */
};

/* A run of odd frames, told by the first. */
struct audio_fault {
    enum audio_fault_kind kind;
    uint64_t start;
    uint64_t end;
    struct audio_shape expected;
    struct audio_shape seen;
};

struct audio_cadence {
    uint64_t resolution; /* of the capture; 0 not to follow time */
    bool narrow_pulses;  /* the clock has pulses of one sample */
    struct audio_shape shape;

    /* The regular frames since the shape was new. */
    uint64_t frames;
    uint64_t samples;
    uint64_t runs; /* each adds a sample of doubt */
    uint64_t last_end;

    unsigned odd;   /* frames in a row */
    unsigned alike; /* of the last of them */
    struct audio_shape last_odd;
    struct audio_fault fault;
};

struct cadence_verdict {
    bool usable;  /* the frame has the clocks of `shape` */
    bool changed; /* `shape` is new */
    bool faulty;  /* `fault` is complete */
};

struct cadence_verdict audio_cadence_add(struct audio_cadence *cadence, const struct audio_period *period);

/* No frame follows at once. Returns whether `fault` is complete. */
bool audio_cadence_break(struct audio_cadence *cadence);
