/* What a board needs to know about its chip. Each family of chips is one file. */
#pragma once

#include "captures/keys.h"

/* In the order of the chips' CHID_MD. */
enum synth_board_id {
    SYNTH_BOARD_NO_ID,
    SYNTH_BOARD_SYNC_ID,
    SYNTH_BOARD_BLANKING_ID,
    SYNTH_BOARD_BOTH_IDS,
};

/* What the pins do, or what the registers ask for. */
struct synth_setting {
    bool enabled;
    bool fifty_hertz;
    bool wide;        /* 960H */
    bool bytewide;    /* luma and chroma share the wires */
    unsigned streams; /* 1, 2 or 4 */
    unsigned clock;   /* the video clock is the word rate times this */
    unsigned width;
    enum synth_board_id id;
    unsigned rate; /* 0 to 4: 8, 16, 32, 44.1 or 48 kHz */
    bool dsp;
    bool long_frame; /* the chip's other number of clocks a frame, not 256 */
    unsigned slots;
    bool has_audio;
};

/* Gathers register accesses as a script for an I2C or SPI bus. */
struct synth_driver {
    GString *script;
    unsigned address;
    bool long_index;
    bool spi;
};

/* Up to two bytes from a register on. */
struct synth_access {
    char direction; /* 'w' or 'r'; 0 for none */
    unsigned reg;
    unsigned count;
    uint8_t values[2];
};

void synth_driver_access(struct synth_driver *driver, struct synth_access access);

static inline void synth_driver_write(struct synth_driver *driver, unsigned reg, unsigned value)
{
    synth_driver_access(driver, (struct synth_access){'w', reg, 1, {(uint8_t)value}});
}

enum synth_mistake {
    SYNTH_READ_ONLY,
    SYNTH_RESERVED_BITS,
    SYNTH_OFF_THE_MAP,
    SYNTH_UNDEFINED_VALUE,
    SYNTH_BROKEN_RELATION,
    SYNTH_MISTAKES
};

struct synth_board_chip {
    const char *name;
    unsigned address;
    bool sdi; /* with a two-byte index, and SPI */
    const char *clock_pin;
    unsigned most_streams;
    bool has_960h;
    bool cif_when_four;     /* four channels share a bus only at half the width */
    const char *bus_widths; /* as choices; the second is the one that config-bus-width turns to */
    unsigned long_frame;    /* clocks; 0 for a chip without audio data */
    unsigned rates;         /* how many of the setting's five */
    struct synth_access identity;
    struct synth_access harmless; /* a write that changes no pin */
    struct synth_access mistakes[SYNTH_MISTAKES];

    void (*program)(struct synth_driver *driver, const struct synth_setting *setting);
};

extern const struct synth_board_chip synth_tw2815, synth_tw2867, synth_tw2965, synth_tw9906, synth_tw6874;

/* R_MULTCH and CHMD count in powers of two. */
static inline unsigned synth_log2(unsigned value)
{
    return (unsigned)g_bit_nth_msf(value, -1);
}
