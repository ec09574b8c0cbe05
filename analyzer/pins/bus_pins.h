/* What a video bus keeps about its pins: the side pins' changes, and the timing of its data. */
#pragma once

#include "analyzer/pins/side_wires.h"
#include "analyzer/video/detection.h"
#include "decoders/video/pin_log.h"
#include "decoders/video/pin_timer.h"

struct bus_pins {
    struct side_wires side;
    struct pin_log log;
    struct pin_timer timer;
};

/* For a bus that was just found. It adds the side pins to the bus's wires. */
void bus_pins_connect(struct bus_pins *pins, struct bus *bus, const struct evidence *evidence,
                      const struct detection *detection);

/* Before the latch gets the same samples. No line that is still to come starts before `pending`. */
void bus_pins_feed(struct bus_pins *pins, const struct samples *samples, uint64_t pending);

/* Adds the pins that stand in for the sync codes, to `signals` and the option. */
void bus_pins_describe(const struct bus *bus, json_t *signals, GString *option);

/* Of a video bus. One without wires has no side pins, and measures nothing. */
struct bus_pins *video_bus_pins(const struct bus *bus);
