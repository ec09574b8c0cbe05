/* The usual rate of a clock that runs in bursts. */
#pragma once

#include "decoders/control/span.h"
#include "formats/capture.h"

#include <glib.h>
#include <jansson.h>

/* It starts as zeros. */
struct clock_pace {
    uint64_t periods;
    uint64_t samples;
};

/* Takes the fastest byte of a burst, which has so many periods: slower ones were stretched. */
void clock_pace_add(struct clock_pace *pace, const struct span *bytes, unsigned periods);

/* Sets a bus's `clock_rate`, and starts its summary with it if it is known. */
void clock_pace_describe(const struct clock_pace *pace, const struct capture *capture, json_t *object,
                         GString *summary);
