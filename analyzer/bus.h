/* A bus in a capture, and what a type of bus implements. Each type is listed in bus_types.def. */
#pragma once

#include "analyzer/analysis.h"
#include "analyzer/bus_spec.h"

enum {
    MAX_BUSES = 64,
    MAX_STREAMS = 4, /* on one bus */
    BUS_NAME_SIZE = 16
};

/*
 * The recent changes on the wires that no bus has claimed, to look for a bus in. A type is asked again and again as the
 * evidence grows, so it should say no quickly, and may wait until it is sure.
 */
struct evidence {
    const struct capture *capture;
    struct samples samples;      /* sparse, with 8-byte entries; the first gives the starting levels */
    const uint64_t *levels;      /* samples.data, typed */
    uint32_t changes[MAX_WIRES]; /* how often each wire changes in it */
    uint64_t free;               /* the wires that this bus may claim, changing or not */
    uint64_t shared;             /* other buses' clocks and syncs, which it may use as well */
    bool full;                   /* no more will be gathered before the oldest is dropped */
    bool last;                   /* the capture has ended; `full` is set too */
    uint64_t *reserved; /* add wires that may yet prove to be this type's, to keep later types off them for now */
};

struct bus {
    const struct bus_type *type;
    struct analysis *analysis;
    const struct bus_spec *spec; /* what --bus said about it; never NULL */
    size_t index;                /* among all buses */
    char name[BUS_NAME_SIZE];    /* "video0" */
    uint64_t wires;              /* claimed; none for a bus from a log or a network */
    uint64_t shared;             /* those of them that another bus may use too */
    bool decoded;                /* set by its type once something was decoded; if no bus has it, nothing was proved */
    char *why;                   /* how it was recognised, for `info`; freed with the bus */
    void *state;                 /* its type's */
};

/* The order in which types get to look at the evidence: the hardest to mistake first. */
enum bus_rank {
    RANK_VIDEO,
    RANK_AUDIO,
    RANK_I2C,
    RANK_SPI,
    RANK_LOOSE_WIRES,
};

struct bus_type {
    const char *name;
    enum bus_rank rank;
    bool control;               /* before each of its events, the other buses are decoded up to the event's end */
    const struct bus_key *keys; /* of --bus, up to one without a name */

    /*
     * Returns a bus from analysis_add_bus() with its wires set, or NULL. The wires that `spec` names are among the free
     * or shared ones. The bus is then fed from the start of the evidence.
     */
    struct bus *(*find)(struct analysis *analysis, const struct evidence *evidence, const struct bus_spec *spec);

    /* Consecutive blocks, dense or sparse, of any size and unit. The result must not depend on where they are cut. */
    void (*feed)(struct bus *bus, const struct samples *samples);

    /* The capture ends, or samples were lost and more may follow: give out what is whole, and blame nothing on the cut.
     */
    void (*flush)(struct bus *bus);

    /* The start of the oldest event that is not yet published, or NO_SAMPLE. */
    uint64_t (*pending)(const struct bus *bus);

    /*
     * Adds to the bus's object in the report: `signals`, `summary` (the line for people), `option` (a --bus argument
     * that finds it again from any point of the capture) and the type's own keys.
     */
    void (*describe)(const struct bus *bus, json_t *object);

    void (*release)(struct bus *bus);
};

/* All types, then NULL. */
extern const struct bus_type *const bus_types[];

/*
 * Adds a bus with zeroed state of the given size; NULL past MAX_BUSES. Without a `spec`, it gets the first unused --bus
 * of its type that names no wire, or an empty one. Only a bus with wires is fed.
 */
struct bus *analysis_add_bus(struct analysis *analysis, const struct bus_type *type, const struct bus_spec *spec,
                             size_t state_size);

/* The --bus options that no bus has taken, by index; NULL past the last. */
const struct bus_spec *analysis_unused_spec(const struct analysis *analysis, size_t index);

/* Calls the subscribers at once. */
void analysis_publish(struct analysis *analysis, const struct event *event);

/* Whether anybody subscribed, so that costly events need not be made for nobody. */
bool analysis_wants(const struct analysis *analysis, const struct event_type *type);
