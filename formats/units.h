/* Quantities as people write them. The results are values, so `format_hertz(rate).text` can stand in a printf(). */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    QUANTITY_TEXT_SIZE = 40
};

struct quantity {
    char text[QUANTITY_TEXT_SIZE];
};

/* "27 MHz", "44.1 kHz" */
struct quantity format_hertz(double hertz);

/* A duration: "600 ns", "1.3 us", "44 ms" */
struct quantity format_seconds(double seconds);

/* A place in a capture: "0.512 ms", or "sample 1234" without a sample rate. */
struct quantity format_moment(uint64_t sample, uint64_t samplerate);

/* "s" unless the count is 1. */
const char *plural(uint64_t count);

/* Reads "24000000", "24 MHz", "1.5k" or "10m" (mega, as in sigrok). */
bool parse_count(const char *text, uint64_t *value);

/* Reads a place in a capture: a time with its unit, as in "1.5ms", or the number of a sample. */
bool parse_moment(const char *text, uint64_t samplerate, uint64_t *sample);
