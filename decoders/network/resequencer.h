/* Puts the packets of an RTP flow back in order, and tells lost, repeated and reordered ones apart. */
#pragma once

#include "decoders/network/rtp.h"

/* A missing packet is waited for while fewer than this many follow it, and for this long. */
enum {
    REORDER_PACKETS = 512,
    REORDER_NANOSECONDS = 250 * 1000 * 1000,
    HISTORY_PACKETS = 8192, /* how far back a repeat is recognised */
};

enum arrival_kind {
    ARRIVAL_IN_ORDER,
    ARRIVAL_REORDERED, /* `count` places late; it is back in its place */
    ARRIVAL_TOO_LATE,  /* `count` places late; it is dropped */
    ARRIVAL_REPEATED,
    ARRIVAL_LOST, /* `count` packets, from `sequence` on */
    ARRIVAL_JUMP, /* the numbers start afresh at `sequence`, where `count` was due */
    ARRIVAL_KINDS,
};

struct arrival {
    enum arrival_kind kind;
    uint64_t sample;
    uint16_t sequence;
    unsigned count;
};

struct resequencer_sink {
    void *context;
    void (*note)(void *context,
                 const struct arrival *arrival); /* a loss or a jump is noted at its place in the order */
    void (*deliver)(void *context, const struct rtp_packet *packet); /* in order, at times that never fall */
};

/* It starts as zeros, but for the sink. */
struct resequencer {
    struct resequencer_sink sink;
    bool started;
    uint16_t due;
    uint16_t highest;
    uint64_t last_sample;
    uint64_t waiting_since;
    size_t held_count;
    struct rtp_packet *held[REORDER_PACKETS]; /* copies, by sequence number */
    bool arrived[HISTORY_PACKETS];
    uint32_t timestamps[HISTORY_PACKETS];
};

void resequencer_put(struct resequencer *order, const struct rtp_packet *packet);

/* Stops waiting, and delivers all that is held. */
void resequencer_flush(struct resequencer *order);

/* Frees what is held. */
void resequencer_clear(struct resequencer *order);
