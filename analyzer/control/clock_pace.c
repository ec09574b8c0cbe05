/* The usual rate of a clock that runs in bursts. */
#include "analyzer/control/clock_pace.h"

#include "formats/units.h"

#include <math.h>

void clock_pace_add(struct clock_pace *pace, const struct span *bytes, unsigned periods)
{
    if (!bytes->seen)
        return;
    pace->periods += periods;
    pace->samples += bytes->shortest.samples;
}

void clock_pace_describe(const struct clock_pace *pace, const struct capture *capture, json_t *object, GString *summary)
{
    if (!capture->samplerate || !pace->samples) {
        json_object_set_new(object, "clock_rate", json_null());
        return;
    }
    /* Such a clock is steady to three digits at best. */
    const double exact = (double)pace->periods / capture_seconds(capture, pace->samples);
    const double step = pow(10, floor(log10(exact)) - 2);
    const double rate = round(exact / step) * step;
    json_object_set_new(object, "clock_rate", json_real(rate));
    g_string_append_printf(summary, "%s, ", format_hertz(rate).text);
}
