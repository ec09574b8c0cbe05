/* Builds SMPTE 291 packets, and puts them into the blanking of a line. */
#pragma once

#include "captures/channel.h"

enum {
    SYNTH_PACKET_HEADER_WORDS = 6,
    SYNTH_PACKET_DID_AT = 3,
    SYNTH_PACKET_COUNT_AT = 5,
    SYNTH_PACKET_WORDS = SYNTH_PACKET_HEADER_WORDS + 255 + 1,
};

struct synth_packet {
    size_t count;
    uint16_t words[SYNTH_PACKET_WORDS];
};

/* SD has one stream, so there the first two are the same. */
enum synth_space {
    SYNTH_HANC_CHROMA,
    SYNTH_HANC_LUMA,
    SYNTH_VANC_LUMA,
    SYNTH_SPACES,
};

struct synth_anc_writer {
    const struct synth_raster *raster;
    struct synth_line *line;
    size_t used[SYNTH_SPACES];
    struct synth_fault *parity_fault;
    struct synth_fault *checksum_fault;
};

/* With even parity in bit 8, and its inverse in bit 9. */
uint16_t synth_parity_word(unsigned byte);

void synth_packet_open(struct synth_packet *packet, unsigned did, unsigned sdid);
void synth_packet_add_byte(struct synth_packet *packet, unsigned byte);
void synth_packet_add_bytes(struct synth_packet *packet, const uint8_t *bytes, size_t count);
void synth_packet_add_word(struct synth_packet *packet, unsigned value);

/* Fills in the data count and adds the checksum. */
void synth_packet_close(struct synth_packet *packet);

/* The words of the packet whose flag is at `words`, or 0 if no whole packet starts there. */
size_t synth_packet_length(const uint16_t *words, size_t count, size_t stride);

void synth_anc_start_line(struct synth_anc_writer *writer, struct synth_line *line);

size_t synth_anc_room(const struct synth_anc_writer *writer, enum synth_space space);

/* Puts a closed packet behind those that are there; false if there is no room. */
bool synth_anc_put(struct synth_anc_writer *writer, enum synth_space space, const struct synth_packet *packet);

/* How many lines the current one stands after its field's switching line; negative before it. */
int synth_anc_since_switching(const struct synth_anc_writer *writer);

static inline bool synth_anc_strikes(const struct synth_anc_writer *writer, struct synth_fault *fault)
{
    return synth_fault_strikes(fault, writer->line->time);
}
