/* The three things that `vdscope regs` shows: a chip's map, a device's state, and how two states differ. */
#pragma once

#include "analyzer/chips/devices.h"
#include "formats/pattern.h"

#include <string.h>

struct listing {
    struct pattern *pattern; /* --match, or NULL */
    bool all;                /* also registers that were neither written nor read */
    bool summary_only;
    json_t *json; /* the array to add to; NULL to print text */
};

/* Whether --match lets through a text, which may be NULL. */
static inline bool listing_matches(const struct listing *listing, const char *text)
{
    return !listing->pattern || (text && pattern_match(listing->pattern, text, strlen(text)));
}

/* By its index, name or description. */
bool listing_matches_register(const struct listing *listing, const struct chip *chip, const struct chip_register *reg);

/* By its names, description or meanings, or those of its whole. */
bool listing_matches_field(const struct listing *listing, const struct chip_field *field);

/* A line of the table of built-in chips. */
void list_chip(const struct listing *listing, const struct chip *chip);

void list_map(const struct listing *listing, const struct chip *chip);
void list_state(const struct listing *listing, const struct device *device, uint64_t samplerate);

/* One of the two states that are compared. */
struct side {
    const char *name;
    const struct register_state *state;
};

/* The fields whose values differ. Both states are of one kind of chip. */
void list_differences(const struct listing *listing, const struct device *device, struct side left, struct side right);
