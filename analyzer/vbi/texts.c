/* Publishes what VBI lines, caption pairs and teletext packets say, as `data` events. */
#include "analyzer/anc/data_event.h"
#include "analyzer/stage.h"
#include "analyzer/vbi/vbi_event.h"
#include "decoders/vbi/captions.h"
#include "decoders/vbi/meaning.h"
#include "decoders/vbi/teletext.h"

struct stream_texts {
    struct event carrier; /* the latest */
    struct captions *captions;
    struct teletext *teletext;

    /* A line may come both sliced and raw. Each service is taken from where it came first. */
    bool heard[VBI_KINDS];
    enum vbi_source sources[VBI_KINDS];
    char *meanings[VBI_KINDS];
};

struct texts {
    struct analysis *analysis;
    struct stream_table streams;
};

static void publish(void *context, const char *service, const char *key, const char *text)
{
    const struct stream_texts *stream = context;
    data_publish(&stream->carrier, service, key, text);
}

/* NULL if nobody wants the text. */
static struct stream_texts *stream_of(struct texts *self, const struct event *event)
{
    if (!analysis_wants(self->analysis, &data_event))
        return NULL;
    struct stream_texts *stream = stream_table_entry(&self->streams, event, sizeof *stream);
    stream->carrier = *event;
    return stream;
}

static void take_pair(struct stream_texts *stream, bool second_field, const uint8_t pair[2])
{
    if (!stream->captions)
        stream->captions = captions_new((struct text_sink){publish, stream});
    if (stream->captions)
        captions_feed(stream->captions, second_field, pair);
}

static void take_teletext(struct stream_texts *stream, const uint8_t *packet, size_t length)
{
    if (!stream->teletext)
        stream->teletext = teletext_new((struct text_sink){publish, stream});
    teletext_feed(stream->teletext, packet, length);
}

static void take_meaning(struct stream_texts *stream, const struct vbi_line *line)
{
    const enum vbi_kind kind = line->service->kind;
    g_autoptr(GString) text = g_string_new(NULL);
    if (vbi_content_fault(line) || !vbi_append_meaning(text, line) || g_strcmp0(stream->meanings[kind], text->str) == 0)
        return;
    publish(stream, kind == VBI_VITC ? "timecode" : line->service->family, kind == VBI_VITC ? "VITC" : NULL, text->str);
    g_free(stream->meanings[kind]);
    stream->meanings[kind] = g_strdup(text->str);
}

static void on_vbi(void *context, const struct event *event)
{
    const struct vbi *vbi = event->data;
    const struct vbi_line *line = vbi->line;
    const enum vbi_kind kind = line->service->kind;
    struct stream_texts *stream = stream_of(context, event);
    if (!stream || !vbi_is_intact(vbi) || (stream->heard[kind] && stream->sources[kind] != vbi->source))
        return;
    stream->heard[kind] = true;
    stream->sources[kind] = vbi->source;
    if (kind == VBI_CAPTION)
        take_pair(stream, line->second_field, vbi_content(line));
    else if (kind == VBI_TELETEXT_B_625 || kind == VBI_TELETEXT_B_525)
        take_teletext(stream, vbi_content(line), line->service->content_bytes);
    else if (!vbi->packet || !vbi->packet->flagged)
        take_meaning(stream, line);
}

static void on_pair(void *context, const struct event *event)
{
    const struct caption_pair *pair = event->data;
    struct stream_texts *stream = stream_of(context, event);
    if (stream)
        take_pair(stream, pair->second_field, pair->bytes);
}

static void on_teletext(void *context, const struct event *event)
{
    const struct teletext_packet *packet = event->data;
    struct stream_texts *stream = stream_of(context, event);
    if (stream)
        take_teletext(stream, packet->bytes, sizeof packet->bytes);
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)checks;
    (void)error;
    struct texts *self = state;
    self->analysis = analysis;
    analysis_subscribe(analysis, &vbi_event_type, on_vbi, self);
    analysis_subscribe(analysis, &caption_pair_event, on_pair, self);
    analysis_subscribe(analysis, &teletext_packet_event, on_teletext, self);
    return true;
}

static void flush_stream(void *entry, void *context)
{
    struct stream_texts *stream = entry;
    const struct texts *self = context;
    stream->carrier.sample = stream->carrier.end = MAX(stream->carrier.end, analysis_position(self->analysis));
    if (stream->captions)
        captions_flush(stream->captions);
}

static void finish(void *state)
{
    struct texts *self = state;
    stream_table_each(&self->streams, flush_stream, self);
}

static void clear_stream(void *entry)
{
    struct stream_texts *stream = entry;
    captions_free(stream->captions);
    teletext_free(stream->teletext);
    for (size_t i = 0; i < VBI_KINDS; i++)
        g_free(stream->meanings[i]);
}

static void release(void *state)
{
    stream_table_clear(&((struct texts *)state)->streams, clear_stream);
}

const struct stage vbi_texts_stage = {
    .phase = PHASE_DECODE,
    .state_size = sizeof(struct texts),
    .start = start,
    .finish = finish,
    .release = release,
};
