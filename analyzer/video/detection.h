/* Finds a video bus in the evidence, from the signals alone. */
#pragma once

#include "analyzer/video/clock_choice.h"
#include "analyzer/video/undersampling.h"
#include "analyzer/video/wiring.h"

struct detection {
    struct clock_choice clock;
    struct wiring wiring;
    struct undersampling undersampling; /* if it has wires, nothing else here counts */
    size_t codes;                       /* that were seen */
    struct sync_pins sync_pins;         /* zeros, unless pins stand in for the codes */
    int asked_edge;                     /* or ANY_EDGE */
};

/* While it waits for more evidence, it reserves the wires that it has an eye on. */
bool video_detect(const struct evidence *evidence, const struct bus_spec *spec, struct detection *detection);

struct word_source detection_source(const struct detection *detection, const struct capture *capture);
