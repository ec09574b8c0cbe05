/* export --to y4m: the frames of a video stream as YUV4MPEG2, in 4:2:2 and without loss. */
#include "analyzer/video/video_bus.h"
#include "formats/units.h"
#include "ui/command.h"
#include "ui/export/exporter.h"
#include "ui/picture.h"

#include <math.h>

/* A measured rate this close to a standard one is that one. */
#define RATE_TOLERANCE 0.0004
#define MAX_ASPECT_ERROR 1e-6

enum {
    RATE_SCALE = 1000,
    UNKNOWN_RATE = 25,
    MAX_ASPECT_TERM = 1000,
};

struct ratio {
    long over;
    long under;
};

struct y4m {
    struct export_job *job;
    struct picture_builder *builder;
    struct picture *best; /* while there is no whole frame */
    size_t width;
    size_t height;
    bool wide; /* two bytes a value */
    uint64_t frames;
    uint64_t broken; /* since the last that was written */
    uint64_t left_out;
};

/* For a capture without a sample rate: what the length of its lines stands for. */
static double nominal_rate(const struct video_stream *stream)
{
    const struct line_format *format = line_format_near(stream->line_words, 0);
    if (!format || !stream->raster)
        return UNKNOWN_RATE;
    const double rate = format->word_rate / (double)format->words / stream->raster->lines;
    return stream->progressive && stream->raster->interlaced ? 2 * rate : rate;
}

static struct ratio frame_rate(const struct video_stream *stream)
{
    static const struct ratio usual[] = {{24, 1},       {24000, 1001}, {25, 1}, {30, 1},
                                         {30000, 1001}, {50, 1},       {60, 1}, {60000, 1001}};
    const double rate = stream->frame_rate * RATE_SCALE >= 1 ? stream->frame_rate : nominal_rate(stream);
    for (size_t i = 0; i < G_N_ELEMENTS(usual); i++) {
        if (fabs(rate * (double)usual[i].under / (double)usual[i].over - 1) < RATE_TOLERANCE)
            return usual[i];
    }
    return (struct ratio){lround(rate * RATE_SCALE), RATE_SCALE};
}

static struct ratio pixel_aspect(const struct picture *picture)
{
    const double aspect = picture_pixel_aspect(picture);
    long under = 1;
    while (under < MAX_ASPECT_TERM && fabs(aspect * (double)under - round(aspect * (double)under)) > MAX_ASPECT_ERROR)
        under++;
    return (struct ratio){lround(aspect * (double)under), under};
}

static void write_header(struct y4m *y4m, const struct picture *picture)
{
    const struct ratio rate = frame_rate(&picture->stream);
    const struct ratio aspect = pixel_aspect(picture);
    const int scan = picture->scan == SCAN_TOP_FIRST ? 't' : picture->scan == SCAN_BOTTOM_FIRST ? 'b' : 'p';
    y4m->width = picture->width;
    y4m->height = picture->height;
    y4m->wide = picture->stream.bits > NARROW_WORD_BITS;
    fprintf(y4m->job->file, "YUV4MPEG2 W%zu H%zu F%ld:%ld I%c A%ld:%ld C%s XCOLORRANGE=LIMITED\n", y4m->width,
            y4m->height, rate.over, rate.under, scan, aspect.over, aspect.under, y4m->wide ? "422p10" : "422");
}

enum plane {
    PLANE_Y,
    PLANE_CB,
    PLANE_CR
};

static void write_plane(const struct y4m *y4m, const struct picture *picture, enum plane plane)
{
    g_autofree uint8_t *row = g_malloc(2 * picture->width);
    for (size_t y = 0; y < picture->height; y++) {
        size_t length = 0;
        for (size_t x = 0; x < picture->width; x += plane == PLANE_Y ? 1 : 2) {
            const struct ycbcr pixel = picture_pixel(picture, x, y);
            const uint16_t value = plane == PLANE_Y ? pixel.y : plane == PLANE_CB ? pixel.cb : pixel.cr;
            row[length++] = (uint8_t)(y4m->wide ? value : value >> NARROW_SHIFT);
            if (y4m->wide)
                row[length++] = (uint8_t)(value >> CHAR_BIT);
        }
        fwrite(row, 1, length, y4m->job->file);
    }
}

static void write_frame(struct y4m *y4m, const struct picture *picture)
{
    if (!y4m->frames++)
        write_header(y4m, picture);
    fputs("FRAME\n", y4m->job->file);
    for (enum plane plane = PLANE_Y; plane <= PLANE_CR; plane++)
        write_plane(y4m, picture, plane);
}

/* A frame that the capture's ends cut is no loss. One between whole frames is, and so is one of another size. */
static void on_picture(void *context, const struct picture *picture)
{
    struct y4m *y4m = context;
    if (!picture->whole && !y4m->frames) {
        picture_keep_best(&y4m->best, picture);
    } else if (!picture->whole) {
        y4m->broken++;
    } else if (y4m->frames && (picture->width != y4m->width || picture->height != y4m->height)) {
        y4m->left_out++;
    } else {
        y4m->left_out += y4m->broken;
        y4m->broken = 0;
        write_frame(y4m, picture);
    }
}

static void on_line(void *context, const struct event *event)
{
    struct y4m *y4m = context;
    if (export_takes(y4m->job, event))
        picture_builder_add(y4m->builder, event);
}

static bool start(void *state, struct export_job *job, G_GNUC_UNUSED GError **error)
{
    struct y4m *y4m = state;
    y4m->job = job;
    y4m->builder = picture_builder_new(PICTURE_FRAME, on_picture, y4m);
    analysis_subscribe(job->session->analysis, &line_event, on_line, y4m);
    return true;
}

static bool finish(void *state, GError **error)
{
    struct y4m *y4m = state;
    const char *path = input_path(y4m->job->session->input);
    picture_builder_flush(y4m->builder);
    if (y4m->left_out)
        complain("%s: left out %" G_GUINT64_FORMAT " frame%s, broken or of another size than the first", path,
                 y4m->left_out, plural(y4m->left_out));
    if (y4m->frames)
        return true;
    if (!y4m->best)
        return fail(error, "%s has no picture lines in video stream %d", path, y4m->job->stream);
    complain("%s has no whole frame; the one frame has the %zu line%s that there were", path, y4m->best->height,
             plural(y4m->best->height));
    write_frame(y4m, y4m->best);
    return true;
}

static void release(void *state)
{
    struct y4m *y4m = state;
    picture_builder_free(y4m->builder);
    picture_free(y4m->best);
}

const struct exporter y4m_exporter = {
    .name = "y4m",
    .about = "the frames of a video stream, for ffmpeg and mpv",
    .state_size = sizeof(struct y4m),
    .start = start,
    .finish = finish,
    .release = release,
};
