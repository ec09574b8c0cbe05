/* Takes the link, IP and UDP headers off a captured packet. */
#pragma once

#include "formats/block.h"

/* libpcap has called it both DLT_IPMB_LINUX and DLT_I2C_LINUX. */
enum {
    LINK_TYPE_I2C_LINUX = 209
};

/* Its packets: a header, the address byte, and the data. */
enum {
    I2C_HEADER_BYTES = 5,  /* the bus, then 32 bits of flags */
    I2C_BUS_EVENT = 0x80,  /* in the bus byte: a change of the adapter's state, not a message */
    I2C_FLAG_READ = 0x01,  /* I2C_M_RD */
    I2C_FLAG_TEN = 0x10,   /* I2C_M_TEN */
    I2C_TEN_PREFIX = 0x78, /* 11110xx */
    I2C_TEN_HIGH_BITS = 0x03,
};

struct link_frame {
    const uint8_t *data;
    size_t length;
    bool clipped; /* the capture kept only its start */
};

enum link_result {
    LINK_FOUND,
    LINK_OTHER, /* another protocol */
    LINK_FRAGMENT,
    LINK_CLIPPED,
    LINK_MALFORMED,
    LINK_RESULTS,
};

bool link_carries_ip(int link_type);

/* These fill in a zeroed result, all but its time. */
enum link_result link_udp_datagram(int link_type, struct link_frame frame, struct datagram *datagram);
enum link_result link_i2c_message(struct link_frame frame, struct logged_message *message);
