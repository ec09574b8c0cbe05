/* A made-up network: RTP packets in UDP, IP and a link layer, written as pcap or pcapng. */
#pragma once

#include "captures/target.h"

enum {
    SYNTH_MAX_PAYLOAD = 1440
};

struct synth_network;

struct synth_flow {
    struct synth_network *network;
    const struct synth_raster *raster;
    unsigned index;
    uint32_t sequence; /* of the next packet */
    void *state;       /* its packer's, zeroed at first */
};

/* Turns lines into RTP payloads. */
struct synth_packer {
    unsigned payload_type;
    double clock_rate;
    size_t state_size;
    void (*open)(struct synth_flow *flow, struct synth_scene *scene); /* claims faults, which go to the first flow */
    void (*pack)(struct synth_flow *flow, const struct synth_line *line);
};

/* Those of the network and of both packers. */
extern const struct synth_fault_kind synth_network_faults[];

/* Claims a fault that is due in the middle of the capture, unless its key `at` says otherwise. */
struct synth_fault *synth_network_fault(struct synth_scene *scene, const char *name);

/* `time` is when it is sent, and `media_time` what its time stamp says. */
void synth_flow_send(struct synth_flow *flow, const uint8_t *payload, size_t length, bool marker, double time,
                     double media_time);

/* For synth_target.write: makes a flow of each video channel. */
bool synth_network_write(const struct synth_packer *packer, struct synth_scene *scene, struct synth_keys *keys,
                         const char *path, GError **error);

/* Writes the low `bytes` of a value, highest first, and returns the place behind them. */
static inline uint8_t *synth_put_number(uint8_t *to, uint64_t value, size_t bytes)
{
    while (bytes-- > 0)
        *to++ = (uint8_t)(value >> CHAR_BIT * bytes);
    return to;
}
