/* Writes the ancillary packets of each video channel as a SMPTE ST 2110-40 flow. */
#include "captures/anc_writer.h"
#include "captures/bit_packer.h"
#include "captures/network.h"

enum {
    PAYLOAD_TYPE = 100,
    HEADER_BYTES = 8,
    LONGEST_PACKET_BYTES = 328,
    FIRST_FIELD = 2,
    FIELD_SHIFT = 22,
    COUNT_SHIFT = 24,
    CHROMA_SHIFT = 31,
    LINE_SHIFT = 20,
    ANYWHERE_IN_VANC = 0xFFD,
    ANYWHERE_IN_HANC = 0xFFE,
};

#define RTP_CLOCK 90e3

struct st2110 {
    bool started;
    bool f;
    double field_time;
    unsigned count;
    size_t filled;
    uint8_t payload[SYNTH_MAX_PAYLOAD];
    struct synth_fault *count_fault;
};

static void open_st2110(struct synth_flow *flow, struct synth_scene *scene)
{
    ((struct st2110 *)flow->state)->count_fault = synth_network_fault(scene, "rtp-payload");
}

static void send_payload(struct synth_flow *flow, double time, bool last)
{
    struct st2110 *state = flow->state;
    unsigned field = flow->raster->scan == SYNTH_PROGRESSIVE ? 0 : FIRST_FIELD + (unsigned)state->f;
    unsigned count = state->count + synth_fault_strikes(state->count_fault, time);
    uint8_t *to = synth_put_number(synth_put_number(state->payload, flow->sequence >> 16, 2), state->filled, 2);

    synth_put_number(to, count << COUNT_SHIFT | field << FIELD_SHIFT, 4);
    synth_flow_send(flow, state->payload, HEADER_BYTES + state->filled, last, time, state->field_time);
    state->count = 0;
    state->filled = 0;
}

static void add_packet(struct st2110 *state, uint32_t place, const uint16_t *words, size_t length, size_t stride)
{
    uint8_t *start = state->payload + HEADER_BYTES;
    uint8_t *to = synth_put_number(start + state->filled, place, 4);
    struct synth_bits bits = {0};

    for (size_t i = SYNTH_PACKET_DID_AT; i < length; i++)
        for (synth_bits_add(&bits, words[i * stride], SYNTH_PACKED_BITS); synth_bits_take(&bits, to);)
            to++;
    while (bits.count > 0 || (to - start) % 4 != 0) {
        synth_bits_add(&bits, 0, CHAR_BIT - bits.count);
        synth_bits_take(&bits, to++);
    }
    state->filled = (size_t)(to - start);
    state->count++;
}

static void add_space(struct synth_flow *flow, const struct synth_line *line, size_t first, size_t end, unsigned offset)
{
    struct st2110 *state = flow->state;
    size_t stride = flow->raster->hd ? 2 : 1;

    for (size_t at = first; at < end; at++) {
        size_t length = synth_packet_length(line->words + at, end - at, stride);
        uint32_t chroma = flow->raster->hd && at % 2 == 0;

        if (length == 0)
            continue;
        if (HEADER_BYTES + state->filled + LONGEST_PACKET_BYTES > SYNTH_MAX_PAYLOAD)
            send_payload(flow, line->time, false);
        add_packet(state, chroma << CHROMA_SHIFT | line->number << LINE_SHIFT | offset << 8, line->words + at, length,
                   stride);
    }
}

/* A packet for each line that has any data, and an empty one with the marker when a field ends. */
static void pack_st2110(struct synth_flow *flow, const struct synth_line *line)
{
    struct st2110 *state = flow->state;
    bool new_field = flow->raster->scan == SYNTH_PROGRESSIVE ? line->number == 1 : line->f != state->f;

    if (new_field && state->started)
        send_payload(flow, line->time, true);
    if (new_field || !state->started)
        state->field_time = line->time;
    state->started = true;
    state->f = line->f;
    add_space(flow, line, line->hanc, line->sav, ANYWHERE_IN_HANC);
    if (line->v)
        add_space(flow, line, line->active, line->count, ANYWHERE_IN_VANC);
    if (state->count > 0)
        send_payload(flow, line->time, false);
}

static bool write_st2110(struct synth_scene *scene, struct synth_keys *keys, const char *path, GError **error)
{
    static const struct synth_packer packer = {PAYLOAD_TYPE, RTP_CLOCK, sizeof(struct st2110), open_st2110,
                                               pack_st2110};

    return synth_network_write(&packer, scene, keys, path, error);
}

const struct synth_target synth_st2110_target = {.name = "st2110-40", .write = write_st2110};
