/* SMPTE ST 2110-40: ancillary packets in RTP, as RFC 8331 lays them out. */
#pragma once

#include "decoders/anc/packet.h"
#include "decoders/network/rtp.h"

enum st2110_field {
    ST2110_PROGRESSIVE,
    ST2110_INVALID_FIELD,
    ST2110_FIRST_FIELD,
    ST2110_SECOND_FIELD,
};

/* Lines and offsets from these values up name no exact place. */
enum {
    ST2110_FIRST_VAGUE_LINE = 0x7FD,
    ST2110_OFFSET_IN_VANC = 0xFFD,
    ST2110_OFFSET_IN_HANC = 0xFFE,
};

struct st2110_payload {
    unsigned count; /* of ancillary packets, as its header says */
    size_t length;  /* of them all, likewise */
    enum st2110_field field;
    const uint8_t *next;
    size_t left; /* bytes that are there, from `next` on */
};

struct st2110_packet {
    bool chroma;
    unsigned line;
    unsigned offset;
    size_t length;
    uint16_t words[ANC_MAX_WORDS + 2]; /* from a flag that is not sent, to the checksum; they unpack in fours */
};

/* False if there is no whole payload header. */
bool st2110_open(const struct rtp_packet *packet, struct st2110_payload *payload);

/* False if no whole packet is left. */
bool st2110_next(struct st2110_payload *payload, struct st2110_packet *packet);

/* For telling a flow by one packet: its lengths all agree, and one header at least has good parity. */
bool st2110_is_likely(const struct rtp_packet *packet);
