/* Takes the link, IP and UDP headers off a captured packet. */
#include "formats/pcap_link.h"

#include "formats/big_endian.h"

#include <netinet/in.h>
#include <pcap/dlt.h>
#include <string.h>

#ifndef DLT_LINUX_SLL2
#define DLT_LINUX_SLL2 276 /* libpcap 1.9 reads such files, but has no name for them */
#endif

enum {
    ETHERTYPE_IPV4 = 0x0800,
    ETHERTYPE_IPV6 = 0x86DD,
    ETHERTYPE_VLAN = 0x8100,
    ETHERTYPE_SERVICE_VLAN = 0x88A8,
    ETHERTYPE_DOUBLE_VLAN = 0x9100,
    NO_ETHERTYPE = -1,
    VLAN_TAG_BYTES = 4,
    VLAN_ID_MASK = 0xFFF,
};

enum {
    IPV4 = 4,
    IPV4_HEADER_BYTES = 20,
    IPV4_LENGTH_MASK = 0x0F,
    IPV4_FRAGMENT_AT = 6,
    IPV4_FRAGMENT_MASK = 0x3FFF, /* "more fragments" and the offset */
    IPV4_PROTOCOL_AT = 9,
    IPV4_SOURCE_AT = 12,
    IPV4_ADDRESS_BYTES = 4,
    IPV6 = 6,
    IPV6_HEADER_BYTES = 40,
    IPV6_NEXT_HEADER_AT = 6,
    IPV6_SOURCE_AT = 8,
    IPV6_EXTENSION_UNIT = 8,
    UDP_HEADER_BYTES = 8,
    UDP_LENGTH_AT = 4,
};

struct link_layer {
    int type;
    unsigned header_bytes;
    int ethertype_at;
};

static const struct link_layer link_layers[] = {
    {DLT_EN10MB, 14, 12},        {DLT_LINUX_SLL, 16, 14},    {DLT_LINUX_SLL2, 20, 0},     {DLT_NULL, 4, NO_ETHERTYPE},
    {DLT_LOOP, 4, NO_ETHERTYPE}, {DLT_RAW, 0, NO_ETHERTYPE}, {DLT_IPV4, 0, NO_ETHERTYPE}, {DLT_IPV6, 0, NO_ETHERTYPE},
};

static const struct link_layer *find_layer(int type)
{
    for (size_t i = 0; i < sizeof link_layers / sizeof *link_layers; i++)
        if (link_layers[i].type == type)
            return &link_layers[i];
    return NULL;
}

bool link_carries_ip(int link_type)
{
    return find_layer(link_type) != NULL;
}

/* Steps over a header and returns it; NULL if the frame ends first. */
static const uint8_t *take(struct link_frame *frame, size_t bytes)
{
    if (frame->length < bytes)
        return NULL;
    frame->data += bytes;
    frame->length -= bytes;
    return frame->data - bytes;
}

static enum link_result too_short(const struct link_frame *frame)
{
    return frame->clipped ? LINK_CLIPPED : LINK_MALFORMED;
}

static enum link_result take_link(const struct link_layer *layer, struct link_frame *frame, struct flow *flow)
{
    const uint8_t *header = take(frame, layer->header_bytes);
    if (!header)
        return too_short(frame);
    if (layer->ethertype_at == NO_ETHERTYPE)
        return LINK_FOUND;
    uint16_t type = big_endian_16(header + layer->ethertype_at);
    while (type == ETHERTYPE_VLAN || type == ETHERTYPE_SERVICE_VLAN || type == ETHERTYPE_DOUBLE_VLAN) {
        const uint8_t *tag = take(frame, VLAN_TAG_BYTES);
        if (!tag)
            return too_short(frame);
        flow->vlan = big_endian_16(tag) & VLAN_ID_MASK;
        type = big_endian_16(tag + 2);
    }
    return type == ETHERTYPE_IPV4 || type == ETHERTYPE_IPV6 ? LINK_FOUND : LINK_OTHER;
}

