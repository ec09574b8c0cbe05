/* Wraps UDP payloads in IP and a link layer, and writes them as pcap or pcapng. libpcap can write only the first. */
#include "captures/packet_file.h"

#include "captures/network.h"

#include <math.h>
#include <string.h>

enum link {
    LINK_ETHERNET,
    LINK_COOKED,
    LINK_COOKED_2,
    LINK_RAW,
};

enum {
    HEADERS_ROOM = 128,
    USUAL_SNAPSHOT = 65535,
    LAST_VLAN = 4094,
    MAC_BYTES = 6,
    TYPE_IPV4 = 0x0800,
    TYPE_IPV6 = 0x86DD,
    TYPE_VLAN = 0x8100,
    IPV4_BYTES = 20,
    IPV4_START = 0x4500,
    DO_NOT_FRAGMENT = 0x4000,
    IPV4_CHECKSUM_AT = 10,
    IPV6_START = 0x60000000,
    IPV6_ADDRESS_BYTES = 16,
    HOPS = 64,
    PROTOCOL_UDP = 17,
    UDP_BYTES = 8,
    PORT = 5000,
    COOKED_MULTICAST = 2,
    COOKED_ETHERNET = 1,
};

/* The senders' addresses are those kept for documentation. */
static const uint64_t source_mac = 0x020000000001;
static const uint64_t ipv4_group_mac = 0x01005E000001;
static const uint64_t ipv6_group_mac = 0x333300000001;
static const uint32_t ipv4_source = 0xC0000201;
static const uint32_t ipv4_group = 0xEF000001;
static const uint64_t ipv6_source_prefix = 0x20010DB800000000;
static const uint64_t ipv6_group_prefix = 0xFF0E000000000000;

struct synth_packet_file synth_packet_file_from_keys(struct synth_keys *keys)
{
    struct synth_packet_file packets = {
        .next_generation = synth_key_choice(keys, "file", "pcap|pcapng", 0) != 0,
        .link = synth_key_choice(keys, "link", "ethernet|cooked|cooked2|raw", LINK_ETHERNET),
        .vlan = synth_key_number(keys, "vlan", 0, 0, LAST_VLAN),
        .ipv6 = synth_key_choice(keys, "ip", "4|6", 0) != 0,
        .snapshot = synth_key_number(keys, "snaplen", USUAL_SNAPSHOT, 1, USUAL_SNAPSHOT),
    };

    if (packets.vlan && packets.link == LINK_RAW)
        synth_keys_refuse(keys, "link=raw has no place for a VLAN tag");
    return packets;
}

/* Both formats may be in either byte order, and the magic number tells which. */
static void write_numbers(const struct synth_packet_file *packets, const uint32_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t number = GUINT32_TO_LE(numbers[i]);

        fwrite(&number, sizeof number, 1, packets->file);
    }
}

void synth_packet_file_start(struct synth_packet_file *packets, FILE *file)
{
    static const uint32_t link_types[] = {1, 113, 276, 101};
    /* With nanosecond times: version 2.4; or a section of version 1.0 and unknown length, and one interface. */
    const uint32_t classic[] = {0xA1B23C4D, 0x00040002, 0, 0, packets->snapshot, link_types[packets->link]};
    const uint32_t section[] = {0x0A0D0D0A, 28, 0x1A2B3C4D, 1, UINT32_MAX, UINT32_MAX, 28};
    const uint32_t interface[] = {1, 32, link_types[packets->link], packets->snapshot, 0x00010009, 9, 0, 32};

    packets->file = file;
    if (packets->next_generation) {
        write_numbers(packets, section, G_N_ELEMENTS(section));
        write_numbers(packets, interface, G_N_ELEMENTS(interface));
    } else {
        write_numbers(packets, classic, G_N_ELEMENTS(classic));
    }
}

