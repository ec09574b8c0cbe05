/* A picture of each video stream, for the report: its first whole frame, or else the most that there was of one. */
#include "ui/check/evidence.h"

#include "analyzer/stage.h"
#include "analyzer/video/video_bus.h"
#include "formats/json.h"
#include "ui/picture.h"

#include <math.h>

enum {
    MAX_WIDTH = 640
};

struct frame {
    const struct bus *bus;
    int stream;
    struct picture_builder *builder; /* freed once there is a whole picture */
    json_t *best;
    size_t height;
    bool whole;
};

struct gallery {
    struct stream_table frames;
};

/* With square pixels, so that a browser needs to know nothing of the standard. */
static json_t *describe_picture(const struct frame *frame, const struct picture *picture)
{
    const size_t width = MIN(picture->width, MAX_WIDTH);
    const double height =
        (double)picture->height * (double)width / (double)picture->width / picture_pixel_aspect(picture);
    g_autoptr(GBytes) png = picture_png(picture, width, (size_t)ceil(height), NULL);
    if (!png)
        return NULL;
    g_autofree char *text = g_base64_encode(g_bytes_get_data(png, NULL), g_bytes_get_size(png));
    return json_pack("{ss si so so so sb ss}", "bus", frame->bus->name, "stream", frame->stream, "sample",
                     json_count(picture->sample), "width", json_count(picture->width), "height",
                     json_count(picture->height), "whole", picture->whole, "png", text);
}

static void on_picture(void *context, const struct picture *picture)
{
    struct frame *frame = context;
    if (frame->whole || (!picture->whole && picture->height <= frame->height))
        return;
    json_decref(frame->best);
    frame->best = describe_picture(frame, picture);
    frame->height = picture->height;
    frame->whole = picture->whole;
}

static void on_line(void *context, const struct event *event)
{
    struct gallery *gallery = context;
    struct frame *frame = stream_table_entry(&gallery->frames, event, sizeof *frame);
    if (!frame->bus)
        *frame = (struct frame){.bus = event->bus,
                                .stream = event->stream,
                                .builder = picture_builder_new(PICTURE_FRAME, on_picture, frame)};
    if (frame->builder)
        picture_builder_add(frame->builder, event);
    if (frame->whole)
        g_clear_pointer(&frame->builder, picture_builder_free);
}

struct gallery *gallery_start(struct analysis *analysis)
{
    struct gallery *gallery = g_new0(struct gallery, 1);
    analysis_subscribe(analysis, &line_event, on_line, gallery);
    return gallery;
}

static void add_frame(void *entry, void *pictures)
{
    struct frame *frame = entry;
    if (frame->builder)
        picture_builder_flush(frame->builder);
    if (frame->best)
        json_array_append(pictures, frame->best);
}

json_t *gallery_report(struct gallery *gallery)
{
    json_t *pictures = json_array();
    stream_table_each(&gallery->frames, add_frame, pictures);
    return pictures;
}

static void clear_frame(void *entry)
{
    struct frame *frame = entry;
    picture_builder_free(frame->builder);
    json_decref(frame->best);
}

void gallery_free(struct gallery *gallery)
{
    stream_table_clear(&gallery->frames, clear_frame);
    g_free(gallery);
}
