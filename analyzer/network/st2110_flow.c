/* Publishes the ancillary packets of an ST 2110-40 flow. */
#include "analyzer/network/rtp_flow.h"

#include "analyzer/anc/anc_event.h"
#include "decoders/network/st2110_40.h"

enum {
    PAYLOAD_HEADER_BYTES = 8
};

struct st2110_flow {
    uint64_t run;
};

static void interrupt_st2110(struct rtp_flow *flow)
{
    struct st2110_flow *state = flow->state;
    state->run++;
}

static enum anc_space space_of(unsigned offset)
{
    if (offset == ST2110_OFFSET_IN_HANC)
        return ANC_SPACE_HORIZONTAL;
    return offset == ST2110_OFFSET_IN_VANC ? ANC_SPACE_VERTICAL : ANC_SPACE_UNKNOWN;
}

static void publish_packet(struct rtp_flow *flow, uint64_t sample, const struct st2110_packet *packet,
                           bool second_field)
{
    const struct st2110_flow *state = flow->state;
    struct anc anc = {
        .line = packet->line < ST2110_FIRST_VAGUE_LINE ? (int)packet->line : ANC_NO_LINE,
        .second_field = second_field,
        .space = space_of(packet->offset),
        .lane = packet->chroma ? ANC_LANE_CHROMA : ANC_LANE_LUMA,
        .offset = ANC_NO_OFFSET,
        .stride = 1,
        .run = state->run,
    };
    anc_packet_read(&anc.packet, packet->words, packet->length, false);
    anc.identity = anc_identify_packet(&anc.packet);
    analysis_publish(flow->bus->analysis, &(struct event){&anc_event, flow->bus, 0, sample, sample, &anc});
    if (!anc_packet_is_sound(&anc.packet))
        interrupt_st2110(flow);
}

static bool compare(const struct rtp_flow *flow, const struct rtp_packet *packet, enum payload_aspect aspect,
                    size_t found, size_t wanted)
{
    return rtp_flow_compare(flow, packet, (struct payload_fact){.aspect = aspect, .found = found, .wanted = wanted});
}

static void put_st2110(struct rtp_flow *flow, const struct rtp_packet *packet)
{
    struct st2110_payload payload;
    if (!st2110_open(packet, &payload)) {
        compare(flow, packet, PAYLOAD_ST2110_HEADER, packet->length, PAYLOAD_HEADER_BYTES);
        interrupt_st2110(flow);
        return;
    }
    flow->bus->decoded = true;
    compare(flow, packet, PAYLOAD_ST2110_FIELD, payload.field != ST2110_INVALID_FIELD, 1);

    const size_t bytes = payload.left;
    unsigned count = 0;
    for (struct st2110_packet anc; count < payload.count && st2110_next(&payload, &anc); count++)
        publish_packet(flow, packet->sample, &anc, payload.field == ST2110_SECOND_FIELD);
    if (!compare(flow, packet, PAYLOAD_ST2110_COUNT, count, payload.count) ||
        !compare(flow, packet, PAYLOAD_ST2110_LENGTH, bytes - payload.left, payload.length))
        interrupt_st2110(flow);
}

const struct rtp_payload_type st2110_payload_type = {
    .name = "ST 2110-40",
    .state_size = sizeof(struct st2110_flow),
    .is_likely = st2110_is_likely,
    .put = put_st2110,
    .interrupt = interrupt_st2110,
};
