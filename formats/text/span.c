/* A piece of text that is not NUL-ended, and the numbers in it. */
#include "formats/text/span.h"

struct span span_trim(struct span span)
{
    while (span.length > 0 && is_blank(span.text[0]))
        span = span_after(span, 1);
    while (span.length > 0 && is_blank(span.text[span.length - 1]))
        span.length--;
    return span;
}

bool span_is_any(struct span span, const char *const *texts)
{
    for (; *texts; texts++)
        if (span_is(span, *texts))
            return true;
    return false;
}

bool span_holds(struct span span, const char *text)
{
    const char first[] = {g_ascii_tolower(text[0]), g_ascii_toupper(text[0])};
    for (size_t i = 0; i < span.length; i++)
        if ((span.text[i] == first[0] || span.text[i] == first[1]) && span_starts(span_after(span, i), text))
            return true;
    return false;
}

bool span_drop_last(struct span *span, char last)
{
    if (span->length == 0 || span->text[span->length - 1] != last)
        return false;
    span->length--;
    return true;
}

bool span_take_word(struct span *rest, struct span *word)
{
    size_t start = 0;
    while (start < rest->length && is_blank(rest->text[start]))
        start++;
    size_t end = start;
    while (end < rest->length && !is_blank(rest->text[end]))
        end++;
    *word = (struct span){rest->text + start, end - start};
    *rest = span_after(*rest, end);
    return word->length > 0;
}

bool span_number(struct span span, enum radix radix, uint64_t *value)
{
    if (span.length > 2 && span.text[0] == '0' && span_drop(&span, "0x"))
        radix = RADIX_HEX;
    uint64_t number = 0;
    for (size_t i = 0; i < span.length; i++) {
        unsigned digit = digit_value(span.text[i]);
        if (digit >= radix || __builtin_mul_overflow(number, radix, &number) ||
            __builtin_add_overflow(number, digit, &number))
            return false;
    }
    *value = number;
    return span.length > 0;
}

char *span_to_utf8(struct span span)
{
    if (span.length == 0)
        return g_strdup("");
    if (g_utf8_validate_len(span.text, span.length, NULL))
        return g_strndup(span.text, span.length);
    char *converted = g_convert(span.text, (gssize)span.length, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    return converted ? converted : g_utf8_make_valid(span.text, (gssize)span.length);
}
