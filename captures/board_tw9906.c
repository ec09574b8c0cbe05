/* Sets up a TW9906 as its datasheet's table for BT.656 says. */
#include "captures/board_chip.h"

#include <limits.h>

enum {
    REG_FORMAT = 0x03,
    REG_CROP_HIGH = 0x07,
    REG_VDELAY = 0x08,
    REG_VACTIVE = 0x09,
    REG_HACTIVE = 0x0B,
    REG_NTSC656 = 0x55,
};

enum {
    MODE_656 = 0x80,
    LEN_WIDE = 0x40,
    OEN_OFF = 0x04,
    VACTIVE_HIGH_SHIFT = 4,
    VDELAY_525 = 0x12,
    VDELAY_625 = 0x18,
    VACTIVE_525 = 0x0F4,
    VACTIVE_625 = 0x120,
    HAMM84 = 0x20,
    NTSC656 = 0x10,
};

static void program(struct synth_driver *driver, const struct synth_setting *setting)
{
    unsigned lines = setting->fifty_hertz ? VACTIVE_625 : VACTIVE_525;

    synth_driver_write(driver, REG_CROP_HIGH, lines >> CHAR_BIT << VACTIVE_HIGH_SHIFT | setting->width >> CHAR_BIT);
    synth_driver_write(driver, REG_VDELAY, setting->fifty_hertz ? VDELAY_625 : VDELAY_525);
    synth_driver_write(driver, REG_VACTIVE, lines);
    synth_driver_write(driver, REG_HACTIVE, setting->width);
    synth_driver_write(driver, REG_NTSC656, HAMM84 | (setting->fifty_hertz ? 0 : NTSC656));
    synth_driver_write(driver, REG_FORMAT,
                       MODE_656 | (setting->bytewide ? 0 : LEN_WIDE) | (setting->enabled ? 0 : OEN_OFF));
}

const struct synth_board_chip synth_tw9906 = {
    .name = "tw9906",
    .address = 0x44,
    .clock_pin = "VCLK",
    .most_streams = 1,
    .bus_widths = "10|20",
    .identity = {'r', 0x00, 1, {0x41}},
    .harmless = {'w', 0x10, 1, {0x10}}, /* brightness */
    .mistakes =
        {
            [SYNTH_READ_ONLY] = {'w', 0x01, 1, {0x68}},
            [SYNTH_RESERVED_BITS] = {'w', 0x46, 1, {0xC1}},
            [SYNTH_OFF_THE_MAP] = {'w', 0x38, 1, {0x01}},
            [SYNTH_UNDEFINED_VALUE] = {'w', 0x33, 1, {0x45}}, /* FRM */
            [SYNTH_BROKEN_RELATION] = {'w', 0x0A, 1, {0xFF}}, /* HDELAY */
        },
    .program = program,
};
