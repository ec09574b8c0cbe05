/* Counts the words between the changes on a bus that has no clock wire. */
#include "decoders/video/clock_recovery.h"

enum {
    PHASE_SMOOTHING = 8,        /* words over which the sampling error of single changes is averaged out */
    PERIOD_MEMORY = 1024 * 1024 /* words after which the period starts to forget, to follow a drifting clock */
};

void clock_recovery_init(struct clock_recovery *recovery, double period, double weight)
{
    *recovery = (struct clock_recovery){.period = period, .words = weight, .samples = period * weight};
}

struct word_run clock_recovery_change(struct clock_recovery *recovery, uint64_t sample)
{
    const uint64_t before = recovery->last_change;
    const bool started = recovery->started;
    recovery->last_change = sample;
    recovery->started = true;
    if (!started || recovery->period == 1)
        return (struct word_run){started ? sample - before : 0, (double)before};

    const double elapsed = (double)(sample - before) - recovery->phase;
    const double rounded = elapsed / recovery->period + 0.5;
    const struct word_run run = {rounded > 0 ? (uint64_t)rounded : 0,
                                 (double)before + recovery->phase + recovery->period / 2};
    const double count = (double)run.count;
    const double error = elapsed - count * recovery->period;
    const double gain = (count + 1) / (count + 1 + PHASE_SMOOTHING);
    recovery->phase = (gain - 1) * error;
    if (count > PERIOD_MEMORY)
        return run;

    recovery->words += count;
    recovery->samples += count * recovery->period + gain * error;
    recovery->period = recovery->samples / recovery->words;
    if (recovery->words > PERIOD_MEMORY) {
        recovery->words /= 2;
        recovery->samples /= 2;
    }
    return run;
}
