/* A level meter's reading, as reports show it. */
#pragma once

#include "decoders/audio/level.h"

#include <jansson.h>

/* Sets `peak_dbfs` and `rms_dbfs` (null for no signal), `dc_offset` (of full scale), `clipped` and `silent`. */
void level_report(const struct level_meter *meter, json_t *object);
