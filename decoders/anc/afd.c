/* The active format description and bar data of SMPTE ST 2016-3. */
#include "decoders/anc/afd.h"

#include "formats/big_endian.h"

enum {
    CODE_SHIFT = 3,
    CODE_MASK = 0x0F,
    WIDE_FRAME = 0x04,
    BAR_FLAGS_AT = 3,
    BARS_TOP_AND_BOTTOM = 0xC,
    BARS_LEFT_AND_RIGHT = 0x3,
    FIRST_BAR_AT = 4,
    SECOND_BAR_AT = 6,
    BAR_MASK = 0x3FFF,
};

static const char *const pictures[CODE_MASK + 1] = {
    [0x0] = "undefined",
    [0x2] = "16:9 at the top",
    [0x3] = "14:9 at the top",
    [0x4] = "wider than 16:9, centred",
    [0x8] = "fills the frame",
    [0x9] = "4:3, centred",
    [0xA] = "16:9, centred",
    [0xB] = "14:9, centred",
    [0xD] = "4:3, protecting 14:9",
    [0xE] = "16:9, protecting 14:9",
    [0xF] = "16:9, protecting 4:3",
};

unsigned afd_code(const uint8_t *bytes)
{
    return bytes[0] >> CODE_SHIFT & CODE_MASK;
}

bool afd_code_is_defined(const uint8_t *bytes)
{
    return pictures[afd_code(bytes)] != NULL;
}

bool afd_bars_are_paired(const uint8_t *bytes)
{
    const unsigned bars = bytes[BAR_FLAGS_AT] >> 4;
    return bars == 0 || bars == BARS_TOP_AND_BOTTOM || bars == BARS_LEFT_AND_RIGHT;
}

void afd_describe(const uint8_t *bytes, GString *out)
{
    g_string_append_printf(out, "code %u in a %s frame: %s", afd_code(bytes), bytes[0] & WIDE_FRAME ? "16:9" : "4:3",
                           afd_code_is_defined(bytes) ? pictures[afd_code(bytes)] : "reserved");
    const unsigned bars = bytes[BAR_FLAGS_AT] >> 4;
    if (bars == 0 || !afd_bars_are_paired(bytes))
        return;
    const char *unit = bars == BARS_TOP_AND_BOTTOM ? "line" : "pixel";
    g_string_append_printf(out, "; bars up to %s %d and from %s %d", unit,
                           big_endian_16(bytes + FIRST_BAR_AT) & BAR_MASK, unit,
                           big_endian_16(bytes + SECOND_BAR_AT) & BAR_MASK);
}
