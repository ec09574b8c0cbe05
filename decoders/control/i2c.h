/* Decodes SCL and SDA into messages, and measures their timing. */
#pragma once

#include "decoders/control/i2c_filter.h"
#include "decoders/control/i2c_message.h"
#include "decoders/edges.h"

/* What happens on the wires beside messages. */
enum i2c_fault_kind {
    I2C_GLITCH,      /* a pulse was dropped from SCL */
    I2C_RING,        /* the same, just after a true edge */
    I2C_SPIKE,       /* a pulse on SDA while SCL was high, which a device may take for a START and a STOP */
    I2C_NO_ADDRESS,  /* a START or STOP after `count` bits of an address */
    I2C_NO_START,    /* `count` clocks with data, after a STOP and without a START */
    I2C_IDLE_CLOCKS, /* the same without data, as in a bus recovery */
    I2C_SCL_HELD,    /* SCL stayed low for longer than the decoder's patience */
    I2C_SDA_HELD,    /* SDA stayed low as long, while SCL was high */
    I2C_BOTH_HELD,
};

struct i2c_fault {
    enum i2c_fault_kind kind;
    uint64_t start;
    uint64_t end;
    unsigned count;
    bool in_message;
    bool lasting; /* up to the end of the capture */
};

struct i2c_listener {
    void (*message)(void *context, const struct i2c_message *message);
    void (*fault)(void *context, const struct i2c_fault *fault);
    void *context;
};

struct i2c_setup {
    int scl;
    int sda;
    uint64_t patience; /* samples; NO_SAMPLE to wait for ever */
    uint64_t harmless; /* every device ignores a spike of up to so many samples */
    uint64_t longest_glitch;
    size_t capacity; /* of the next two: a longer message comes in pieces */
    uint8_t *data;
    uint64_t *at;
    struct i2c_listener listener;
};

enum i2c_phase {
    I2C_UNLOCKED, /* no START yet */
    I2C_IDLE,
    I2C_ADDRESS,
    I2C_DATA,
};

struct i2c_decoder {
    struct i2c_setup setup;
    struct i2c_filter filter;
    enum i2c_phase phase;
    unsigned lines;
    unsigned ever_high;
    uint64_t end; /* of what was fed */

    /* When each last happened, or NO_SAMPLE. */
    uint64_t rose;
    uint64_t fell;
    uint64_t sda_moved; /* since SCL fell */
    uint64_t stopped;
    uint64_t held; /* SCL changed, or SDA did while SCL was high */

    unsigned clocks; /* of this byte, or since the STOP */
    unsigned byte;
    uint64_t byte_start;
    bool refused;        /* the last acknowledge bit was high */
    bool spiked;         /* this message has had a spike */
    bool ten_bit_header; /* the address byte is the first of two */
    int ten_bit_address; /* of the last such write since a STOP, or -1 */
    unsigned idle_moves; /* of SDA, since the STOP */
    struct i2c_message message;
    struct span times[I2C_TIMES];
    struct edge_scanner scanner;
};

void i2c_decoder_init(struct i2c_decoder *decoder, const struct i2c_setup *setup);
void i2c_decoder_feed(struct i2c_decoder *decoder, const struct samples *samples);

/* Gives out a message that is under way, and starts afresh. */
void i2c_decoder_flush(struct i2c_decoder *decoder);

/* The start of what it has not given out yet, or NO_SAMPLE. */
uint64_t i2c_decoder_pending(const struct i2c_decoder *decoder);
