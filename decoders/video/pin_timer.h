/* Times a video bus's data against its clock, in short bursts that are fixed by sample number. */
#pragma once

#include "decoders/edges.h"
#include "decoders/video/clocking.h"

enum {
    STRAY_TIMES = 3 /* the most extreme ones may be glitches, and do not count */
};

/* The lowest times so far, in samples and in rising order. */
struct least_times {
    uint64_t values[STRAY_TIMES + 1];
    uint64_t at[STRAY_TIMES + 1];
    unsigned count;
};

struct pin_times {
    struct least_times hold;  /* from a latching edge to the next change of the data */
    struct least_times setup; /* from the last change to the next latching edge */
    uint64_t changes;
    uint64_t coinciding;   /* those in the very sample of an edge of either kind */
    uint64_t pulses[2];    /* of the clock, by level */
    uint64_t durations[2]; /* of all those */
    uint64_t first;        /* the sample of the first pulse */
};

struct pin_timer {
    struct edge_scanner scanner;
    int clock; /* NO_WIRE if it measures nothing */
    enum video_clocking clocking;
    uint64_t data;
    uint64_t longest_pulse; /* any longer is a pause */
    uint64_t burst_samples;
    uint64_t burst_start; /* NO_SAMPLE before the first block */
    uint64_t spacing;
    uint64_t last_edge; /* these three are NO_SAMPLE at the start of a burst */
    uint64_t last_latch;
    uint64_t last_change;
    struct pin_times times;
};

/* `period` is the samples from one word to the next, roughly. */
void pin_timer_init(struct pin_timer *timer, int clock, enum video_clocking clocking, uint64_t data, double period);

/* Forgets all that was measured, and carries on from this sample. */
void pin_timer_restart(struct pin_timer *timer, uint64_t sample);

void pin_timer_feed(struct pin_timer *timer, const struct samples *samples);

/* Samples were lost. */
void pin_timer_break(struct pin_timer *timer);
