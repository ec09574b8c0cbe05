/* The rasters of BT.656, BT.1120, ST 274 and ST 296. Lines count from 1, and words count luma and chroma together. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum video_standard {
    STANDARD_UNKNOWN,
    STANDARD_525I,
    STANDARD_625I,
    STANDARD_720P,
    STANDARD_1080I, /* also PsF, which looks the same on a bus */
    STANDARD_1080P,
};

struct line_range {
    int first;
    int last;
};

/* The vertical structure of a standard. The second of each pair is zero in a progressive one. */
struct raster {
    enum video_standard standard;
    const char *name; /* "625i" */
    bool hd;
    bool interlaced;
    int lines;
    int field_start[2];           /* the first line with F = 0, and with F = 1 */
    struct line_range picture[2]; /* the lines with V = 0 */
    int switching_line[2];
};

/* One of the line lengths that a standard is sent with. */
struct line_format {
    enum video_standard standard; /* STANDARD_1080I stands for both 1080-line standards */
    size_t words;
    size_t active_words; /* before any cropping or scaling */
    double word_rate;    /* a second; HD may also run 1.001 times slower, and 1080p twice as fast */
};

/* NULL for STANDARD_UNKNOWN. */
const struct raster *raster_of(enum video_standard standard);

bool raster_f(const struct raster *raster, int line);
bool raster_v(const struct raster *raster, int line);

/* How many lines have this F. */
int raster_field_lines(const struct raster *raster, bool f);

/* The format whose lines are nearest to this length, and at most `tolerance` words off; else NULL. */
const struct line_format *line_format_near(size_t words, size_t tolerance);

/* All formats, then one with no words. */
extern const struct line_format line_formats[];
