/* What the audio cross-checks found a bus to be. */
#pragma once

#include "analyzer/audio/audio_bus.h"
#include "analyzer/chips/devices.h"

struct audio_port {
    const struct device *device; /* NULL if no chip has a line that the bus could be */
    enum audio_role role;
};

/* As of the bus's latest frames. */
struct audio_port audio_bus_port(const struct bus *bus);
