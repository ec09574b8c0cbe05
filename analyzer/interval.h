/* A measured time is known only to a sample either way. A limit is broken only if the whole interval breaks it. */
#pragma once

#include "formats/capture.h"

struct interval {
    double low;
    double high;
};

enum outcome {
    OUTCOME_PASS,
    OUTCOME_UNDECIDED,
    OUTCOME_FAIL,
};

/* In seconds, between two edges that many samples apart. The capture must have a sample rate. */
static inline struct interval interval_of_samples(const struct capture *capture, uint64_t samples)
{
    const uint64_t low = samples > capture->resolution ? samples - capture->resolution : 0;
    return (struct interval){capture_seconds(capture, low), capture_seconds(capture, samples + capture->resolution)};
}

/* So that a limit which is an exact number of samples is not decided by rounding. */
#define INTERVAL_ROUNDING 1e-9

static inline enum outcome interval_at_least(struct interval interval, double limit)
{
    const double lowest = limit * (1 - INTERVAL_ROUNDING);
    if (interval.low >= lowest)
        return OUTCOME_PASS;
    return interval.high < lowest ? OUTCOME_FAIL : OUTCOME_UNDECIDED;
}

static inline enum outcome interval_at_most(struct interval interval, double limit)
{
    const double highest = limit * (1 + INTERVAL_ROUNDING);
    if (interval.high <= highest)
        return OUTCOME_PASS;
    return interval.low > highest ? OUTCOME_FAIL : OUTCOME_UNDECIDED;
}