static uint8_t *put_link(const struct synth_packet_file *packets, unsigned flow, uint8_t *to)
{
    unsigned ip_type = packets->ipv6 ? TYPE_IPV6 : TYPE_IPV4;
    unsigned type = packets->vlan ? TYPE_VLAN : ip_type;

    if (packets->link == LINK_ETHERNET) {
        to = synth_put_number(to, (packets->ipv6 ? ipv6_group_mac : ipv4_group_mac) + flow, MAC_BYTES);
        to = synth_put_number(synth_put_number(to, source_mac, MAC_BYTES), type, 2);
    } else if (packets->link == LINK_COOKED) {
        to = synth_put_number(synth_put_number(to, COOKED_MULTICAST, 2), COOKED_ETHERNET, 2);
        to = synth_put_number(synth_put_number(to, MAC_BYTES, 2), source_mac << 16, 8);
        to = synth_put_number(to, type, 2);
    } else if (packets->link == LINK_COOKED_2) {
        to = synth_put_number(synth_put_number(to, type << 16, 4), 1, 4);
        to = synth_put_number(to, COOKED_ETHERNET << 16 | COOKED_MULTICAST << 8 | MAC_BYTES, 4);
        to = synth_put_number(to, source_mac << 16, 8);
    }
    return packets->vlan ? synth_put_number(to, packets->vlan << 16 | ip_type, 4) : to;
}

static uint16_t internet_checksum(uint32_t sum, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        sum += i % 2 ? bytes[i] : (uint32_t)bytes[i] << 8;
    return (uint16_t)(UINT16_MAX - sum % UINT16_MAX);
}

static uint8_t *put_ip(const struct synth_packet_file *packets, unsigned flow, size_t length, uint8_t *to)
{
    uint8_t *start = to;

    if (packets->ipv6) {
        to = synth_put_number(synth_put_number(to, IPV6_START, 4), length << 16 | PROTOCOL_UDP << 8 | HOPS, 4);
        to = synth_put_number(synth_put_number(to, ipv6_source_prefix, 8), 1, 8);
        return synth_put_number(synth_put_number(to, ipv6_group_prefix, 8), 1 + flow, 8);
    }
    to = synth_put_number(synth_put_number(to, IPV4_START, 2), IPV4_BYTES + length, 2);
    to = synth_put_number(synth_put_number(to, DO_NOT_FRAGMENT, 4), (HOPS << 8 | PROTOCOL_UDP) << 16, 4);
    to = synth_put_number(synth_put_number(to, ipv4_source, 4), ipv4_group + flow, 4);
    synth_put_number(start + IPV4_CHECKSUM_AT, internet_checksum(0, start, IPV4_BYTES), 2);
    return to;
}

static void write_frame(struct synth_packet_file *packets, const uint8_t *frame, uint32_t length)
{
    enum {
        ENHANCED_PACKET = 6,
        BLOCK_OVERHEAD = 32
    };
    const uint64_t second = 1000000000;
    uint64_t time = packets->nanoseconds;
    uint32_t kept = MIN(length, packets->snapshot);
    uint32_t padded = (kept + 3) / 4 * 4;
    const uint32_t classic[] = {(uint32_t)(time / second), (uint32_t)(time % second), kept, length};
    const uint32_t block[] = {ENHANCED_PACKET, BLOCK_OVERHEAD + padded, 0, (uint32_t)(time >> 32), (uint32_t)time, kept,
                              length};

    if (!packets->next_generation) {
        write_numbers(packets, classic, G_N_ELEMENTS(classic));
        fwrite(frame, 1, kept, packets->file);
        return;
    }
    write_numbers(packets, block, G_N_ELEMENTS(block));
    fwrite(frame, 1, padded, packets->file);
    write_numbers(packets, block + 1, 1);
}

void synth_packet_file_add(struct synth_packet_file *packets, unsigned flow, double time, const uint8_t *payload,
                           size_t length)
{
    uint8_t frame[HEADERS_ROOM + SYNTH_MAX_DATAGRAM] = {0};
    size_t udp_length = UDP_BYTES + length;
    uint8_t *udp = put_ip(packets, flow, udp_length, put_link(packets, flow, frame));
    uint8_t *checksum = synth_put_number(synth_put_number(udp, PORT << 16 | PORT, 4), udp_length, 2);

    memcpy(udp + UDP_BYTES, payload, length);
    if (packets->ipv6) /* IPv4 may go without */
        synth_put_number(checksum,
                         internet_checksum((uint32_t)(PROTOCOL_UDP + udp_length), udp - 2 * IPV6_ADDRESS_BYTES,
                                           2 * IPV6_ADDRESS_BYTES + udp_length),
                         2);
    packets->nanoseconds = MAX(packets->nanoseconds, (uint64_t)llround(fmax(time, 0) * 1e9));
    write_frame(packets, frame, (uint32_t)(udp + udp_length - frame));
}
