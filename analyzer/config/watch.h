/*
 * Holds one bus against the chips. It finds the chip and the port that the bus is, gives the pins time to follow a
 * write, and reports what still differs then.
 */
#pragma once

#include "analyzer/chips/devices.h"
#include "analyzer/config/question.h"

/* What a family of cross-checks supplies. A unit is a port or an audio line of a chip, counted from 1. */
struct watch_type {
    size_t rule_count;

    /* Adds the questions about the sheet's subject. Returns false if the chip has no such unit, or the bus cannot be
     * it. */
    bool (*pose)(struct sheet *sheet);

    struct pin_name (*unit_name)(const struct chip *chip, int unit);
    const char *key;    /* in the bus's report, for what it was matched with */
    const char *option; /* of --bus, to say which unit it is */
};

enum {
    ANY_UNIT = ((1 << MAX_PIN_COPIES) - 1) << 1
};

/* A question that differs, and since when. */
struct dispute {
    const struct topic *topic;
    int stream;
    uint64_t terms; /* a hash of the fields and the values that it rests on */
    uint64_t since;
    bool reported;
};

/* The caller sets the first six members, and leaves the rest zeros. */
struct watch {
    const struct watch_type *type;
    struct check *checks; /* by topic.rule */
    struct bus *bus;
    const void *subject;
    unsigned units; /* a bit for each that the bus may be */
    bool guessed;   /* nothing says which of them it is */

    /* The best match when the bus was last judged. `device` is NULL if there was none. */
    const struct device *device;
    int unit;
    struct register_state *state; /* a copy: a write after the bus has stopped says nothing about it */
    bool programmed; /* the chip's set-up was seen, so that what it left out should still be as after reset */

    uint64_t version; /* of the devices */
    struct dispute disputes[MAX_QUESTIONS];
    size_t dispute_count;
};

/* Whether a register has changed since the bus was last judged. */
static inline bool watch_is_stale(const struct watch *watch)
{
    return devices_version(watch->bus->analysis) != watch->version;
}

/* The bus is running at this sample, as its subject says. Call it now and then, and whenever the watch is stale. */
void watch_judge(struct watch *watch, uint64_t sample);

/* The bus was last seen running at this sample. */
void watch_finish(struct watch *watch, uint64_t sample);

/* Says what the bus was matched with, and adds to `implied` if the chip's set-up was not seen. */
void watch_report(const struct watch *watch, json_t *report);

void watch_clear(struct watch *watch);

/* The time that the pins get to follow a write; NO_SAMPLE without a sample rate. */
uint64_t field_time(const struct analysis *analysis);

/* The latest write or read in the capture that set one of the fields, or NO_SAMPLE. */
uint64_t basis_last_access(const struct basis *basis, const struct register_state *state, enum origin origin);
