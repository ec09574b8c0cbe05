/* Measures, in the evidence, how a wire behaves against a clock. */
#pragma once

#include "analyzer/bus.h"
#include "decoders/audio/cadence.h"

struct sync_probe {
    unsigned frames;          /* looked at */
    unsigned alike;           /* of them, have `shape`'s clocks */
    unsigned smooth;          /* of those, have a clock that never pauses */
    unsigned paced;           /* last as long as the one before */
    bool narrow_pulses;       /* the clock has pulses of one sample */
    struct audio_shape shape; /* the commonest */
    uint64_t first;           /* the start of the first frame that has it */
};

struct sync_probe probe_sync(const struct evidence *evidence, int clk, int sync);

struct data_probe {
    unsigned moves;
    unsigned crowded;    /* moves within half a clock period of the last */
    unsigned lively;     /* frames with more or fewer moves than the two before */
    double coherence;    /* 1 if every move is at the same point of the clock period, near 0 for an unrelated wire */
    bool follows_rising; /* and not the falling edge */
};

/* From the sample `first` on. `wire` may be the sync itself. */
struct data_probe probe_data(const struct evidence *evidence, int clk, int sync, int wire, uint64_t first);
