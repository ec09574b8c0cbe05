/* Finds a video bus without sync codes (601 mode): a wire that gates each line, and blanking levels outside it. */
#pragma once

#include "analyzer/video/detection.h"

/* Fills in the detection as video_detect() does, with its `sync_pins`. */
bool codeless_detect(const struct analysis *analysis, const struct evidence *evidence, const struct bus_spec *spec,
                     struct detection *detection);
