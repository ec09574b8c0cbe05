/* Whether a log writes 7-bit addresses, or 8-bit ones that include the direction. */
#include "formats/logs/address_form.h"

/* Vendor code writes the usual addresses of video decoders, 0x28 to 0x2B, as 0x50 to 0x57. */
enum {
    FIRST_DECODER_ADDRESS = 0x28,
    STRAPPED_ADDRESSES = 4 /* that two pins select */
};

static bool is_expected(unsigned address, const struct input *input)
{
    const unsigned expected = input->options.address ? input->options.address : FIRST_DECODER_ADDRESS;
    return address / STRAPPED_ADDRESSES == expected / STRAPPED_ADDRESSES;
}

struct signs {
    unsigned example; /* an address to show the user, or 0 */
    bool large;       /* above what 7 bits hold */
    bool odd_write;
    bool even_read;
    bool odd_read;
    bool paired; /* a write to an even address and a read from the next */
    bool expected_as_written;
    bool expected_halved;
};

static struct signs find_signs(const struct address_survey *survey, const struct input *input)
{
    struct signs signs = {0};
    for (unsigned address = 1; address <= UINT8_MAX; address++) {
        if (!survey->written[address] && !survey->read[address])
            continue;
        bool odd = address & 1;
        bool halved = is_expected(address >> 1, input);
        if (!signs.example || (halved && !signs.expected_halved))
            signs.example = address;
        signs.large |= address > MAX_7_BIT_ADDRESS;
        signs.odd_write |= odd && survey->written[address];
        signs.even_read |= !odd && survey->read[address];
        signs.odd_read |= odd && survey->read[address];
        signs.paired |= odd && survey->read[address] && survey->written[address - 1];
        signs.expected_as_written |= is_expected(address, input);
        signs.expected_halved |= halved;
    }
    return signs;
}

bool addresses_have_eight_bits(const struct address_survey *survey, enum address_form form, struct input *input)
{
    struct signs signs = find_signs(survey, input);
    if (signs.large)
        return true;
    if (!signs.example || signs.odd_write || (signs.even_read && (signs.odd_read || !signs.expected_halved)))
        return false;

    if (form == ADDRESSES_MOSTLY_7_BIT && !signs.paired && !(signs.expected_halved && input->options.address))
        return false;

    /* Some exports have 8 bits with the direction always 0, but an EEPROM at 0x50 is likelier unless a chip was named.
     */
    bool eight = signs.paired ||
                 (signs.expected_halved && !signs.expected_as_written && (!signs.even_read || input->options.address));
    if (eight)
        input_notice(
            input, NOTICE_ASSUMED,
            "addresses were taken as 8-bit, so 0x%02X is device 0x%02X; -I %s:address_bits=7 takes them as written",
            signs.example, signs.example >> 1, input->format->name);
    else
        input_notice(input, NOTICE_ASSUMED,
                     "addresses were taken as 7-bit; with -I %s:address_bits=8, 0x%02X is device 0x%02X",
                     input->format->name, signs.example, signs.example >> 1);
    return eight;
}
