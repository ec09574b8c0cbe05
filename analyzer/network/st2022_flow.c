/* Feeds the words of an ST 2022-6 flow to its video bus. */
#include "analyzer/network/rtp_flow.h"

#include "analyzer/video/video_bus.h"
#include "decoders/kernels/cpu.h"
#include "decoders/network/st2022_6.h"

struct st2022_flow {
    bool started;
    struct st2022_unpacker unpacker;
    uint32_t codes;
    struct st2022_format format;
    bool follows; /* the last packet is the one before the next */
    bool after_marker;
    uint8_t frame_count;
    bool counting; /* this frame was seen from its first packet */
    unsigned packets;
};

static void interrupt_st2022(struct rtp_flow *flow)
{
    struct st2022_flow *state = flow->state;
    if (state->follows)
        video_bus_break(flow->bus);
    state->follows = state->after_marker = state->counting = false;
    st2022_unpacker_restart(&state->unpacker, false);
}

static void take_format(struct rtp_flow *flow, const struct rtp_packet *packet, const struct st2022_header *header)
{
    struct st2022_flow *state = flow->state;
    if (state->started && header->codes == state->codes)
        return;
    if (!state->started)
        st2022_unpacker_init(&state->unpacker, cpu_flags());
    state->started = true;
    state->codes = header->codes;
    state->format = st2022_format_of(header->codes);
    const struct st2022_format *format = &state->format;
    video_bus_hint(flow->bus, &(struct video_hint){format->standard, format->frame_rate, format->segmented});
    if (!header->unsupported)
        rtp_flow_compare(flow, packet, (struct payload_fact){.aspect = PAYLOAD_SUPPORTED, .found = 1, .wanted = 1});
}

static void start_frame(struct st2022_flow *state)
{
    st2022_unpacker_restart(&state->unpacker, true);
    state->counting = true;
    state->packets = 0;
}

/* The marker ends a frame. Where it is missing, the fill has gone into the video already. */
static void follow_frames(struct rtp_flow *flow, const struct rtp_packet *packet, const struct st2022_header *header)
{
    struct st2022_flow *state = flow->state;
    const bool new_count = state->follows && header->frame_count != state->frame_count;
    const struct payload_fact marked = {.aspect = PAYLOAD_ST2022_MARKER, .found = state->after_marker, .wanted = 1};
    if (new_count && !rtp_flow_compare(flow, packet, marked))
        interrupt_st2022(flow);
    if (new_count || state->after_marker)
        start_frame(state);
    state->follows = true;
    state->frame_count = header->frame_count;
    state->after_marker = packet->marker;
    state->packets++;
}

static size_t media_bytes(struct rtp_flow *flow, const struct rtp_packet *packet, const uint8_t *media)
{
    const struct st2022_flow *state = flow->state;
    const struct st2022_format *format = &state->format;
    const struct payload_fact length = {
        .aspect = PAYLOAD_ST2022_PACKETS, .found = state->packets, .wanted = format->frame_packets};
    const size_t before_fill = packet->marker || state->packets == format->frame_packets
                                   ? st2022_last_bytes(&state->unpacker, media, 0)
                                   : ST2022_MEDIA_BYTES;
    if (format->frame_words == 0)
        return before_fill;
    const size_t nominal = st2022_last_bytes(&state->unpacker, media, format->frame_words);
    if (!packet->marker)
        return before_fill == nominal ? nominal : ST2022_MEDIA_BYTES;
    if (state->counting)
        return rtp_flow_compare(flow, packet, length) ? nominal : before_fill;
    /* The header may be wrong about the raster. A sync code's zeros at the very end are all that may look like fill. */
    return before_fill <= nominal && nominal - before_fill <= PACKED_GROUP_BYTES ? nominal : before_fill;
}

static void put_st2022(struct rtp_flow *flow, const struct rtp_packet *packet)
{
    struct st2022_flow *state = flow->state;
    struct st2022_header header;
    const bool fits = st2022_read_header(packet, &header);
    if (!rtp_flow_compare(flow, packet,
                          (struct payload_fact){.aspect = PAYLOAD_ST2022_SIZE, .found = fits, .wanted = 1})) {
        interrupt_st2022(flow);
        return;
    }
    take_format(flow, packet, &header);
    if (header.unsupported) {
        rtp_flow_compare(flow, packet,
                         (struct payload_fact){.aspect = PAYLOAD_SUPPORTED, .wanted = 1, .reason = header.unsupported});
        interrupt_st2022(flow);
        return;
    }
    follow_frames(flow, packet, &header);
    const size_t count = st2022_unpack(&state->unpacker, header.media, media_bytes(flow, packet, header.media));
    if (count > 0)
        video_bus_put_words(flow->bus, state->unpacker.words, count, packet->sample);
}

const struct rtp_payload_type st2022_payload_type = {
    .name = "ST 2022-6",
    .state_size = sizeof(struct st2022_flow),
    .is_likely = st2022_is_likely,
    .put = put_st2022,
    .interrupt = interrupt_st2022,
};
