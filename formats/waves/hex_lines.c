/* The lines of a dump of words as text: $readmemh, a C array, xxd, hexdump, od, a debugger's or a boot loader's. */
#include "formats/waves/hex_lines.h"

#include "formats/waves/bits.h"

enum {
    LINES_EXAMINED = 2000,
    MAX_TITLE_LINES = 40,
    MAX_LABEL_BYTES = 80,
    MIN_ADDRESS_DIGITS = 4,
    MAX_WORD_DIGITS = 16,
    MAX_PLAIN_VALUES = 256,
    OD_OCTAL_DIGITS = 6, /* of a 16-bit word */
    MIN_EVIDENCE = 64,   /* values without a hexadecimal letter, before another radix is believed */
    COLUMN_GAP = 3,      /* spaces that end the numbers of a short line, before its text column */
};

static inline bool parts_values(char c)
{
    return is_blank(c) || c == ',' || c == ';' || c == '"' || c == '{' || c == '}';
}

/* Takes the next number, passing over comments. */
static bool take_value(struct span *text, bool *in_comment, struct span *value)
{
    const char *at = text->text, *end = at + text->length;
    for (; at < end && (*in_comment || parts_values(*at) || *at == '/' || *at == '#'); at++) {
        if (!*in_comment && parts_values(*at))
            continue;
        const struct span rest = span_between(at, end);
        if (span_starts(rest, *in_comment ? "*/" : "/*")) {
            *in_comment = !*in_comment;
            at++;
        } else if (!*in_comment) {
            if (*at == '#' || span_starts(rest, "//"))
                return false;
            break;
        }
    }
    const char *start = at;
    while (at < end && !parts_values(*at) && (*at != '/' || at == start))
        at++;
    *value = span_between(start, at);
    *text = span_between(at, end);
    if (value->length > 2 && start[0] == '0' && g_ascii_tolower(start[1]) == 'x' && g_ascii_isxdigit(start[2]))
        *value = span_after(*value, 2);
    return at > start;
}

/* Takes "00000010:", "0x1000 <buffer+16>:" or "0000020". */
static bool take_address(struct span *text, enum radix radix, uint64_t *address, bool *colon)
{
    const char *mark = memchr(text->text, ':', MIN(text->length, MAX_LABEL_BYTES));
    struct span word;
    span_take_word(text, &word);
    *colon = span_drop_last(&word, ':');
    if (mark && mark > text->text && span_starts(*text, " <") && mark[-1] == '>') {
        *text = span_between(mark + 1, text->text + text->length);
        *colon = true;
    }
    return word.length >= MIN_ADDRESS_DIGITS - 2 * (size_t)*colon && span_number(word, radix, address);
}

/* Whether the numbers of an addressed line end here, before a column of text. */
static bool at_text_column(struct span text)
{
    size_t spaces = 0;
    while (spaces < text.length && text.text[spaces] == ' ')
        spaces++;
    return spaces >= COLUMN_GAP || span_starts(span_after(text, spaces), "|") ||
           span_starts(span_after(text, spaces), ">");
}

/* Only the last number of xxd is short, if the bytes do not fill it. */
static size_t stored_size(const struct hex_layout *layout, size_t digits)
{
    return layout->as_written ? MIN(MAX(digits / 2, 1), layout->value_bytes) : layout->value_bytes;
}

static bool append_value(const struct hex_layout *layout, struct span text, bool low_first, GByteArray *bytes)
{
    uint64_t value;
    if (layout->strings) {
        for (; text.length >= 2 && span_number((struct span){text.text, 2}, RADIX_HEX, &value);
             text = span_after(text, 2))
            g_byte_array_append(bytes, &(uint8_t){(uint8_t)value}, 1);
        return text.length == 0;
    }
    if (!bits_parse(text, layout->radix, 0, &value) || value > low_bits(layout->value_bytes * CHAR_BIT) ||
        (text.length > MAX_WORD_DIGITS && layout->radix == RADIX_HEX))
        return false;
    const size_t size = stored_size(layout, text.length);
    uint8_t stored[sizeof value];
    hex_store(stored, value, size, low_first);
    g_byte_array_append(bytes, stored, (guint)size);
    return true;
}

