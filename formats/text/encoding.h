/* Turns text in any Unicode encoding, with any kind of line end, into bytes with LF or CRLF. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    ENCODING_MAX_GROWTH = 2 /* no text grows more than this many times */
};

struct encoding {
    unsigned unit; /* bytes a code unit; 1 for UTF-8 and for code pages, which pass unchanged */
    bool big_endian;
    size_t mark;        /* bytes of the byte-order mark */
    gunichar surrogate; /* the first half of a UTF-16 pair whose second is yet to come */
    bool after_return;  /* the last byte that encoding_mend_line_ends() saw was a CR */
};

struct encoding encoding_detect(const uint8_t *head, size_t length);

/* Converts whole code units of UTF-16 or UTF-32, and returns the length of the UTF-8. */
size_t encoding_convert(struct encoding *encoding, const uint8_t *bytes, size_t length, char *out);

/* Makes each lone CR a line end, in place. Returns the new length. */
size_t encoding_mend_line_ends(struct encoding *encoding, char *text, size_t length);

/*
 * Undoes what terminals, word processors and input methods do to whole lines, in place: drops colour codes and
 * invisible marks, and makes no-break spaces, dashes, curly quotes and full-width forms ASCII. Returns the new length.
 */
size_t encoding_tidy(char *text, size_t length);

/* Whether converted text has too many control characters to be text at all. */
bool encoding_looks_binary(const char *text, size_t length);
