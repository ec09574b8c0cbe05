/* The waveform of each audio channel, for the report: its first samples, and its outline over the whole capture. */
#include "ui/check/evidence.h"

#include "analyzer/anc/sdi_audio.h"
#include "analyzer/audio/audio_bus.h"
#include "analyzer/stage.h"
#include "formats/json.h"

enum {
    START_SAMPLES = 160,
    COLUMNS = 256,
    TRACE_BITS = 16,
    LABEL_SIZE = 32,
    MAX_TRACES = 32, /* of a bus or a stream: I2S slots, or SDI groups of four */
};

struct trace {
    char label[LABEL_SIZE];
    uint64_t count;
    int16_t start[START_SAMPLES];
    unsigned shift; /* a column covers 2 to this power of samples */
    int16_t low[COLUMNS];
    int16_t high[COLUMNS];
};

struct source {
    const struct bus *bus;
    int stream;
    struct trace traces[MAX_TRACES];
};

struct sounds {
    struct stream_table sources;
};

static void halve_columns(struct trace *trace)
{
    for (size_t i = 0; i < COLUMNS / 2; i++) {
        trace->low[i] = MIN(trace->low[2 * i], trace->low[2 * i + 1]);
        trace->high[i] = MAX(trace->high[2 * i], trace->high[2 * i + 1]);
    }
    trace->shift++;
}

static void add_sample(struct trace *trace, int32_t sample, unsigned bits)
{
    const int16_t value = (int16_t)((int64_t)sample * (1 << TRACE_BITS) / ((int64_t)1 << bits));
    if (trace->count < START_SAMPLES)
        trace->start[trace->count] = value;
    if (trace->count >> trace->shift == COLUMNS)
        halve_columns(trace);
    const size_t column = (size_t)(trace->count >> trace->shift);
    const bool first = (uint64_t)column << trace->shift == trace->count;
    trace->low[column] = first ? value : MIN(trace->low[column], value);
    trace->high[column] = first ? value : MAX(trace->high[column], value);
    trace->count++;
}

static struct trace *traces_of(struct sounds *sounds, const struct event *event)
{
    struct source *source = stream_table_entry(&sounds->sources, event, sizeof *source);
    source->bus = event->bus;
    source->stream = event->stream;
    return source->traces;
}

static void on_frame(void *context, const struct event *event)
{
    const struct audio_frame *frame = event->data;
    struct trace *traces = traces_of(context, event);
    for (unsigned slot = 0; slot < MIN(frame->layout->slots, MAX_TRACES); slot++) {
        if (*frame->labels[slot])
            g_strlcpy(traces[slot].label, frame->labels[slot], LABEL_SIZE);
        else if (!traces[slot].count)
            g_snprintf(traces[slot].label, LABEL_SIZE, "slot %u", slot);
        add_sample(&traces[slot], frame->slots[slot], audio_sample_bits(frame->layout));
    }
}

static void on_sdi_audio(void *context, const struct event *event)
{
    G_STATIC_ASSERT(SDI_AUDIO_GROUPS * SDI_GROUP_CHANNELS <= MAX_TRACES);
    const struct sdi_audio *audio = event->data;
    struct trace *traces = traces_of(context, event) + (audio->group - 1) * SDI_GROUP_CHANNELS;
    for (unsigned channel = 0; channel < SDI_GROUP_CHANNELS; channel++) {
        if (!(audio->present >> channel & 1))
            continue;
        if (!traces[channel].count)
            g_snprintf(traces[channel].label, LABEL_SIZE, "group %d channel %u", audio->group, channel + 1);
        add_sample(&traces[channel], audio->samples[channel], SDI_SAMPLE_BITS);
    }
}

struct sounds *sounds_start(struct analysis *analysis)
{
    struct sounds *sounds = g_new0(struct sounds, 1);
    analysis_subscribe(analysis, &audio_event, on_frame, sounds);
    analysis_subscribe(analysis, &sdi_audio_event, on_sdi_audio, sounds);
    return sounds;
}

static json_t *describe_values(const int16_t *values, uint64_t count)
{
    json_t *array = json_array();
    for (uint64_t i = 0; i < count; i++)
        json_array_append_new(array, json_integer(values[i]));
    return array;
}

static void add_source(void *entry, void *list)
{
    const struct source *source = entry;
    for (const struct trace *trace = source->traces; trace < source->traces + MAX_TRACES; trace++) {
        if (!trace->count)
            continue;
        const uint64_t columns = ((trace->count - 1) >> trace->shift) + 1;
        json_array_append_new(list, json_pack("{ss so so so so so so}", "bus", source->bus->name, "stream",
                                              source->stream == NO_STREAM ? json_null() : json_integer(source->stream),
                                              "label", json_text(trace->label), "samples", json_count(trace->count),
                                              "start", describe_values(trace->start, MIN(trace->count, START_SAMPLES)),
                                              "low", describe_values(trace->low, columns), "high",
                                              describe_values(trace->high, columns)));
    }
}

json_t *sounds_report(struct sounds *sounds)
{
    json_t *list = json_array();
    stream_table_each(&sounds->sources, add_source, list);
    return list;
}

void sounds_free(struct sounds *sounds)
{
    stream_table_clear(&sounds->sources, NULL);
    g_free(sounds);
}
