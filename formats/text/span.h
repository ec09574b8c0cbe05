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
    unsigned decimal = (unsigned)(unsigned char)c - '0';
    unsigned letter = ((unsigned)(unsigned char)c | ('a' - 'A')) - 'a';
    if (decimal < RADIX_DECIMAL)
        return decimal;
    return letter < RADIX_HEX - RADIX_DECIMAL ? letter + RADIX_DECIMAL : RADIX_HEX;
}

/* Without blanks at either end. */
struct span span_trim(struct span span);

/* These four ignore letter case. */
bool span_is(struct span span, const char *text);
bool span_is_any(struct span span, const char *const *texts); /* up to a NULL */
bool span_starts(struct span span, const char *prefix);
bool span_holds(struct span span, const char *text);

/* Removes a prefix, if it is there. */
bool span_drop(struct span *span, const char *prefix);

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
