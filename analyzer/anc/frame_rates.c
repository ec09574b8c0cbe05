/* The nominal frame rates that a video stream may have. */
#include "analyzer/anc/frame_rates.h"

#include <math.h>

#define FRACTIONAL 1.001
#define SAME_RATE 3e-4   /* two crystals may differ by this much, and 60 from 59.94 by more than twice as much */
#define SAME_FAMILY 0.05 /* far less than between 30 and 60 */

static struct frame_rates rates_near(const struct frame_rates *all, double measured, double tolerance)
{
    struct frame_rates near = {0};
    for (size_t i = 0; i < all->count; i++)
        if (fabs(measured / all->rates[i] - 1) < tolerance)
            near.rates[near.count++] = all->rates[i];
    return near;
}

struct frame_rates frame_rates_of(const struct video_stream *stream)
{
    const struct line_format *format = line_format_near(stream->line_words, 0);
    if (!format || !stream->raster || (stream->progressive && !stream->raster->hd)) /* 240p has no nominal rate */
        return (struct frame_rates){0};
    const double rate = format->word_rate / (double)format->words / stream->raster->lines;
    struct frame_rates all = {1, {rate, rate / FRACTIONAL, 2 * rate, 2 * rate / FRACTIONAL}};
    if (stream->raster->hd)
        all.count = stream->standard == STANDARD_1080P ? MAX_FRAME_RATES : 2;

    const struct frame_rates exact = rates_near(&all, stream->frame_rate, SAME_RATE);
    const struct frame_rates family = rates_near(&all, stream->frame_rate, SAME_FAMILY);
    if (exact.count)
        return exact;
    return family.count ? family : all;
}

double frame_rates_nearest(const struct frame_rates *rates, double rate)
{
    double nearest = rates->rates[0];
    for (size_t i = 1; i < rates->count; i++)
        if (fabs(rates->rates[i] - rate) < fabs(nearest - rate))
            nearest = rates->rates[i];
    return nearest;
}
