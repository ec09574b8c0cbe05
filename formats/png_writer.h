/* PNG files. */
#pragma once

#include "formats/error.h"

#include <stdint.h>

/* `rgb` has three bytes a pixel, row after row. The result holds no date, so the same picture gives the same bytes. */
GBytes *png_encode(const uint8_t *rgb, size_t width, size_t height, GError **error);
