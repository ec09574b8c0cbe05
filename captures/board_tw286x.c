/* Sets up port 1 and the record output of a TW2867 or a TW2965. */
#include "captures/board_chip.h"

#include <limits.h>

enum {
    CHANNEL_STRIDE = 0x10,
    REG_CROP_HIGH = 0x07,
    REG_HACTIVE = 0x0B,
    REG_H960EN = 0x50,
    REG_O36M = 0x62,
    REG_AUDIO_RATE = 0x70,
    REG_AUDIO_CLOCK = 0x71,
    REG_AUDIO_FRAME = 0x89,
    REG_NOVID = 0x9E,
    REG_CHMD = 0xCA,
    REG_SELCH = 0xCC,
    REG_MAINCH = 0xCD,
    REG_RECORD = 0xD2,
    REG_R_SEQ_8 = 0xD7,
    REG_MASTER = 0xDB,
    REG_MISCELLANEOUS = 0xF9,
    REG_OUTPUT = 0xFA,
};

enum {
    VACTIVE_HIGH = 0x10,
    ALL_960H = 0xFF,
    ALL_36MHZ = 0xF0,
    AFAUTO = 0x08,
    MASCKMD = 0x40,
    AIN5MD = 0x04,
    TW2867_FRAME_FIXED = 0x01,
    FC27_VIPCFG = 0x42,
    CHID_MD_SHIFT = 4,
    NEXT_CHANNELS = 0x39,
    OWN_CHANNELS = 0xE4,
    RM_SYNC = 0x40,
    INPUTS_3_AND_4 = 0x32,
    CODEC_ON_AS_MASTER = 0xC1,
    PBREFEN = 0x40,
    CLOCKS_FROM_36MHZ = 0x03,
    OE = 0x40,
    CLKNO_MD_SHIFT = 2,
};

static void program_video(struct synth_driver *driver, const struct synth_setting *setting)
{
    for (unsigned channel = 0; channel < setting->streams; channel++) {
        synth_driver_write(driver, REG_CROP_HIGH + channel * CHANNEL_STRIDE, VACTIVE_HIGH | setting->width >> CHAR_BIT);
        synth_driver_write(driver, REG_HACTIVE + channel * CHANNEL_STRIDE, setting->width);
    }
    synth_driver_write(driver, REG_CHMD, synth_log2(setting->streams));
    synth_driver_write(driver, REG_SELCH, NEXT_CHANNELS);
    synth_driver_write(driver, REG_MAINCH, OWN_CHANNELS);
    synth_driver_write(driver, REG_NOVID, FC27_VIPCFG | setting->id << CHID_MD_SHIFT);
}

static void program_audio(struct synth_driver *driver, const struct synth_setting *setting, unsigned frame_fixed)
{
    synth_driver_write(driver, REG_AUDIO_FRAME, frame_fixed | (setting->long_frame ? AIN5MD : 0));
    synth_driver_write(driver, REG_AUDIO_RATE, AFAUTO | setting->rate);
    /* The even clock doubles ACKI, which leaves room only for the two lowest rates. */
    synth_driver_write(driver, REG_AUDIO_CLOCK, setting->rate < 2 ? MASCKMD : 0);
    synth_driver_write(driver, REG_RECORD, (setting->dsp ? RM_SYNC : 0) | (synth_log2(setting->slots) - 1));
    if (setting->slots == 4 && !setting->dsp)
        synth_driver_write(driver, REG_R_SEQ_8, INPUTS_3_AND_4);
    synth_driver_write(driver, REG_MASTER, CODEC_ON_AS_MASTER);
}

static void program(struct synth_driver *driver, const struct synth_setting *setting, unsigned frame_fixed)
{
    program_video(driver, setting);
    if (setting->has_audio)
        program_audio(driver, setting, frame_fixed);
    synth_driver_write(driver, REG_OUTPUT,
                       (setting->enabled ? OE : 0) | synth_log2(setting->streams) << CLKNO_MD_SHIFT |
                           synth_log2(setting->clock));
}

static void program_tw2867(struct synth_driver *driver, const struct synth_setting *setting)
{
    program(driver, setting, TW2867_FRAME_FIXED);
}

static void program_tw2965(struct synth_driver *driver, const struct synth_setting *setting)
{
    synth_driver_write(driver, REG_H960EN, setting->wide ? ALL_960H : 0);
    synth_driver_write(driver, REG_O36M, setting->wide ? ALL_36MHZ : 0);
    synth_driver_write(driver, REG_MISCELLANEOUS, PBREFEN | (setting->wide ? CLOCKS_FROM_36MHZ : 0));
    program(driver, setting, 0);
}

/* Brightness; then channel 1's status, SDIV's upper bits, a gap, FRM = 1, and channel 4's HDELAY above 767. */
#define FAMILY_TRAITS                                                                                                  \
    .address = 0x28, .clock_pin = "CLKPO", .most_streams = 4, .bus_widths = "8", .long_frame = 320, .rates = 5,        \
    .harmless = {'w', 0x01, 1, {0x10}},                                                                                \
    .mistakes = {{'w', 0x00, 1, {0x68}},                                                                               \
                 {'w', 0xF6, 1, {0xC0}},                                                                               \
                 {'w', 0xC2, 1, {0x01}},                                                                               \
                 {'w', 0x97, 1, {0x45}},                                                                               \
                 {'w', 0x37, 1, {0x1E}}}

const struct synth_board_chip synth_tw2867 = {
    .name = "tw2867", .identity = {'r', 0xFE, 2, {0x00, 0xC8}}, .program = program_tw2867, FAMILY_TRAITS};

const struct synth_board_chip synth_tw2965 = {.name = "tw2965",
                                              .identity = {'r', 0xFE, 2, {0x00, 0xE8}},
                                              .has_960h = true,
                                              .program = program_tw2965,
                                              FAMILY_TRAITS};
