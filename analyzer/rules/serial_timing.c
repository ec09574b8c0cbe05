/* What the timing rules of I2C, SPI and audio share. */
#include "analyzer/rules/serial_timing.h"

#include <math.h>

bool bench_limit(const struct timing_bench *bench, const char *key, enum severity severity, struct timing_limit *limit)
{
    const struct chip_limit *given = bench->device ? device_limit(bench->device, key, 0) : NULL;
    if (!given)
        return false;
    const double scale = limit->unit == TIMING_PERCENT ? 100 : 1;
    limit->unit = given->in_clocks ? TIMING_CLOCKS : limit->unit;
    limit->min = given->has_min ? given->min * scale : -INFINITY;
    limit->max = given->has_max ? given->max * scale : INFINITY;
    limit->owner = bench->device->chip->title;
    limit->source = given->source;
    limit->severity = device_severity(bench->device, NULL, severity);
    return true;
}

void bench_judge(const struct timing_bench *bench, struct check *check, const struct timing_limit *limit,
                 struct interval measured, uint64_t sample)
{
    struct finding *finding = timing_judge(timing_row(bench->analysis, bench->bus, check, limit), measured, sample);
    const struct device *device = bench->device;
    if (device && device->recognition == RECOGNISED_BY_ADDRESS && limit->owner == device->chip->title)
        finding_set_hint(finding, GUESSED_HINT, device->chip->title, device->chip->name);
}

void bench_judge_span(const struct timing_bench *bench, struct check *check, const struct timing_limit *limit,
                      const struct span *span)
{
    if (!span->seen || limit->unit != TIMING_SECONDS)
        return;
    const struct capture *capture = analysis_capture(bench->analysis);
    const struct interval longest = interval_of_samples(capture, span->longest.samples);
    const struct interval shortest = interval_of_samples(capture, span->shortest.samples);
    const enum outcome at_top = interval_at_most(longest, limit->max);
    if (at_top > interval_at_least(shortest, limit->min) || isinf(limit->min))
        bench_judge(bench, check, limit, longest, span->longest.at);
    else
        bench_judge(bench, check, limit, shortest, span->shortest.at);
}

struct interval bench_period(const struct timing_bench *bench, const struct span *periods, const struct span *bytes,
                             unsigned periods_per_byte)
{
    const struct capture *capture = analysis_capture(bench->analysis);
    struct interval period = interval_of_samples(capture, periods->shortest.samples);
    if (bytes->seen)
        period.high = fmin(period.high, interval_of_samples(capture, bytes->shortest.samples).high / periods_per_byte);
    return period;
}

const char *timing_obstacle(const struct capture *capture)
{
    if (capture->level == CAPTURE_MESSAGES)
        return "a log has no edges to time";
    return capture->samplerate ? NULL : "the capture has no sample rate";
}

void checks_skip(struct check *checks, size_t count, const char *reason)
{
    for (size_t i = 0; reason && i < count; i++)
        check_skip(&checks[i], reason);
}
