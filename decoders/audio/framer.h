/* Latches a serial audio line on its clock, and gives out the bits from each leading edge of sync to the next. */
#pragma once

#include "decoders/audio/layout.h"
#include "decoders/control/span.h"
#include "decoders/edges.h"

struct audio_wiring {
    int clk;
    int sync;
    int data;
    bool falling;    /* data is latched on this edge */
    bool early_sync; /* sync moves just after the latching edge, half a clock ahead of the usual */
};

enum audio_time {
    AUDIO_CLOCK_HIGH,
    AUDIO_CLOCK_LOW,
    AUDIO_SYNC_SETUP,
    AUDIO_SYNC_HOLD,
    AUDIO_SYNC_DELAY, /* after the edge that does not latch */
    AUDIO_DATA_SETUP,
    AUDIO_DATA_HOLD,
    AUDIO_DATA_DELAY,
    AUDIO_TIMES
};

struct audio_period {
    uint64_t start;
    uint64_t end;
    uint64_t clocks;
    uint64_t sync_high;       /* clocks */
    struct frame_bits bits;   /* if there are at most AUDIO_MAX_CLOCKS */
    const struct span *times; /* by enum audio_time, or NULL */
};

enum {
    FRAMER_RING_WORDS = 32
};

struct audio_framer {
    struct audio_wiring wiring;
    void (*give)(void *context, const struct audio_period *period);
    void *context;
    bool leads_high; /* a frame starts when sync rises */
    bool timed;

    uint64_t clock;  /* bits latched so far */
    uint64_t recent; /* the last of them */
    uint64_t ring[FRAMER_RING_WORDS];
    uint64_t sync; /* its wire's bit, as last latched */
    uint64_t due;  /* the clock by which the waiting period has all its bits, or NO_SAMPLE */

    uint64_t start; /* of the period under way, or NO_SAMPLE */
    uint64_t start_clock;
    uint64_t turn_clock; /* at which sync went back */
    struct audio_period waiting;
    uint64_t waiting_clock;

    /* When each last happened, or NO_SAMPLE. */
    uint64_t latched;
    uint64_t shifted;
    uint64_t sync_moved; /* since the last latch, like the next */
    uint64_t data_moved;
    struct span times[AUDIO_TIMES];
    struct edge_scanner scanner;
};

void audio_framer_init(struct audio_framer *framer, const struct audio_wiring *wiring, bool leads_high,
                       void (*give)(void *context, const struct audio_period *period), void *context);

/* Chooses the edge of sync that starts a frame. It may be called from `give`. */
void audio_framer_lead(struct audio_framer *framer, bool high);

/* Measures times from now on, which is slower. Call it between blocks. */
void audio_framer_measure(struct audio_framer *framer);

void audio_framer_feed(struct audio_framer *framer, const struct samples *samples);

/* Gives out a period that is whole, and starts afresh. */
void audio_framer_flush(struct audio_framer *framer);

/* The start of what it has not given out yet, or NO_SAMPLE. */
uint64_t audio_framer_pending(const struct audio_framer *framer);
