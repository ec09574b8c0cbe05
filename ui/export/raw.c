/* `export --to raw`: the active words of each whole line of picture, in Cb Y Cr Y order. */
#include "ui/export/exporter.h"

#include "analyzer/video/video_bus.h"

struct raw_export {
    struct export_job *job;
    uint64_t lines;
    uint8_t bytes[2 * MAX_LINE_WORDS];
};

static void on_line(void *context, const struct event *event)
{
    struct raw_export *raw = context;
    const struct video_line *line = event->data;
    if (!export_takes(raw->job, event) || !video_line_has_picture(line))
        return;
    const uint16_t *words = line->words + line->active;
    uint8_t *next = raw->bytes;
    if (line->stream->bits == NARROW_WORD_BITS) {
        for (size_t i = 0; i < line->active_count; i++)
            *next++ = (uint8_t)(words[i] >> NARROW_SHIFT);
    } else {
        for (size_t i = 0; i < line->active_count; i++) {
            *next++ = (uint8_t)words[i];
            *next++ = (uint8_t)(words[i] >> CHAR_BIT);
        }
    }
    fwrite(raw->bytes, 1, (size_t)(next - raw->bytes), raw->job->file);
    raw->lines++;
}

static bool start(void *state, struct export_job *job, GError **error)
{
    (void)error;
    struct raw_export *raw = state;
    raw->job = job;
    analysis_subscribe(job->session->analysis, &line_event, on_line, raw);
    return true;
}

static bool finish(void *state, GError **error)
{
    const struct raw_export *raw = state;
    return raw->lines || fail(error, "no whole line of picture in video stream %d; `vdscope info` lists the streams",
                              raw->job->stream);
}

const struct exporter raw_exporter = {
    .name = "raw",
    .about = "the picture lines of a video stream, as Cb Y Cr Y words",
    .state_size = sizeof(struct raw_export),
    .start = start,
    .finish = finish,
};
