/* A video bus: BT.656 or BT.1120 on wires, or the same words from a network. */
#pragma once

#include "analyzer/bus.h"
#include "decoders/video/clocking.h"
#include "decoders/video/line.h"

enum {
    MAX_VIDEO_WIRES = 2 * WORD_BITS
};

struct video_facts {
    int clock; /* or NO_WIRE */
    enum video_clocking clocking;
    int data[MAX_VIDEO_WIRES]; /* least significant first; of a 16- or 20-bit bus, Y and then C */
    unsigned width;            /* 8, 10, 16 or 20; 0 for a bus without wires */
    bool luma_high;            /* Y is on the upper half of a 16- or 20-bit bus, going by the wires' names or numbers */
    bool miswired;             /* a wire is stuck or bridged, so no word can be trusted */
    double clock_rate;         /* cycles a second, as measured so far; 0 without a sample rate */
    int port;                  /* the `port` key of --bus, else 0 */
    unsigned slots;            /* words in one round of the multiplex: 1, 2 or 4; 0 before the first line */
    bool task_b;               /* see video_bus_expect_task_b() */
    bool codeless;             /* pins give its timing (601 mode), and the codes in its lines were made from them */
    size_t stream_count;       /* the slots that carry sync codes */
};

extern const struct bus_type video_bus_type;

/* Kind "line". The data is a struct video_line. Stream indexes are in the order of the channel IDs. */
extern const struct event_type line_event;

/* These two are up to date whenever a line is published, and last as long as the bus. */
const struct video_facts *video_bus_facts(const struct bus *bus);

/* NULL unless the index is below `stream_count`. */
const struct video_stream *video_bus_stream(const struct bus *bus, int index);

/* Says that the registers select VIP task B, so that a 0 in bit 7 of the sync codes is no loss of video. */
void video_bus_expect_task_b(struct bus *bus, bool expected);

/* What the carrier of a bus without wires says about it. Zeros where it says nothing. */
struct video_hint {
    enum video_standard standard;
    double frame_rate;
    bool segmented; /* PsF */
};

/*
 * Adds a bus without wires; NULL past MAX_BUSES. `origin` opens its summary: "ST 2022-6 to 239.0.0.1:5000". One that is
 * never given words (ST 2110-40) has no streams, and its owner sets `decoded`.
 */
struct bus *video_bus_add_wireless(struct analysis *analysis, const char *origin);

/* At any time; it settles only what the words leave open. */
void video_bus_hint(struct bus *bus, const struct video_hint *hint);

/*
 * The next 10-bit words, in the order of the link and cut anywhere. All count as seen at `sample`, which must not fall.
 * Lines come out late: the first only after some dozens have gone in, or at video_bus_break().
 */
void video_bus_put_words(struct bus *bus, const uint16_t *words, size_t count, uint64_t sample);

/* Words were lost here, or there are no more: gives out what is whole, and blames nothing on the cut. */
void video_bus_break(struct bus *bus);
