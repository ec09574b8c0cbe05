/* export --to srt: one channel of captions or one teletext subtitle page, as SubRip. */
#include "analyzer/anc/data_event.h"
#include "analyzer/bus.h"
#include "ui/export/exporter.h"

#include <inttypes.h>
#include <string.h>

enum {
    SECONDS_PER_MINUTE = 60,
    MINUTES_PER_HOUR = 60,
    LAST_CUE_MILLISECONDS = 2000 /* at least, for the one that is still shown when the capture ends */
};

struct srt {
    struct export_job *job;
    char *channel; /* --channel, or the first that has text */
    char *text;    /* of the cue that is shown; NULL between cues */
    uint64_t start;
    uint64_t cues;
};

static GOptionEntry *options(void *state)
{
    struct srt *self = state;
    const GOptionEntry entries[] = {
        {"channel", 0, 0, G_OPTION_ARG_STRING, &self->channel,
         "srt: CC1 to CC4, T1 to T4, 708-1 to 708-6, or a teletext page (default: the first with text)", "NAME"},
        {0},
    };
    return g_memdup2(entries, sizeof entries);
}

static uint64_t milliseconds(const struct srt *self, uint64_t sample)
{
    return (uint64_t)(capture_seconds(input_capture(self->job->session->input), sample) * 1e3 + 0.5);
}

static void write_time(FILE *file, uint64_t time)
{
    const uint64_t seconds = time / 1000;
    const uint64_t minutes = seconds / SECONDS_PER_MINUTE;
    fprintf(file, "%02" PRIu64 ":%02" PRIu64 ":%02" PRIu64 ",%03" PRIu64, minutes / MINUTES_PER_HOUR,
            minutes % MINUTES_PER_HOUR, seconds % SECONDS_PER_MINUTE, time % 1000);
}

/* Players take < and { for the start of markup, and "-->" for a time. */
static void write_text(FILE *file, const char *text)
{
    for (const char *next = text; *next; next++) {
        fputc(*next, file);
        if (*next == '<' || *next == '{' || (*next == '-' && next[1] == '>'))
            fputs("\u2060", file);
    }
}

static void end_cue(struct srt *self, uint64_t end)
{
    FILE *file = self->job->file;
    if (self->text && end > self->start) {
        fprintf(file, "%" PRIu64 "\n", ++self->cues);
        write_time(file, self->start);
        fputs(" --> ", file);
        write_time(file, end);
        fputc('\n', file);
        write_text(file, self->text);
        fputs("\n\n", file);
    }
    g_clear_pointer(&self->text, g_free);
}

static void on_data(void *context, const struct event *event)
{
    struct srt *self = context;
    const struct data *data = event->data;
    if (strcmp(data->service, "caption") != 0 || !data->key ||
        (self->channel ? g_ascii_strcasecmp(self->channel, data->key) != 0 : !*data->text) ||
        !export_takes(self->job, event))
        return;
    if (!self->channel)
        self->channel = g_strdup(data->key);
    /* Text that only grows, as word by word in roll-up, stays one cue. */
    if (!self->text || !g_str_has_prefix(data->text, self->text)) {
        end_cue(self, milliseconds(self, event->sample));
        self->start = milliseconds(self, event->sample);
    }
    g_free(self->text);
    self->text = *data->text ? g_strdup(data->text) : NULL;
}

static bool start(void *state, struct export_job *job, GError **error)
{
    struct srt *self = state;
    self->job = job;
    if (!input_capture(job->session->input)->samplerate)
        return fail(error, "%s: captions need times, but the capture has no sample rate",
                    input_path(job->session->input));
    analysis_subscribe(job->session->analysis, &data_event, on_data, self);
    return true;
}

static bool finish(void *state, GError **error)
{
    struct srt *self = state;
    const struct session *session = self->job->session;
    end_cue(self, MAX(milliseconds(self, analysis_position(session->analysis)), self->start + LAST_CUE_MILLISECONDS));
    return self->cues ||
           fail(error, "%s: no captions%s%s; `vdscope decode --only data` shows what there is",
                input_path(session->input), self->channel ? " on " : "", self->channel ? self->channel : "");
}

static void release(void *state)
{
    struct srt *self = state;
    g_free(self->channel);
    g_free(self->text);
}

const struct exporter srt_exporter = {
    .name = "srt",
    .about = "closed captions or teletext subtitles",
    .state_size = sizeof(struct srt),
    .options = options,
    .start = start,
    .finish = finish,
    .release = release,
};