/* Reads a number of exactly so many hexadecimal digits, with or without "0x". Returns its end, or NULL. */
static inline const char *scan_plain_value(const char *at, const char *end, unsigned digits, uint64_t *value)
{
    at += end - at > 2 && at[0] == '0' && at[1] == 'x' ? 2 : 0;
    if (end - at < digits)
        return NULL;
    unsigned seen = 0;
    for (*value = 0; digits > 0; digits--, at++) {
        seen |= digit_value(*at);
        *value = *value << HEX_DIGIT_BITS | digit_value(*at);
    }
    return seen < RADIX_HEX && (at == end || *at == ' ' || *at == ',') ? at : NULL;
}

/* The quick way through numbers of the usual length, for as long as they last. Returns how many it took. */
static size_t take_plain_values(const struct hex_layout *layout, struct span *text, bool low_first, GByteArray *bytes)
{
    const unsigned digits = layout->digits;
    if (layout->radix != RADIX_HEX || layout->strings || digits == 0)
        return 0;
    const size_t size = stored_size(layout, digits);
    const size_t most = layout->addressed ? MIN(layout->row_values, MAX_PLAIN_VALUES) : MAX_PLAIN_VALUES;
    const char *taken = text->text, *end = taken + text->length;
    uint8_t stored[MAX_PLAIN_VALUES * sizeof(uint64_t)];
    size_t count = 0;
    for (uint64_t value = 0; count < most; count++) {
        const char *at = taken;
        while (at < end && at - taken < COLUMN_GAP - 1 && (*at == ' ' || *at == ','))
            at++;
        if (!(at = scan_plain_value(at, end, digits, &value)))
            break;
        hex_store(stored + count * size, value, size, low_first);
        taken = at;
    }
    *text = span_between(taken, end);
    g_byte_array_append(bytes, stored, (guint)(count * size));
    return count;
}

bool hex_line_parse(const struct hex_layout *layout, struct span text, bool low_first, bool *in_comment,
                    struct hex_line *line, GByteArray *bytes)
{
    *line = (struct hex_line){.repeats = layout->addressed && span_is(text, "*")};
    bool colon;
    if (line->repeats)
        return true;
    if (layout->addressed && !(line->has_address = take_address(&text, layout->address_radix, &line->address, &colon)))
        return false;

    struct span value;
    line->values = *in_comment ? 0 : take_plain_values(layout, &text, low_first, bytes);
    while (!(layout->addressed && line->values > 0 && (line->values == layout->row_values || at_text_column(text))) &&
           take_value(&text, in_comment, &value)) {
        if (value.text[0] == '@' && line->values == 0) {
            if (!(line->has_address = span_number(span_after(value, 1), RADIX_HEX, &line->address)))
                return false;
        } else if (append_value(layout, value, low_first, bytes)) {
            line->values++;
        } else {
            return false;
        }
    }
    return true;
}

/* ---- Finding the layout ---- */

/* How many numbers of the first one's length follow an address. The text column may look like more; the step tells. */
static size_t count_row(struct span text, size_t *digits)
{
    struct span value;
    bool in_comment = false;
    uint64_t bits;
    size_t count = 0;
    while ((count == 0 || !at_text_column(text)) && take_value(&text, &in_comment, &value) &&
           (count == 0 || value.length == *digits) && bits_parse(value, RADIX_HEX, 0, &bits)) {
        *digits = value.length;
        count++;
    }
    return count;
}

/* Whether this line and the next start with addresses that are as far apart as the line has bytes or words. */
static bool find_addresses(struct hex_layout *layout, struct span first, struct lines lines)
{
    static const enum radix radixes[] = {RADIX_HEX, RADIX_OCTAL, RADIX_DECIMAL};
    struct span second;
    if (!lines_next(&lines, &second))
        return false;
    const bool squeezed = span_is(second, "*");
    for (size_t i = 0; i < G_N_ELEMENTS(radixes); i++) {
        struct span text = first, next_text = second;
        uint64_t address, next = 0;
        size_t digits = 0;
        bool colon;
        if (!take_address(&text, radixes[i], &address, &colon))
            continue;
        const size_t address_digits = first.length - text.length;
        const size_t values = count_row(text, &digits);
        const size_t size = digits == OD_OCTAL_DIGITS ? 2 : MAX(digits / 2, 1);
        if (values == 0 || (!colon && (values == 1 || address_digits == digits)) ||
            (!squeezed && !take_address(&next_text, radixes[i], &next, &colon)))
            continue;
        const uint64_t step = squeezed ? values * size : next - address;
        if (step != values * size && step != values && (step != (values - 1) * size || values == 1))
            continue;
        layout->addressed = true;
        layout->address_radix = radixes[i];
        layout->row_step = step;
        layout->row_values = step == values ? values : step / size;
        layout->as_written = colon && digits == 4;
        return true;
    }
    return false;
}

