/* For a bus whose timing is on pins (601 mode): writes the sync codes that they stand for into its blanking. */
#pragma once

#include "decoders/video/framer.h"

/* The pins ride in the spare bits of each word (on a wide bus, of each Y word), in this order. */
enum sync_pin {
    SYNC_PIN_VALID,
    SYNC_PIN_LINE,
    SYNC_PIN_VERTICAL,
    SYNC_PIN_FIELD,
    SYNC_PINS
};

/* Lengths are in words. */
struct sync_pins {
    int wires[SYNC_PINS]; /* NO_WIRE for one that is not captured; only the first is needed */
    unsigned inverted;    /* a bit for each that is active low */
    size_t line_words;    /* 0 for a bus that has sync codes */
    size_t active_words;
    size_t line_lead; /* from the leading edge of the line pulse to the end of the active part */
};

struct sync_inserter {
    struct sync_pins pins;
    unsigned lanes;
    uint16_t *words; /* held back, as V is known only once the line's picture has begun */
    size_t count;
    bool locked;     /* words[0] is the first of a line */
    unsigned misses; /* lines in a row that the pins did not end where they should */
};

void sync_inserter_init(struct sync_inserter *inserter, const struct sync_pins *pins, unsigned lanes);
void sync_inserter_clear(struct sync_inserter *inserter);

/* In place of framer_commit(). Words keep their positions, and so their times. */
void sync_inserter_commit(struct sync_inserter *inserter, struct framer *framer, size_t count);

/* The sample of the oldest word that it holds; UINT64_MAX if there is none. */
uint64_t sync_inserter_pending(const struct sync_inserter *inserter, const struct framer *framer);

/* Before framer_break(): hands over what it holds. */
void sync_inserter_drain(struct sync_inserter *inserter, struct framer *framer);
