/* The declarations of a value change dump (IEEE 1364, clause 18). */
#pragma once

#include "formats/text/lines.h"
#include "formats/waves/signals.h"

enum {
    FEMTOSECONDS_PER_PICOSECOND = 1000,
    MAX_SCOPE_DEPTH = 256,
    MAX_CODE_BYTES = 64,
    CODE_CHARACTERS = 128,
    SHORT_CODES = CODE_CHARACTERS * CODE_CHARACTERS,
};

/* What an identifier code stands for: one of these, or FIRST_SIGNAL_CODE plus the index of a signal. */
enum {
    UNKNOWN_CODE,
    IGNORED_CODE, /* a real, a string, an event or a parameter */
    FIRST_SIGNAL_CODE
};

struct vcd_header {
    struct signals signals;
    uint32_t short_codes[SHORT_CODES]; /* of one or two characters */
    GHashTable *long_codes;
    uint64_t femtoseconds;  /* a step of time; 0 if not given */
    uint64_t analyzer_rate; /* if an analyzer wrote the file and says so */
    bool counts_samples;    /* the times are sample numbers, whatever the timescale says */
};

/* Reads up to the first value change. */
bool vcd_header_read(struct vcd_header *header, struct input *input, struct lines *lines, GError **error);
void vcd_header_clear(struct vcd_header *header);

/* Takes the next word, from whichever line. It is good until the next call. */
bool vcd_next_word(struct lines *lines, struct span *word);

uint32_t vcd_long_code(const struct vcd_header *header, struct span code);

/* The place of a code in `short_codes`, or SHORT_CODES. */
static inline size_t vcd_short_code(struct span code)
{
    const size_t first = (unsigned char)code.text[0];
    const size_t second = code.length == 2 ? (unsigned char)code.text[1] : 0;
    return code.length - 1 < 2 && (first | second) < CODE_CHARACTERS ? second * CODE_CHARACTERS + first : SHORT_CODES;
}

static inline uint32_t vcd_code(const struct vcd_header *header, struct span code)
{
    const size_t place = vcd_short_code(code);
    return place < SHORT_CODES ? header->short_codes[place] : vcd_long_code(header, code);
}
