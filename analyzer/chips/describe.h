/* Register state as JSON, for the report and for `vdscope regs`. */
#pragma once

#include "analyzer/chips/devices.h"

/* A field or a whole: name, value, origin and meaning. */
json_t *field_describe(const struct register_state *state, const struct chip_field *field);

/* An element of the report's `chips`. It has the registers and wholes that were written or read, or `all`. */
json_t *device_describe(const struct device *device, uint64_t samplerate, bool all);

/* "from its ID register", "from its address" or "from --chip" */
const char *recognition_text(const struct device *device);
