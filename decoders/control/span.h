/* The extremes of a time that a serial decoder measures again and again. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct measurement {
    uint64_t samples;
    uint64_t at; /* where it starts */
};

/* It starts as zeros. */
struct span {
    bool seen;
    struct measurement shortest;
    struct measurement longest;
};

/* Whether adding a time of this length would change nothing. */
static inline bool span_covers(const struct span *span, uint64_t samples)
{
    return span->seen && samples >= span->shortest.samples && samples <= span->longest.samples;
}

static inline void span_add(struct span *span, uint64_t from, uint64_t to)
{
    const struct measurement measured = {to - from, from};
    if (!span->seen)
        *span = (struct span){true, measured, measured};
    else if (measured.samples < span->shortest.samples)
        span->shortest = measured;
    else if (measured.samples > span->longest.samples)
        span->longest = measured;
}
