/* The EDH packets of SMPTE RP 165, and the sums that go into them. */
#include "captures/anc_parts.h"

enum {
    DID_EDH = 0xF4,
    EDH_BYTES = 16,
    PACKET_LINE = -1, /* counted from the switching line, like the next */
    FIELD_FIRST_LINE = 2,
    EAV_WORDS = 4,
    WORD_BITS = 10,
    ALL_ONES = 0x3FF,
    LOWEST_SYNC_VALUE = 0x3FC,
    GENERATOR = 0x1021, /* x^16 + x^12 + x^5 + 1 */
    REGISTER_BITS = 16,
    PART_BITS = 6,
    VALID = 1 << 5,
    FULL_FIELD_FLAGS_AT = 8,
    DETECTED_ALREADY = 1 << 3,
    LINES_OF_525 = 525,
    LINES_OF_625 = 625,
};

struct sum {
    uint16_t cells; /* highest power in the top bit, so the reverse of how it is sent */
    bool whole;
};

struct edh {
    const struct synth_lines *pictures;
    struct sum picture;
    struct sum field;
    uint16_t table[ALL_ONES + 1]; /* what ten steps make of the register's top ten bits */
    uint16_t reversed[ALL_ONES + 1];
    struct synth_fault *crc_fault;
    struct synth_fault *flag_fault;
};

static unsigned reverse(unsigned value, unsigned bits)
{
    unsigned reversed = 0;

    for (unsigned bit = 0; bit < bits; bit++)
        reversed = reversed << 1 | (value >> bit & 1);
    return reversed;
}

static void open_edh(void *state, struct synth_channel *channel, struct synth_keys *keys)
{
    static const struct synth_lines of_525[] = {{21, 262}, {284, 525}};
    static const struct synth_lines of_625[] = {{24, 310}, {336, 622}};
    struct edh *edh = state;
    unsigned lines = synth_channel_raster(channel)->lines;

    if (lines != LINES_OF_525 && lines != LINES_OF_625)
        synth_keys_refuse(keys, "EDH needs 525i or 625i");
    edh->pictures = lines == LINES_OF_525 ? of_525 : of_625;
    for (unsigned word = 0; word <= ALL_ONES; word++) {
        unsigned cells = word << (REGISTER_BITS - WORD_BITS);

        for (int step = 0; step < WORD_BITS; step++)
            cells = cells << 1 ^ (cells >> (REGISTER_BITS - 1) & 1 ? GENERATOR : 0);
        edh->table[word] = (uint16_t)cells;
        edh->reversed[word] = (uint16_t)(word >= LOWEST_SYNC_VALUE ? ALL_ONES : reverse(word, WORD_BITS));
    }
    edh->crc_fault = synth_channel_fault(channel, "edh-crc");
    edh->flag_fault = synth_channel_fault(channel, "edh-flag");
}

static void add_words(const struct edh *edh, struct sum *sum, const struct synth_line *line, size_t first)
{
    for (size_t i = first; i < line->count; i++) {
        unsigned top = (unsigned)sum->cells >> (REGISTER_BITS - WORD_BITS) ^ edh->reversed[line->words[i]];

        sum->cells = (uint16_t)(sum->cells << WORD_BITS ^ edh->table[top]);
    }
}

static void write_sum(struct sum sum, uint8_t *bytes)
{
    unsigned crc = reverse(sum.cells, REGISTER_BITS);

    bytes[0] = (uint8_t)(crc << 2);
    bytes[1] = (uint8_t)(crc >> PART_BITS << 2);
    bytes[2] = (uint8_t)((crc >> 2 * PART_BITS | (sum.whole ? VALID : 0)) << 2);
}

/* It ends right before SAV. */
static void put_packet(const struct edh *edh, struct synth_anc_writer *writer)
{
    uint8_t bytes[EDH_BYTES] = {0};
    struct synth_packet packet;

    write_sum(edh->picture, bytes);
    write_sum(edh->field, bytes + 3);
    bytes[FULL_FIELD_FLAGS_AT] = synth_anc_strikes(writer, edh->flag_fault) ? DETECTED_ALREADY : 0;
    synth_packet_open(&packet, DID_EDH, 0);
    synth_packet_add_bytes(&packet, bytes, sizeof bytes);
    synth_packet_close(&packet);
    if (synth_anc_room(writer, SYNTH_HANC_CHROMA) > packet.count)
        writer->used[SYNTH_HANC_CHROMA] += synth_anc_room(writer, SYNTH_HANC_CHROMA) - packet.count;
    synth_anc_put(writer, SYNTH_HANC_CHROMA, &packet);
}

static void fill_edh(void *state, struct synth_anc_writer *writer)
{
    struct edh *edh = state;
    struct synth_line *line = writer->line;
    int since_switching = synth_anc_since_switching(writer);

    if (since_switching == PACKET_LINE)
        put_packet(edh, writer);
    if (since_switching == FIELD_FIRST_LINE)
        edh->field = (struct sum){.whole = true};
    add_words(edh, &edh->field, line, since_switching == FIELD_FIRST_LINE ? EAV_WORDS : 0);

    if (!synth_lines_hold(edh->pictures[line->f], line->number))
        return;
    if (line->number == edh->pictures[line->f].first)
        edh->picture = (struct sum){.whole = true};
    add_words(edh, &edh->picture, line, line->active);
    if (synth_anc_strikes(writer, edh->crc_fault))
        line->words[line->active + 1] ^= 1;
}

const struct synth_anc_part synth_edh_part = {"edh", sizeof(struct edh), open_edh, fill_edh};
