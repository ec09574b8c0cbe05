/* The geometry of the video formats of BT.656, BT.1120 and ST 296. */
#pragma once

#include "captures/keys.h"

enum synth_scan {
    SYNTH_INTERLACED,
    SYNTH_PROGRESSIVE,
    SYNTH_SEGMENTED, /* PsF */
};

/* Lines count from 1, and both ends belong to the range. */
struct synth_lines {
    unsigned first;
    unsigned last;
};

/* Words are counted as in a multiplex: luma and chroma together. */
struct synth_raster {
    bool hd;
    enum synth_scan scan;
    unsigned lines;
    unsigned line_words;
    unsigned active_words;
    double word_rate;
    struct synth_lines first_field; /* F = 0 */
    struct synth_lines picture[2];  /* V = 0; the second is 0 to 0 if there is no second field */
};

/* Reads the keys standard, sampling, width, top and height. */
struct synth_raster synth_raster_from_keys(struct synth_keys *keys);

static inline bool synth_lines_hold(struct synth_lines lines, unsigned number)
{
    return number >= lines.first && number <= lines.last;
}

static inline double synth_line_seconds(const struct synth_raster *raster)
{
    return raster->line_words / raster->word_rate;
}

static inline double synth_frame_rate(const struct synth_raster *raster)
{
    return 1 / (synth_line_seconds(raster) * raster->lines);
}
