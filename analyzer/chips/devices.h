/* The chips of an analysis: which there are, where, and the state of their registers. */
#pragma once

#include "analyzer/bus.h"
#include "analyzer/chips/expression.h"

enum {
    NO_ADDRESS = -1,
    MAX_DEVICES = 64
};

enum recognition {
    RECOGNISED_BY_ADDRESS, /* a guess: another kind of part may sit there, so nothing that rests on it is an error */
    RECOGNISED_BY_ID,
    RECOGNISED_BY_OPTION,
};

struct device {
    size_t index;
    const struct chip *chip;
    enum recognition recognition;
    bool refuted;                   /* its ID or its traffic showed that it is not this chip: judge nothing by it */
    const struct bus *bus;          /* NULL until it has traffic in the capture */
    int address;                    /* NO_ADDRESS on SPI, and for a --chip without one until it has traffic */
    struct register_state *state;   /* now; state->version is the cheap way to see a change */
    struct register_state *initial; /* at the start of the capture: after --config and --set */
    uint64_t last_write;            /* in the capture, or NO_SAMPLE */
    uint64_t reads;                 /* bytes, in the capture */
    uint64_t writes;
};

/* A guess that proved wrong is not shown any more. */
static inline bool device_stands(const struct device *device)
{
    return !device->refuted || device->recognition != RECOGNISED_BY_ADDRESS;
}

/* The hint for a finding about a guessed chip. It takes the chip's title and its name. */
#define GUESSED_HINT "it was taken for a %s from its address alone: confirm that with --chip %s, or add --chip none"

/*
 * Every --chip gives one device from the start, traffic or not, and more follow as they are met. Devices keep their
 * index and their place in memory. Their stage is in PHASE_STATE, so a judge sees them after the message that it is
 * given.
 */
size_t devices_count(const struct analysis *analysis);
const struct device *devices_get(const struct analysis *analysis, size_t index);

/* Grows whenever a device is added or the state of any changes. */
uint64_t devices_version(const struct analysis *analysis);

/* The device that answers at an I2C address, or with NO_ADDRESS on an SPI bus. NULL if none is known, or it is refuted.
 */
const struct device *devices_find(const struct analysis *analysis, const struct bus *bus, int address);

/* The chip that --chip NAME@ADDRESS puts at this address, or NULL. */
const struct chip *devices_spelled_out(const struct analysis *analysis, int address);

/*
 * The limit of this name ("i2c.start_hold") that applies in the device's present state, or NULL. `clock` is the
 * measured rate in hertz, for limits that depend on it; else 0.
 */
const struct chip_limit *device_limit(const struct device *device, const char *name, double clock);

/* The worst that a finding about the device may be, given what it rests on (or NULL). */
enum severity device_severity(const struct device *device, const struct basis *basis, enum severity severity);

/* "TW2867 at 0x28", or "TW2867" without an address. */
struct device_name {
    char text[CHIP_NAME_SIZE + sizeof " at 0x000"];
};
struct device_name device_name(const struct device *device);

/* The first device of the same chip on the same bus. A driver treats them alike, so they share their findings. */
const struct device *devices_first_alike(const struct analysis *analysis, const struct device *device);

/* Appends "TW2815 at 0x28, 0x29" for a set of such devices, with a bit for each by its index. */
void devices_append_names(GString *out, const struct analysis *analysis, uint64_t set);

/* The `reg` event. The device's state already shows the access. To replay, apply `access` to a copy of `initial`. */
struct reg_data {
    const struct device *device;
    struct register_access access;
    const struct chip_register *reg; /* NULL off the map */
    struct register_cell before;     /* zeros off the map */
    bool first;                      /* of its message */
    bool last;
};

extern const struct event_type reg_event;
