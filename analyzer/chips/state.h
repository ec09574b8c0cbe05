/* What is known of one chip's registers. It is a plain value: it can be copied, changed and replayed at will. */
#pragma once

#include "analyzer/chips/chip.h"
#include "formats/samples.h"

/* From the weakest to the strongest. */
enum origin {
    ORIGIN_UNKNOWN, /* never seen, and without a reset value */
    ORIGIN_ASSUMED, /* the reset value */
    ORIGIN_READ,
    ORIGIN_WRITTEN, /* also by --config or --set */
};

#define SOURCE_SET "--set"

/* One byte read or written. */
struct register_access {
    unsigned index;
    uint8_t value;
    bool read;
    uint64_t sample;    /* NO_SAMPLE if it was before the capture */
    const char *source; /* then the --config file, or SOURCE_SET; else NULL */
};

struct register_cell {
    uint8_t value;
    uint8_t valid;   /* the bits that have a value */
    uint8_t written; /* those of them that were written, and not since read to be different */
    uint8_t read;    /* those that were read */

    /* The last write; or the last read, if no bit stands as written. As in struct register_access. */
    uint64_t sample;
    const char *source;

    uint64_t read_sample; /* of the last read */
};

struct register_state {
    const struct chip *chip;
    uint64_t version;             /* grows whenever a value or its origin changes */
    struct register_cell cells[]; /* by chip_register.number */
};

/* With every register as after reset. Free both with g_free(). */
struct register_state *register_state_new(const struct chip *chip);
struct register_state *register_state_copy(const struct register_state *state);

/* Does what the chip does, soft resets included. */
void register_state_apply(struct register_state *state, const struct register_access *access);

/* Makes a field or a whole count as written, from `source` (NULL for a hypothesis). Other bits stay as they are. */
void register_state_set(struct register_state *state, const struct chip_field *field, uint32_t number,
                        const char *source);

/* Without sign extension. Bits without a value are 0. */
uint32_t field_number(const struct register_state *state, const struct chip_field *field);

/* A whole is unknown if any part is, and else has the strongest origin among its parts. */
enum origin field_origin(const struct register_state *state, const struct chip_field *field);

/* The strongest origin among its bits; unknown if it was never seen and some have no reset value. */
enum origin register_origin(const struct register_state *state, const struct chip_register *reg);

/* Of the registers that hold the field, the one that was set last. Its cell has the sample and the source. */
const struct chip_register *field_last_register(const struct register_state *state, const struct chip_field *field);

/* "unknown", "assumed", "read" or "written" */
const char *origin_name(enum origin origin);
