/* An RTP flow that carries video or ancillary data, and what a type of payload implements. */
#pragma once

#include "analyzer/bus.h"
#include "decoders/network/resequencer.h"

struct rtp_flow {
    struct flow address;
    uint32_t source; /* SSRC */
    uint8_t payload_type;
    const struct rtp_payload_type *type;
    struct bus *bus;
    uint64_t arrivals[ARRIVAL_KINDS]; /* how many packets */
    struct resequencer order;
    void *state; /* its type's, zeroed at first */
};

struct rtp_payload_type {
    const char *name;
    size_t state_size;
    bool (*is_likely)(const struct rtp_packet *packet);

    /* Packets in their order. */
    void (*put)(struct rtp_flow *flow, const struct rtp_packet *packet);

    /* Packets are missing here, or there are no more. */
    void (*interrupt)(struct rtp_flow *flow);
};

extern const struct rtp_payload_type st2022_payload_type;
extern const struct rtp_payload_type st2110_payload_type;

/* Between stages only. The data is a struct arrival. */
extern const struct event_type rtp_arrival_event;

/* Each says what was compared; `found` and `wanted` differ where it is wrong. */
enum payload_aspect {
    PAYLOAD_ST2022_SIZE,    /* 1 if the payload has the size that its header calls for */
    PAYLOAD_ST2022_MARKER,  /* 1 if the packet before a new frame count had the marker */
    PAYLOAD_ST2022_PACKETS, /* of a frame */
    PAYLOAD_ST2110_HEADER,  /* bytes there are of it */
    PAYLOAD_ST2110_COUNT,   /* ancillary packets */
    PAYLOAD_ST2110_LENGTH,  /* their bytes */
    PAYLOAD_ST2110_FIELD,   /* 1 if F has a defined value */
    PAYLOAD_SUPPORTED,      /* 1 if it can be decoded; else `reason` says why not */
    PAYLOAD_FOUND,          /* 1 if the capture has any such flow; else `reason` says what it has */
};

struct payload_fact {
    enum payload_aspect aspect;
    uint16_t sequence;
    size_t found;
    size_t wanted;
    const char *reason;
};

/* Between stages only. The data is a struct payload_fact. */
extern const struct event_type rtp_payload_event;

/* Publishes a fact about a packet, and returns whether it is as wanted. */
bool rtp_flow_compare(const struct rtp_flow *flow, const struct rtp_packet *packet, struct payload_fact fact);
