/* Finds the clock, the sync and a data wire of serial audio. */
#pragma once

#include "analyzer/audio/audio_bus.h"

struct audio_found {
    struct audio_wiring wiring;
    struct audio_shape shape;
    enum audio_role role;
    bool narrow_pulses;
    bool undersampled;
    const char *why;
};

bool audio_find(const struct evidence *evidence, const struct bus_spec *spec, struct audio_found *found);
