/*
 * Sliced VBI packets in the two layouts of the TW9906: a flag, DID, SDID, a count of 4-byte units, two ID bytes, the
 * payload, fill bytes, a checksum and a last byte.
 */
#pragma once

#include "decoders/vbi/service.h"

enum {
    SLICED_DID_AT = 3,
    SLICED_SDID_AT = 4,
    SLICED_COUNT_AT = 5,
    SLICED_HEADER_BYTES = 6,
    SLICED_MAX_BYTES = 56,
    SLICED_MAX_FILL = 3
};

struct sliced_packet {
    struct vbi_line line;
    int layout;  /* 0 or 1, as ANCMODE */
    size_t size; /* in bytes, from the flag */
    uint8_t did; /* without their parity bits */
    uint8_t sdid;
    const char *bad_parity; /* the first byte that has it, by name; or NULL */
    uint8_t checksum;
    uint8_t checksum_due;
    unsigned units; /* as counted by the packet, and by its service */
    unsigned units_due;
    unsigned valid_bytes; /* likewise; both 0 in layout 0 */
    unsigned valid_bytes_due;
    uint8_t fill[SLICED_MAX_FILL];
    size_t fill_count;
    bool flagged; /* the slicer found an error in the line */
};

/*
 * Reads the packet whose flag is the first of `count` bytes, if it is one. Layout and service are those that fit best,
 * so one wrong byte shows as that. Where sliced packets are `expected`, a poorer fit will do.
 */
bool sliced_packet_read(struct sliced_packet *packet, const uint8_t *bytes, size_t count, bool expected);

/* How many bytes to have before reading a packet, from its header. */
size_t sliced_packet_size(const uint8_t header[SLICED_HEADER_BYTES]);
