/* The video payload identifier of SMPTE ST 352. */
#include "decoders/anc/vpid.h"

enum {
    PROGRESSIVE_TRANSPORT = 0x80,
    PROGRESSIVE_PICTURE = 0x40,
    TRANSFER_SHIFT = 4,
    CODE_MASK = 0x0F,
    TWO_BITS = 0x03,
    WIDE_2048 = 0x40,
};

static const struct payload {
    uint8_t code;
    uint8_t wide_screen_bit; /* of the third byte */
    enum vpid_lines lines;
    const char *picture;
    const char *link;
} payloads[] = {
    {0x81, 0x80, VPID_SD, "SD", "270 Mbit/s"},
    {0x84, 0x80, VPID_720, "720", "1.5 Gbit/s"},
    {0x85, 0x20, VPID_1080, "1080", "1.5 Gbit/s"},
    {0x87, 0x20, VPID_OTHER_LINES, "1080", "dual link"},
    {0x88, 0x80, VPID_OTHER_LINES, "720", "3G level A"},
    {0x89, 0x80, VPID_1080, "1080", "3G level A"},
    {0x8A, 0x20, VPID_OTHER_LINES, "1080", "3G level B dual link"},
    {0x8B, 0x80, VPID_OTHER_LINES, "720", "3G level B dual stream"},
    {0x8C, 0x80, VPID_OTHER_LINES, "1080", "3G level B dual stream"},
};

static const double frame_rates[CODE_MASK + 1] = {0,          0,  24 / 1.001, 24, 48 / 1.001, 25,
                                                  30 / 1.001, 30, 48,         50, 60 / 1.001, 60};
static const char *const samplings[CODE_MASK + 1] = {"4:2:2",   "4:4:4 YCbCr",    "4:4:4 GBR",   "4:2:0",
                                                     "4:2:2:4", "4:4:4:4 YCbCrA", "4:4:4:4 GBRA"};
static const char *const depths[TWO_BITS + 1] = {"8 bits", "10 bits", "12 bits"};
static const char *const transfers[TWO_BITS + 1] = {NULL, "HLG", "PQ"};

static const struct payload *payload_of(uint8_t code)
{
    for (size_t i = 0; i < G_N_ELEMENTS(payloads); i++)
        if (payloads[i].code == code)
            return &payloads[i];
    return NULL;
}

struct vpid vpid_read(const uint8_t *bytes)
{
    const struct payload *payload = payload_of(bytes[0]);
    return (struct vpid){
        .lines = payload ? payload->lines : VPID_OTHER_LINES,
        .progressive_transport = bytes[1] & PROGRESSIVE_TRANSPORT,
        .frame_rate = frame_rates[bytes[1] & CODE_MASK],
    };
}

static const char *scan_of(const struct payload *payload, uint8_t flags)
{
    if (payload->lines == VPID_SD)
        return "";
    if (!(flags & PROGRESSIVE_PICTURE))
        return payload->lines == VPID_720 ? "p" : "i";
    return (flags & PROGRESSIVE_TRANSPORT) || payload->lines != VPID_1080 ? "p" : "PsF";
}

void vpid_describe(const uint8_t *bytes, GString *out)
{
    const struct payload *payload = payload_of(bytes[0]);
    if (!payload) {
        g_string_append_printf(out, "unknown payload %02X %02X %02X %02X", bytes[0], bytes[1], bytes[2], bytes[3]);
        return;
    }
    g_string_append_printf(out, "%s%s", payload->picture, scan_of(payload, bytes[1]));
    if (frame_rates[bytes[1] & CODE_MASK] > 0)
        g_string_append_printf(out, ", %.4g frames a second", frame_rates[bytes[1] & CODE_MASK]);
    const char *const parts[] = {
        payload->link,
        samplings[bytes[2] & CODE_MASK],
        depths[bytes[3] & TWO_BITS],
        payload->lines == VPID_1080 && (bytes[2] & WIDE_2048) ? "2048 wide" : NULL,
        bytes[2] & payload->wide_screen_bit ? "16:9" : NULL,
        transfers[bytes[1] >> TRANSFER_SHIFT & TWO_BITS],
    };
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        if (parts[i])
            g_string_append_printf(out, ", %s", parts[i]);
}
