/* Finds VBI data: sliced packets in video lines and in reads of the VBI RAM, and raw samples. */
#include "analyzer/anc/anc_event.h"
#include "analyzer/anc/data_event.h"
#include "analyzer/stage.h"
#include "analyzer/vbi/vbi_event.h"
#include "analyzer/video/video_bus.h"
#include "decoders/vbi/raw.h"

#include <string.h>

/* The bytes of one chip's VBI RAM since the last flag. A packet may be read in several messages. */
struct ram {
    uint8_t bytes[SLICED_MAX_BYTES];
    size_t count;
    uint64_t start; /* of the packet, or of the present message if that is later */
};

struct sources {
    struct analysis *analysis;
    bool had_packets[MAX_BUSES];
    struct ram rams[MAX_DEVICES];
};

static int frame_lines_of(const struct video_line *line)
{
    return line->stream->raster ? line->stream->raster->lines : 0;
}

static void on_offer(void *context, const struct event *event)
{
    struct sources *self = context;
    const struct anc_offer *offer = event->data;
    const struct video_line *line = offer->carrier->data;
    if ((offer->words[ANC_DID_AT] | offer->words[ANC_SDID_AT] | offer->words[ANC_COUNT_AT]) & ANC_LOW_BITS)
        return;
    uint8_t bytes[SLICED_MAX_BYTES];
    const size_t count = MIN(offer->count, sizeof bytes);
    for (size_t i = 0; i < count; i++)
        bytes[i] = (uint8_t)(offer->words[i] >> NARROW_SHIFT);
    const struct device *slicer = vbi_slicer(self->analysis);
    bool *had_packets = &self->had_packets[event->bus->index];
    struct sliced_packet packet;
    if (!sliced_packet_read(&packet, bytes, count, slicer || *had_packets))
        return;
    *had_packets = true;
    *offer->taken = packet.size;
    publish_derived(event, &vbi_event_type,
                    &(struct vbi){VBI_FROM_PACKET, &packet.line, &packet, slicer, frame_lines_of(line), line->damaged});
}

static void on_line(void *context, const struct event *event)
{
    (void)context;
    const struct video_line *video = event->data;
    struct vbi_line line;
    if (raw_vbi_slice(video, &line))
        publish_derived(event, &vbi_event_type,
                        &(struct vbi){.source = VBI_FROM_RAW, .line = &line, .frame_lines = frame_lines_of(video)});
}

/* Drops bytes up to what may be the start of a flag. */
static void seek_flag(struct ram *ram, size_t from)
{
    static const uint8_t flag[] = {0x00, 0xFF, 0xFF};
    while (from < ram->count && memcmp(ram->bytes + from, flag, MIN(ram->count - from, sizeof flag)) != 0)
        from++;
    ram->count -= from;
    memmove(ram->bytes, ram->bytes + from, ram->count);
}

static void on_reg(void *context, const struct event *event)
{
    struct sources *self = context;
    const struct reg_data *data = event->data;
    if (!data->access.read || !data->reg || !data->reg->port || strcmp(data->reg->name, "SVBIRDATA") != 0)
        return;
    struct ram *ram = &self->rams[data->device->index];
    ram->bytes[ram->count++] = data->access.value;
    seek_flag(ram, 0);
    if (ram->count <= 1 || data->first)
        ram->start = event->sample;
    while (ram->count >= SLICED_HEADER_BYTES && ram->count >= sliced_packet_size(ram->bytes)) {
        struct sliced_packet packet;
        const bool found = sliced_packet_read(&packet, ram->bytes, ram->count, true);
        struct event whole = *event;
        whole.sample = ram->start;
        if (found)
            publish_derived(
                &whole, &vbi_event_type,
                &(struct vbi){.source = VBI_FROM_RAM, .line = &packet.line, .packet = &packet, .slicer = data->device});
        seek_flag(ram, found ? packet.size : 1);
    }
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)checks;
    (void)error;
    struct sources *self = state;
    self->analysis = analysis;
    analysis_subscribe(analysis, &anc_offer_event, on_offer, self);
    analysis_subscribe(analysis, &line_event, on_line, self);
    analysis_subscribe(analysis, &reg_event, on_reg, self);
    return true;
}

const struct stage vbi_sources_stage = {
    .phase = PHASE_DECODE,
    .state_size = sizeof(struct sources),
    .start = start,
};
