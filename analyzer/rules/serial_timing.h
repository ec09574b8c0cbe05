/* What the timing rules of I2C, SPI and audio share: holding the extremes of a time to a chip's limit. */
#pragma once

#include "analyzer/chips/devices.h"
#include "analyzer/timing.h"
#include "decoders/control/span.h"

/* Where measurements are judged. */
struct timing_bench {
    struct analysis *analysis;
    const struct bus *bus;
    const struct device *device; /* whose limits they are, or NULL */
};

/* Fills in the bounds, the source and the severity from the device's limit of this name. False if it has none. */
bool bench_limit(const struct timing_bench *bench, const char *key, enum severity severity, struct timing_limit *limit);

void bench_judge(const struct timing_bench *bench, struct check *check, const struct timing_limit *limit,
                 struct interval measured, uint64_t sample);

/* The shortest against the minimum, and the longest against the maximum. */
void bench_judge_span(const struct timing_bench *bench, struct check *check, const struct timing_limit *limit,
                      const struct span *span);

/* The shortest period of a clock. It is no longer than the mean over a byte, which is known more exactly. */
struct interval bench_period(const struct timing_bench *bench, const struct span *periods, const struct span *bytes,
                             unsigned periods_per_byte);

/* Why times cannot be measured in this capture, or NULL. */
const char *timing_obstacle(const struct capture *capture);

/* Gives each of some checks a reason for being skipped, unless that is NULL. */
void checks_skip(struct check *checks, size_t count, const char *reason);
