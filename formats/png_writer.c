/* PNG files, through libpng's simplified interface. */
#include "formats/png_writer.h"

#include <png.h>

GBytes *png_encode(const uint8_t *rgb, size_t width, size_t height, GError **error)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)width,
                       .height = (png_uint_32)height,
                       .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    g_autofree void *bytes = g_malloc(size);
    if (png_image_write_to_memory(&image, bytes, &size, 0, rgb, 0, NULL))
        return g_bytes_new_take(g_realloc(g_steal_pointer(&bytes), size), size);
    fail(error, "cannot make a PNG: %s", image.message);
    return NULL;
}
