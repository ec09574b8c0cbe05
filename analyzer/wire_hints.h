/* What the channels' names, their changes and --bus say about which wire is which, for the detection of serial buses.
 */
#pragma once

#include "analyzer/bus.h"

/* Those of some wires whose names match a pattern. None if the names are made up. */
uint64_t wires_matching(const struct capture *capture, uint64_t wires, const char *pattern);

/* The wire that a key of --bus names; if it is left out, those of `wires` that no other key names. */
uint64_t wires_for_key(const struct bus_spec *spec, const char *key, uint64_t wires);

/* Those of some wires that change at least so often in the evidence. */
uint64_t wires_changing(const struct evidence *evidence, uint64_t wires, uint32_t changes);

/* Those of some wires whose pulses are all alike, as a clock's or a counter's are: they carry no data. */
uint64_t wires_ticking(const struct evidence *evidence, uint64_t wires);

/* Adds a wire to a bus's `signals` and to its --bus argument. NO_WIRE adds nothing. */
void describe_wire(const struct bus *bus, json_t *signals, GString *option, const char *key, int wire);