struct digit_census {
    size_t shortest, longest;
    unsigned highest;
    uint64_t highest_decimal;
};

/* Counts a line's numbers, if it has nothing else. */
static bool count_line(struct hex_layout *layout, struct digit_census *census, struct span text, bool *in_comment)
{
    struct digit_census seen = *census;
    struct span value;
    uint64_t number;
    size_t values = 0;
    bool colon;
    if (layout->addressed && !take_address(&text, layout->address_radix, &number, &colon))
        return span_is(text, "");
    while (!(layout->addressed && values > 0 && (values == layout->row_values || at_text_column(text))) &&
           take_value(&text, in_comment, &value)) {
        const bool address = span_drop(&value, "@");
        if (!bits_parse(value, RADIX_HEX, 0, &number))
            return false;
        size_t digits = 0;
        for (size_t i = 0; i < value.length && !address; i++) {
            digits += value.text[i] != '_';
            seen.highest = MAX(seen.highest, digit_value(value.text[i]) % RADIX_HEX);
        }
        if (address)
            continue;
        seen.shortest = MIN(seen.shortest, digits);
        seen.longest = MAX(seen.longest, digits);
        seen.highest_decimal |= span_number(value, RADIX_DECIMAL, &number) ? number : 0;
        values++;
    }
    *census = seen;
    layout->values += values;
    return true;
}

static void settle_values(struct hex_layout *layout, const struct digit_census *census, bool prefixed)
{
    layout->fixed = census->shortest == census->longest;
    layout->digits = (unsigned)census->longest;
    layout->radix = RADIX_HEX;
    const bool believable = layout->values >= MIN_EVIDENCE && !prefixed;
    if (believable && census->highest <= 1 && census->longest >= CHAR_BIT && census->longest <= MAX_WIRES &&
        !layout->addressed)
        layout->radix = RADIX_BINARY;
    else if (layout->addressed && census->longest == OD_OCTAL_DIGITS && census->highest < RADIX_OCTAL)
        layout->radix = RADIX_OCTAL;
    else if (believable && census->highest < RADIX_DECIMAL && !layout->fixed && !layout->addressed &&
             census->longest >= 3)
        layout->radix = RADIX_DECIMAL;

    unsigned bits = layout->digits * radix_bits(layout->radix);
    if (layout->radix == RADIX_DECIMAL)
        bits = g_bit_storage(census->highest_decimal);
    else if (layout->radix == RADIX_OCTAL)
        bits = 2 * CHAR_BIT;
    layout->strings = bits > MAX_WIRES;
    for (layout->value_bytes = 1; !layout->strings && layout->value_bytes * CHAR_BIT < bits;)
        layout->value_bytes *= 2;
}

/* Whether values start here. A word such as "data" or "add" above them is a title, not a number. */
static bool starts_values(struct hex_layout *layout, struct span line, struct lines after)
{
    if (find_addresses(layout, line, after))
        return true;
    struct hex_layout trial = {0};
    struct digit_census census = {0};
    bool in_comment = false;
    return count_line(&trial, &census, line, &in_comment) && (trial.values > 0 || in_comment || span_starts(line, "@"));
}

struct hex_layout hex_layout_find(struct lines *lines)
{
    struct hex_layout layout = {0};
    struct lines ahead = lines_ahead(lines);
    struct span line;
    for (size_t titles = 0;; titles += !span_starts(line, "//") && !span_starts(line, "#")) {
        if (titles == MAX_TITLE_LINES || !lines_next(&ahead, &line))
            return layout;
        if (starts_values(&layout, line, ahead))
            break;
    }
    lines->next = ahead.start;
    lines->number = ahead.number - 1;

    struct digit_census census = {.shortest = SIZE_MAX};
    const bool prefixed = span_holds(line, "0x");
    bool in_comment = false;
    do {
        ++*(count_line(&layout, &census, line, &in_comment) ? &layout.good_lines : &layout.bad_lines);
    } while (layout.good_lines + layout.bad_lines < LINES_EXAMINED && lines_next(&ahead, &line) &&
             (ahead.next < ahead.end || layout.values < MIN_EVIDENCE));
    settle_values(&layout, &census, prefixed);
    return layout;
}
