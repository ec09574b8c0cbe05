/* An I2C bus: two wires of a capture, or one adapter of a log. */
#pragma once

#include "analyzer/bus.h"
#include "decoders/control/i2c.h"

/* SMBus's time-out. I2C itself has none. */
#define I2C_STUCK_SECONDS 25e-3

extern const struct bus_type i2c_bus_type;

/* A message with a whole address byte. The data is a struct i2c_message. */
extern const struct event_type i2c_event;

/* The data is a struct i2c_fault. */
extern const struct event_type i2c_fault_event;

/* Adds the bus of a log's adapter; NULL past MAX_BUSES. */
struct bus *i2c_bus_add_logged(struct analysis *analysis, unsigned adapter);

/* Counts a message and publishes it. */
void i2c_bus_publish(struct bus *bus, const struct i2c_message *message);

/* NO_WIRE in a log. */
int i2c_bus_wire(const struct bus *bus, enum i2c_line line);

/* The one wire that was never high while the other was, or NO_WIRE. */
int i2c_bus_dead_wire(const struct bus *bus);

/* "0x28", or "0x1A5" for one of ten bits. */
struct i2c_address_text {
    char text[sizeof "0xFFFF"];
};
struct i2c_address_text i2c_address_text(const struct i2c_message *message);
