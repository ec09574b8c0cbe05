/* What the video cross-checks found a bus to be, for the rules about the pins beside it. */
#pragma once

#include "analyzer/chips/devices.h"

struct video_port {
    const struct device *device; /* NULL if no chip has a port that the bus could be */
    int port;                    /* from 1 */
    int channels[MAX_STREAMS];   /* by stream, from 1; 0 if unknown */
};

/* As of the bus's latest lines. */
struct video_port video_bus_port(const struct bus *bus);
