#include "ui/tui/widgets.h"

#include "analyzer/anc/sdi_audio.h"
#include "analyzer/video/video_bus.h"

#include <math.h>
#include <string.h>

enum {
    TICK_COLUMNS = 14,
    MAX_DECIMALS = 12,
    FAR_AWAY = 1 << 20,
    PAGE_ROWS = 10,
    MIDDLE_TICK = 5 /* ticks are 1, 2 or 5 times a power of ten apart */
};

struct quantity moment_text(const struct app *app, uint64_t sample)
{
    return format_moment(sample, app->model->capture->samplerate);
}

/* With as many decimals as it takes to tell times that far apart. */
static struct quantity seconds_text(double seconds, double step, bool in_seconds)
{
    const double scale = in_seconds ? 1 : 1e3;
    const int decimals = (int)ceil(-log10(step * scale) - 1 / 1e6);
    struct quantity result;
    g_snprintf(result.text, sizeof result.text, "%.*f %s", CLAMP(decimals, 0, MAX_DECIMALS), seconds * scale,
               in_seconds ? "s" : "ms");
    return result;
}

struct quantity exact_moment_text(const struct app *app, uint64_t sample)
{
    const struct capture *capture = app->model->capture;
    if (!capture->samplerate || !capture_has_wires(capture))
        return moment_text(app, sample);
    const double seconds = capture_seconds(capture, sample);
    return seconds_text(seconds, capture_seconds(capture, 1), seconds >= 1);
}

struct quantity span_text(const struct app *app, double samples)
{
    const uint64_t samplerate = app->model->capture->samplerate;
    if (samplerate)
        return format_seconds(samples / (double)samplerate);
    struct quantity result;
    g_snprintf(result.text, sizeof result.text, "%.10g sample%s", samples, samples == 1 ? "" : "s");
    return result;
}

struct quantity source_text(const struct bus *bus, int stream)
{
    struct quantity result = {""};
    if (bus && stream != NO_STREAM)
        g_snprintf(result.text, sizeof result.text, "%s.%d", bus->name, stream);
    else if (bus)
        g_strlcpy(result.text, bus->name, sizeof result.text);
    return result;
}

enum ink ink_of_bus(const struct bus *bus)
{
    if (bus->type->control)
        return INK_CONTROL;
    return bus->type->rank == RANK_AUDIO ? INK_AUDIO : INK_VIDEO;
}

enum ink ink_of_lane(const struct lane *lane)
{
    if (lane->type == &sdi_audio_event)
        return INK_AUDIO;
    return lane->stream != NO_STREAM && lane->type != &line_event ? INK_PACKET : ink_of_bus(lane->bus);
}

enum ink ink_of_severity(enum severity severity)
{
    return ink_of_word(severity_name(severity));
}

void draw_notice(const struct app *app, struct rect area, const char *text)
{
    struct page page = {.area = area, .rows = 1};
    struct pen pen = page_line(&page);
    pen.x += 2;
    page_wrap(&page, pen, INK_DIM, app->model->finished ? text : "Nothing yet; the capture is still being read.");
}

int ruler_column(const struct ruler *ruler, uint64_t sample)
{
    const double column = floor(((double)sample - ruler->first) / ruler->samples_per_column);
    return (int)CLAMP(column, -FAR_AWAY, FAR_AWAY);
}

uint64_t ruler_sample(const struct ruler *ruler, double column)
{
    const double sample = ruler->first + column * ruler->samples_per_column;
    return (uint64_t)MAX(sample, 0);
}

static double round_step(double least)
{
    const double decade = pow(10, floor(log10(least)));
    const double factor = least / decade;
    return decade * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= MIDDLE_TICK ? MIDDLE_TICK : 10);
}

void draw_ruler(const struct app *app, const struct ruler *ruler, struct pen pen)
{
    const uint64_t samplerate = app->model->capture->samplerate;
    const double unit = samplerate ? (double)samplerate : 1; /* samples in one of the ticks' unit */
    const double step = round_step(MAX(TICK_COLUMNS * ruler->samples_per_column, 1) / unit);
    const double end = MIN(ruler->first + ruler->width * ruler->samples_per_column, (double)app->model->length) / unit;
    const int left = pen.x;
    for (int64_t tick = (int64_t)ceil(MAX(ruler->first, 0) / unit / step); (double)tick * step < end; tick++) {
        const double time = (double)tick * step;
        struct quantity label = seconds_text(time, step, end >= 2);
        if (!samplerate)
            g_snprintf(label.text, sizeof label.text, "%.0f", time);
        const int x = left + ruler_column(ruler, (uint64_t)round(time * unit));
        if (x < pen.x || x + (int)strlen(label.text) >= pen.right)
            continue;
        pen.x = x;
        pen_print(&pen, INK_DIM, "▏%s", label.text);
    }
}

struct breach_marks {
    const struct ruler *ruler;
    const struct bus *bus;
    enum severity *worst; /* for each column */
};

static void mark_breach(void *context, size_t finding G_GNUC_UNUSED, const struct place *place)
{
    const struct breach_marks *marks = context;
    const int column = ruler_column(marks->ruler, place->sample);
    if ((!marks->bus || place->bus == marks->bus) && column >= 0 && column < marks->ruler->width)
        marks->worst[column] = MAX(marks->worst[column], place->severity);
}

void draw_breaches(const struct app *app, const struct ruler *ruler, struct pen pen, const struct bus *bus)
{
    g_autofree enum severity *worst = g_new0(enum severity, (size_t)ruler->width + 1);
    model_each_breach(app->model, mark_breach, &(struct breach_marks){ruler, bus, worst});
    const int left = pen.x;
    for (int column = 0; column < ruler->width; column++) {
        pen.x = left + column;
        if (worst[column])
            pen_glyph(&pen, ink_of_severity(worst[column]) | INK_REVERSE, worst[column] == SEVERITY_INFO ? 'i' : '!');
    }
}

bool scroll_by_key(int *scroll, int key)
{
    if (key == KEY_UP || key == KEY_DOWN)
        *scroll += key == KEY_UP ? -1 : 1;
    else if (key == KEY_PPAGE || key == KEY_NPAGE)
        *scroll += key == KEY_PPAGE ? -PAGE_ROWS : PAGE_ROWS;
    else if (key == KEY_HOME || key == KEY_END)
        *scroll = key == KEY_HOME ? 0 : FAR_AWAY;
    else
        return false;
    *scroll = MAX(*scroll, 0);
    return true;
}
