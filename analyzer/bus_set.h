/* The buses of one analysis: what --bus asked for, what was found, and how far each has been fed. */
#pragma once

#include "analyzer/bus.h"

struct bus_set {
    GPtrArray *specs;  /* every one, to be freed */
    GPtrArray *unused; /* those from --bus that no bus has taken yet */
    struct bus *buses[MAX_BUSES];
    uint64_t fed[MAX_BUSES]; /* up to this sample */
    size_t count;
    const struct samples *feeding; /* while a control bus is being fed */
};

/* Clear the set even if this fails. */
bool bus_set_init(struct bus_set *set, const char *const *options, const struct capture *capture, GError **error);
void bus_set_clear(struct bus_set *set);

/* The first unused --bus of a type that names no wire, or else an empty one. */
const struct bus_spec *bus_set_general_spec(struct bus_set *set, const struct bus_type *type);

/* See analysis_add_bus(). */
struct bus *bus_set_add(struct bus_set *set, struct analysis *analysis, const struct bus_type *type,
                        const struct bus_spec *spec, size_t state_size);

/* Gives each bus the part of the samples that it has not had. */
void bus_set_feed(struct bus_set *set, const struct samples *samples);

/* From a control bus's event: feeds the other buses up to a sample. */
void bus_set_catch_up(struct bus_set *set, uint64_t sample);

void bus_set_flush(struct bus_set *set);

/* The earliest of the buses' pending events, or NO_SAMPLE. */
uint64_t bus_set_pending(const struct bus_set *set);
