#include "decoders/vbi/sliced.h"

#include <glib.h>
#include <string.h>

enum {
    ID1_AT = 6,
    ID2_AT = 7,
    PAYLOAD_AT = 8,
    ID_BYTES = 2,
    UNIT_BYTES = 4,
    OVERHEAD_BYTES = 8,
    VALUE_BITS = 0x3F, /* below the two parity bits of a header byte */
    EVEN_PARITY = 0x40,
    NOT_EVEN_PARITY = 0x80,
    TYPE_1_DID = 0x20
};

/* Layout 0. */
enum {
    DID_FIXED_BITS = 0x39,
    DID_FIXED_VALUE = 0x11,
    DID_SECOND_FIELD = 0x04,
    ID2_LINE_BITS = 0x03,
    ID2_ERROR = 0x10,
    ID2_UNUSED = 0xE0
};

/* Layout 1. */
enum {
    RESET_DID = 0x11,
    RESET_SDID = 0x22,
    ID1_SECOND_FIELD = 0x40,
    ID2_LINE_SHIFT = 4,
    LOW_LINE_BITS = 3,
    ID2_DATA_TYPE = 0x0F,
    CHECKSUM_BITS = 0x7F,
    CHECKSUM_TOP = 0x40
};

/*
 * What a feature adds to the fit. A packet of layout 1 is also a good 8-bit SMPTE 291 packet, and one of those can
 * reach 7 by chance; a whole packet has 10 or more.
 */
enum {
    HINT = 1,
    SIGN = 2,
    STRONG_SIGN = 3,
    FIT_IF_EXPECTED = 6,
    FIT_ENOUGH = 8
};

static unsigned units_of(const struct vbi_service *service)
{
    return (unsigned)(ID_BYTES + vbi_payload_bytes(service) + UNIT_BYTES - 1) / UNIT_BYTES;
}

static size_t size_of(unsigned units)
{
    return OVERHEAD_BYTES + (size_t)UNIT_BYTES * units;
}

static bool header_parity_holds(uint8_t byte)
{
    return (byte & ~VALUE_BITS) == (__builtin_parity(byte & VALUE_BITS) ? EVEN_PARITY : NOT_EVEN_PARITY);
}

static uint8_t checksum_of(const uint8_t *bytes, size_t size, int layout)
{
    unsigned sum = 0;
    for (size_t i = layout ? SLICED_DID_AT : PAYLOAD_AT; i < size - 2; i++)
        sum += bytes[i];
    return (uint8_t)(layout ? (sum & CHECKSUM_BITS) | (~sum & CHECKSUM_TOP) << 1 : sum);
}

static int fit_of_layout_0(const uint8_t *bytes, size_t size, const struct vbi_service *service)
{
    return STRONG_SIGN * ((bytes[SLICED_DID_AT] & DID_FIXED_BITS) == DID_FIXED_VALUE) +
           SIGN * ((bytes[SLICED_SDID_AT] & VALUE_BITS) == service->sdid) + HINT * !(bytes[ID2_AT] & ID2_UNUSED) +
           SIGN * (bytes[size - 1] == 0);
}

static int fit_of_layout_1(const uint8_t *bytes, size_t size, const struct vbi_service *service)
{
    return STRONG_SIGN * ((bytes[size - 1] & CHECKSUM_BITS) == ID_BYTES + vbi_payload_bytes(service)) +
           SIGN * vbi_has_data_type(service, bytes[ID2_AT] & ID2_DATA_TYPE) +
           HINT * (__builtin_parity(bytes[ID1_AT]) && __builtin_parity(bytes[ID2_AT])) +
           SIGN *
               ((bytes[SLICED_DID_AT] & VALUE_BITS) == RESET_DID && (bytes[SLICED_SDID_AT] & VALUE_BITS) == RESET_SDID);
}

static int fit_of(const uint8_t *bytes, const struct vbi_service *service, int layout)
{
    const size_t size = size_of(units_of(service));
    return (layout ? fit_of_layout_1 : fit_of_layout_0)(bytes, size, service) +
           SIGN * ((bytes[SLICED_COUNT_AT] & VALUE_BITS) == units_of(service)) +
           SIGN * (bytes[size - 2] == checksum_of(bytes, size, layout)) +
           HINT * (service->framing_bytes && memcmp(bytes + PAYLOAD_AT, service->framing, service->framing_bytes) == 0);
}

