/* SMPTE 291 ancillary packets: the layout of their words, and finding and verifying one. */
#pragma once

#include "decoders/anc/registry.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Where each part stands among a packet's words. The checksum follows the user words. */
enum {
    ANC_FLAG_WORDS = 3,
    ANC_DID_AT = 3,
    ANC_SDID_AT = 4, /* the block number in a type 1 packet */
    ANC_COUNT_AT = 5,
    ANC_USER_AT = 6,
    ANC_OVERHEAD_WORDS = 7,
    ANC_MAX_USER_WORDS = 255,
    ANC_MAX_WORDS = ANC_OVERHEAD_WORDS + ANC_MAX_USER_WORDS,
};

enum {
    ANC_VALUE_MASK = 0xFF,
    ANC_NINE_BITS = 0x1FF,
    ANC_ALL_ONES = 0x3FF,
    ANC_LOW_BITS = 0x3, /* what an 8-bit bus lacks */
    ANC_FIRST_TYPE_1_DID = 0x80,
    ANC_BLOCK_NUMBERS = 255,
    ANC_BLOCK_REPEATED = ANC_BLOCK_NUMBERS - 1,
};

enum anc_form {
    ANC_FORM_10_BIT,
    ANC_FORM_8_BIT, /* made for an 8-bit bus: bits 1 and 0 of every word count as zeros */
    ANC_FORM_CUT,   /* made of 10-bit words, of which the bus carries 8: it can be neither verified nor decoded */
};

struct anc_packet {
    const uint16_t *words; /* 10 bits each, from the flag to the checksum; an 8-bit bus gives bits 9 to 2 */
    size_t length;         /* in words; less than the count asks for if `overruns` */
    enum anc_form form;
    uint8_t did;
    uint8_t sdid;
    uint8_t count;                    /* of the user words that are there */
    uint8_t data[ANC_MAX_USER_WORDS]; /* their low 8 bits; in the 8-bit and cut forms, the bytes on the bus */
    bool overruns;                    /* its space ends before its checksum */
    bool checksum_ok;
    uint16_t checksum; /* what the last word should be */
    int bad_parity_at; /* the first header word with wrong parity bits, or -1 */
};

/* Bit 8 is the even parity of the value, and bit 9 its inverse. */
static inline uint16_t anc_parity_word(uint8_t value)
{
    return (uint16_t)(value | (__builtin_parity(value) ? 1 << 8 : 2 << 8));
}

static inline bool anc_parity_holds(uint16_t word)
{
    return word == anc_parity_word((uint8_t)word);
}

/* Bit 9 is the inverse of bit 8, which belongs to the value. */
static inline uint16_t anc_nine_bit_word(unsigned value)
{
    return (uint16_t)((value & ANC_NINE_BITS) | (~value & 1 << 8) << 1);
}

static inline bool anc_is_type_1(uint8_t did)
{
    return did >= ANC_FIRST_TYPE_1_DID;
}

/*
 * Block numbers run from 1 to 255, and 0 means that they are not counted. Returns how many lie between two: 0 for the
 * next, and ANC_BLOCK_REPEATED for the same.
 */
static inline unsigned anc_blocks_between(uint8_t last, uint8_t next)
{
    return last && next ? (next + ANC_BLOCK_NUMBERS - 1U - last) % ANC_BLOCK_NUMBERS : 0;
}

static inline uint8_t anc_block_after(uint8_t block)
{
    return (uint8_t)(block % ANC_BLOCK_NUMBERS + 1);
}

static inline const uint16_t *anc_user_words(const struct anc_packet *packet)
{
    return packet->words + ANC_USER_AT;
}

/*
 * Reads the packet whose flag is the first of `count` words, at least ANC_USER_AT of them. `narrow` says that they came
 * over an 8-bit bus. The packet refers to the words.
 */
void anc_packet_read(struct anc_packet *packet, const uint16_t *words, size_t count, bool narrow);

/* Whether its content can be trusted. */
static inline bool anc_packet_is_sound(const struct anc_packet *packet)
{
    return packet->form == ANC_FORM_10_BIT && packet->checksum_ok && packet->bad_parity_at < 0;
}

/* The checksum word for a packet with that many user words. */
uint16_t anc_checksum(const uint16_t *words, size_t user_words);

/* The first flag that has room for a header, its words being `stride` apart; `count` if there is none. */
size_t anc_find_flag(const uint16_t *words, size_t count, size_t stride);

/* The first word that is no parity word, or else no 9-bit word; `count` if there is none. */
size_t anc_find_miscoded(const uint16_t *words, size_t count, bool parity);

/* Never NULL. */
const struct anc_identity *anc_identify_packet(const struct anc_packet *packet);
