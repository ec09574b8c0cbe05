#include "ui/tui/views/tile.h"

#include "analyzer/video/video_bus.h"

enum {
    PAIR_WORDS = 4, /* Cb Y Cr Y */
    TAPS = 4,       /* each way, for the mean of what a pixel of the screen covers */
    SD_FIELD_ROWS = 288
};

#define SD_ASPECT (4.0 / 3)
#define HD_ASPECT (16.0 / 9)

static const struct rgb part_colours[PART_COUNT] = {
    [PART_BLANKING] = {38, 42, 64},        [PART_SYNC] = {0, 190, 215},         [PART_LINE_HEADER] = {0, 190, 215},
    [PART_PACKET_HEADER] = {230, 80, 230}, [PART_PACKET_DATA] = {230, 80, 230}, [PART_PACKET_CHECKSUM] = {230, 80, 230},
};
static const struct rgb fault_colour = {255, 30, 30};

void tile_init(struct tile *tile, const struct excerpt *excerpt, int stream, bool raster)
{
    *tile = (struct tile){
        excerpt, video_bus_stream(excerpt->bus, stream), raster, g_array_new(FALSE, FALSE, sizeof(guint)), 0, {0}};
    for (guint i = 0; i < excerpt_line_count(excerpt, stream); i++)
        if (raster || excerpt_line(excerpt, stream, i)->has_picture)
            g_array_append_val(tile->rows, i);
    if (tile->rows->len)
        tile->words = raster ? tile->stream->line_words : 2 * tile->stream->width;
    if (tile->rows->len && !tile->words)
        tile->words = tile_line(tile, 0)->count;
}

void tile_clear(struct tile *tile)
{
    g_clear_pointer(&tile->rows, g_array_unref);
}

const struct excerpt_line *tile_line(const struct tile *tile, size_t row)
{
    return excerpt_line(tile->excerpt, tile->stream->index, g_array_index(tile->rows, guint, row));
}

size_t tile_row_at(const struct tile *tile, uint64_t sample)
{
    size_t row = 0;
    while (row + 1 < tile->rows->len && tile_line(tile, row + 1)->sample <= sample)
        row++;
    return row;
}

size_t tile_first_word(const struct tile *tile, const struct excerpt_line *line)
{
    return tile->raster ? 0 : line->active;
}

static bool is_hd(const struct tile *tile)
{
    return picture_is_hd(&(const struct picture){.stream = *tile->stream, .width = tile->stream->width});
}

double tile_aspect(const struct tile *tile)
{
    const struct video_stream *stream = tile->stream;
    int whole = stream->raster ? stream->raster->picture[0].last - stream->raster->picture[0].first + 1 : SD_FIELD_ROWS;
    if (stream->active_lines[0])
        whole = stream->active_lines[0];
    const double share = (double)MAX(tile->rows->len, 1) / whole;
    return (is_hd(tile) ? HD_ASPECT : SD_ASPECT) / MIN(share, 1);
}

struct ycbcr pixel_at_word(const struct excerpt_line *line, size_t word)
{
    const size_t origin = word >= line->active ? line->active : 0;
    const size_t pair = origin + (word - origin) / PAIR_WORDS * PAIR_WORDS;
    if (pair + PAIR_WORDS > line->count)
        return (struct ycbcr){BLANK_LUMA, BLANK_CHROMA, BLANK_CHROMA};
    const uint16_t *words = line->words + pair;
    return (struct ycbcr){words[(word - pair) | 1] & WORD_MASK, words[0] & WORD_MASK, words[2] & WORD_MASK};
}

struct rgb tile_colour(const struct tile *tile, struct ycbcr pixel)
{
    return picture_colour(&(const struct picture){.stream = *tile->stream, .width = tile->stream->width}, pixel);
}

/* What one pixel of the screen covers. */
struct patch {
    size_t row;
    size_t rows;
    size_t word;
    size_t words;
};

static struct rgb mean_colour(const struct tile *tile, struct patch patch)
{
    unsigned y = 0;
    unsigned cb = 0;
    unsigned cr = 0;
    for (size_t down = 0; down < TAPS; down++) {
        const struct excerpt_line *line = tile_line(tile, patch.row + patch.rows * down / TAPS);
        for (size_t across = 0; across < TAPS; across++) {
            const struct ycbcr pixel =
                pixel_at_word(line, tile_first_word(tile, line) + patch.word + patch.words * across / TAPS);
            y += pixel.y;
            cb += pixel.cb;
            cr += pixel.cr;
        }
    }
    const unsigned taps = TAPS * TAPS;
    return tile_colour(tile, (struct ycbcr){(uint16_t)(y / taps), (uint16_t)(cb / taps), (uint16_t)(cr / taps)});
}

/* The parts are numbered so that the smaller and rarer win, or they would vanish in the scaling. */
static enum word_part rarest_part(const struct tile *tile, struct patch patch)
{
    enum word_part rarest = PART_BLANKING;
    for (size_t row = patch.row; row < patch.row + patch.rows; row++) {
        const struct excerpt_line *line = tile_line(tile, row);
        for (size_t word = patch.word; word < MIN(patch.word + patch.words, line->count); word++)
            rarest = MAX(rarest, part_of_word(line->words[word]));
    }
    return rarest;
}

static struct rgb colour_at(const struct tile *tile, const bool *faulty, int x, int y)
{
    const size_t height = 2 * (size_t)tile->area.height;
    const size_t width = (size_t)tile->area.width;
    struct patch patch = {tile->rows->len * (size_t)y / height, 0, tile->words * (size_t)x / width, 0};
    patch.rows = MAX(tile->rows->len * ((size_t)y + 1) / height - patch.row, 1);
    patch.words = MAX(tile->words * ((size_t)x + 1) / width - patch.word, 1);
    if (!tile->raster)
        return mean_colour(tile, patch);

    const enum word_part part = rarest_part(tile, patch);
    for (size_t row = patch.row; part <= PART_PICTURE && row < patch.row + patch.rows; row++)
        if (faulty[row])
            return fault_colour;
    return part == PART_PICTURE ? mean_colour(tile, patch) : part_colours[part];
}

struct fault_marks {
    const struct tile *tile;
    bool *faulty;
};

static void mark_fault(void *context, size_t finding G_GNUC_UNUSED, const struct place *place)
{
    const struct fault_marks *marks = context;
    const struct tile *tile = marks->tile;
    if (place->bus == tile->excerpt->bus && (place->stream == NO_STREAM || place->stream == tile->stream->index) &&
        place->severity > SEVERITY_INFO && place->sample >= tile_line(tile, 0)->sample &&
        place->sample <= tile_line(tile, tile->rows->len - 1)->last)
        marks->faulty[tile_row_at(tile, place->sample)] = true;
}

void tile_draw(const struct tile *tile, const struct model *model)
{
    g_autofree bool *faulty = g_new0(bool, tile->rows->len);
    if (tile->raster)
        model_each_breach(model, mark_fault, &(struct fault_marks){tile, faulty});
    for (int y = 0; y < tile->area.height; y++)
        for (int x = 0; x < tile->area.width; x++)
            draw_pixels(tile->area.y + y, tile->area.x + x, colour_at(tile, faulty, x, 2 * y),
                        colour_at(tile, faulty, x, 2 * y + 1));
}
