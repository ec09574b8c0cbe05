/* Finds SCL and SDA, by decoding each likely pair of wires on trial. */
#pragma once

#include "analyzer/bus.h"

struct i2c_wires {
    int scl;
    int sda;
    const char *why;
};

/* In samples. */
uint64_t i2c_longest_glitch(const struct capture *capture);

bool i2c_find(const struct evidence *evidence, const struct bus_spec *spec, struct i2c_wires *found);
