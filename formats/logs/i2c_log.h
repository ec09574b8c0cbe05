/* What the readers of I2C logs share: each layout parses lines, and this turns what they say into messages. */
#pragma once

#include "formats/logs/address_form.h"
#include "formats/text/instant.h"
#include "formats/text/lines.h"

enum {
    MAX_MESSAGE_BYTES = 64 * 1024,
    MAX_10_BIT_ADDRESS = 0x3FF,
};

struct i2c_log;

struct log_layout {
    const char *what; /* for the error when there is none: "i2cset or i2ctransfer line" */
    enum address_form form;
    void (*line)(struct i2c_log *log, struct span line);
    void (*finish)(struct i2c_log *log); /* optional: the lines have run out */
};

/* The first member of a log reader's state. */
struct i2c_log {
    const struct log_layout *layout;
    struct input *input;
    struct lines lines;

    /* Set by the layout, for the messages that it begins. */
    uint64_t sample; /* the line's number, unless the log is `timed` */
    unsigned bus;
    bool timed;

    struct logged_message message; /* the one being gathered, if `open` */
    bool open;

    bool has_origin;
    struct instant origin;
    uint64_t last_sample;
    uint64_t count;
    bool eight_bit;
    struct address_survey *survey; /* set while looking ahead */
    GByteArray *data;              /* of `message` */
    GArray *ready;                 /* whole messages */
    GByteArray *ready_data;
    size_t taken, taken_bytes;
    bool ended;
};

/* The key of layouts whose addresses may have 8 bits. */
#define ADDRESS_BITS_KEY                                                                                               \
    {                                                                                                                  \
        "address_bits", "7, or 8 if addresses include the direction bit"                                               \
    }

/* For input_format.open: starts reading. Then look at log->lines if need be, and end with i2c_log_start(). */
struct i2c_log *i2c_log_open(struct input *input, const struct log_layout *layout);

/* Settles the form of the addresses, and reads up to the first message. Fails if there is none. */
bool i2c_log_start(struct i2c_log *log, GError **error);

/* For input_format.read and .close. */
bool i2c_log_read(struct input *input, struct block *block, GError **error);
void i2c_log_close(struct input *input);

/* Sets the time of the messages that follow. The first time in a log is 0. One that cannot be read ends the message. */
bool i2c_log_time(struct i2c_log *log, struct span text, int unit);

/* Begins a message, after a repeated START if one is open. Reports an address that is out of range. */
bool i2c_log_begin(struct i2c_log *log, uint64_t address, bool read, bool ack);
bool i2c_log_begin_ten_bit(struct i2c_log *log, uint64_t address, bool read, bool ack);

/* Adds to the open message. Reports a byte outside any message, unless the log starts with it. */
void i2c_log_byte(struct i2c_log *log, uint8_t byte, bool ack);
void i2c_log_bytes(struct i2c_log *log, const uint8_t *bytes, size_t count);

/* The address, or the last byte if there is one, was not acknowledged. */
void i2c_log_nack(struct i2c_log *log);

/* Follows the open write with a repeated START and a read from the same chip. */
void i2c_log_turn_to_read(struct i2c_log *log);

/* Ends the open message, if there is one, with a STOP or before a repeated START. */
void i2c_log_end(struct i2c_log *log, bool stop);

/* Appends hexadecimal bytes such as "CA 01", "ca-01", "0xca, 0x01" or "ca01". False if the text is anything else. */
bool parse_hex_bytes(struct span text, GByteArray *bytes);
