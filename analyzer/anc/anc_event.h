/* The `anc` event: one SMPTE 291 packet, from a video line or from ST 2110-40. */
#pragma once

#include "analyzer/event.h"
#include "decoders/anc/packet.h"
#include "decoders/anc/registry.h"

enum anc_space {
    ANC_SPACE_UNKNOWN,    /* ST 2110-40 need not say */
    ANC_SPACE_HORIZONTAL, /* between EAV and SAV */
    ANC_SPACE_VERTICAL,   /* the active part of a blanking line */
};

enum anc_lane {
    ANC_LANE_SD, /* the one stream of standard definition */
    ANC_LANE_LUMA,
    ANC_LANE_CHROMA,
};

enum {
    ANC_NO_LINE = 0,
    ANC_NO_OFFSET = -1,
    ANC_PHRASE_SIZE = 96
};

struct anc {
    struct anc_packet packet;
    const struct anc_identity *identity; /* never NULL */
    int line;                            /* from 1, or ANC_NO_LINE */
    bool second_field;
    enum anc_space space;
    enum anc_lane lane;
    int offset; /* of its flag among the words of the line event; ANC_NO_OFFSET for ST 2110-40, which has no such event
                 */
    int stride; /* from one of its words to the next in that line: 2 where luma and chroma each have their own packets
                 */
    const struct event *carrier; /* the line event, or NULL */
    uint64_t line_index;         /* counts the stream's lines */
    uint64_t run; /* changes wherever packets may have been lost or spoilt, so that no gap there is blamed */
};

/* The data is a struct anc. A line's packets come in the order of their offsets, before later stages see the line. */
extern const struct event_type anc_event;

/* Whether it is a sound packet of this content, of the length that its standard asks for. */
bool anc_carries(const struct anc *anc, enum anc_content content);

/* For messages: "the time code packet on line 9". */
struct anc_phrase {
    char text[ANC_PHRASE_SIZE];
};

struct anc_phrase anc_phrase(const struct anc *anc);

/*
 * A flag in the horizontal blanking of standard definition may open a decoder chip's sliced VBI packet, which has its
 * own layout. Each is offered first; a handler that takes it sets *taken to its length in words. It then gives no `anc`
 * event, and it is for the taker to judge anc.parity and anc.checksum.
 */
struct anc_offer {
    const struct event *carrier; /* the line event */
    const uint16_t *words;       /* 10 bits each, from the flag up to SAV; an 8-bit bus gives bits 9 to 2 */
    size_t count;                /* at least ANC_USER_AT */
    int offset;                  /* as in struct anc */
    int stride;
    size_t *taken;
};

/* Between stages only. The data is a struct anc_offer; `sample` is that of the flag. */
extern const struct event_type anc_offer_event;
