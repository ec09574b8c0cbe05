/* The I2C messages of the bus to export. A long one comes from its decoder in pieces, and is joined here. */
#pragma once

#include "analyzer/control/i2c_bus.h"
#include "ui/export/exporter.h"

enum {
    MAX_MESSAGE_BYTES = UINT16_MAX /* Linux's limit; what goes beyond it becomes a further message */
};

struct whole_messages {
    struct export_job *job;
    void (*take)(void *context, const struct i2c_message *message); /* without `at` and `times` */
    void *context;

    struct i2c_message message;
    GByteArray *data;
    bool open;
    uint64_t count;
};

/* The first three members must be set. */
void whole_messages_start(struct whole_messages *messages);

/* Hands over what is left, and fails if there never was a message. */
bool whole_messages_finish(struct whole_messages *messages, GError **error);

void whole_messages_clear(struct whole_messages *messages);
