/* One I2C message: a START or repeated START, the address, and the data up to the next START or STOP. */
#pragma once

#include "decoders/control/span.h"

#include <stddef.h>

enum {
    I2C_BYTE_BITS = 8,
    I2C_MAX_DATA = 1 << 16 /* a longer message comes in pieces */
};

enum i2c_ending {
    I2C_END_STOP,
    I2C_END_RESTART,
    I2C_END_CUT,  /* by the end of the capture, or by lost samples */
    I2C_END_MORE, /* the next piece follows */
};

enum i2c_time {
    I2C_PERIOD, /* of SCL, from one rising edge to the next */
    I2C_BYTE,   /* the eight periods from a byte's first bit to its acknowledge */
    I2C_LOW,
    I2C_HIGH,
    I2C_START_HOLD,
    I2C_START_SETUP, /* of a repeated START */
    I2C_STOP_SETUP,
    I2C_BUS_FREE,   /* before the START */
    I2C_DATA_SETUP, /* of the bits that the master sends, as is the hold time */
    I2C_DATA_HOLD,
    I2C_TIMES
};

struct i2c_message {
    uint64_t start;
    uint64_t end;
    uint16_t address; /* without the direction bit */
    bool ten_bit;
    bool read;
    bool ack;       /* of the address */
    bool data_nack; /* the last byte of a write was refused */
    bool read_on;   /* the master acknowledged the last byte of a read, and so asked for another */
    bool past_nack; /* bytes followed one that was not acknowledged */
    bool repeated;  /* it began with a repeated START */
    bool continued; /* a later piece of a message that is long, or had a spike on SDA */
    enum i2c_ending ending;
    unsigned stray_bits; /* clocked after the last whole byte and its acknowledge */
    size_t length;
    const uint8_t *data;
    const uint64_t *at;       /* for each byte, the sample at which its first bit is clocked */
    const struct span *times; /* by enum i2c_time; NULL in a log */
};

/* 00001xxx, which nobody acknowledges: High-speed mode follows, up to the next STOP. */
static inline bool i2c_is_master_code(const struct i2c_message *message)
{
    return !message->ten_bit && message->address >> 2 == 1 && !message->ack && message->ending == I2C_END_RESTART;
}
