/* Packets that describe the video: payload ID, time code, AFD, and two kinds of private data. */
#include "captures/anc_parts.h"

#include <math.h>

/* Lines after the switching line. */
enum {
    TIMECODE_LINE = 2,
    VPID_LINE = 3,
    AFD_LINE = 4,
    NARROW_LINE = 5,
};

enum {
    DID_PICTURE = 0x41,
    SDID_VPID = 0x01,
    SDID_AFD = 0x05,
    DID_TIMECODE = 0x60,
    DID_PRIVATE = 0xC0,
    DID_8_BIT = 0x04,
    SDID_8_BIT = 0x10,
    BLOCK_NUMBERS = 255,
};

enum {
    PAYLOAD_SD = 0x81,
    PAYLOAD_720 = 0x84,
    PAYLOAD_1080 = 0x85,
    PAYLOAD_1080_3G = 0x89,
    LINES_OF_720P = 750,
    PROGRESSIVE_TRANSPORT = 0x80,
    PROGRESSIVE_PICTURE = 0x40,
    WIDE_IN_1080 = 0x20,
    WIDE_ELSEWHERE = 0x80,
    TEN_BITS = 0x01,
    FASTEST_SINGLE_RATE = 31, /* frames a second: above it, 1080p needs 3G and time code counts pairs */
};

struct vpid {
    unsigned steps; /* by which the fault moves along the frame rates */
    struct synth_fault *fault;
};

static void open_vpid(void *state, struct synth_channel *channel, G_GNUC_UNUSED struct synth_keys *keys)
{
    struct vpid *vpid = state;

    vpid->fault = synth_channel_fault(channel, "vpid");
    if (vpid->fault)
        vpid->steps = synth_key_number(vpid->fault->keys, "steps", 2, 1, SYNTH_FRAME_RATES - 1);
}

static unsigned payload_code(const struct synth_raster *raster)
{
    if (!raster->hd)
        return PAYLOAD_SD;
    if (raster->lines == LINES_OF_720P)
        return PAYLOAD_720;
    return synth_frame_rate(raster) > FASTEST_SINGLE_RATE ? PAYLOAD_1080_3G : PAYLOAD_1080;
}

static void fill_vpid(void *state, struct synth_anc_writer *writer)
{
    static const uint8_t rate_codes[SYNTH_FRAME_RATES] = {0x2, 0x3, 0x5, 0x6, 0x7, 0x9, 0xA, 0xB};
    static const uint8_t scans[] = {
        [SYNTH_PROGRESSIVE] = PROGRESSIVE_TRANSPORT | PROGRESSIVE_PICTURE, [SYNTH_SEGMENTED] = PROGRESSIVE_PICTURE};
    const struct vpid *vpid = state;
    const struct synth_raster *raster = writer->raster;
    struct synth_packet packet;

    if (synth_anc_since_switching(writer) != VPID_LINE)
        return;
    size_t rate = synth_frame_rate_index(raster);
    unsigned wide = payload_code(raster) == PAYLOAD_1080 ? WIDE_IN_1080 : WIDE_ELSEWHERE;

    if (synth_anc_strikes(writer, vpid->fault))
        rate = (rate + vpid->steps) % SYNTH_FRAME_RATES;
    synth_packet_open(&packet, DID_PICTURE, SDID_VPID);
    synth_packet_add_byte(&packet, payload_code(raster));
    synth_packet_add_byte(&packet, scans[raster->scan] | rate_codes[rate]);
    synth_packet_add_byte(&packet, raster->hd ? wide : 0);
    synth_packet_add_byte(&packet, TEN_BITS);
    synth_packet_close(&packet);
    synth_anc_put(writer, SYNTH_HANC_LUMA, &packet);
}

const struct synth_anc_part synth_vpid_part = {"vpid", sizeof(struct vpid), open_vpid, fill_vpid};

