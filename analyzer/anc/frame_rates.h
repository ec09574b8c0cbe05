/* The nominal frame rates that a video stream may have: its raster allows up to four, and a clock may tell which. */
#pragma once

#include "decoders/video/line.h"

enum {
    MAX_FRAME_RATES = 4
};

struct frame_rates {
    size_t count; /* 0 while the raster is unknown */
    double rates[MAX_FRAME_RATES];
};

struct frame_rates frame_rates_of(const struct video_stream *stream);

/* The one of them that is nearest to a rate; there must be one. */
double frame_rates_nearest(const struct frame_rates *rates, double rate);
