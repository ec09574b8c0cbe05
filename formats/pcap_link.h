/* Takes the link, IP and UDP headers off a captured packet. */
#pragma once

#include "formats/block.h"

/* libpcap has called it both DLT_IPMB_LINUX and DLT_I2C_LINUX. */
enum {
    LINK_TYPE_I2C_LINUX = 209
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
