/* Turns the times of an analyzer's export into sample numbers. */
#include "formats/waves/timebase.h"

#include "formats/text/instant.h"
#include "formats/units.h"

#include <math.h>

enum {
    SLOWEST_RATE = 10 * 1000,
    COARSEST_ROUNDING = 10 * 1000, /* picoseconds: no export has fewer than eight decimals */
    FINEST_ROUNDING = 4,           /* what a double loses in a long capture */
    MIN_PERIOD_IN_ROUNDINGS = 4,
    TIMES_EXAMINED = 4096,
};

uint64_t common_step(const int64_t *times, size_t count)
{
    uint64_t step = 0;
    for (size_t i = 1; i < count && step != 1; i++) {
        for (uint64_t other = (uint64_t)(times[i] - times[i - 1]); other > 0;) {
            const uint64_t rest = step % other;
            step = other;
            other = rest;
        }
    }
    return step;
}

static bool fits_period(const int64_t *picoseconds, size_t count, double period, double rounding)
{
    for (size_t i = 1; i < MIN(count, TIMES_EXAMINED); i++)
        if (fabs(remainder((double)(picoseconds[i] - picoseconds[i - 1]), period)) > rounding)
            return false;
    return true;
}

/* A period such as that of 24 MHz is no whole number of an export's last digit, so the usual rates are tried as well.
 */
static double find_period(const int64_t *picoseconds, size_t count)
{
    static const double usual[] = {1, 1.2, 1.25, 1.5, 1.6, 2, 2.4, 2.5, 3, 3.125, 3.2, 4, 4.8, 5, 6, 6.25, 8};
    const uint64_t step = common_step(picoseconds, count);
    if (step == 0 || COARSEST_ROUNDING % step != 0)
        return (double)step;

    const double rounding = (double)MAX(step, FINEST_ROUNDING);
    for (uint64_t decade = SLOWEST_RATE;; decade *= 10) {
        for (size_t i = 0; i < G_N_ELEMENTS(usual); i++) {
            const double period = (double)PICOSECONDS_PER_SECOND / ((double)decade * usual[i]);
            if (period < MIN_PERIOD_IN_ROUNDINGS * rounding)
                return (double)step;
            if (fits_period(picoseconds, count, period, rounding))
                return period;
        }
    }
}

struct timebase timebase_settle(struct input *input, uint64_t samplerate, const int64_t *picoseconds, size_t count)
{
    struct capture *capture = &input->capture;
    capture->samplerate = samplerate;
    if (!samplerate) {
        /* The first and the last time are the ends of the exported range, which need not be samples. */
        const double period = count > 3 ? find_period(picoseconds + 1, count - 2) : 0;
        const bool fine = period < COARSEST_ROUNDING && fmod(period, PICOSECONDS_PER_NANOSECOND) != 0;
        const double tick = fine ? 1 : PICOSECONDS_PER_NANOSECOND;
        capture->samplerate = (uint64_t)((double)PICOSECONDS_PER_SECOND / tick);
        capture->resolution = MAX((uint64_t)ceil(period / tick), 1);
        if (capture->resolution > 1)
            input_notice(input, NOTICE_ASSUMED,
                         "the file gives no sample rate; its times fit %s, so timing is judged to %s (-I "
                         "%s:samplerate= sets it)",
                         format_hertz((double)PICOSECONDS_PER_SECOND / period).text,
                         format_seconds(period / (double)PICOSECONDS_PER_SECOND).text, input->format->name);
    }
    return (struct timebase){MIN((double)capture->samplerate / (double)PICOSECONDS_PER_SECOND, 1)};
}
