/* SMPTE ST 2110-40: ancillary packets in RTP, as RFC 8331 lays them out. */
#include "decoders/network/st2110_40.h"

#include "decoders/kernels/unpack.h"
#include "formats/big_endian.h"

#include <glib.h>
#include <string.h>

enum {
    HEADER_BYTES = 8,
    LENGTH_AT = 2,
    COUNT_AT = 4,
    FIELD_AT = 5,
    FIELD_SHIFT = 6,
    RESERVED_MASK = 0x3FFFFF,
};

enum {
    PLACE_BYTES = 4,
    CHROMA_SHIFT = 31,
    LINE_SHIFT = 20,
    LINE_MASK = 0x7FF,
    OFFSET_SHIFT = 8,
    OFFSET_MASK = 0xFFF,
    ALIGNMENT_BITS = 32,
    SHORTEST_BYTES = PLACE_BYTES + 8,
    MOST_GROUPS = (ANC_MAX_WORDS - ANC_FLAG_WORDS + PACKED_GROUP_WORDS - 1) / PACKED_GROUP_WORDS,
};

bool st2110_open(const struct rtp_packet *packet, struct st2110_payload *payload)
{
    if (packet->length < HEADER_BYTES)
        return false;
    *payload = (struct st2110_payload){
        .count = packet->payload[COUNT_AT],
        .length = big_endian_16(packet->payload + LENGTH_AT),
        .field = packet->payload[FIELD_AT] >> FIELD_SHIFT,
        .next = packet->payload + HEADER_BYTES,
        .left = packet->length - HEADER_BYTES,
    };
    return true;
}

bool st2110_next(struct st2110_payload *payload, struct st2110_packet *packet)
{
    if (payload->left < SHORTEST_BYTES)
        return false;
    const uint8_t *packed = payload->next + PLACE_BYTES;
    uint16_t *sent = packet->words + ANC_FLAG_WORDS;
    unpack_plain(packed, 1, sent);
    packet->length = (packet->words[ANC_COUNT_AT] & ANC_VALUE_MASK) + (size_t)ANC_OVERHEAD_WORDS;
    const size_t words = packet->length - ANC_FLAG_WORDS;
    const size_t bytes = (words * PACKED_WORD_BITS + ALIGNMENT_BITS - 1) / ALIGNMENT_BITS * sizeof(uint32_t);
    if (PLACE_BYTES + bytes > payload->left)
        return false;

    uint8_t padded[MOST_GROUPS * PACKED_GROUP_BYTES] = {0};
    memcpy(padded, packed, MIN(bytes, sizeof padded));
    unpack_plain(padded, (words + PACKED_GROUP_WORDS - 1) / PACKED_GROUP_WORDS, sent);
    packet->words[0] = 0;
    packet->words[1] = packet->words[2] = ANC_ALL_ONES;

    const uint32_t place = big_endian_32(payload->next);
    packet->chroma = place >> CHROMA_SHIFT;
    packet->line = place >> LINE_SHIFT & LINE_MASK;
    packet->offset = place >> OFFSET_SHIFT & OFFSET_MASK;
    payload->next += PLACE_BYTES + bytes;
    payload->left -= PLACE_BYTES + bytes;
    return true;
}

bool st2110_is_likely(const struct rtp_packet *packet)
{
    struct st2110_payload payload;
    if (packet->clipped || !st2110_open(packet, &payload) || payload.length > payload.left ||
        (big_endian_32(packet->payload + COUNT_AT) & RESERVED_MASK))
        return false;
    /* Silence in an audio flow also reads as a header without packets, but goes on behind it. */
    if (payload.count == 0)
        return payload.left == 0;

    payload.left = payload.length;
    bool vouched = false;
    for (unsigned i = 0; i < payload.count; i++) {
        struct st2110_packet anc;
        if (!st2110_next(&payload, &anc))
            return false;
        vouched |= anc_parity_holds(anc.words[ANC_DID_AT]) && anc_parity_holds(anc.words[ANC_SDID_AT]) &&
                   anc_parity_holds(anc.words[ANC_COUNT_AT]);
    }
    return vouched && payload.left == 0;
}
