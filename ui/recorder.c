/* Writes a live capture to a session file while it is decoded. */
#include "ui/recorder.h"

#include "formats/sr_writer.h"
#include "formats/units.h"
#include "ui/command.h"

struct recorder {
    char *path;
    struct sr_writer *writer;
    uint64_t samplerate;
    uint64_t end;
    bool cut;
    GError *error;
};

void recorder_add(struct recorder *recorder, const struct samples *samples)
{
    /* The format cannot mark lost samples, so whoever read on past them would find faults that are not there. */
    recorder->cut |= samples->first > recorder->end;
    if (recorder->cut || recorder->error || samples->count == 0)
        return;
    if (sr_writer_write(recorder->writer, samples, &recorder->error))
        recorder->end = samples->end;
}

static void on_block(void *recorder, const struct event *event)
{
    recorder_add(recorder, &((const struct block *)event->data)->samples);
}

struct recorder *recorder_start(struct analysis *analysis, const char *path, GError **error)
{
    const struct capture *capture = analysis_capture(analysis);
    struct sr_writer *writer = sr_writer_open(path, capture, SR_COMPRESSION_FASTEST, error);
    if (!writer)
        return NULL;
    struct recorder *recorder = g_new(struct recorder, 1);
    *recorder = (struct recorder){.path = g_strdup(path), .writer = writer, .samplerate = capture->samplerate};
    analysis_subscribe(analysis, &block_event, on_block, recorder);
    return recorder;
}

bool recorder_check(struct recorder *recorder, GError **error)
{
    return !recorder->error || fail(error, "%s", recorder->error->message);
}

bool recorder_finish(struct recorder *recorder, GError **error)
{
    bool good = recorder_check(recorder, error);
    if (good && recorder->end)
        good = sr_writer_commit(recorder->writer, error);
    else
        sr_writer_discard(recorder->writer);
    if (good && !recorder->end)
        complain("%s was not written: no samples came", recorder->path);
    else if (good && recorder->cut)
        complain("%s ends at %s, where samples were first lost", recorder->path,
                 format_moment(recorder->end, recorder->samplerate).text);
    g_clear_error(&recorder->error);
    g_free(recorder->path);
    g_free(recorder);
    return good;
}
