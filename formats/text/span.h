/* A piece of text that is not NUL-ended, and the numbers in it. */
#pragma once

#include "formats/pattern.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

struct span {
    const char *text;
    size_t length;
};

enum radix {
    RADIX_BINARY = 2,
    RADIX_OCTAL = 8,
    RADIX_DECIMAL = 10,
    RADIX_HEX = 16,
};

enum {
    HEX_DIGIT_BITS = 4,
    QUOTED_SPAN_BYTES = 48
};

/* The arguments of "%.*s" that quote the start of a span in a message. */
#define SPAN_QUOTE(span) (int)MIN((span).length, QUOTED_SPAN_BYTES), (span).text

static inline struct span span_of(const char *text)
{
    return (struct span){text, strlen(text)};
}

static inline struct span span_between(const char *start, const char *end)
{
    return (struct span){start, (size_t)(end - start)};
}

/* What follows the first `count` bytes. */
static inline struct span span_after(struct span span, size_t count)
{
    count = MIN(count, span.length);
    return (struct span){span.text + count, span.length - count};
}

static inline bool is_blank(char c)
{
    return (unsigned char)c <= ' ';
}

/* The value of a hexadecimal digit; RADIX_HEX or more for any other character. */
static inline unsigned digit_value(char c)
{
    /* A table, since digits and letters follow each other at random. RADIX_HEX is added to tell 0 from no entry. */
    static const uint8_t values[UINT8_MAX + 1] = {
        ['0'] = 0x10, ['1'] = 0x11, ['2'] = 0x12, ['3'] = 0x13, ['4'] = 0x14, ['5'] = 0x15, ['6'] = 0x16, ['7'] = 0x17,
        ['8'] = 0x18, ['9'] = 0x19, ['a'] = 0x1A, ['b'] = 0x1B, ['c'] = 0x1C, ['d'] = 0x1D, ['e'] = 0x1E, ['f'] = 0x1F,
        ['A'] = 0x1A, ['B'] = 0x1B, ['C'] = 0x1C, ['D'] = 0x1D, ['E'] = 0x1E, ['F'] = 0x1F};
    return values[(unsigned char)c] ^ (unsigned)RADIX_HEX;
}

/* Unlike g_ascii_tolower(), it costs nothing on a constant. */
static inline int lower_case(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

/* Without blanks at either end. */
struct span span_trim(struct span span);

/* These four ignore letter case. */
static inline bool span_starts(struct span span, const char *prefix)
{
    for (size_t i = 0; prefix[i]; i++)
        if (i == span.length || lower_case(span.text[i]) != lower_case(prefix[i]))
            return false;
    return true;
}

static inline bool span_is(struct span span, const char *text)
{
    return span.length == strlen(text) && span_starts(span, text);
}

bool span_is_any(struct span span, const char *const *texts); /* up to a NULL */
bool span_holds(struct span span, const char *text);

/* Removes a prefix, if it is there. */
static inline bool span_drop(struct span *span, const char *prefix)
{
    if (!span_starts(*span, prefix))
        return false;
    *span = span_after(*span, strlen(prefix));
    return true;
}

/* Removes a last character, if it is this one. */
bool span_drop_last(struct span *span, char last);

/* Takes the next run of characters that are not blank; false if there is none. */
bool span_take_word(struct span *rest, struct span *word);

/* The whole span as a number. "0x" makes it hexadecimal in any radix. False on overflow. */
bool span_number(struct span span, enum radix radix, uint64_t *value);

/* A copy as UTF-8; text that is not valid UTF-8 is taken for Windows-1252. Free with g_free(). */
char *span_to_utf8(struct span span);

/* A group of a pattern's last match. Its text is NULL if the group took no part. */
static inline struct span group_span(const struct pattern *pattern, int group)
{
    size_t length = 0;
    const char *text = pattern_group(pattern, group, &length);
    return (struct span){text, text ? length : 0};
}
