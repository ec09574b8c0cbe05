/* Tells the width and byte order of the words in a dump of a video bus, from its sync codes. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct word_layout {
    unsigned width; /* bytes a word */
    bool big_endian;
    bool sure;      /* sync codes were found */
    uint64_t score; /* how many bits they have, to compare two readings of the same dump */
};

/* `width` is 0 if it is to be found as well. */
struct word_layout word_layout_guess(const uint8_t *bytes, size_t length, unsigned width);
