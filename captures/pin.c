/* A wire of its own: an interrupt line, a stray clock, or noise that is no bus. */
#include "captures/bus.h"
#include "captures/random.h"

#include <math.h>

enum {
    STEPS_AT_A_TIME = 256,
    USUAL_STEPS = 1000,
    SAMPLES_TO_THE_LAST_EDGE = 1000,
};

struct pin {
    uint64_t wire;
    bool level;
    GArray *edges; /* of double */
    double start;
    double step_rate; /* of a clock or of noise; else 0 */
    bool noisy;
    uint64_t random;
    uint64_t steps;
};

static double read_edges(struct pin *pin, struct synth_keys *keys)
{
    g_auto(GStrv) times = g_strsplit(synth_key_text(keys, "edges", ""), ",", -1);
    double last = 0;

    for (char **text = times; *text; text++) {
        double time = 0;

        if (!synth_parse_real(*text, &time) || time <= last || time > SYNTH_MAX_SECONDS)
            synth_keys_refuse(keys, "edges must be rising times, and '%s' is not one", *text);
        g_array_append_val(pin->edges, time);
        last = time;
    }
    return last;
}

static void *open_pin(struct synth_bus *bus)
{
    struct pin *pin = g_new(struct pin, 1);
    double clock = synth_key_real(bus->keys, "clock", 0, 1, SYNTH_MAX_HERTZ);
    double noise = synth_key_real(bus->keys, "noise", 0, 1, SYNTH_MAX_HERTZ);

    *pin = (struct pin){
        .wire = synth_bus_named_wire(bus, "name", "PIN"),
        .level = synth_key_flag(bus->keys, "level", false),
        .edges = g_array_new(FALSE, FALSE, sizeof(double)),
        .start = bus->start,
        .step_rate = noise > 0 ? noise : 2 * clock,
        .noisy = noise > 0,
        .random = synth_random(&bus->scene->random),
    };

    double last = read_edges(pin, bus->keys);
    if ((last > 0) + (clock > 0) + (noise > 0) > 1)
        synth_keys_refuse(bus->keys, "edges, clock and noise exclude each other");
    if (last > 0) {
        bus->samplerate = SAMPLES_TO_THE_LAST_EDGE / last;
        bus->seconds = last + 10 / bus->samplerate;
    } else if (pin->step_rate > 0) {
        bus->samplerate = 2 * pin->step_rate;
        /* It gives way to any real bus. */
        bus->seconds = bus->scene->buses->len > bus->index ? 0 : USUAL_STEPS / pin->step_rate;
    }
    return pin;
}

static bool more_pin(void *state, struct synth_wave *wave)
{
    struct pin *pin = state;

    if (!pin->steps)
        synth_wave_drive(wave, SYNTH_AT_FIRST, pin->wire, pin->level);
    for (unsigned i = 0; i < pin->edges->len; i++)
        synth_wave_set(wave, pin->start + g_array_index(pin->edges, double, i), pin->wire, ~wave->levels);
    for (int i = 0; i < STEPS_AT_A_TIME && pin->step_rate > 0; i++)
        synth_wave_set(wave, pin->start + (double)++pin->steps / pin->step_rate, pin->wire,
                       pin->noisy ? synth_random(&pin->random) : ~wave->levels);
    return pin->step_rate > 0;
}

static void close_pin(void *state)
{
    struct pin *pin = state;

    g_array_unref(pin->edges);
    g_free(pin);
}

const struct synth_bus_type synth_pin_bus = {.name = "pin", .open = open_pin, .more = more_pin, .close = close_pin};
