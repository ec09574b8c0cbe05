/* Reads the words of a video bus, one for each clock, from a dump in text. */
#include "formats/repack.h"
#include "formats/waves/bits.h"
#include "formats/waves/hex_lines.h"
#include "formats/word_layout.h"

#include <inttypes.h>

enum {
    GUESS_BYTES = 64 * 1024,
    BLOCK_BYTES = 32 * 1024,
    MIN_VALUES = 4,
    MAX_SQUEEZED_BYTES = 256 * 1024 * 1024, /* that all the "*" of a file may stand for */
};

struct hex {
    struct lines lines;
    struct hex_layout layout;
    bool low_first;
    bool in_comment;
    struct repack repack;

    GByteArray *bytes; /* for the next blocks */
    GByteArray *row;   /* the last line's, while they wait or may be repeated */
    GByteArray *next_row;
    bool has_address;
    uint64_t address; /* that the next line should have */
    bool squeezed;    /* a "*" came last */
    uint64_t squeezed_bytes;
    uint64_t repeats; /* of `row`, still to come before `next_row` */
    bool waiting;     /* `next_row` is not yet in `bytes` */
    bool gap;         /* words are missing before `next_row` */
};

/* How far a line's values move the address on. */
static uint64_t address_step(const struct hex_layout *layout, size_t values)
{
    return layout->addressed ? values * layout->row_step / layout->row_values : values;
}

static void follow_address(struct hex *hex, const struct hex_line *line)
{
    const struct hex_layout *layout = &hex->layout;
    if (line->has_address && hex->has_address && line->address != hex->address) {
        const uint64_t distance = line->address - hex->address;
        if (hex->squeezed && distance <= MAX_SQUEEZED_BYTES - hex->squeezed_bytes && distance % layout->row_step == 0) {
            hex->repeats = distance / layout->row_step;
            hex->squeezed_bytes += distance;
        } else {
            lines_skip(&hex->lines, "the address jumps from 0x%" PRIX64 " to 0x%" PRIX64, hex->address, line->address);
            hex->gap = true;
        }
    }
    hex->squeezed = false;
    hex->has_address |= line->has_address || line->values > 0;
    hex->address = (line->has_address ? line->address : hex->address) + address_step(layout, line->values);
}

static void take_line(struct hex *hex, struct span text)
{
    const struct hex_layout *layout = &hex->layout;
    struct hex_line line;
    g_byte_array_set_size(hex->next_row, 0);
    if (!hex_line_parse(layout, text, hex->low_first, &hex->in_comment, &line, hex->next_row)) {
        if (span_holds(text, "_len = ")) /* the end of xxd -i */
            return;
        lines_reject(&hex->lines, text, "not a line of words");
        hex->gap |= !layout->addressed && prompt_length(text) == 0;
    } else if (lines_at_cut(&hex->lines) && layout->fixed && !layout->addressed && text.length < layout->digits) {
        lines_report_cut(&hex->lines, "a word");
    } else if (line.repeats) {
        hex->squeezed = true;
    } else {
        follow_address(hex, &line);
        hex->waiting = true;
    }
}

/* The usual $readmemh file has one plain word on each line. Takes such lines for as long as they last. */
static void take_plain_lines(struct hex *hex)
{
    const struct hex_layout *layout = &hex->layout;
    struct lines *lines = &hex->lines;
    if (layout->addressed || layout->strings || layout->radix != RADIX_HEX || hex->in_comment)
        return;
    const unsigned size = layout->value_bytes;
    size_t length = hex->bytes->len;
    uint8_t *bytes = g_byte_array_set_size(hex->bytes, BLOCK_BYTES + sizeof(uint64_t))->data;
    for (; length < BLOCK_BYTES && lines->next < lines->end; length += size) {
        const char *at = lines->next;
        uint64_t value = 0;
        for (unsigned digit; (digit = digit_value(*at)) < RADIX_HEX; at++)
            value = value << HEX_DIGIT_BITS | digit;
        if (at - lines->next != layout->digits || at[*at == '\r'] != '\n')
            break;
        hex_store(bytes + length, value, size, hex->low_first);
        lines->next = at + (*at == '\r') + 1;
        lines->number++;
        hex->address++;
        hex->has_address = true;
    }
    g_byte_array_set_size(hex->bytes, (guint)length);
}

/* Fills `bytes` with the next stretch that has no gap. */
static void gather(struct hex *hex)
{
    struct span text;
    g_byte_array_set_size(hex->bytes, 0);
    while (hex->bytes->len < BLOCK_BYTES) {
        if (hex->gap) {
            if (hex->bytes->len > 0)
                return;
            repack_restart(&hex->repack, hex->repack.position + (hex->repack.position > 0));
            hex->gap = false;
        } else if (hex->repeats > 0) {
            hex->repeats--;
            g_byte_array_append(hex->bytes, hex->row->data, hex->row->len);
        } else if (hex->waiting) {
            GByteArray *row = hex->next_row;
            hex->next_row = hex->row;
            hex->row = row;
            hex->waiting = false;
            g_byte_array_append(hex->bytes, row->data, row->len);
            if (hex->bytes->len < BLOCK_BYTES)
                take_plain_lines(hex);
        } else if (lines_next(&hex->lines, &text)) {
            take_line(hex, text);
        } else {
            return;
        }
    }
}

