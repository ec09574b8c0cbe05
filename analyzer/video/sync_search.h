/* Finds the wires of a video bus, in any order and among any others: those that go 1, 0, 0 together, line after line.
 */
#pragma once

#include "analyzer/video/trace.h"

enum {
    MIN_SYNC_WIRES = 6, /* two of eight may be broken or not captured */
    MAX_SYNCS = 2048
};

struct sync_set {
    uint64_t wires;
    unsigned stride;   /* words from one of a preamble to the next */
    size_t line_words; /* of one slot, in most lines */
    size_t strays;     /* words of all ones that open neither a preamble nor a packet */
    size_t count;
    size_t at[MAX_SYNCS]; /* where each preamble starts in the trace */
};

/* Looks among `wires`. The `others` can only join a set that is found there. */
bool sync_search(const struct trace *trace, uint64_t wires, uint64_t others, struct sync_set *found);
