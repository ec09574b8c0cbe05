/* What a video bus keeps about its pins. */
#include "analyzer/pins/bus_pins.h"

#include "analyzer/video/video_state.h"
#include "analyzer/wire_hints.h"

void bus_pins_connect(struct bus_pins *pins, struct bus *bus, const struct evidence *evidence,
                      const struct detection *detection)
{
    const struct latch_timing *timing = &detection->clock.timing;
    const bool timed = evidence->capture->level == CAPTURE_SAMPLES && evidence->capture->samplerate;
    side_wires_by_label(&pins->side, evidence, bus->spec, bus->wires);
    side_wires_by_rhythm(&pins->side, evidence, timing, bus->wires);
    bus->wires |= pins->side.claimed;
    pin_log_init(&pins->log, pins->side.watched);
    pin_timer_init(&pins->timer, timed ? timing->clock : NO_WIRE, timing->clocking, detection->wiring.wires,
                   timing->period);
}

void bus_pins_feed(struct bus_pins *pins, const struct samples *samples, uint64_t pending)
{
    pin_log_forget_before(&pins->log, pending);
    pin_log_feed(&pins->log, samples);
    pin_timer_feed(&pins->timer, samples);
}

void bus_pins_describe(const struct bus *bus, json_t *signals, GString *option)
{
    static const enum side_label labels[SYNC_PINS] = {[SYNC_PIN_VALID] = LABEL_ACTIVE,
                                                      [SYNC_PIN_LINE] = LABEL_HS,
                                                      [SYNC_PIN_VERTICAL] = LABEL_VS,
                                                      [SYNC_PIN_FIELD] = LABEL_FIELD};
    const struct video_state *state = bus->state;
    const struct sync_pins *sync = &state->detection.sync_pins;
    for (int pin = 0; pin < SYNC_PINS && sync->line_words; pin++)
        describe_wire(bus, signals, option, side_label_key(labels[pin]), sync->wires[pin]);
}

struct bus_pins *video_bus_pins(const struct bus *bus)
{
    struct video_state *state = bus->state;
    return &state->pins;
}
