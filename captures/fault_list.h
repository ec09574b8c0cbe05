/* Every fault that some part of the generator can plant. */
#pragma once

#include "captures/fault.h"

/* Of const struct synth_fault_kind. Free with g_ptr_array_unref(). */
GPtrArray *synth_fault_kinds(void);

/* NULL if there is none. */
const struct synth_fault_kind *synth_fault_kind_find(const char *name);
