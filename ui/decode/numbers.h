/* Appends numbers without printf(), which would take most of the time of `decode`. */
#pragma once

#include <glib.h>
#include <stdint.h>
#include <string.h>

enum {
    INTEGER_CHARS = 20, /* the longest 64-bit number, or a sign and the longest signed one */
    SECONDS_CHARS = 2 * INTEGER_CHARS
};

/* Room for so many more characters. Write to it, then call text_commit() with the end. */
static inline char *text_reserve(GString *out, size_t room)
{
    const size_t length = out->len;
    if (length + room >= out->allocated_len) {
        g_string_set_size(out, length + room);
        out->len = length;
    }
    return out->str + length;
}

static inline void text_commit(GString *out, char *end)
{
    *end = '\0';
    out->len = (size_t)(end - out->str);
}

static inline char *put_text(char *at, const char *text)
{
    const size_t length = strlen(text); /* a constant for a literal, which stpcpy() would still copy by a call */
    return (char *)memcpy(at, text, length + 1) + length;
}

/* At least `width` digits, with leading zeros. */
static inline char *put_digits(char *at, uint64_t value, unsigned width)
{
    static const char pairs[] =
        "0001020304050607080910111213141516171819202122232425262728293031323334353637383940414243444546474849"
        "5051525354555657585960616263646566676869707172737475767778798081828384858687888990919293949596979899";
    unsigned count = 1;
    for (uint64_t limit = 10; count < INTEGER_CHARS && value >= limit; limit *= 10)
        count++;
    count = MAX(count, width);
    unsigned left = count;
    for (; left >= 2; left -= 2, value /= 100)
        memcpy(at + left - 2, pairs + value % 100 * 2, 2);
    if (left)
        *at = (char)('0' + value);
    return at + count;
}

static inline char *put_integer(char *at, int64_t value)
{
    *at = '-';
    return put_digits(at + (value < 0), value < 0 ? -(uint64_t)value : (uint64_t)value, 1);
}

/* To the nanosecond, or to the picosecond if samples are finer than that. */
static inline char *put_seconds(char *at, uint64_t sample, uint64_t samplerate)
{
    enum {
        NANO_DIGITS = 9,
        PICO_DIGITS = 12
    };
    const gboolean fine = (double)samplerate > 1e9;
    const double scale = fine ? 1e9 * 1e3 : 1e9;
    const double fraction = (double)(sample % samplerate) * scale / (double)samplerate + 0.5;
    at = put_digits(at, sample / samplerate, 1);
    *at++ = '.';
    return put_digits(at, (uint64_t)MIN(fraction, scale - 1), fine ? PICO_DIGITS : NANO_DIGITS);
}
