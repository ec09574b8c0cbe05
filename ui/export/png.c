/* export --to png: a frame, a field or the whole raster, pixel for pixel. */
#include "analyzer/video/video_bus.h"
#include "formats/output.h"
#include "formats/units.h"
#include "ui/command.h"
#include "ui/export/exporter.h"
#include "ui/picture.h"

#include <string.h>

enum {
    MAX_DIGITS = 9
};

static const char *const kinds[] = {[PICTURE_FRAME] = "frame", [PICTURE_FIELD] = "field", [PICTURE_RASTER] = "raster"};

struct png {
    char *kind_name; /* --picture */
    char *number;    /* --frame */

    struct export_job *job;
    enum picture_kind kind;
    guint64 wanted;
    bool every; /* the path has a place for a number, and no --frame picks one */
    struct picture_builder *builder;
    struct picture *best; /* while there is no whole one */
    unsigned seen;        /* whole ones */
    unsigned written;
    GError *error;
};

static GOptionEntry *options(void *state)
{
    struct png *png = state;
    const GOptionEntry entries[] = {
        {"picture", 0, 0, G_OPTION_ARG_STRING, &png->kind_name,
         "png: frame (the default), field, or raster, which has the blanking too", "KIND"},
        {"frame", 0, 0, G_OPTION_ARG_STRING, &png->number,
         "png: which whole picture, from 0; with %d in the path, each is written", "N"},
        {0},
    };
    return g_memdup2(entries, sizeof entries);
}

/* The path with a number in place of its "%d" or "%04d"; NULL if it has none. */
static char *numbered_path(const char *path, unsigned number)
{
    for (const char *mark = strchr(path, '%'); mark; mark = strchr(mark + 1, '%')) {
        const size_t length = strspn(mark + 1, G_CSET_DIGITS);
        if (mark[1 + length] == 'd')
            return g_strdup_printf("%.*s%0*u%s", (int)(mark - path), path,
                                   (int)MIN(g_ascii_strtoull(mark + 1, NULL, 10), MAX_DIGITS), number,
                                   mark + length + 2);
    }
    return NULL;
}

static bool write_picture(struct png *png, const struct picture *picture, GError **error)
{
    const struct export_job *job = png->job;
    g_autofree char *numbered = numbered_path(job->path, png->seen);
    const char *path = numbered ? numbered : job->path;
    if (!session_spares(job->options, input_path(job->session->input), path, error))
        return false;
    g_autoptr(GBytes) bytes = picture_png(picture, picture->width, picture->height, error);
    struct output *output = bytes ? output_open(path, error) : NULL;
    if (!output)
        return false;
    fwrite(g_bytes_get_data(bytes, NULL), 1, g_bytes_get_size(bytes), output_file(output));
    png->written++;
    return output_commit(output, error);
}

static void on_picture(void *context, const struct picture *picture)
{
    struct png *png = context;
    if (png->error)
        return;
    if (!picture->whole) {
        picture_keep_best(&png->best, picture);
        return;
    }
    if (png->every || png->seen == png->wanted)
        png->job->session->stop |= !write_picture(png, picture, &png->error) || !png->every;
    png->seen++;
}

static void on_line(void *context, const struct event *event)
{
    struct png *png = context;
    if (export_takes(png->job, event))
        picture_builder_add(png->builder, event);
}

static bool start(void *state, struct export_job *job, GError **error)
{
    struct png *png = state;
    png->job = job;
    while (png->kind_name && strcmp(png->kind_name, kinds[png->kind]) != 0) {
        if (++png->kind == G_N_ELEMENTS(kinds))
            return fail(error, "--picture is frame, field or raster, not '%s'", png->kind_name);
    }
    if (png->number && !g_ascii_string_to_unsigned(png->number, 10, 0, UINT_MAX, &png->wanted, NULL))
        return fail(error, "--frame is a number from 0, not '%s'", png->number);
    g_autofree char *numbered = numbered_path(job->path, 0);
    png->every = numbered && !png->number;
    png->builder = picture_builder_new(png->kind, on_picture, png);
    analysis_subscribe(job->session->analysis, &line_event, on_line, png);
    return true;
}

static bool finish(void *state, GError **error)
{
    struct png *png = state;
    const char *path = input_path(png->job->session->input);
    picture_builder_flush(png->builder);
    if (png->error || png->written)
        return !png->error || fail(error, "%s", png->error->message);
    if (png->number && (png->seen || png->best))
        return fail(error, "%s has %u whole %s%s, counted from 0, so there is no --frame %s", path, png->seen,
                    kinds[png->kind], plural(png->seen), png->number);
    if (!png->best)
        return fail(error, "%s has no picture lines in video stream %d%s", path, png->job->stream,
                    png->job->chosen && png->kind != PICTURE_RASTER ? "; --picture raster shows its blanking" : "");
    complain("%s has no whole %s; the picture has the %zu line%s that there were", path, kinds[png->kind],
             png->best->height, plural(png->best->height));
    return write_picture(png, png->best, error);
}

static void release(void *state)
{
    struct png *png = state;
    picture_builder_free(png->builder);
    picture_free(png->best);
    g_clear_error(&png->error);
    g_free(png->kind_name);
    g_free(png->number);
}

const struct exporter png_exporter = {
    .name = "png",
    .about = "a frame, a field or the whole raster of a video stream",
    .state_size = sizeof(struct png),
    .opens_files = true,
    .options = options,
    .start = start,
    .finish = finish,
    .release = release,
};
