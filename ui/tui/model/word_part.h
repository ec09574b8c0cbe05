/* Which part of a line or a packet a word is. It is kept in the spare bits above the word's ten. */
#pragma once

#include "decoders/anc/packet.h"
#include "decoders/video/line.h"

enum word_part {
    PART_BLANKING,
    PART_PICTURE,
    PART_SYNC,
    PART_LINE_HEADER, /* HD line number and CRC */
    PART_PACKET_HEADER,
    PART_PACKET_DATA,
    PART_PACKET_CHECKSUM,
    PART_COUNT
};

static inline uint16_t word_with_part(uint16_t word, enum word_part part)
{
    return (uint16_t)((word & WORD_MASK) | (unsigned)part << WORD_BITS);
}

static inline enum word_part part_of_word(uint16_t word)
{
    return (enum word_part)(word >> WORD_BITS);
}

static inline enum word_part part_in_packet(size_t index, size_t length)
{
    if (index < ANC_USER_AT)
        return PART_PACKET_HEADER;
    return index + 1 == length ? PART_PACKET_CHECKSUM : PART_PACKET_DATA;
}
