/* Writes each video channel as a SMPTE ST 2022-6 flow. */
#include "captures/anc_parts.h"
#include "captures/bit_packer.h"
#include "captures/network.h"

#include <string.h>

enum {
    PAYLOAD_TYPE = 98,
    HEADER_BYTES = 8,
    MEDIA_BYTES = 1376,
    FORMAT_GIVEN = 0x08,
    LEVEL_B = 1 << 28,
    FRAME_SHIFT = 20,
    RATE_SHIFT = 12,
    SAMPLING_422 = 1 << 8,
    FRAME_525 = 0x10,
    FRAME_625 = 0x11,
    FRAME_1080 = 0x20, /* interlaced; then progressive and segmented */
    FRAME_720 = 0x30,
    RATE_25 = 0x18,
    RATE_29_97 = 0x17,
    LINES_OF_525 = 525,
    LINES_OF_625 = 625,
    LINES_OF_720 = 750,
};

#define RTP_CLOCK 27e6

struct st2022 {
    uint32_t codes;
    bool started;
    bool joined; /* the payload began before the first line, and is not sent */
    struct synth_bits bits;
    size_t filled;
    uint8_t payload[HEADER_BYTES + MEDIA_BYTES];
    struct synth_fault *size_fault;
    struct synth_fault *marker_fault;
    struct synth_fault *format_fault;
    struct synth_fault *level_fault;
};

static uint32_t codes_of(unsigned frame, unsigned rate)
{
    return frame << FRAME_SHIFT | rate << RATE_SHIFT | SAMPLING_422;
}

static unsigned frame_code(const struct synth_raster *raster)
{
    if (raster->hd)
        return raster->lines == LINES_OF_720 ? FRAME_720 : FRAME_1080 + raster->scan;
    if (raster->lines == LINES_OF_525)
        return FRAME_525;
    return raster->lines == LINES_OF_625 ? FRAME_625 : 0;
}

static void open_st2022(struct synth_flow *flow, struct synth_scene *scene)
{
    static const uint8_t rate_codes[SYNTH_FRAME_RATES] = {0x1B, 0x1A, 0x18, 0x17, 0x16, 0x12, 0x11, 0x10};
    struct st2022 *state = flow->state;

    state->codes = codes_of(frame_code(flow->raster), rate_codes[synth_frame_rate_index(flow->raster)]);
    state->size_fault = synth_network_fault(scene, "rtp-payload");
    state->marker_fault = synth_network_fault(scene, "rtp-marker");
    state->format_fault = synth_network_fault(scene, "rtp-format");
    state->level_fault = synth_network_fault(scene, "rtp-level-b");
}

static void send_payload(struct synth_flow *flow, const struct synth_line *line, size_t word, bool last)
{
    struct st2022 *state = flow->state;
    double time = line->time + (double)word / flow->raster->word_rate;

    if (synth_fault_strikes(state->format_fault, time))
        state->codes =
            frame_code(flow->raster) == FRAME_625 ? codes_of(FRAME_525, RATE_29_97) : codes_of(FRAME_625, RATE_25);
    if (synth_fault_strikes(state->level_fault, time))
        state->codes |= LEVEL_B;
    state->payload[0] = FORMAT_GIVEN;
    synth_put_number(state->payload + 4, state->codes, 4);
    memset(state->payload + HEADER_BYTES + state->filled, 0, MEDIA_BYTES - state->filled);
    if (!state->joined)
        synth_flow_send(flow, state->payload,
                        sizeof state->payload - (synth_fault_strikes(state->size_fault, time) ? 4 : 0),
                        last && !synth_fault_strikes(state->marker_fault, time), time, time);
    state->payload[1] += last;
    state->joined = false;
    state->filled = 0;
}

/* Packing starts with line 1, so the capture joins a frame wherever its first line falls. */
static void join_frame(struct st2022 *state, const struct synth_raster *raster, unsigned number)
{
    size_t bits = (size_t)(number - 1) * raster->line_words * SYNTH_PACKED_BITS;

    state->started = true;
    state->bits.count = bits % CHAR_BIT;
    state->filled = bits / CHAR_BIT % MEDIA_BYTES;
    state->joined = state->filled > 0 || state->bits.count > 0;
}

static void pack_word(struct synth_flow *flow, const struct synth_line *line, size_t word, unsigned value,
                      unsigned bits)
{
    struct st2022 *state = flow->state;

    synth_bits_add(&state->bits, value, bits);
    for (uint8_t byte = 0; synth_bits_take(&state->bits, &byte);) {
        if (state->filled == MEDIA_BYTES)
            send_payload(flow, line, word, false);
        state->payload[HEADER_BYTES + state->filled++] = byte;
    }
}

static void pack_st2022(struct synth_flow *flow, const struct synth_line *line)
{
    struct st2022 *state = flow->state;

    if (!state->started)
        join_frame(state, flow->raster, line->number);
    for (size_t word = 0; word < line->count; word++)
        pack_word(flow, line, word, line->words[word], SYNTH_PACKED_BITS);
    if (line->number != flow->raster->lines)
        return;
    pack_word(flow, line, line->count, 0, (CHAR_BIT - state->bits.count) % CHAR_BIT);
    send_payload(flow, line, line->count, true);
}

static bool write_st2022(struct synth_scene *scene, struct synth_keys *keys, const char *path, GError **error)
{
    static const struct synth_packer packer = {PAYLOAD_TYPE, RTP_CLOCK, sizeof(struct st2022), open_st2022,
                                               pack_st2022};

    return synth_network_write(&packer, scene, keys, path, error);
}

const struct synth_target synth_st2022_target = {
    .name = "st2022-6", .extension = ".pcap", .faults = synth_network_faults, .write = write_st2022};
