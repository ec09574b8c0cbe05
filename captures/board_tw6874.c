/* Sets up port 1 and the record output of a TW6874. Registers are written in pairs, as SPI must. */
#include "captures/board_chip.h"

enum {
    REG_SDI_CTL = 0x034,
    REG_PORT_1 = 0x044,
    REG_RECORD = 0x102,
    REG_R_SEQ_6 = 0x106,
    REG_R_SEQ_E = 0x10A,
    REG_DETECTION = 0x11C,
    REG_AUDIO_RATE = 0x130,
    REG_AUDIO_FRAME = 0x134,
    REG_I2S_MUX = 0x310,
};

enum {
    SDI_CTL_FIXED = 0xF0,
    ALL_CHID_EN = 0x0F,
    VP_OE = 0x80,
    VP_HD8BIT = 0x01,
    RM_SYNC = 0x40,
    INPUTS_1_AND_2 = 0x10,
    INPUTS_3_AND_4 = 0x32,
    INPUTS_7_AND_8 = 0x76,
    INPUTS_15_AND_16 = 0xFE,
    CODEC_ON_AS_MASTER = 0xC1,
    OPEN_LOOP = 0xC4,
    CLOCK_FROM_27MHZ = 0x6F,
    AFAUTO = 0x08,
    MASCKMD = 0x40,
    AIN5MD = 0x04,
    AUDIO_PROCESSOR = 0x21,
};

static void write_pair(struct synth_driver *driver, unsigned reg, unsigned first, unsigned second)
{
    synth_driver_access(driver, (struct synth_access){'w', reg, 2, {(uint8_t)first, (uint8_t)second}});
}

/* For a register whose neighbour has no function. */
static void write_single(struct synth_driver *driver, unsigned reg, unsigned value)
{
    if (driver->spi)
        write_pair(driver, reg, value, 0);
    else
        synth_driver_write(driver, reg, value);
}

static void program(struct synth_driver *driver, const struct synth_setting *setting)
{
    if (setting->has_audio) {
        write_pair(driver, REG_DETECTION, OPEN_LOOP, CLOCK_FROM_27MHZ);
        write_pair(driver, REG_AUDIO_RATE, AFAUTO | setting->rate, setting->rate < 2 ? MASCKMD : 0);
        write_pair(driver, REG_AUDIO_FRAME, setting->long_frame ? AIN5MD : 0, 0);
        write_pair(driver, REG_RECORD, (setting->dsp ? RM_SYNC : 0) | (synth_log2(setting->slots) - 1), INPUTS_1_AND_2);
        if (setting->slots == 4 && !setting->dsp)
            write_pair(driver, REG_R_SEQ_6, INPUTS_7_AND_8, INPUTS_3_AND_4);
        write_pair(driver, REG_R_SEQ_E, INPUTS_15_AND_16, CODEC_ON_AS_MASTER);
        write_pair(driver, REG_I2S_MUX, AUDIO_PROCESSOR, 0);
    }
    write_single(driver, REG_SDI_CTL, SDI_CTL_FIXED | (setting->id == SYNTH_BOARD_NO_ID ? 0 : ALL_CHID_EN));
    write_single(driver, REG_PORT_1, (setting->enabled ? VP_OE : 0) | (setting->bytewide ? VP_HD8BIT : 0));
}

const struct synth_board_chip synth_tw6874 = {
    .name = "tw6874",
    .address = 0x68,
    .sdi = true,
    .clock_pin = "CLKN1",
    .most_streams = 1,
    .bus_widths = "8|16",
    .long_frame = 320,
    .rates = 5,
    .identity = {'r', 0x0FE, 2, {0xB1, 0x74}},
    .harmless = {'w', 0x100, 2, {0x44, 0x44}}, /* input gains */
    .mistakes =
        {
            [SYNTH_READ_ONLY] = {'w', 0x000, 2, {0x01, 0x01}},
            [SYNTH_RESERVED_BITS] = {'w', 0x12C, 2, {0x02, 0x00}},
            [SYNTH_OFF_THE_MAP] = {'w', 0x00A, 2, {0x01, 0x01}},
            [SYNTH_UNDEFINED_VALUE] = {'w', 0x13B, 2, {0x1F, 0x15}}, /* I2SO_RSEL */
            [SYNTH_BROKEN_RELATION] = {'w', 0x03A, 2, {0x0F, 0x00}}, /* the ports are held in reset */
        },
    .program = program,
};
