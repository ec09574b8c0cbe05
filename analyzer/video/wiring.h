/* Which wire carries which bit of a video bus, and what is wrong with them. */
#pragma once

#include "analyzer/video/lane_clues.h"
#include "analyzer/video/numbering.h"

enum {
    MAX_WIRE_FAULTS = 8
};

enum wire_fault_kind {
    WIRE_STUCK_LOW,
    WIRE_STUCK_HIGH,
    WIRE_INVERTED,
    WIRE_ASTRAY, /* it changes, but not with the others */
    WIRE_ABSENT, /* no channel is left to carry the bit */
    WIRES_BRIDGED,
    WIRES_SWAPPED,
    WIRES_REVERSED,
    WIRES_SHUFFLED,
    LANES_SWAPPED, /* the wires named Y carry C */
    CHROMA_ABSENT,
};

struct wire_fault {
    enum wire_fault_kind kind;
    int wire;
    int other; /* or NO_WIRE */
    unsigned bit;
    unsigned lane;
};

/* What the order of a lane rests on. */
struct lane_order {
    struct lane_clues clues;
    struct lane given; /* by the numbers */
    struct lane named; /* the same, with the wires that are numbered but silent */
    bool contiguous;   /* the numbers have no gaps */
    bool deliberate;   /* and somebody chose them, so another order is a fault */
};

struct wiring {
    unsigned lane_count;
    struct lane lanes[2]; /* to latch; of two, Y is the first */
    struct lane named[2]; /* the same, with the broken wires where they belong */
    uint64_t wires;       /* all that the bus claims */
    uint16_t trusted;     /* these three as in a struct word_source */
    uint16_t wired;
    bool broken;
    bool still_wires; /* some channel never changes, so a bit that none carries is stuck rather than not captured */
    bool split;       /* the two lanes share each sync code: FF and 00 on C, 00 and XY on Y */
    bool guessed;     /* only the picture says which lane some wires are of */
    bool luma_high;   /* Y has the higher numbers */
    bool reordered;   /* the order is not that of the numbers */
    struct lane_order orders[2];
    size_t fault_count;
    struct wire_fault faults[MAX_WIRE_FAULTS];
};

struct wiring_search {
    const struct evidence *evidence;
    const struct trace *trace;
    const struct sync_set *syncs;
    const struct numbering *numbering;
    uint64_t allowed; /* the wires that may be data */
    int clock;
};

/* False if the codes make no sense in any order of the wires. */
bool wiring_find(const struct wiring_search *search, struct wiring *wiring);

/* Adds a fault if a lane is not in the order of its names. */
void wiring_report_order(struct wiring *wiring, unsigned index);

/* Two lanes by the numbers alone, for a bus with split sync codes; false if the wires do not make two. */
bool wiring_guess_split(const struct numbering *numbering, uint64_t wires, bool luma_high, struct wiring *wiring);
