/* What a reader hands over at a time. Its memory is the reader's, and good until the next read. */
#pragma once

#include "formats/samples.h"

/* One I2C message from a log: a START, the address, and the data up to the next START or STOP. */
struct logged_message {
    uint64_t sample;
    uint16_t address; /* without the direction bit */
    bool ten_bit;
    bool read;
    bool ack;       /* of the address */
    bool data_nack; /* the last byte of a write was refused */
    bool stop;      /* a STOP follows, not a repeated START */
    unsigned bus;   /* the adapter's number in a log of several, else 0 */
    const uint8_t *data;
    size_t length;
};

enum {
    IP_ADDRESS_BYTES = 16
};

/* Where a datagram came from and went. It has no padding, so memcmp() compares two. */
struct flow {
    uint8_t source[IP_ADDRESS_BYTES]; /* IPv4 uses the first four */
    uint8_t destination[IP_ADDRESS_BYTES];
    uint16_t source_port;
    uint16_t destination_port;
    uint16_t vlan;
    uint16_t ip_version;
};

/* The payload of one UDP packet. */
struct datagram {
    uint64_t sample;
    struct flow flow;
    const uint8_t *data;
    size_t length;
    bool clipped; /* the capture kept only the start of it */
};

enum block_kind {
    BLOCK_END,
    BLOCK_SAMPLES, /* if `first` lies beyond the last block's `end`, the samples between were lost */
    BLOCK_MESSAGE,
    BLOCK_DATAGRAM,
};

struct block {
    enum block_kind kind;
    union {
        struct samples samples;
        struct logged_message message;
        struct datagram datagram;
    };
};