enum {
    FRAMES,
    SECONDS,
    MINUTES,
    HOURS,
    CLOCK_FIELDS,
    USUAL_TIMECODE = 10000000,
    LAST_TIMECODE = 23595929,
    SIXTY = 60,
    DAY_HOURS = 24,
    PAL_COUNT = 25,
    NTSC_COUNT = 30,
    DROP_FLAG = 4,
    FIELD_MARK = 8,
    NO_DIGIT = 0xC,
    JUMP_FRAMES = 10,
    TIMECODE_BYTES = 16,
};

struct timecode {
    unsigned clock[CLOCK_FIELDS];
    unsigned limits[CLOCK_FIELDS];
    bool drop;
    bool paired;
    uint64_t sent;
    struct synth_fault *digit_fault;
    struct synth_fault *jump_fault;
};

static void open_timecode(void *state, struct synth_channel *channel, struct synth_keys *keys)
{
    struct timecode *code = state;
    double rate = synth_frame_rate(synth_channel_raster(channel));
    unsigned start = synth_key_number(keys, "timecode", USUAL_TIMECODE, 0, LAST_TIMECODE);
    bool paired = rate > FASTEST_SINGLE_RATE;
    unsigned count = (unsigned)lround(paired ? rate / 2 : rate);

    *code = (struct timecode){.limits = {count, SIXTY, SIXTY, DAY_HOURS}, .paired = paired};
    code->drop = count == NTSC_COUNT && fabs(rate - round(rate)) > 1 / 100.0;
    for (size_t field = 0; field < CLOCK_FIELDS; field++, start /= 100) {
        code->clock[field] = start % 100;
        if (code->clock[field] >= code->limits[field])
            synth_keys_refuse(keys, "timecode is no time as HHMMSSFF, with %u frames a second", count);
    }
    code->digit_fault = synth_channel_fault(channel, "timecode-digit");
    code->jump_fault = synth_channel_fault(channel, "timecode-jump");
}

static void count_frame(struct timecode *code)
{
    for (size_t field = 0; field < CLOCK_FIELDS && ++code->clock[field] == code->limits[field]; field++)
        code->clock[field] = 0;
    if (code->drop && code->clock[FRAMES] == 0 && code->clock[SECONDS] == 0 && code->clock[MINUTES] % 10 != 0)
        code->clock[FRAMES] = 2;
}

/* VITC1 in the first field or frame of a pair, and VITC2 in the second. */
static void fill_timecode(void *state, struct synth_anc_writer *writer)
{
    struct timecode *code = state;
    uint8_t nibbles[TIMECODE_BYTES] = {0};
    struct synth_packet packet;

    if (synth_anc_since_switching(writer) != TIMECODE_LINE)
        return;
    bool second = code->paired ? code->sent % 2 : writer->line->f;

    if (code->sent++ > 0 && !second)
        count_frame(code);
    for (int skipped = synth_anc_strikes(writer, code->jump_fault) ? JUMP_FRAMES : 0; skipped > 0; skipped--)
        count_frame(code);
    for (size_t field = 0; field < CLOCK_FIELDS; field++) {
        nibbles[4 * field] = (uint8_t)(code->clock[field] % 10);
        nibbles[4 * field + 2] = (uint8_t)(code->clock[field] / 10);
    }
    nibbles[4 * FRAMES + 2] |= code->drop ? DROP_FLAG : 0;
    nibbles[4 * (code->limits[FRAMES] == PAL_COUNT ? HOURS : SECONDS) + 2] |= second ? FIELD_MARK : 0;
    if (synth_anc_strikes(writer, code->digit_fault))
        nibbles[0] = NO_DIGIT;
    synth_packet_open(&packet, DID_TIMECODE, DID_TIMECODE);
    for (size_t i = 0; i < TIMECODE_BYTES; i++)
        synth_packet_add_byte(&packet, (unsigned)nibbles[i] << 4 | (unsigned)(i == second) << 3);
    synth_packet_close(&packet);
    synth_anc_put(writer, SYNTH_VANC_LUMA, &packet);
}

