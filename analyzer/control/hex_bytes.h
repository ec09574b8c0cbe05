/* Bytes in an event's line for people. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* Appends " CA 02". */
static inline void append_hex_bytes(GString *out, const uint8_t *bytes, size_t count)
{
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < count; i++)
        g_string_append_len(out, (const char[]){' ', digits[bytes[i] / 16], digits[bytes[i] % 16]}, 3);
}
