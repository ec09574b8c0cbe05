/* What a video bus keeps, and the events about it that only the video rules hear. */
#pragma once

#include "analyzer/pins/bus_pins.h"
#include "analyzer/video/detection.h"
#include "analyzer/video/video_bus.h"

struct video_state {
    struct bus *bus;
    struct video_facts facts;
    struct detection detection; /* of a bus with wires */
    struct word_latch latch;
    struct framer framer;
    struct bus_pins pins;
    bool announced;
    char *origin; /* of a bus without wires */
    struct video_hint hint;
};

/* Once for each bus with wires, before its first line, and again if its wires prove to be in another order. The data is
 * a struct detection. */
extern const struct event_type video_found_event;

/* The data is a struct video_notice. */
extern const struct event_type video_notice_event;

/* Whether a notice is of an outage that one stuck wire explains. */
bool video_notice_is_stuck_wire(const struct event *event);

void video_describe(const struct bus *bus, json_t *object);

/* How the bus was recognised. Free with g_free(). */
char *video_explain(const struct detection *detection, const struct capture *capture);
