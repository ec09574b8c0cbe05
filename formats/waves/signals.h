/* The signals of a simulation or an FPGA capture, and the choice of those that get the 64 wires. */
#pragma once

#include "formats/input_format.h"
#include "formats/waves/bits.h"

enum {
    MAX_SIGNALS = 1000 * 1000,
    MAX_SIGNAL_BITS = 1024 * 1024,
    MAX_NAME_BYTES = 4096,
    SLICE_ALIGNMENT = 12 /* whole digits in binary, octal and hexadecimal */
};

#define SIGNALS_KEY                                                                                                    \
    {                                                                                                                  \
        "signals", "a pattern for the names of the signals to read"                                                    \
    }

struct signal {
    const char *path; /* "tb.dut.vd", without a range; a lone bit keeps its index */
    const char *name; /* what its channels are called */
    unsigned width;
    int lowest;     /* the index of its least significant bit */
    bool ascending; /* as in [0:7] */
    bool wanted;    /* by --bus */
    bool matched;   /* by the pattern of -I */

    /* What signal_observe() has seen. */
    uint32_t changes;
    uint32_t preambles;   /* values of all ones */
    uint32_t sync_codes;  /* those that zeros followed */
    uint32_t preamble_at; /* the count of changes at the last, or 0 */
    uint64_t last;
    uint64_t history;

    /* Once chosen, its bits from `from` up are on the wires in `wires`. Until then `wanted_bits` counts from `from`. */
    unsigned from;
    unsigned wanted_bits;
    int wire;
    uint64_t wires;
};

struct signals {
    struct input *input;
    GArray *list; /* of struct signal */
    GStringChunk *names;
    size_t name_bytes;
    struct pattern *pattern;
    GPtrArray *wanted;  /* the names in --bus, with ranges spelled out */
    GHashTable *claims; /* wanted name to the path that answers to it */
};

bool signals_init(struct signals *signals, struct input *input, GError **error);
void signals_clear(struct signals *signals);

static inline struct signal *signals_at(const struct signals *signals, size_t index)
{
    return &g_array_index(signals->list, struct signal, index);
}

/*
 * Adds a signal, whose path may end in a range: "vd[7:0]", "VD[7..0]". A `width` of 0 is taken from that range, or is
 * 1. Its channels are named after the path from `leaf` on, unless that is ambiguous. Fails past a limit.
 */
bool signals_add(struct signals *signals, struct span path, size_t leaf, unsigned width, GError **error);

/* Another path of the same signal, which the user may also ask for. */
void signals_alias(struct signals *signals, size_t index, struct span path);

/* The bits in the range that a path ends in; 0 if it has none. */
unsigned path_width(struct span path);

/* Whether there are more bits than wires, so that the choice gains from signal_observe(). */
bool signals_crowded(const struct signals *signals);

/* Notes a value from the start of the capture. */
void signal_observe(struct signal *signal, uint64_t time, uint64_t value);

/* Gives out the wires, names the capture's channels, and says what was left out. Fails if there is no signal. */
bool signals_choose(struct signals *signals, GError **error);

/* The levels with a new value of a signal, as bits_parse() gives it. */
static inline uint64_t signal_apply(const struct signal *signal, uint64_t levels, uint64_t value)
{
    return (levels & ~signal->wires) | (value << signal->wire & signal->wires);
}
