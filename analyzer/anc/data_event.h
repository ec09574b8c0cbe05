/* What ancillary and VBI packets mean, whichever of the two carried it. */
#pragma once

#include "analyzer/event.h"

/*
 * The `data` event. It replaces the last one with the same bus, stream, service and key, so the latest of each is how
 * things stand. Publishers send one only when the text changes.
 */
struct data {
    const char *service; /* "caption", "teletext", "timecode", "wss", "vpid", "afd" ...; a string constant */
    const char *key;     /* tells apart several of one service: "CC1", "888 row 20", "VITC1"; or NULL */
    const char *text;    /* UTF-8, rows parted by '\n'; empty once a caption or a row is cleared */
};

/* The data is a struct data. */
extern const struct event_type data_event;

/* Publishes at the bus, stream and time of the event that carried it. */
void data_publish(const struct event *carrier, const char *service, const char *key, const char *text);

/* Two bytes of CEA-608 as they were sent, parity bits and idle pairs included. */
struct caption_pair {
    bool second_field;
    uint8_t bytes[2];
};

/* Between stages only. The data is a struct caption_pair. */
extern const struct event_type caption_pair_event;

enum {
    TELETEXT_PACKET_BYTES = 42
};

/* A packet of 625-line teletext B after its framing code: two address bytes, then 40 of data; bit 0 was sent first. */
struct teletext_packet {
    bool second_field;
    int line; /* within the field; 0 if unknown */
    uint8_t bytes[TELETEXT_PACKET_BYTES];
};

/* Between stages only. The data is a struct teletext_packet. */
extern const struct event_type teletext_packet_event;

/* Publishes another event at the bus, stream and time of the one that carried it. */
void publish_derived(const struct event *carrier, const struct event_type *type, const void *data);
