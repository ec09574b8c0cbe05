/* An I2C bus: two wires of a capture, or one adapter of a log. */
#pragma once

#include "analyzer/bus.h"
#include "decoders/control/i2c_message.h"

extern const struct bus_type i2c_bus_type;

/* A message with a whole address byte. The data is a struct i2c_message. */
extern const struct event_type i2c_event;

/* The same message for a logged one. `at` has room for a sample for each byte, and is filled in. */
struct i2c_message i2c_message_from_log(const struct logged_message *logged, uint64_t *at);
