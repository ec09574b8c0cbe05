/* Sets up port 1 and the record output of a TW2815. */
#include "captures/board_chip.h"

#include <limits.h>

enum {
    CHANNEL_STRIDE = 0x10,
    REG_HACTIVE = 0x03,
    REG_VACTIVE = 0x05,
    REG_CROP_HIGH = 0x06,
    REG_DUAL = 0x0D,
    REG_CHID = 0x42,
    REG_OUTPUT = 0x43,
    REG_RECORD = 0x62,
    REG_MULTICHANNEL = 0x63,
    REG_R_SEQ_8 = 0x68,
    REG_SCALER = 0x71,
    REG_CIF = 0x75,
};

enum {
    HACTIVE_HIGH_SHIFT = 2,
    VACTIVE_HIGH_SHIFT = 5,
    LINES_60HZ = 244,
    LINES_50HZ = 288,
    DUAL_WITH_CHANNEL_2 = 0x05,
    CHID_MD_SHIFT = 6,
    OE = 0x80,
    CLOCKS_AT_54MHZ = 0x03,
    SINGLE_CHIP = 0xC0,
    RM_BITRATE = 0x10,
    RM_SAMRATE_SHIFT = 2,
    INPUTS_3_AND_4 = 0x32,
    HSCL_LPF_AND_MIX = 0x91,
};

static void program(struct synth_driver *driver, const struct synth_setting *setting)
{
    unsigned lines = setting->fifty_hertz ? LINES_50HZ : LINES_60HZ;

    for (unsigned channel = 0; channel < setting->streams; channel++) {
        synth_driver_write(driver, REG_HACTIVE + channel * CHANNEL_STRIDE, setting->width);
        synth_driver_write(driver, REG_VACTIVE + channel * CHANNEL_STRIDE, lines);
        synth_driver_write(driver, REG_CROP_HIGH + channel * CHANNEL_STRIDE,
                           setting->width >> CHAR_BIT << HACTIVE_HIGH_SHIFT | lines >> CHAR_BIT << VACTIVE_HIGH_SHIFT);
    }
    synth_driver_write(driver, REG_DUAL, setting->streams == 2 ? DUAL_WITH_CHANNEL_2 : 0);
    synth_driver_write(driver, REG_CIF, setting->streams == 4);
    if (setting->streams == 4)
        synth_driver_write(driver, REG_SCALER, HSCL_LPF_AND_MIX);
    synth_driver_write(driver, REG_CHID, setting->id << CHID_MD_SHIFT);
    if (setting->has_audio) {
        synth_driver_write(driver, REG_RECORD,
                           SINGLE_CHIP | (setting->long_frame ? RM_BITRATE : 0) | setting->rate << RM_SAMRATE_SHIFT |
                               setting->dsp);
        synth_driver_write(driver, REG_MULTICHANNEL, synth_log2(setting->slots) - 1);
        if (setting->slots == 4 && !setting->dsp)
            synth_driver_write(driver, REG_R_SEQ_8, INPUTS_3_AND_4);
    }
    synth_driver_write(driver, REG_OUTPUT, (setting->enabled ? OE : 0) | (setting->clock > 1 ? CLOCKS_AT_54MHZ : 0));
}

const struct synth_board_chip synth_tw2815 = {
    .name = "tw2815",
    .address = 0x28,
    .clock_pin = "CLKPO",
    .most_streams = 4,
    .cif_when_four = true,
    .bus_widths = "8",
    .long_frame = 384,
    .rates = 2,
    .identity = {'r', 0x58, 2, {0xC0, 0x20}},
    .harmless = {'w', 0x0A, 1, {0x90}}, /* brightness */
    .mistakes =
        {
            [SYNTH_READ_ONLY] = {'w', 0x00, 1, {0x0F}},
            [SYNTH_RESERVED_BITS] = {'w', 0x3D, 1, {0x80}},
            [SYNTH_OFF_THE_MAP] = {'w', 0x77, 1, {0x01}},
            [SYNTH_UNDEFINED_VALUE] = {'w', 0x71, 1, {0x9F}}, /* MIX_OUTSEL */
            [SYNTH_BROKEN_RELATION] = {'w', 0x32, 1, {0xFF}}, /* channel 4's HDELAY */
        },
    .program = program,
};