static bool hex_read(struct input *input, struct block *block, GError **error)
{
    struct hex *hex = input->state;
    while (!repack_next(&hex->repack, block)) {
        gather(hex);
        if (hex->bytes->len == 0) {
            repack_end(&hex->repack, input, block);
            return lines_finish(&hex->lines, error);
        }
        repack_feed(&hex->repack, hex->bytes->data, hex->bytes->len);
    }
    return true;
}

static struct word_layout guess_words(struct hex *hex, bool low_first, unsigned width)
{
    struct lines ahead = lines_ahead(&hex->lines);
    struct span text;
    struct hex_line line;
    bool in_comment = false;
    g_byte_array_set_size(hex->bytes, 0);
    while (hex->bytes->len < GUESS_BYTES && lines_next(&ahead, &text))
        hex_line_parse(&hex->layout, text, low_first, &in_comment, &line, hex->bytes);
    return word_layout_guess(hex->bytes->data, MIN(hex->bytes->len, GUESS_BYTES), width);
}

/* A number may be one word of the bus, or several packed together in either order, or a part of one. */
static void settle_words(struct hex *hex, struct input *input, unsigned width, const char *order)
{
    const struct hex_layout *layout = &hex->layout;
    const bool whole_bytes = layout->radix != RADIX_HEX || layout->strings || layout->digits == layout->value_bytes * 2;
    const bool listed = !layout->addressed && !layout->strings;
    if (!width && !whole_bytes)
        width = layout->value_bytes;
    hex->low_first = order ? strcmp(order, "little") == 0 : !layout->as_written;
    struct word_layout words = guess_words(hex, hex->low_first, width);
    if (!order && layout->value_bytes > 1 && whole_bytes) {
        const struct word_layout reversed = guess_words(hex, !hex->low_first, width);
        if (reversed.sure && reversed.score > words.score) {
            hex->low_first = !hex->low_first;
            words = reversed;
        }
    }
    if (order || !whole_bytes || (!words.sure && listed))
        words.big_endian = !hex->low_first;
    if (!words.sure && !width) {
        words.width = listed ? MAX(layout->value_bytes, words.width) : words.width;
        input_notice(input, NOTICE_ASSUMED, "no sync code near the start tells the word size; assumed -I hex:bits=%u",
                     words.width * CHAR_BIT);
    }
    hex->repack.width = words.width;
    hex->repack.big_endian = words.big_endian;
}

static bool hex_open(struct input *input, GError **error)
{
    struct hex *hex = input->state;
    hex->bytes = g_byte_array_sized_new(BLOCK_BYTES);
    hex->row = g_byte_array_sized_new(1);
    hex->next_row = g_byte_array_sized_new(1);
    lines_open(&hex->lines, input);
    hex->layout = hex_layout_find(&hex->lines);
    if (hex->layout.values == 0)
        return lines_finish(&hex->lines, error) && fail(error, "there are no hexadecimal words in it");

    uint64_t bits = 0;
    const char *order = input_key(input, "order");
    if (!input_number_key(input, "bits", &bits, error) ||
        !input_number_key(input, "clock", &input->capture.samplerate, error))
        return false;
    if (bits % CHAR_BIT || bits > MAX_WIRES)
        return fail(error, "bits is the size of a word in the file: 8, 16 or 32");
    if (order && strcmp(order, "little") != 0 && strcmp(order, "big") != 0)
        return fail(error, "order must be little or big, not \"%s\"", order);
    if (hex->layout.radix == RADIX_DECIMAL)
        input_notice(input, NOTICE_ASSUMED,
                     "the numbers have no letters and no fixed length, and were taken to be decimal; write 0x before "
                     "hexadecimal ones");
    settle_words(hex, input, (unsigned)bits / CHAR_BIT, order);

    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (unsigned bit = 0; bit < hex->repack.width * CHAR_BIT; bit++)
        g_ptr_array_add(names, g_strdup_printf("D%u", bit));
    repack_name_wires(&hex->repack, input, (char **)names->pdata);
    input->capture.level = CAPTURE_WORDS;
    input->capture.made_up_names = true;
    return true;
}

static enum confidence judge_hex(struct lines *lines)
{
    const struct hex_layout layout = hex_layout_find(lines);
    return layout.values >= MIN_VALUES && layout.good_lines > 3 * layout.bad_lines ? CONFIDENCE_PLAUSIBLE
                                                                                   : CONFIDENCE_NONE;
}

static enum confidence hex_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_hex);
}

static void hex_close(struct input *input)
{
    struct hex *hex = input->state;
    g_byte_array_unref(hex->bytes);
    g_byte_array_unref(hex->row);
    g_byte_array_unref(hex->next_row);
    repack_clear(&hex->repack);
    lines_close(&hex->lines);
}

const struct input_format hex_format = {
    .name = "hex",
    .about = "words of a video bus as text: $readmemh, xxd, hexdump, od",
    .keys = (const struct input_key[]){{"bits", "the size of a word of the bus in the file: 8, 16 or 32"},
                                       {"order", "of a number's bytes: little or big"},
                                       {"clock", "words a second, to get times and check the rate"},
                                       {0}},
    .state_size = sizeof(struct hex),
    .probe = hex_probe,
    .open = hex_open,
    .read = hex_read,
    .close = hex_close,
};