const struct synth_anc_part synth_timecode_part = {"timecode", sizeof(struct timecode), open_timecode, fill_timecode};

enum {
    AFD_FULL_FRAME = 8,
    AFD_RESERVED = 5,
    LAST_AFD = 15,
    AFD_BYTES = 8,
};

struct afd {
    unsigned code;
    struct synth_fault *code_fault;
    struct synth_fault *length_fault;
    struct synth_fault *place_fault;
};

static void open_afd(void *state, struct synth_channel *channel, struct synth_keys *keys)
{
    *(struct afd *)state = (struct afd){
        .code = synth_key_number(keys, "afd", AFD_FULL_FRAME, 0, LAST_AFD),
        .code_fault = synth_channel_fault(channel, "afd"),
        .length_fault = synth_channel_fault(channel, "anc-length"),
        .place_fault = synth_channel_fault(channel, "anc-placement"),
    };
}

static void fill_afd(void *state, struct synth_anc_writer *writer)
{
    const struct afd *afd = state;
    struct synth_packet packet;

    if (synth_anc_since_switching(writer) != AFD_LINE)
        return;
    unsigned code = synth_anc_strikes(writer, afd->code_fault) ? AFD_RESERVED : afd->code;
    uint8_t bytes[AFD_BYTES + 1] = {(uint8_t)(code << 3 | (unsigned)writer->raster->hd << 2)};

    synth_packet_open(&packet, DID_PICTURE, SDID_AFD);
    synth_packet_add_bytes(&packet, bytes, AFD_BYTES + (size_t)synth_anc_strikes(writer, afd->length_fault));
    synth_packet_close(&packet);
    synth_anc_put(writer, synth_anc_strikes(writer, afd->place_fault) ? SYNTH_HANC_LUMA : SYNTH_VANC_LUMA, &packet);
}

const struct synth_anc_part synth_afd_part = {"afd", sizeof(struct afd), open_afd, fill_afd};

struct private_data {
    unsigned block;
    struct synth_fault *fault;
};

static void open_private(void *state, struct synth_channel *channel, G_GNUC_UNUSED struct synth_keys *keys)
{
    ((struct private_data *)state)->fault = synth_channel_fault(channel, "anc-sequence");
}

/* A type 1 packet on every line of the vertical blanking, which holds the line's number. */
static void fill_private(void *state, struct synth_anc_writer *writer)
{
    struct private_data *data = state;
    struct synth_packet packet;

    if (!writer->line->v)
        return;
    data->block = data->block % BLOCK_NUMBERS + 1;
    synth_packet_open(&packet, DID_PRIVATE, data->block);
    synth_packet_add_byte(&packet, writer->line->number >> 8);
    synth_packet_add_byte(&packet, writer->line->number);
    synth_packet_close(&packet);
    if (!synth_anc_strikes(writer, data->fault))
        synth_anc_put(writer, SYNTH_VANC_LUMA, &packet);
}

const struct synth_anc_part synth_private_part = {"private", sizeof(struct private_data), open_private, fill_private};

static void open_8_bit(G_GNUC_UNUSED void *state, G_GNUC_UNUSED struct synth_channel *channel,
                       G_GNUC_UNUSED struct synth_keys *keys)
{
}

/* Bits 1 and 0 of every word are 0, so the packet survives an 8-bit bus. */
static void fill_8_bit(G_GNUC_UNUSED void *state, struct synth_anc_writer *writer)
{
    struct synth_packet packet;

    if (synth_anc_since_switching(writer) != NARROW_LINE)
        return;
    synth_packet_open(&packet, DID_8_BIT, SDID_8_BIT);
    for (unsigned value = 1; value <= 4; value++)
        synth_packet_add_byte(&packet, value << 2);
    synth_packet_close(&packet);
    synth_anc_put(writer, SYNTH_VANC_LUMA, &packet);
}

const struct synth_anc_part synth_8_bit_part = {"8-bit", 1, open_8_bit, fill_8_bit};
