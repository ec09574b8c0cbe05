/* The delay and polarity of a chip's clock pin, and the setting of them that suits a measured data eye best. */
#pragma once

#include "analyzer/config/pins.h"

struct clock_pin {
    const struct pin_group *group; /* NULL if the chip file has none */
    int n;
};

/* In seconds. The data changes from `hold` after the latching edge up to `setup` before the next. */
struct data_eye {
    double period; /* from one latching edge to the next */
    double setup;
    double hold;
    double least_setup; /* that the limits leave */
    double least_hold;
    bool both_edges; /* then the polarity moves nothing */
};

/* The pin that a wire is called after, or else the first that serves the port. */
struct clock_pin clock_pin_find(const struct chip *chip, const char *wire_name, int port);

/* Seconds by which the registers delay the pin; an inverted one is later by `inversion`. */
double clock_pin_shift(struct clock_pin pin, const struct register_state *state, double inversion);

/* Appends the writes that give the most margin, and what they would give. False if none is better than the present. */
bool clock_advise(GString *out, struct clock_pin pin, const struct register_state *state, const struct data_eye *eye);
