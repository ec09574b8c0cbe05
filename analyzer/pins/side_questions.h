/* What is asked about a side pin, against the `side` section of a chip file. */
#pragma once

#include "analyzer/config/watch.h"
#include "analyzer/pins/follower.h"

enum {
    CONFIG_PINS_OUTPUT,
    CONFIG_PINS_SIGNAL,
    CONFIG_PINS_POLARITY,
    CONFIG_PINS_PULSE,
    CONFIG_PINS_RULES
};

/* The subject of a watch. Its unit is the pin's n. */
struct side_subject {
    const struct side_wire *wire;
    const char *name;
    const struct chip *chip; /* the one that drives the video bus */
    int stream;
    struct pin_sight sight;
};

extern const struct watch_type side_watch_type;

/* The chip's pin that a wire is, going by its label; NULL if it has none such. */
const struct pin_group *side_group(const struct chip *chip, const struct side_wire *wire);

static inline int side_copy(const struct side_wire *wire)
{
    return MAX(wire->number, 1);
}
