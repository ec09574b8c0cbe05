/* The lines of a dump of words as text: $readmemh, a C array, xxd, hexdump, od, a debugger's or a boot loader's. */
#pragma once

#include "formats/text/lines.h"

struct hex_layout {
    enum radix radix;
    unsigned digits;      /* of the longest number */
    unsigned value_bytes; /* that a number stands for; 1 too for unbroken strings of bytes */
    bool strings;         /* a number is a string of bytes, as from xxd -p */
    bool fixed;           /* all numbers have as many digits */
    bool addressed;       /* each line starts with its address */
    enum radix address_radix;
    size_t row_values;                    /* on a whole line of an addressed dump */
    uint64_t row_step;                    /* from one address to the next */
    bool as_written;                      /* a number most likely lists bytes in their order, as xxd's do */
    size_t good_lines, bad_lines, values; /* among those examined */
};

/* What one line says, beside its values. */
struct hex_line {
    bool has_address; /* of its first value: "@10", or the first column */
    uint64_t address;
    bool repeats; /* "*": the line above repeats up to the next address */
    size_t values;
};

/* Writes the `size` bytes of a value, and may overwrite up to eight. */
static inline void hex_store(uint8_t *bytes, uint64_t value, size_t size, bool low_first)
{
    value = low_first ? GUINT64_TO_LE(value) : GUINT64_TO_BE(value << (sizeof value - size) * CHAR_BIT);
    memcpy(bytes, &value, sizeof value);
}

/* Looks at some lines, and passes over a title above the first values. */
struct hex_layout hex_layout_find(struct lines *lines);

/* Appends a line's values, each with its low byte first or last. `in_comment` carries over. False if it is none. */
bool hex_line_parse(const struct hex_layout *layout, struct span text, bool low_first, bool *in_comment,
                    struct hex_line *line, GByteArray *bytes);
