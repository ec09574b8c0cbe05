/* Puts the lines of a video stream together into pictures, and gives their colours. */
#pragma once

#include "analyzer/event.h"
#include "decoders/video/line.h"
#include "formats/error.h"

enum picture_kind {
    PICTURE_FRAME, /* both fields woven; the larger alone if either is not whole */
    PICTURE_FIELD,
    PICTURE_RASTER, /* every line of a frame as it came, from its EAV, with blanking */
};

enum picture_scan {
    SCAN_PROGRESSIVE,
    SCAN_ONE_FIELD, /* of an interlaced stream, so each row is two high */
    SCAN_TOP_FIRST,
    SCAN_BOTTOM_FIRST,
    SCAN_FIELDS_IN_TURN, /* a raster of an interlaced stream */
};

struct picture_row {
    uint64_t sample; /* of its line */
    uint64_t end;
    int number; /* or NO_LINE_NUMBER */
    bool f;
    bool v;
    bool damaged;
    size_t active; /* the words with picture, within the row's */
    size_t active_count;
    size_t start; /* of its words, Cb Y Cr Y, among the picture's */
    size_t count;
};

struct picture {
    enum picture_kind kind;
    enum picture_scan scan;
    struct video_stream stream; /* as it was known at the last line */
    size_t width;               /* pixels; even. Both are above 0. */
    size_t height;
    bool whole; /* no line is missing */
    uint64_t sample;
    uint64_t end;
    struct picture_row *rows; /* `height` of them, from the top */
    uint16_t *words;
    size_t word_count;
};

/* 10 bits each. */
struct ycbcr {
    uint16_t y;
    uint16_t cb;
    uint16_t cr;
};

struct rgb {
    uint8_t red;
    uint8_t green;
    uint8_t blue;
};

/* The picture is good only during the call. */
typedef void (*picture_handler)(void *context, const struct picture *picture);

/* One for each stream. It holds one frame at most. */
struct picture_builder;

struct picture_builder *picture_builder_new(enum picture_kind kind, picture_handler handler, void *context);
void picture_builder_free(struct picture_builder *builder);

/* Takes a line event. */
void picture_builder_add(struct picture_builder *builder, const struct event *event);

/* There are no more lines: hands over what there is of the last picture. */
void picture_builder_flush(struct picture_builder *builder);

void picture_free(struct picture *picture);

/* Keeps in *best, which starts as NULL, a copy of the first whole picture; until there is one, of the tallest. */
void picture_keep_best(struct picture **best, const struct picture *picture);

/* Black beyond the end of a short row. */
struct ycbcr picture_pixel(const struct picture *picture, size_t x, size_t y);

/* By the matrix of BT.709 for an HD stream, else of BT.601. */
struct rgb picture_colour(const struct picture *picture, struct ycbcr pixel);

/* Whether that is BT.709. */
bool picture_is_hd(const struct picture *picture);

/* The width of a pixel over its height on a screen, taking SD to be 4:3. */
double picture_pixel_aspect(const struct picture *picture);

/* The picture scaled to a size, as a PNG file. Each pixel is the mean of those that it covers. */
GBytes *picture_png(const struct picture *picture, size_t width, size_t height, GError **error);
