/* Publishes the text of the CEA-708 services in caption distribution packets. */
#include "analyzer/anc/anc_event.h"
#include "analyzer/anc/data_event.h"
#include "analyzer/stage.h"
#include "decoders/anc/cea708.h"
#include "decoders/anc/subtitles.h"

struct caption_stream {
    uint64_t run;
    struct cea708 decoder;
    char *shown[CEA708_SERVICES];
};

static void publish_change(struct caption_stream *stream, const struct event *event, size_t service)
{
    static const char *const keys[CEA708_SERVICES] = {"708-1", "708-2", "708-3", "708-4", "708-5", "708-6"};
    g_autoptr(GString) text = g_string_new(NULL);
    cea708_text(&stream->decoder.services[service], text);
    if (g_str_equal(text->str, stream->shown[service] ? stream->shown[service] : ""))
        return;
    g_free(stream->shown[service]);
    stream->shown[service] = g_strdup(text->str);
    data_publish(event, "caption", keys[service], text->str);
}

static void on_anc(void *context, const struct event *event)
{
    const struct anc *anc = event->data;
    if (!anc_carries(anc, ANC_CDP) || !analysis_wants(event->bus->analysis, &data_event))
        return;
    struct caption_stream *stream = stream_table_entry(context, event, sizeof *stream);
    if (stream->run != anc->run)
        stream->decoder.filled = 0;
    stream->run = anc->run;

    const struct cdp cdp = cdp_read(anc->packet.data, anc->packet.count);
    unsigned touched = 0;
    for (size_t i = 0; i < cdp.triplet_count; i++)
        touched |= cea708_put(&stream->decoder, cdp.triplets + i * CDP_TRIPLET_BYTES);
    for (size_t service = 0; service < CEA708_SERVICES; service++)
        if (touched >> service & 1)
            publish_change(stream, event, service);
}

static bool start_captions(void *state, struct analysis *analysis, G_GNUC_UNUSED struct check *checks,
                           G_GNUC_UNUSED GError **error)
{
    analysis_subscribe(analysis, &anc_event, on_anc, state);
    return true;
}

static void clear_stream(void *entry)
{
    struct caption_stream *stream = entry;
    for (size_t service = 0; service < CEA708_SERVICES; service++)
        g_free(stream->shown[service]);
}

static void release_captions(void *state)
{
    stream_table_clear(state, clear_stream);
}

const struct stage digital_captions_stage = {
    .phase = PHASE_DECODE,
    .state_size = sizeof(struct stream_table),
    .start = start_captions,
    .release = release_captions,
};
