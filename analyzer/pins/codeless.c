/* Finds a video bus without sync codes. */
#include "analyzer/pins/codeless.h"

#include "analyzer/chips/devices.h"
#include "analyzer/config/pins.h"
#include "analyzer/pins/side_wires.h"
#include "analyzer/wire_hints.h"

enum {
    BLANK_CLOCKS = 8, /* on either side of the valid data, where the codes would be */
    FEWEST_EDGES = 8,
    TRIED_CLOCKS = 2,
    SHORTEST_ACTIVE = 32 /* clocks */
};

struct hunt {
    const struct evidence *evidence;
    const struct bus_spec *spec;
    struct side_wires side;
    struct numbering numbering;
    struct trace trace;
    uint64_t pulsing;  /* the slow wires that might do so once a line */
    uint64_t rhythmic; /* those that do */
    uint64_t data;     /* the wires that may be data */
};

/* One line's valid data, as positions in the trace. */
struct gate {
    int wire;
    bool active_low;
    size_t start;
    size_t end;
    size_t period;
};

/* Whether a lane has these two levels in turn on both sides of the gate. */
static bool shows_blanking(const struct hunt *hunt, const struct gate *gate, const struct lane *lane, uint16_t even,
                           uint16_t odd)
{
    struct gather_plan plan;
    lane_plan(lane, NO_WIRE, &plan);
    for (size_t i = 0; i < BLANK_CLOCKS; i++) {
        const uint16_t level = i % 2 ? odd : even;
        if (gather_word(&plan, hunt->trace.words[gate->start - BLANK_CLOCKS + i]) != level ||
            gather_word(&plan, hunt->trace.words[gate->end + i]) != level)
            return false;
    }
    return true;
}

static bool lanes_fit(const struct hunt *hunt, const struct gate *gate, struct wiring *wiring)
{
    const struct lane *lanes = wiring->lanes;
    if (wiring->lane_count == 1)
        return shows_blanking(hunt, gate, &lanes[0], BLANK_CHROMA, BLANK_LUMA);
    return shows_blanking(hunt, gate, &lanes[0], BLANK_LUMA, BLANK_LUMA) &&
           shows_blanking(hunt, gate, &lanes[1], BLANK_CHROMA, BLANK_CHROMA);
}

static void lay_out(struct wiring *wiring, const int *wires, unsigned bits, unsigned lane_count, bool luma_high)
{
    *wiring =
        (struct wiring){.lane_count = lane_count, .trusted = CODE_BITS, .wired = CODE_BITS, .luma_high = luma_high};
    for (unsigned lane = 0; lane < lane_count; lane++) {
        wiring->lanes[lane].bits = bits;
        for (unsigned bit = 0; bit < bits; bit++)
            wiring->lanes[lane].wires[bit] = wires[(lane ^ luma_high) * bits + bit];
        wiring->named[lane] = wiring->lanes[lane];
        wiring->wires |= lane_wires(&wiring->lanes[lane]);
    }
}

/* Two idle channels below an 8-bit bus do not make it a 10-bit one, unless they are named as its wires. */
static bool has_low_bits(const struct hunt *hunt, const int *wires)
{
    const uint64_t low = wire_mask(wires[0]) | wire_mask(wires[1]);
    return wires_changing(hunt->evidence, low, 1) || low & hunt->numbering.deliberate;
}

/* With no codes to order the wires by, they must be in the order of their numbers. */
static bool find_wiring(const struct hunt *hunt, const struct gate *gate, struct wiring *wiring)
{
    static const struct {
        unsigned bits;
        unsigned lanes;
        bool luma_high;
    } shapes[] = {{WORD_BITS, 2, true},         {WORD_BITS, 2, false}, {NARROW_WORD_BITS, 2, true},
                  {NARROW_WORD_BITS, 2, false}, {WORD_BITS, 1, false}, {NARROW_WORD_BITS, 1, false}};
    int wires[MAX_WIRES];
    const uint64_t family = numbering_main_family(&hunt->numbering, hunt->data & ~hunt->rhythmic);
    const unsigned count = numbering_sort(&hunt->numbering, family, wires);
    for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
        for (unsigned first = 0; first + shapes[i].bits * shapes[i].lanes <= count; first++) {
            lay_out(wiring, wires + first, shapes[i].bits, shapes[i].lanes, shapes[i].luma_high);
            const bool wide_enough =
                shapes[i].bits < WORD_BITS || shapes[i].lanes > 1 || has_low_bits(hunt, wires + first);
            if (wide_enough && lanes_fit(hunt, gate, wiring))
                return true;
        }
    }
    return false;
}

