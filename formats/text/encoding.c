/* Turns text in any Unicode encoding, with any kind of line end, into bytes with LF or CRLF. */
#include "formats/text/encoding.h"

#include <limits.h>
#include <string.h>

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT_CHARACTER = 0xFFFD,
    FIRST_NON_ASCII = 0x80,
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_BITS = 10,
    FIRST_SUPPLEMENTARY = 0x10000,
    ESCAPE = 0x1B,
    FULL_WIDTH_OFFSET = 0xFEE0, /* from an ASCII character to its full-width form */
    SCAN_BYTES = 256,
    UNITS_EXAMINED = 64,
    BYTES_EXAMINED = 1024,
    CONTROLS_TOLERATED = 4,
};

static gunichar code_unit(const struct encoding *encoding, const uint8_t *bytes)
{
    gunichar unit = 0;
    for (unsigned i = 0; i < encoding->unit; i++)
        unit = unit << CHAR_BIT | bytes[encoding->big_endian ? i : encoding->unit - 1 - i];
    return unit;
}

/* Without a mark, wide text shows by being nearly all ASCII. */
static bool reads_as_ascii(const struct encoding *encoding, const uint8_t *head, size_t length)
{
    size_t units = MIN(length / encoding->unit, UNITS_EXAMINED);
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        gunichar unit = code_unit(encoding, head + i * encoding->unit);
        ascii += unit >= '\t' && unit < FIRST_NON_ASCII;
    }
    return ascii * 4 > units * 3;
}

struct encoding encoding_detect(const uint8_t *head, size_t length)
{
    static const char utf8_mark[] = "\xEF\xBB\xBF";
    static const struct encoding wide[] = {
        {.unit = 4}, {.unit = 4, .big_endian = true}, {.unit = 2}, {.unit = 2, .big_endian = true}};

    for (size_t i = 0; i < G_N_ELEMENTS(wide); i++) {
        struct encoding encoding = wide[i];
        if (length >= encoding.unit && code_unit(&encoding, head) == BYTE_ORDER_MARK)
            encoding.mark = encoding.unit;
        if (encoding.mark || reads_as_ascii(&encoding, head, length))
            return encoding;
    }
    struct encoding narrow = {.unit = 1};
    while (length - narrow.mark >= strlen(utf8_mark) && memcmp(head + narrow.mark, utf8_mark, strlen(utf8_mark)) == 0)
        narrow.mark += strlen(utf8_mark);
    return narrow;
}

static bool is_surrogate(gunichar unit, gunichar kind)
{
    return unit >> SURROGATE_BITS == kind >> SURROGATE_BITS;
}

size_t encoding_convert(struct encoding *encoding, const uint8_t *bytes, size_t length, char *out)
{
    size_t written = 0;
    for (size_t at = 0; at + encoding->unit <= length; at += encoding->unit) {
        gunichar code = code_unit(encoding, bytes + at);
        gunichar high = encoding->surrogate;
        encoding->surrogate = is_surrogate(code, HIGH_SURROGATES) ? code : 0;
        if (high && is_surrogate(code, LOW_SURROGATES))
            code = FIRST_SUPPLEMENTARY + ((high - HIGH_SURROGATES) << SURROGATE_BITS) + (code - LOW_SURROGATES);
        if (code < FIRST_NON_ASCII)
            out[written++] = (char)code;
        else if (!encoding->surrogate && code != BYTE_ORDER_MARK)
            written +=
                (size_t)g_unichar_to_utf8(g_unichar_validate(code) ? code : REPLACEMENT_CHARACTER, out + written);
    }
    return written;
}

size_t encoding_mend_line_ends(struct encoding *encoding, char *text, size_t length)
{
    if (length == 0)
        return 0;
    /* A CR at the end of the last piece has ended its line already. */
    bool repeated = encoding->after_return && text[0] == '\n';
    encoding->after_return = text[length - 1] == '\r';
    if (repeated)
        memmove(text, text + 1, --length);

    char *end = text + length;
    for (char *at = memchr(text, '\r', length); at; at = memchr(at + 1, '\r', (size_t)(end - at - 1))) {
        bool doubled = end - at > 2 && at[1] == '\r' && at[2] == '\n';
        if (at + 1 == end || (at[1] != '\n' && !doubled))
            *at = '\n';
    }
    return length;
}

/* The ASCII character that stands for another, 0 to drop it, or -1 to keep it. */
static int plain_form(gunichar code)
{
    static const struct {
        gunichar first, last;
        char plain;
    } forms[] = {
        {0x00A0, 0x00A0, ' '},  {0x2000, 0x200A, ' '},
        {0x200B, 0x200F, 0},    {0x2010, 0x2015, '-'},
        {0x2018, 0x2019, '\''}, {0x201C, 0x201E, '"'},
        {0x202F, 0x202F, ' '},  {0x2212, 0x2212, '-'},
        {0x3000, 0x3000, ' '},  {BYTE_ORDER_MARK, BYTE_ORDER_MARK, 0},
    };
    if (code >= '!' + FULL_WIDTH_OFFSET && code <= '~' + FULL_WIDTH_OFFSET)
        return (int)(code - FULL_WIDTH_OFFSET);
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++)
        if (code >= forms[i].first && code <= forms[i].last)
            return forms[i].plain;
    return -1;
}

/* Behind a terminal's control sequence or window title, which never runs past the line's end. */
static const char *skip_escape(const char *at, const char *end)
{
    const bool title = at + 1 < end && at[1] == ']';
    if (!title && !(at + 1 < end && at[1] == '['))
        return at + 1;
    for (at += 2; at < end && *at != '\n'; at++)
        if (title ? *at == '\a' : *at >= '@')
            return at + 1;
    return at;
}

/* The length of a start that has nothing to tidy. The inner loop has a fixed length so that it is vectorised. */
static size_t plain_start(const char *text, size_t length)
{
    size_t start = 0;
    for (; start + SCAN_BYTES <= length; start += SCAN_BYTES) {
        uint8_t odd = 0;
        for (size_t i = 0; i < SCAN_BYTES; i++)
            odd |= (uint8_t)(text[start + i] == ESCAPE ? FIRST_NON_ASCII : text[start + i]);
        if (odd >= FIRST_NON_ASCII)
            break;
    }
    return start;
}

size_t encoding_tidy(char *text, size_t length)
{
    char *out = text + plain_start(text, length);
    const char *end = text + length;
    for (const char *at = out; at < end;) {
        const int plain = (uint8_t)*at < FIRST_NON_ASCII ? -1 : plain_form(g_utf8_get_char_validated(at, end - at));
        if (*at == ESCAPE) {
            at = skip_escape(at, end);
        } else if (plain < 0) {
            *out++ = *at++;
        } else {
            at += g_utf8_skip[(uint8_t)*at];
            if (plain > 0)
                *out++ = (char)plain;
        }
    }
    return (size_t)(out - text);
}

bool encoding_looks_binary(const char *text, size_t length)
{
    size_t controls = 0;
    for (size_t i = 0; i < MIN(length, BYTES_EXAMINED); i++)
        controls += (unsigned char)text[i] < ' ' && !g_ascii_isspace(text[i]) && text[i] != ESCAPE && text[i] != '\a';
    return controls > CONTROLS_TOLERATED;
}
