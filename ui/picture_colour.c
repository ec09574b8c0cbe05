/* The pixels of a picture, and their colours on a screen. */
#include "ui/picture.h"

enum {
    LUMA_RANGE = 876, /* from black to white, in 10 bits */
    CHROMA_RANGE = 896,
    MAX_SD_WIDTH = 1024,
    BT601_WIDTH = 704, /* of the 720 pixels, those that fill a 4:3 screen */
    BT601_ACTIVE = 720,
    HEIGHT_525 = 480,
    HEIGHT_625 = 576,
};

/* The shares of red and blue in luma. */
struct matrix {
    double red;
    double blue;
};

static const struct matrix bt601 = {0.299, 0.114};
static const struct matrix bt709 = {0.2126, 0.0722};

struct ycbcr picture_pixel(const struct picture *picture, size_t x, size_t y)
{
    const struct picture_row *row = &picture->rows[y];
    const size_t pair = x / 2 * 4;
    if (pair + 4 > row->count)
        return (struct ycbcr){BLANK_LUMA, BLANK_CHROMA, BLANK_CHROMA};
    const uint16_t *words = picture->words + row->start + pair;
    return (struct ycbcr){.y = words[x % 2 ? 3 : 1], .cb = words[0], .cr = words[2]};
}

bool picture_is_hd(const struct picture *picture)
{
    return picture->stream.raster ? picture->stream.raster->hd : picture->stream.width > MAX_SD_WIDTH;
}

static uint8_t to_byte(double level)
{
    return (uint8_t)(CLAMP(level, 0, 1) * UINT8_MAX + 0.5); /* NOLINT(bugprone-incorrect-roundings): never negative */
}

struct rgb picture_colour(const struct picture *picture, struct ycbcr pixel)
{
    const struct matrix *matrix = picture_is_hd(picture) ? &bt709 : &bt601;
    const double luma = (double)(pixel.y - BLANK_LUMA) / LUMA_RANGE;
    const double red = luma + 2 * (1 - matrix->red) * (pixel.cr - BLANK_CHROMA) / CHROMA_RANGE;
    const double blue = luma + 2 * (1 - matrix->blue) * (pixel.cb - BLANK_CHROMA) / CHROMA_RANGE;
    const double green = (luma - matrix->red * red - matrix->blue * blue) / (1 - matrix->red - matrix->blue);
    return (struct rgb){to_byte(red), to_byte(green), to_byte(blue)};
}

double picture_pixel_aspect(const struct picture *picture)
{
    const struct video_stream *stream = &picture->stream;
    const bool hd = picture_is_hd(picture);
    const double rows_high = picture->scan == SCAN_ONE_FIELD || (stream->progressive && !hd) ? 2 : 1;
    const struct line_format *format = line_format_near(stream->line_words, 0);
    if (hd || !format)
        return 1 / rows_high;
    /* The line's length gives the pixel clock, whatever was cropped. */
    const double pixels = (double)format->active_words / 2;
    const double across = pixels == BT601_ACTIVE ? BT601_WIDTH : pixels;
    const double down = format->standard == STANDARD_525I ? HEIGHT_525 : HEIGHT_625;
    return 4 * down / (3 * across) / rows_high;
}