static bool try_gate(const struct hunt *hunt, int wire, bool active_low, struct gate *gate, struct wiring *wiring)
{
    const struct line_rhythm rhythm = line_rhythm_of(&hunt->trace, wire);
    const size_t fall = rhythm.rise + rhythm.high;
    *gate = (struct gate){wire, active_low, active_low ? fall - rhythm.period : rhythm.rise,
                          active_low ? rhythm.rise : fall, rhythm.period};
    const size_t active = gate->end - gate->start;
    if (active < SHORTEST_ACTIVE || active + BLANK_CLOCKS > rhythm.period ||
        gate->end + BLANK_CLOCKS > hunt->trace.count || !find_wiring(hunt, gate, wiring))
        return false;

    /* A sync pulse has blanking on both sides too, but nothing else within; its inverse has blanking within its ends.
     */
    const struct side_wire *named = side_wires_find(&hunt->side, LABEL_ACTIVE);
    const struct gate inner = {.start = gate->start + BLANK_CLOCKS, .end = gate->end - BLANK_CLOCKS};
    return line_format_near(rhythm.period * wiring->lane_count, 0) &&
           ((named && named->wire == wire && !active_low) || !lanes_fit(hunt, &inner, wiring));
}

/* The shortest gate wins: with scaling, DVALID is shorter than HACTIVE. */
static bool find_gate(struct hunt *hunt, struct gate *best, struct wiring *wiring)
{
    bool found = false;
    hunt->rhythmic = 0;
    for (uint64_t rest = hunt->pulsing; rest; rest &= rest - 1)
        hunt->rhythmic |= line_rhythm_of(&hunt->trace, first_wire(rest)).period ? wire_mask(first_wire(rest)) : 0;
    const struct side_wire *named = side_wires_find(&hunt->side, LABEL_ACTIVE);
    const uint64_t gates = hunt->rhythmic & (named ? wire_mask(named->wire) : UINT64_MAX);
    /* In a plain picture a data wire can pulse once a line too. */
    hunt->rhythmic &= ~(hunt->numbering.deliberate & numbering_main_family(&hunt->numbering, hunt->data));
    for (uint64_t rest = gates & hunt->rhythmic; rest; rest &= rest - 1) {
        for (int low = 0; low <= 1; low++) {
            struct gate gate;
            struct wiring fitting;
            if (try_gate(hunt, first_wire(rest), low, &gate, &fitting) &&
                (!found || gate.end - gate.start < best->end - best->start)) {
                *best = gate;
                *wiring = fitting;
                found = true;
            }
        }
    }
    return found;
}

static void set_pin(struct sync_pins *pins, enum sync_pin pin, int wire, bool active_low)
{
    pins->wires[pin] = wire;
    pins->inverted |= (unsigned)active_low << pin;
}

/* Any other wire that pulses once a line keeps the lines in step while no data is valid. */
static void add_line_pin(const struct hunt *hunt, const struct gate *gate, unsigned lanes, struct sync_pins *pins)
{
    const struct side_wire *named = side_wires_find(&hunt->side, LABEL_HS);
    const uint64_t others = hunt->rhythmic & ~wire_mask(gate->wire) & (named ? wire_mask(named->wire) : UINT64_MAX);
    const struct line_rhythm rhythm =
        others ? line_rhythm_of(&hunt->trace, first_wire(others)) : (struct line_rhythm){0};
    if (rhythm.period != gate->period)
        return;
    const size_t leads[] = {rhythm.rise, rhythm.rise + rhythm.high};
    for (int low = 0; low <= 1 && !pins->line_lead; low++) {
        const size_t lead = (gate->end % gate->period + gate->period - leads[low] % gate->period) % gate->period;
        if (!lead)
            continue;
        set_pin(pins, SYNC_PIN_LINE, first_wire(others), low);
        pins->line_lead = lead * lanes;
    }
}

/* The level that a wire has for most of the valid data. */
static bool level_in_picture(const struct hunt *hunt, const struct gate *gate, int wire)
{
    int64_t lead = 0;
    for (size_t at = (gate->start + gate->end) / 2 % gate->period; at < hunt->trace.count; at += gate->period)
        if (wire_level(hunt->trace.words[at], gate->wire) != gate->active_low)
            lead += wire_level(hunt->trace.words[at], wire) ? 1 : -1;
    return lead > 0;
}

/* Nothing on the pins tells which field is the first, but the registers may. */
static bool field_is_inverted(const struct analysis *analysis, const struct side_wire *field)
{
    for (size_t i = 0; i < devices_count(analysis); i++) {
        const struct device *device = devices_get(analysis, i);
        size_t count = 0;
        const struct pin_group *groups = pins_groups(device->chip, PINS_SIDE, &count);
        for (size_t k = 0; k < count && !device->refuted; k++)
            if (g_str_equal(groups[k].name, "FIELD") && !pin_number(&groups[k], PIN_ACTIVE, device->state, 1, 1, NULL))
                return true;
    }
    return field->low_name;
}

