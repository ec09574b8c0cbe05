/* Wraps UDP payloads in IP and a link layer, and writes them as pcap or pcapng. */
#pragma once

#include "captures/keys.h"

#include <stdio.h>

enum {
    SYNTH_MAX_DATAGRAM = 1800
};

struct synth_packet_file {
    bool next_generation;
    unsigned link;
    unsigned vlan;
    bool ipv6;
    unsigned snapshot; /* bytes that are kept of a packet */
    FILE *file;
    uint64_t nanoseconds; /* of the last packet */
};

struct synth_packet_file synth_packet_file_from_keys(struct synth_keys *keys);

/* A failed write stays in the file's error flag. */
void synth_packet_file_start(struct synth_packet_file *packets, FILE *file);

/* Each flow has a multicast address of its own. */
void synth_packet_file_add(struct synth_packet_file *packets, unsigned flow, double time, const uint8_t *payload,
                           size_t length);
