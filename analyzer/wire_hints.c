/* What the channels' names, their changes and --bus say about which wire is which, for the detection of serial buses.
 */
#include "analyzer/wire_hints.h"

#include "decoders/control/span.h"
#include "decoders/edges.h"
#include "formats/pattern.h"

enum {
    FEWEST_TICKS = 16, /* changes */
    AMPLE_TICKS = 256,
    TICK_TOLERANCE = 8 /* one part in so many */
};

uint64_t wires_matching(const struct capture *capture, uint64_t wires, const char *pattern)
{
    if (capture->made_up_names || !wires)
        return 0;
    struct pattern *compiled = pattern_builtin(pattern);
    uint64_t matching = 0;
    for (uint64_t rest = wires; rest; rest &= rest - 1) {
        const char *name = capture_wire_name(capture, first_wire(rest));
        if (name && pattern_match(compiled, name, strlen(name)))
            matching |= wire_mask(first_wire(rest));
    }
    pattern_free(compiled);
    return matching;
}

uint64_t wires_for_key(const struct bus_spec *spec, const char *key, uint64_t wires)
{
    const int wire = bus_spec_wire(spec, key);
    return wire == NO_WIRE ? wires & ~bus_spec_named_wires(spec) : wire_mask(wire);
}

uint64_t wires_changing(const struct evidence *evidence, uint64_t wires, uint32_t changes)
{
    uint64_t changing = 0;
    for (uint64_t rest = wires; rest; rest &= rest - 1)
        if (evidence->changes[first_wire(rest)] >= changes)
            changing |= wire_mask(first_wire(rest));
    return changing;
}

static bool ticks(const struct evidence *evidence, int wire)
{
    struct span pulses[2] = {0};
    struct edge_scanner scanner;
    struct edge edge;
    uint64_t last = NO_SAMPLE;
    edge_scanner_init(&scanner, wire_mask(wire));
    edge_scanner_load(&scanner, &evidence->samples);
    for (unsigned count = 0; count < AMPLE_TICKS && edge_scanner_next(&scanner, &edge); count++) {
        struct span *span = &pulses[wire_level(edge.levels, wire)];
        if (last != NO_SAMPLE)
            span_add(span, last, edge.sample);
        const uint64_t shortest = span->shortest.samples;
        if (span->longest.samples > shortest + MAX(shortest / TICK_TOLERANCE, evidence->capture->resolution))
            return false;
        last = edge.changed ? edge.sample : NO_SAMPLE;
    }
    return true;
}

uint64_t wires_ticking(const struct evidence *evidence, uint64_t wires)
{
    uint64_t ticking = 0;
    for (uint64_t rest = wires_changing(evidence, wires, FEWEST_TICKS); rest; rest &= rest - 1)
        if (ticks(evidence, first_wire(rest)))
            ticking |= wire_mask(first_wire(rest));
    return ticking;
}

void describe_wire(const struct bus *bus, json_t *signals, GString *option, const char *key, int wire)
{
    const struct capture *capture = analysis_capture(bus->analysis);
    if (wire == NO_WIRE)
        return;
    json_object_set_new(signals, key, json_string(capture_wire_name(capture, wire)));
    bus_spec_append_wires(option, key, capture, &wire, 1);
}
