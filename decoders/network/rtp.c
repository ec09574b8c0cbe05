/* The RTP header of RFC 3550. */
#include "decoders/network/rtp.h"

#include "formats/big_endian.h"

enum {
    HEADER_BYTES = 12,
    VERSION_MASK = 0xC0,
    VERSION_2 = 0x80,
    HAS_PADDING = 0x20,
    HAS_EXTENSION = 0x10,
    CONTRIBUTORS_MASK = 0x0F,
    MARKER = 0x80,
    FIRST_DYNAMIC_TYPE = 96,
    SEQUENCE_AT = 2,
    TIMESTAMP_AT = 4,
    SOURCE_AT = 8,
    UNIT_BYTES = 4,
};

bool rtp_read(const struct datagram *datagram, struct rtp_packet *packet)
{
    const uint8_t *bytes = datagram->data;
    if (datagram->length < HEADER_BYTES || (bytes[0] & VERSION_MASK) != VERSION_2)
        return false;

    size_t start = HEADER_BYTES + (size_t)(bytes[0] & CONTRIBUTORS_MASK) * UNIT_BYTES;
    if (bytes[0] & HAS_EXTENSION) {
        if (start + UNIT_BYTES > datagram->length)
            return false;
        start += UNIT_BYTES + (size_t)big_endian_16(bytes + start + 2) * UNIT_BYTES;
    }
    const size_t padding = (bytes[0] & HAS_PADDING) && !datagram->clipped ? bytes[datagram->length - 1] : 0;
    if (start + padding > datagram->length)
        return false;

    *packet = (struct rtp_packet){
        .sample = datagram->sample,
        .timestamp = big_endian_32(bytes + TIMESTAMP_AT),
        .source = big_endian_32(bytes + SOURCE_AT),
        .sequence = big_endian_16(bytes + SEQUENCE_AT),
        .payload_type = (uint8_t)(bytes[1] & ~MARKER),
        .marker = bytes[1] & MARKER,
        .clipped = datagram->clipped,
        .payload = bytes + start,
        .length = datagram->length - start - padding,
    };
    return packet->payload_type >= FIRST_DYNAMIC_TYPE;
}
