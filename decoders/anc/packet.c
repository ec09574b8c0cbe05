/* Finds and verifies SMPTE 291 packets. */
#include "decoders/anc/packet.h"

#include <string.h>

enum {
    NARROW_WORD_MASK = ANC_ALL_ONES & ~ANC_LOW_BITS,
    LAST_8_BIT_DID = 0x0F,
    QUAD = 4, /* words that are worked on at once, in one 64-bit number */
    SEARCH_RUN = 2 * QUAD,
};

#define EACH_WORD UINT64_C(0x0001000100010001)

static bool is_zero(uint16_t word)
{
    return word <= ANC_LOW_BITS;
}

static bool is_ones(uint16_t word)
{
    return word >= NARROW_WORD_MASK;
}

static uint64_t load_quad(const uint16_t *words)
{
    uint64_t quad = 0;
    memcpy(&quad, words, sizeof quad);
    return quad;
}

static bool run_has_ones(const uint16_t *words)
{
    /* Only a word from 3FC up carries into bit 10. */
    const uint64_t to_carry = EACH_WORD * (ANC_LOW_BITS + 1);
    return ((load_quad(words) + to_carry) | (load_quad(words + QUAD) + to_carry)) & EACH_WORD * (ANC_ALL_ONES + 1);
}

size_t anc_find_flag(const uint16_t *words, size_t count, size_t stride)
{
    const size_t header = (ANC_USER_AT - 1) * stride;
    for (size_t at = 0; at + header < count;) {
        while (at + stride + SEARCH_RUN <= count && !run_has_ones(words + at + stride))
            at += SEARCH_RUN;
        for (const size_t run_end = at + SEARCH_RUN; at < run_end && at + header < count; at++)
            if (is_ones(words[at + stride]) && is_zero(words[at]) && is_ones(words[at + 2 * stride]))
                return at;
    }
    return count;
}

static bool quad_is_well_coded(uint64_t quad, bool parity)
{
    uint64_t odd = (quad & EACH_WORD * ANC_VALUE_MASK) ^ (quad >> 8 & EACH_WORD);
    odd ^= odd >> 4;
    odd ^= odd >> 2;
    odd ^= odd >> 1;
    const uint64_t alike = ~(quad ^ quad >> 1) >> 8;
    return !((parity ? odd | alike : alike) & EACH_WORD);
}

size_t anc_find_miscoded(const uint16_t *words, size_t count, bool parity)
{
    size_t at = 0;
    while (at + QUAD <= count && quad_is_well_coded(load_quad(words + at), parity))
        at += QUAD;
    while (at < count && (parity ? anc_parity_holds(words[at]) : words[at] == anc_nine_bit_word(words[at])))
        at++;
    return at;
}

uint16_t anc_checksum(const uint16_t *words, size_t user_words)
{
    unsigned sum = 0;
    for (size_t i = ANC_DID_AT; i < ANC_USER_AT + user_words; i++)
        sum += words[i];
    return anc_nine_bit_word(sum);
}

/* Outside the DIDs that are kept for 8-bit packets, only one that verifies can be told from a 10-bit packet that was
 * cut. */
static enum anc_form narrow_form(const struct anc_packet *packet)
{
    const bool verifies = packet->checksum_ok && packet->bad_parity_at < 0;
    if (packet->did <= LAST_8_BIT_DID || (verifies && !anc_identify_cut(packet->did, packet->sdid)))
        return ANC_FORM_8_BIT;
    return ANC_FORM_CUT;
}

static int first_bad_header_word(const uint16_t *words)
{
    for (int at = ANC_DID_AT; at < ANC_USER_AT; at++)
        if (!anc_parity_holds(words[at]))
            return at;
    return -1;
}

void anc_packet_read(struct anc_packet *packet, const uint16_t *words, size_t count, bool narrow)
{
    const size_t wanted = (words[ANC_COUNT_AT] & ANC_VALUE_MASK) + (size_t)ANC_OVERHEAD_WORDS;
    packet->words = words;
    packet->did = (uint8_t)words[ANC_DID_AT];
    packet->sdid = (uint8_t)words[ANC_SDID_AT];
    packet->bad_parity_at = first_bad_header_word(words);
    packet->overruns = wanted > count;
    packet->length = packet->overruns ? count : wanted;
    packet->count = (uint8_t)(packet->overruns ? count - ANC_USER_AT : wanted - ANC_OVERHEAD_WORDS);
    packet->checksum = anc_checksum(words, packet->count);
    packet->checksum_ok = !packet->overruns && words[wanted - 1] == packet->checksum;
    packet->form = narrow ? narrow_form(packet) : ANC_FORM_10_BIT;

    const unsigned shift = narrow ? 2 : 0;
    for (size_t i = 0, end = packet->count; i < end; i++)
        packet->data[i] = (uint8_t)(words[ANC_USER_AT + i] >> shift);
}

const struct anc_identity *anc_identify_packet(const struct anc_packet *packet)
{
    static const struct anc_identity narrow = {.name = "8-bit data"};
    static const struct anc_identity cut = {.name = "10-bit data", .standard = "SMPTE ST 291"};
    if (packet->form == ANC_FORM_10_BIT)
        return anc_identify(packet->did, packet->sdid);
    if (packet->form == ANC_FORM_8_BIT)
        return &narrow;
    const struct anc_identity *family = anc_identify_cut(packet->did, packet->sdid);
    return family && anc_is_type_1(packet->did) ? family : &cut;
}
