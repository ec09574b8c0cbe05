/* Chooses the clock, the edge and the sample at which to latch some data wires. */
#pragma once

#include "analyzer/video/trace.h"

enum {
    MAX_CLOCKS = 16,
    ANY_EDGE = -1
};

struct clock_list {
    size_t count;
    uint64_t steady;
    int wires[MAX_CLOCKS];
    struct clock_measure measures[MAX_CLOCKS];
};

enum edge_verdict {
    EDGE_CLEAN,
    EDGE_COINCIDES, /* the data changes in the very sample of the edge */
    EDGE_STRADDLES, /* it changes on both sides of it */
    EDGE_HALVES,    /* the edge sees only every second word */
};

struct clock_choice {
    struct latch_timing timing;
    bool too_slow;                   /* the data seems to change more often than the clock */
    enum edge_verdict verdict;       /* of the edge that is used */
    enum edge_verdict asked_verdict; /* of the one that --bus asked for */
};

/* Those of some wires that tick regularly, the fastest first. */
void clock_list_find(const struct evidence *evidence, uint64_t wires, struct clock_list *list);

/* `trial` is how the data wires were found; it stands if no clock fits the length of their words better. */
struct clock_choice clock_choose(const struct evidence *evidence, const struct clock_list *list, uint64_t data,
                                 const struct latch_timing *trial, int asked_edge);

/* For a bus with no clock wire; words too short to recover are taken to be one sample long. */
struct latch_timing clock_without_wire(double period);
