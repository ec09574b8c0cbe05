/* Times as exports write them, exact to a picosecond however large they are. */
#pragma once

#include "formats/text/span.h"

#define PICOSECONDS_PER_SECOND INT64_C(1000000000000)
#define PICOSECONDS_PER_NANOSECOND INT64_C(1000)

/* Units of time, as powers of ten of a second. */
enum {
    UNIT_SECONDS = 0,
    UNIT_PICOSECONDS = -12,
    UNIT_STEP = 3, /* from one prefix to the next */
    MAX_CAPTURE_DAYS = 100
};

/* The sum of the two, which have the same sign. */
struct instant {
    int64_t seconds;
    int64_t picoseconds;
};

/* Reads "s", "ms", "microseconds" and the like. */
bool instant_unit(struct span name, int *unit);

/* Finds the unit in a column's heading: "Time [ms]", "Time(s)", "time_ns", "microseconds". */
bool instant_unit_in_heading(struct span heading, int *unit);

/*
 * Reads a number of `unit`s with an optional sign, decimal point or comma, exponent and unit of its own ("-1,5E-3",
 * "20 us"), a time of day, or an ISO 8601 date and time.
 */
bool instant_parse(struct span text, int unit, struct instant *instant);

/* Reads a plain number such as "-0.000125" quickly, and returns where they end; NULL for any other form. */
const char *instant_scan(const char *text, int unit, char decimal_mark, struct instant *instant);

/* The picoseconds from one instant to another. False past MAX_CAPTURE_DAYS either way. */
static inline bool instant_since(struct instant origin, struct instant instant, int64_t *picoseconds)
{
    const int64_t limit = MAX_CAPTURE_DAYS * (G_TIME_SPAN_DAY / G_TIME_SPAN_SECOND);
    int64_t seconds = instant.seconds - origin.seconds;
    if (seconds > limit || seconds < -limit)
        return false;
    *picoseconds = seconds * PICOSECONDS_PER_SECOND + instant.picoseconds - origin.picoseconds;
    return true;
}

/* For sorting times that are int64_t. */
static inline int compare_times(const void *a, const void *b)
{
    const int64_t first = *(const int64_t *)a, second = *(const int64_t *)b;
    return (first > second) - (first < second);
}
