/* The active format description and bar data of SMPTE ST 2016-3. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* All take the eight bytes of a packet. */
unsigned afd_code(const uint8_t *bytes);

bool afd_code_is_defined(const uint8_t *bytes);

/* Bars come as top and bottom, or as left and right. */
bool afd_bars_are_paired(const uint8_t *bytes);

/* "code 9 in a 16:9 frame: 4:3, centred; bars up to pixel 239 and from pixel 1680" */
void afd_describe(const uint8_t *bytes, GString *out);
