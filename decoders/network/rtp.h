/* The RTP header of RFC 3550. */
#pragma once

#include "formats/block.h"

struct rtp_packet {
    uint64_t sample;
    uint32_t timestamp;
    uint32_t source; /* SSRC */
    uint16_t sequence;
    uint8_t payload_type;
    bool marker;
    bool clipped;           /* the capture kept only the start of it */
    const uint8_t *payload; /* without header extension and padding */
    size_t length;
};

/* False unless the datagram is RTP with a dynamic payload type, which is how both video payloads are sent. */
bool rtp_read(const struct datagram *datagram, struct rtp_packet *packet);
