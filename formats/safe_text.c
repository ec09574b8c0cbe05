#include "formats/safe_text.h"

#include <stdbool.h>
#include <string.h>

/* Format characters include those that turn the direction of text around. */
static bool is_harmless(gunichar character)
{
    if (!g_unichar_validate(character))
        return false;
    const GUnicodeType type = g_unichar_type(character);
    return type != G_UNICODE_CONTROL && type != G_UNICODE_FORMAT && type != G_UNICODE_LINE_SEPARATOR &&
           type != G_UNICODE_PARAGRAPH_SEPARATOR && type != G_UNICODE_UNASSIGNED;
}

/* The bytes of the harmless character at the start of the text, or 0. */
static size_t harmless_length(const char *text, size_t length)
{
    if (g_ascii_isprint(*text))
        return 1;
    return is_harmless(g_utf8_get_char_validated(text, (gssize)length)) ? (size_t)g_utf8_skip[(guchar)*text] : 0;
}

void safe_text_append(GString *out, const char *text, size_t length)
{
    size_t start = 0;
    for (size_t at = 0; at < length;) {
        const size_t step = harmless_length(text + at, length - at);
        if (step) {
            at += step;
            continue;
        }
        g_string_append_len(out, text + start, (gssize)(at - start));
        g_string_append_printf(out, "\\x%02x", (guchar)text[at]);
        start = ++at;
    }
    g_string_append_len(out, text + start, (gssize)(length - start));
}

char *safe_text(const char *text)
{
    GString *out = g_string_new(NULL);
    safe_text_append(out, text, strlen(text));
    return g_string_free(out, FALSE);
}
