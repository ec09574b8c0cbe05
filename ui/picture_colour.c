/* The pixels of a picture, and their colours on a screen. */
#include "ui/picture.h"

#include "formats/png_writer.h"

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
    const double across = BT601_ACTIVE % (format->active_words / 2) ? pixels : pixels * BT601_WIDTH / BT601_ACTIVE;
    const double down = format->standard == STANDARD_525I ? HEIGHT_525 : HEIGHT_625;
    return 4 * down / (3 * across) / rows_high;
}

/* The pixels of the picture that lie under one of `size`; at least one. */
struct cover {
    size_t first;
    size_t end;
};

static struct cover cover_of(size_t position, size_t size, size_t original)
{
    const size_t first = position * original / size;
    return (struct cover){first, MAX((position + 1) * original / size, first + 1)};
}

static struct ycbcr mean_pixel(const struct picture *picture, struct cover across, struct cover down)
{
    size_t luma = 0;
    size_t cb = 0;
    size_t cr = 0;
    for (size_t y = down.first; y < down.end; y++) {
        for (size_t x = across.first; x < across.end; x++) {
            const struct ycbcr pixel = picture_pixel(picture, x, y);
            luma += pixel.y;
            cb += pixel.cb;
            cr += pixel.cr;
        }
    }
    const size_t count = (across.end - across.first) * (down.end - down.first);
    return (struct ycbcr){(uint16_t)(luma / count), (uint16_t)(cb / count), (uint16_t)(cr / count)};
}

GBytes *picture_png(const struct picture *picture, size_t width, size_t height, GError **error)
{
    G_STATIC_ASSERT(sizeof(struct rgb) == 3);
    g_autofree struct rgb *pixels = g_malloc_n(width * height, sizeof *pixels);
    for (size_t y = 0; y < height; y++) {
        const struct cover down = cover_of(y, height, picture->height);
        for (size_t x = 0; x < width; x++)
            pixels[y * width + x] =
                picture_colour(picture, mean_pixel(picture, cover_of(x, width, picture->width), down));
    }
    return png_encode((const uint8_t *)pixels, width, height, error);
}