static struct sync_pins choose_pins(const struct analysis *analysis, const struct hunt *hunt, const struct gate *gate,
                                    unsigned lanes)
{
    struct sync_pins pins = {{NO_WIRE, NO_WIRE, NO_WIRE, NO_WIRE},
                             .line_words = gate->period * lanes,
                             .active_words = (gate->end - gate->start) * lanes};
    const struct side_wire *vertical = side_wires_find(&hunt->side, LABEL_VS);
    const struct side_wire *field = side_wires_find(&hunt->side, LABEL_FIELD);
    set_pin(&pins, SYNC_PIN_VALID, gate->wire, gate->active_low);
    add_line_pin(hunt, gate, lanes, &pins);
    if (vertical && !wire_level(hunt->rhythmic, vertical->wire))
        set_pin(&pins, SYNC_PIN_VERTICAL, vertical->wire, level_in_picture(hunt, gate, vertical->wire));
    if (field)
        set_pin(&pins, SYNC_PIN_FIELD, field->wire, field_is_inverted(analysis, field));
    return pins;
}

static bool try_timing(const struct analysis *analysis, struct hunt *hunt, const struct latch_timing *timing,
                       struct detection *detection)
{
    struct gate gate = {0};
    size_t count = 0;
    const int *given = bus_spec_wires(hunt->spec, "data", &count);
    hunt->data = count ? 0 : hunt->evidence->free & ~hunt->side.watched & ~wire_mask(timing->clock);
    for (size_t i = 0; i < count; i++)
        hunt->data |= wire_mask(given[i]);
    trace_latch(&hunt->trace, hunt->evidence, timing, hunt->data);
    if (!find_gate(hunt, &gate, &detection->wiring))
        return false;
    detection->clock.timing = *timing;
    detection->sync_pins = choose_pins(analysis, hunt, &gate, detection->wiring.lane_count);
    return true;
}

static bool try_clocks(const struct analysis *analysis, struct hunt *hunt, struct detection *detection)
{
    const struct evidence *evidence = hunt->evidence;
    const int named = bus_spec_wire(hunt->spec, "clk");
    struct clock_list clocks;
    clock_list_find(evidence, wires_for_key(hunt->spec, "clk", evidence->free | evidence->shared), &clocks);
    for (size_t i = 0; i < MIN(clocks.count, TRIED_CLOCKS); i++) {
        for (int edge = CLOCK_RISING; edge <= CLOCK_FALLING && (clocks.measures[i].steady || named != NO_WIRE);
             edge++) {
            const struct latch_timing trial = {(enum video_clocking)edge, clocks.wires[i], false,
                                               clocks.measures[i].period};
            if (!try_timing(analysis, hunt, &trial, detection))
                continue;
            detection->clock = clock_choose(evidence, &clocks, detection->wiring.wires, &trial, detection->asked_edge);
            if (detection->clock.timing.clocking == CLOCK_BOTH || detection->clock.timing.clock != trial.clock)
                detection->clock = (struct clock_choice){.timing = trial};
            return true;
        }
    }
    return false;
}

static bool try_without_clock(const struct analysis *analysis, struct hunt *hunt, struct detection *detection)
{
    const struct evidence *evidence = hunt->evidence;
    struct latch_timing timing = {CLOCK_NONE, NO_WIRE, false, 1};
    if (bus_spec_wire(hunt->spec, "clk") != NO_WIRE)
        return false;
    if (evidence->capture->level == CAPTURE_WORDS && try_timing(analysis, hunt, &timing, detection))
        return true;
    const uint64_t data = numbering_main_family(&hunt->numbering, wires_changing(evidence, evidence->free, 1));
    const double period = measure_word_periods(evidence, data).usual;
    timing = clock_without_wire(period);
    return period > 0 && try_timing(analysis, hunt, &timing, detection);
}

bool codeless_detect(const struct analysis *analysis, const struct evidence *evidence, const struct bus_spec *spec,
                     struct detection *detection)
{
    const uint64_t pulsing = wires_changing(evidence, wires_slow(evidence, evidence->free), FEWEST_EDGES);
    if (!evidence->full || !pulsing || wire_count(evidence->free) <= NARROW_WORD_BITS)
        return false;
    struct hunt hunt = {.evidence = evidence, .spec = spec, .pulsing = pulsing};
    *detection = (struct detection){.asked_edge = bus_spec_number(spec, "edge", ANY_EDGE)};
    side_wires_by_label(&hunt.side, evidence, spec, 0);
    numbering_init(&hunt.numbering, evidence->capture, spec);
    const bool found = try_clocks(analysis, &hunt, detection) || try_without_clock(analysis, &hunt, detection);
    trace_clear(&hunt.trace);
    return found;
}
