/* The messages that a command line of i2cset, i2cget or i2ctransfer puts on the bus. */
#pragma once

#include "formats/logs/i2c_log.h"

enum {
    MAX_TRANSFER_MESSAGES = 42 /* Linux's I2C_RDWR_IOCTL_MAX_MSGS */
};

struct tool_message {
    uint8_t address;
    bool read;
    size_t length; /* of a write's bytes in `written`, or of what a read asks for */
};

struct tool_command {
    unsigned bus;
    size_t count;
    struct tool_message messages[MAX_TRANSFER_MESSAGES];
    GByteArray *written; /* the bytes of all writes; the caller's */
};

/* Whether a word, which may be a path, names one of the three. */
bool is_i2c_tool(struct span program);

/* Reads the words of a command, the first being the tool. Returns NULL, or why it cannot be followed. */
const char *tool_command_parse(struct tool_command *command, const struct span *words, size_t count);

/* A number as the tools read it: 0x50, 80 or 0120. */
bool tool_number(struct span word, uint64_t highest, uint64_t *value);
