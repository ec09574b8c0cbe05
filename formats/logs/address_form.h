/* Whether a log writes 7-bit addresses, or 8-bit ones that include the direction. */
#pragma once

#include "formats/input_format.h"

enum {
    MAX_7_BIT_ADDRESS = 0x7F
};

enum address_form {
    ADDRESSES_7_BIT,
    ADDRESSES_MOSTLY_7_BIT, /* 8 bits only by an option that few use */
    ADDRESSES_EITHER,
};

/* The addresses that a log holds, as it writes them. */
struct address_survey {
    bool written[UINT8_MAX + 1];
    bool read[UINT8_MAX + 1];
};

/* Where the addresses leave it open, tells the user what was assumed. */
bool addresses_have_eight_bits(const struct address_survey *survey, enum address_form form, struct input *input);
