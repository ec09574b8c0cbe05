/* Which wires beside a video bus may be its side pins: by --bus, by name, or by the rhythm of lines. */
#pragma once

#include "analyzer/video/trace.h"

/* What a wire is called. A pin of these chips can be set to carry something else. */
enum side_label {
    LABEL_NONE,
    LABEL_HS,
    LABEL_VS,
    LABEL_FIELD,
    LABEL_ACTIVE,
    LABEL_NO_VIDEO,
    LABEL_MPP,
    SIDE_LABELS
};

enum {
    MAX_SIDE_WIRES = 16,
    MPP_PINS = 4
};

/* For the table of the video bus's keys. */
#define SIDE_PIN_KEYS                                                                                                  \
    {"hs", KEY_WIRE, 0, 0, NULL}, {"vs", KEY_WIRE, 0, 0, NULL}, {"field", KEY_WIRE, 0, 0, NULL},                       \
        {"active", KEY_WIRE, 0, 0, NULL}, {"novid", KEY_WIRE, 0, 0, NULL},                                             \
    {                                                                                                                  \
        "mpp", KEY_WIRES, 1, MPP_PINS, NULL                                                                            \
    }

struct side_wire {
    int wire;
    enum side_label label;
    int number;     /* of an MPP pin, from 1; else 0 */
    bool by_option; /* so it belongs to this bus for sure */
    bool low_name;  /* its name says that it is active low */
};

struct side_wires {
    struct side_wire items[MAX_SIDE_WIRES];
    size_t count;
    uint64_t watched; /* all of them */
    uint64_t claimed; /* those that can be no other bus's */
};

/* A wire that pulses once a line, in clocks of the bus. */
struct line_rhythm {
    size_t period; /* 0 if it does not */
    size_t high;
    size_t rise; /* in the trace, of a pulse that has a regular one on either side */
};

struct line_rhythm line_rhythm_of(const struct trace *trace, int wire);

/* Those of some wires that change, but seldom enough for a side pin. */
uint64_t wires_slow(const struct evidence *evidence, uint64_t wires);

/* Adds the wires that --bus or their names give a label. `taken` are the bus's own. */
void side_wires_by_label(struct side_wires *side, const struct evidence *evidence, const struct bus_spec *spec,
                         uint64_t taken);

/* Adds the other wires that pulse once a line and, if there is one, all slow wires. */
void side_wires_by_rhythm(struct side_wires *side, const struct evidence *evidence, const struct latch_timing *timing,
                          uint64_t taken);

/* The first with a label, or NULL. */
const struct side_wire *side_wires_find(const struct side_wires *side, enum side_label label);

/* The key of --bus for a label. */
const char *side_label_key(enum side_label label);
