/* The values of signals as simulators and FPGA tools write them. */
#include "formats/waves/bits.h"

int bit_level(char c)
{
    switch (g_ascii_tolower(c)) {
    case '1':
    case 'z':
    case 'h':
        return 1;
    case '0':
    case 'l':
    case 'x':
    case 'u':
    case 'w':
    case '-':
        return 0;
    default:
        return -1;
    }
}

static bool parse_decimal(struct span text, unsigned from, uint64_t *value)
{
    if (text.length > 0 && !g_ascii_isdigit(text.text[text.length - 1]))
        return bits_parse(text, RADIX_BINARY, 0, value) && *value == 0;
    const bool negative = span_drop(&text, "-");
    if (from >= sizeof *value * CHAR_BIT || !span_number(text, RADIX_DECIMAL, value))
        return false;
    *value = (negative ? -*value : *value) >> from;
    return true;
}

bool bits_parse(struct span text, enum radix radix, unsigned from, uint64_t *value)
{
    if (text.length > 2 && text.text[0] == '0' && radix != RADIX_BINARY) {
        if (span_drop(&text, "0x"))
            radix = RADIX_HEX;
        else if (radix != RADIX_HEX && span_drop(&text, "0b"))
            radix = RADIX_BINARY;
    }
    const unsigned digit_bits = radix_bits(radix);
    if (digit_bits == 0)
        return parse_decimal(text, from, value);

    uint64_t number = 0;
    for (size_t i = 0; i + from / digit_bits < text.length; i++) {
        const char c = text.text[i];
        unsigned digit = digit_value(c);
        if (digit >= radix) {
            if (c == '_')
                continue;
            if (bit_level(c) < 0 || (c == '-' && radix != RADIX_BINARY))
                return false;
            digit = radix == RADIX_BINARY && g_ascii_tolower(c) == 'h';
        }
        number = number << digit_bits | digit;
    }
    *value = number;
    return text.length > 0;
}