static const char *bad_parity_of(const uint8_t *bytes, size_t size, int layout)
{
    static const char *const names[] = {[SLICED_DID_AT] = "DID", "SDID", "DC", "IDI1", "IDI2"};
    for (size_t i = SLICED_DID_AT; i < (layout ? PAYLOAD_AT : SLICED_HEADER_BYTES); i++)
        if (i < SLICED_HEADER_BYTES ? !header_parity_holds(bytes[i]) : !__builtin_parity(bytes[i]))
            return names[i];
    return layout && !__builtin_parity(bytes[size - 1]) ? "BC" : NULL;
}

static void unpack(struct sliced_packet *packet, const uint8_t *bytes, const struct vbi_service *service, int layout)
{
    const size_t size = size_of(units_of(service));
    const size_t length = vbi_payload_bytes(service);
    *packet = (struct sliced_packet){.line = {.service = service, .length = length},
                                     .layout = layout,
                                     .size = size,
                                     .did = bytes[SLICED_DID_AT] & VALUE_BITS,
                                     .sdid = bytes[SLICED_SDID_AT] & VALUE_BITS,
                                     .bad_parity = bad_parity_of(bytes, size, layout),
                                     .checksum = bytes[size - 2],
                                     .checksum_due = checksum_of(bytes, size, layout),
                                     .units = bytes[SLICED_COUNT_AT] & VALUE_BITS,
                                     .units_due = units_of(service),
                                     .fill_count = size - 2 - PAYLOAD_AT - length};
    memcpy(packet->line.payload, bytes + PAYLOAD_AT, length);
    memcpy(packet->fill, bytes + PAYLOAD_AT + length, packet->fill_count);
    packet->flagged = service->flagged && packet->line.payload[length - 1] == VBI_FLAG_BAD;
    if (layout) {
        packet->line.second_field = bytes[ID1_AT] & ID1_SECOND_FIELD;
        packet->line.number =
            (bytes[ID1_AT] & VALUE_BITS) << LOW_LINE_BITS | (bytes[ID2_AT] & CHECKSUM_BITS) >> ID2_LINE_SHIFT;
        packet->valid_bytes = bytes[size - 1] & VALUE_BITS;
        packet->valid_bytes_due = (unsigned)(ID_BYTES + length);
    } else {
        packet->line.second_field = packet->did & DID_SECOND_FIELD;
        packet->line.number = (bytes[ID2_AT] & ID2_LINE_BITS) << CHAR_BIT | bytes[ID1_AT];
        packet->flagged |= (bytes[ID2_AT] & ID2_ERROR) != 0;
    }
}

bool sliced_packet_read(struct sliced_packet *packet, const uint8_t *bytes, size_t count, bool expected)
{
    if (count < size_of(1) || (bytes[SLICED_DID_AT] & TYPE_1_DID && header_parity_holds(bytes[SLICED_DID_AT])))
        return false;
    const struct vbi_service *best = NULL;
    int best_layout = 0;
    int best_fit = (expected ? FIT_IF_EXPECTED : FIT_ENOUGH) - 1;
    for (const struct vbi_service *service = vbi_services; service < vbi_services + VBI_KINDS; service++) {
        for (int layout = 0; layout <= 1 && size_of(units_of(service)) <= count; layout++) {
            const int fit = fit_of(bytes, service, layout);
            if (fit > best_fit) {
                best = service;
                best_layout = layout;
                best_fit = fit;
            }
        }
    }
    if (best)
        unpack(packet, bytes, best, best_layout);
    return best;
}

size_t sliced_packet_size(const uint8_t header[SLICED_HEADER_BYTES])
{
    const unsigned units = header[SLICED_COUNT_AT] & VALUE_BITS;
    return header_parity_holds(header[SLICED_COUNT_AT]) && units ? MIN(size_of(units), (size_t)SLICED_MAX_BYTES)
                                                                 : SLICED_MAX_BYTES;
}
