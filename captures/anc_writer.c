/* Builds SMPTE 291 packets, and puts them into the blanking of a line. */
#include "captures/anc_writer.h"

#include <string.h>

enum {
    ALL_ONES = 0x3FF,
    BIT_8 = 0x100,
    BIT_9 = 0x200,
    LINES_OF_625 = 625,
    LINES_OF_288P = 312,
};

static uint16_t synth_nine_bit_word(unsigned value)
{
    value %= BIT_9;
    return (uint16_t)(value < BIT_8 ? value + BIT_9 : value);
}

uint16_t synth_parity_word(unsigned byte)
{
    byte %= BIT_8;
    return synth_nine_bit_word(__builtin_popcount(byte) % 2 ? byte + BIT_8 : byte);
}

void synth_packet_open(struct synth_packet *packet, unsigned did, unsigned sdid)
{
    const uint16_t header[SYNTH_PACKET_HEADER_WORDS] = {0, ALL_ONES, ALL_ONES, synth_parity_word(did),
                                                        synth_parity_word(sdid)};

    memcpy(packet->words, header, sizeof header);
    packet->count = SYNTH_PACKET_HEADER_WORDS;
}

void synth_packet_add_byte(struct synth_packet *packet, unsigned byte)
{
    packet->words[packet->count++] = synth_parity_word(byte);
}

void synth_packet_add_bytes(struct synth_packet *packet, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        synth_packet_add_byte(packet, bytes[i]);
}

void synth_packet_add_word(struct synth_packet *packet, unsigned value)
{
    packet->words[packet->count++] = synth_nine_bit_word(value);
}

void synth_packet_close(struct synth_packet *packet)
{
    unsigned sum = 0;

    packet->words[SYNTH_PACKET_COUNT_AT] = synth_parity_word((unsigned)packet->count - SYNTH_PACKET_HEADER_WORDS);
    for (size_t i = SYNTH_PACKET_DID_AT; i < packet->count; i++)
        sum += packet->words[i] % BIT_9;
    synth_packet_add_word(packet, sum);
}

size_t synth_packet_length(const uint16_t *words, size_t count, size_t stride)
{
    if (count <= SYNTH_PACKET_HEADER_WORDS * stride || words[0] != 0 || words[stride] != ALL_ONES ||
        words[2 * stride] != ALL_ONES)
        return 0;
    size_t length = SYNTH_PACKET_HEADER_WORDS + (size_t)words[SYNTH_PACKET_COUNT_AT * stride] % BIT_8 + 1;

    return (length - 1) * stride < count ? length : 0;
}

void synth_anc_start_line(struct synth_anc_writer *writer, struct synth_line *line)
{
    writer->line = line;
    memset(writer->used, 0, sizeof writer->used);
}

static enum synth_space actual_space(const struct synth_anc_writer *writer, enum synth_space space)
{
    return space == SYNTH_HANC_LUMA && !writer->raster->hd ? SYNTH_HANC_CHROMA : space;
}

size_t synth_anc_room(const struct synth_anc_writer *writer, enum synth_space space)
{
    const struct synth_line *line = writer->line;
    size_t vertical = line->v ? line->count - line->active : 0;
    size_t words = space == SYNTH_VANC_LUMA ? vertical : line->sav - line->hanc;

    return (writer->raster->hd ? words / 2 : words) - writer->used[actual_space(writer, space)];
}

bool synth_anc_put(struct synth_anc_writer *writer, enum synth_space space, const struct synth_packet *packet)
{
    const struct synth_line *line = writer->line;
    size_t stride = writer->raster->hd ? 2 : 1;
    size_t *used = &writer->used[actual_space(writer, space)];

    if (packet->count > synth_anc_room(writer, space))
        return false;
    uint16_t *to = line->words + (space == SYNTH_VANC_LUMA ? line->active : line->hanc) + *used * stride;

    to += writer->raster->hd && space != SYNTH_HANC_CHROMA;
    for (size_t i = 0; i < packet->count; i++)
        to[i * stride] = packet->words[i];
    *used += packet->count;

    /* Neither the checksum nor the audio's error correction covers bit 9. */
    if (synth_anc_strikes(writer, writer->parity_fault))
        to[SYNTH_PACKET_DID_AT * stride] ^= BIT_9;
    if (synth_anc_strikes(writer, writer->checksum_fault))
        to[(packet->count - 1) * stride] ^= 1 << 4;
    return true;
}

int synth_anc_since_switching(const struct synth_anc_writer *writer)
{
    static const int of_525[] = {10, 273};
    static const int of_625[] = {6, 319};
    static const int of_hd[] = {7, 569};
    const struct synth_raster *raster = writer->raster;
    const int *sd = raster->lines == LINES_OF_625 || raster->lines == LINES_OF_288P ? of_625 : of_525;

    return (int)writer->line->number - (raster->hd ? of_hd : sd)[writer->line->f];
}
