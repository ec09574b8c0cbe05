/* export --to sr and --to vcd: the samples of a capture, or of a part of it. Both start at time 0. */
#include "formats/sr_writer.h"
#include "formats/units.h"
#include "formats/vcd_writer.h"
#include "ui/command.h"
#include "ui/export/exporter.h"

/* A session stores every sample, so a simulator's picoseconds would make it a thousand times too long. */
#define MAX_SESSION_RATE UINT64_C(4000000000)
#define REDUCED_RATE UINT64_C(1000000000)

struct cut {
    struct export_job *job;
    struct sr_writer *session; /* one of these two */
    struct vcd_writer *vcd;
    uint64_t divisor; /* the capture's samples in one of the session's */
    uint64_t levels;  /* after the last block: a sparse one has entries for changes only */
    uint64_t end;     /* of what was written */
    bool started;
    bool broken;
    GArray *times; /* of uint64_t, like the next */
    GArray *entries;
    GError *error;
};

static void add_entry(struct cut *cut, uint64_t sample, uint64_t levels)
{
    if (cut->times->len && g_array_index(cut->times, uint64_t, cut->times->len - 1) == sample) {
        g_array_index(cut->entries, uint64_t, cut->entries->len - 1) = levels;
        return;
    }
    g_array_append_val(cut->times, sample);
    g_array_append_val(cut->entries, levels);
}

/* The first of the session's samples that is taken at or after a sample of the capture. */
static uint64_t reduced(const struct cut *cut, uint64_t sample)
{
    return sample / cut->divisor + (sample % cut->divisor != 0);
}

/* The same block at the reduced rate, with an entry for the levels at its start. */
static struct samples restate(struct cut *cut, const struct samples *slice)
{
    const uint64_t first = reduced(cut, slice->first);
    const uint64_t end = reduced(cut, slice->end);
    g_array_set_size(cut->times, 0);
    g_array_set_size(cut->entries, 0);
    add_entry(cut, first, cut->levels);
    for (size_t i = 0; i < slice->count && reduced(cut, samples_time(slice, i)) < end; i++)
        add_entry(cut, reduced(cut, samples_time(slice, i)), samples_levels(slice, i));
    return (struct samples){.first = first,
                            .end = end,
                            .count = cut->times->len,
                            .unit = sizeof(uint64_t),
                            .data = cut->entries->data,
                            .at = &g_array_index(cut->times, uint64_t, 0)};
}

static void write_slice(struct cut *cut, const struct samples *slice)
{
    /* Neither format can mark lost samples, and whoever read on past them would find faults that are not there. */
    cut->broken |= cut->started && slice->first > cut->end;
    if (cut->broken || cut->error)
        return;
    cut->started = true;
    cut->end = slice->end;
    const struct samples samples = slice->at || cut->divisor > 1 ? restate(cut, slice) : *slice;
    if (cut->vcd)
        vcd_writer_write(cut->vcd, &samples);
    else if (samples.first < samples.end)
        sr_writer_write(cut->session, &samples, &cut->error);
}

static void keep_levels_before(struct cut *cut, const struct samples *samples, uint64_t sample)
{
    const size_t entries = sample <= samples->first ? 0
                           : sample >= samples->end ? samples->count
                                                    : samples_find(samples, sample);
    if (entries)
        cut->levels = samples_levels(samples, entries - 1);
}

static void on_block(void *context, const struct event *event)
{
    struct cut *cut = context;
    const struct samples *samples = &((const struct block *)event->data)->samples;
    struct samples slice;
    keep_levels_before(cut, samples, cut->job->from);
    if (export_slice(cut->job, event, &slice))
        write_slice(cut, &slice);
    keep_levels_before(cut, samples, samples->end);
    cut->job->session->stop |= cut->error || cut->broken || samples->end >= cut->job->until;
}

static void subscribe(struct cut *cut, struct export_job *job, uint64_t divisor)
{
    cut->job = job;
    cut->divisor = divisor;
    cut->times = g_array_new(FALSE, FALSE, sizeof(uint64_t));
    cut->entries = g_array_new(FALSE, FALSE, sizeof(uint64_t));
    analysis_subscribe(job->session->analysis, &block_event, on_block, cut);
}

static bool start_sr(void *state, struct export_job *job, GError **error)
{
    struct cut *cut = state;
    struct capture capture = *input_capture(job->session->input);
    /* Where the ticks are finer than the analyzer's period, a sample for each period loses nothing. */
    uint64_t divisor = capture.samplerate % capture.resolution == 0 && capture.samplerate ? capture.resolution : 1;
    if (capture.samplerate / divisor > MAX_SESSION_RATE) {
        divisor = capture.samplerate / REDUCED_RATE;
        complain("%s is sampled anew, at %s; --to vcd keeps its times exactly", input_path(job->session->input),
                 format_hertz((double)capture.samplerate / (double)divisor).text);
    }
    capture.samplerate /= divisor;
    subscribe(cut, job, divisor);
    cut->session = sr_writer_open(job->path, &capture, SR_COMPRESSION_USUAL, error);
    return cut->session != NULL;
}

static bool start_vcd(void *state, struct export_job *job, G_GNUC_UNUSED GError **error)
{
    struct cut *cut = state;
    subscribe(cut, job, 1);
    cut->vcd = vcd_writer_new(job->file, input_capture(job->session->input));
    return true;
}

static bool finish(void *state, GError **error)
{
    struct cut *cut = state;
    const struct input *input = cut->job->session->input;
    if (cut->error || !cut->started)
        return cut->error ? fail(error, "%s", cut->error->message)
                          : fail(error, "%s has no samples there", input_path(input));
    if (cut->broken)
        complain("the cut ends at %s, where samples were lost",
                 format_moment(cut->end, input_capture(input)->samplerate).text);
    if (cut->vcd)
        vcd_writer_end(cut->vcd);
    return cut->vcd || sr_writer_commit(g_steal_pointer(&cut->session), error);
}

static void release(void *state)
{
    struct cut *cut = state;
    sr_writer_discard(cut->session);
    g_free(cut->vcd);
    g_clear_pointer(&cut->times, g_array_unref);
    g_clear_pointer(&cut->entries, g_array_unref);
    g_clear_error(&cut->error);
}

const struct exporter sr_exporter = {
    .name = "sr",
    .about = "the samples as a sigrok session; with --from, --until or --around, a cut",
    .state_size = sizeof(struct cut),
    .opens_files = true,
    .cuts = true,
    .start = start_sr,
    .finish = finish,
    .release = release,
};

const struct exporter vcd_exporter = {
    .name = "vcd",
    .about = "the same as a value change dump",
    .state_size = sizeof(struct cut),
    .cuts = true,
    .start = start_vcd,
    .finish = finish,
    .release = release,
};
