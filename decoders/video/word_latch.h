/* Turns the samples of a parallel bus into words and their times, a batch at a time, and gives them to a framer. */
#pragma once

#include "decoders/edges.h"
#include "decoders/kernels/latch.h"
#include "decoders/video/clock_recovery.h"
#include "decoders/video/clocking.h"
#include "decoders/video/sync_inserter.h"

struct latch_timing {
    enum video_clocking clocking;
    int clock;     /* or NO_WIRE */
    bool early;    /* the data is taken from the sample before the edge */
    double period; /* samples from one word to the next, roughly */
};

/* The wires of 8 or 10 bits. */
struct lane {
    unsigned bits;
    int wires[WORD_BITS]; /* least significant first; NO_WIRE for a bit that no working wire gives */
};

/* Makes a plan that gathers a lane into words scaled to 10 bits, with the clock (or NO_WIRE) on top. */
void lane_plan(const struct lane *lane, int clock, struct gather_plan *plan);

uint64_t lane_wires(const struct lane *lane);

enum {
    LATCH_BATCH = 4096 /* entries */
};

struct word_latch {
    struct framer *framer;
    struct latch_timing timing;
    unsigned lanes;
    unsigned captured; /* one less if C has no wires, and is made up as grey */
    struct gather_plan plans[2];
    struct latch_kernels kernels;
    bool started;
    uint64_t levels;     /* in the last sample */
    uint64_t clocks;     /* so far */
    uint64_t last_edge;  /* NO_SAMPLE while the clock stands still */
    uint64_t stop_limit; /* samples without a clock that end the lines under way */
    uint64_t end;        /* of the last block */
    uint64_t masks[LATCH_BATCH / LATCH_GROUP];
    uint32_t totals[LATCH_BATCH / LATCH_GROUP];       /* the edges in the masks before each */
    uint16_t entries[2][LATCH_OVERRUN + LATCH_BATCH]; /* the last of the batch before, and then this batch */
    uint16_t picked[2][LATCH_BATCH + LATCH_OVERRUN];

    struct sync_inserter inserter; /* for a bus without sync codes; else zeros */

    /* For a bus without a clock wire. */
    struct edge_scanner scanner;
    struct clock_recovery recovery;
};

/* A bus of two lanes has Y first. */
void word_latch_init(struct word_latch *latch, const struct latch_timing *timing, const struct lane *lanes,
                     unsigned lane_count, struct framer *framer);

/* For a bus whose timing is on pins. Clear the inserter when done. */
void word_latch_use_pins(struct word_latch *latch, const struct lane *lanes, const struct sync_pins *pins);

/* The same wires in another order. */
void word_latch_rewire(struct word_latch *latch, const struct lane *lanes);

void word_latch_feed(struct word_latch *latch, const struct samples *samples);

/* Samples were lost, or there are no more. */
void word_latch_flush(struct word_latch *latch);