static enum link_result take_ipv4(struct link_frame *frame, struct flow *flow)
{
    const size_t bytes = (size_t)(frame->data[0] & IPV4_LENGTH_MASK) * sizeof(uint32_t);
    const uint8_t *header = bytes >= IPV4_HEADER_BYTES ? take(frame, bytes) : NULL;
    if (!header)
        return too_short(frame);
    if (header[IPV4_PROTOCOL_AT] != IPPROTO_UDP)
        return LINK_OTHER;
    if (big_endian_16(header + IPV4_FRAGMENT_AT) & IPV4_FRAGMENT_MASK)
        return LINK_FRAGMENT;
    memcpy(flow->source, header + IPV4_SOURCE_AT, IPV4_ADDRESS_BYTES);
    memcpy(flow->destination, header + IPV4_SOURCE_AT + IPV4_ADDRESS_BYTES, IPV4_ADDRESS_BYTES);
    return LINK_FOUND;
}

static enum link_result take_ipv6(struct link_frame *frame, struct flow *flow)
{
    const uint8_t *header = take(frame, IPV6_HEADER_BYTES);
    if (!header)
        return too_short(frame);
    memcpy(flow->source, header + IPV6_SOURCE_AT, IP_ADDRESS_BYTES);
    memcpy(flow->destination, header + IPV6_SOURCE_AT + IP_ADDRESS_BYTES, IP_ADDRESS_BYTES);
    uint8_t next = header[IPV6_NEXT_HEADER_AT];
    while (next == IPPROTO_HOPOPTS || next == IPPROTO_ROUTING || next == IPPROTO_DSTOPTS) {
        const uint8_t *extension = take(frame, IPV6_EXTENSION_UNIT);
        if (!extension || !take(frame, (size_t)extension[1] * IPV6_EXTENSION_UNIT))
            return too_short(frame);
        next = extension[0];
    }
    if (next == IPPROTO_FRAGMENT)
        return LINK_FRAGMENT;
    return next == IPPROTO_UDP ? LINK_FOUND : LINK_OTHER;
}

static enum link_result take_ip(struct link_frame *frame, struct flow *flow)
{
    if (frame->length == 0)
        return too_short(frame);
    flow->ip_version = frame->data[0] >> 4;
    if (flow->ip_version == IPV4)
        return take_ipv4(frame, flow);
    return flow->ip_version == IPV6 ? take_ipv6(frame, flow) : LINK_OTHER;
}

enum link_result link_udp_datagram(int link_type, struct link_frame frame, struct datagram *datagram)
{
    enum link_result result = take_link(find_layer(link_type), &frame, &datagram->flow);
    if (result == LINK_FOUND)
        result = take_ip(&frame, &datagram->flow);
    if (result != LINK_FOUND)
        return result;

    const uint8_t *udp = take(&frame, UDP_HEADER_BYTES);
    if (!udp)
        return too_short(&frame);
    datagram->flow.source_port = big_endian_16(udp);
    datagram->flow.destination_port = big_endian_16(udp + 2);

    /* The frame may go on behind the datagram: Ethernet pads short ones, and some taps append a time stamp. */
    const size_t length = big_endian_16(udp + UDP_LENGTH_AT);
    datagram->clipped = length > UDP_HEADER_BYTES + frame.length;
    if (length < UDP_HEADER_BYTES || (datagram->clipped && !frame.clipped))
        return LINK_MALFORMED;
    datagram->data = frame.data;
    datagram->length = datagram->clipped ? frame.length : length - UDP_HEADER_BYTES;
    return LINK_FOUND;
}

enum link_result link_i2c_message(struct link_frame frame, struct logged_message *message)
{
    const uint8_t *header = take(&frame, I2C_HEADER_BYTES);
    if (header && (header[0] & I2C_BUS_EVENT))
        return LINK_OTHER;
    const uint8_t *address = header ? take(&frame, 1) : NULL;
    if (!address || frame.clipped)
        return too_short(&frame);

    const uint32_t flags = big_endian_32(header + 1);
    message->bus = header[0];
    message->address = *address >> 1;
    message->read = (*address & 1) || (flags & I2C_FLAG_READ);
    if ((flags & I2C_FLAG_TEN) && (message->address & ~I2C_TEN_HIGH_BITS) == I2C_TEN_PREFIX && frame.length > 0) {
        message->ten_bit = true;
        message->address = (uint16_t)((message->address & I2C_TEN_HIGH_BITS) << 8 | *take(&frame, 1));
    }
    message->ack = true; /* the format has no place for a refusal, or for a repeated START */
    message->stop = true;
    message->data = frame.data;
    message->length = frame.length;
    return LINK_FOUND;
}
