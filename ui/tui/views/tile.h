/* One stream's field, scaled into a rectangle of half-block pixels. */
#pragma once

#include "ui/tui/app.h"

struct tile {
    const struct excerpt *excerpt;
    const struct video_stream *stream;
    bool raster;  /* whole lines with their blanking, not only the picture */
    GArray *rows; /* of guint: the excerpt's lines that it shows */
    size_t words; /* across */
    struct rect area;
};

void tile_init(struct tile *tile, const struct excerpt *excerpt, int stream, bool raster);
void tile_clear(struct tile *tile);

/* Its width over its height on the screen. A field that was only partly captured is that much flatter. */
double tile_aspect(const struct tile *tile);

void tile_draw(const struct tile *tile, const struct model *model);

const struct excerpt_line *tile_line(const struct tile *tile, size_t row);

/* The row that a sample is in or nearest to. */
size_t tile_row_at(const struct tile *tile, uint64_t sample);

/* Where its leftmost word stands in a line. */
size_t tile_first_word(const struct tile *tile, const struct excerpt_line *line);

/* The pixel that a word of a line belongs to. */
struct ycbcr pixel_at_word(const struct excerpt_line *line, size_t word);
struct rgb tile_colour(const struct tile *tile, struct ycbcr pixel);
