/* Judges measured times against limits, and keeps the worst of each for the report's `timing` array. */
#pragma once

#include "analyzer/check.h"
#include "analyzer/interval.h"

enum timing_unit {
    TIMING_SECONDS,
    TIMING_HERTZ,
    TIMING_PERCENT,
    TIMING_CLOCKS,
};

/* The texts must outlive the analysis. */
struct timing_limit {
    const char *name; /* "START hold time" */
    enum timing_unit unit;
    double min;             /* -INFINITY or NAN if there is none */
    double max;             /* INFINITY or NAN */
    const char *owner;      /* "TW2815", "Fast-mode": whose limit it is */
    const char *source;     /* the section of the owner's datasheet */
    enum severity severity; /* of a breach; SEVERITY_DEFAULT for the rule's */
};

struct analysis;
struct timing_row;

/* The row for this bus, rule and limit, made at the first call. It lasts as long as the analysis, so it can be kept. */
struct timing_row *timing_row(struct analysis *analysis, const struct bus *bus, struct check *check,
                              const struct timing_limit *limit);

/*
 * Passes, fails or leaves undecided the row's rule. Returns the finding if it is a new one, for a hint to be added. A
 * row that never has a measurement is not reported.
 */
struct finding *timing_judge(struct timing_row *row, struct interval measured, uint64_t sample);

/* The rate of something that takes this long. */
struct interval interval_inverse(struct interval seconds);
