/* The I2C type of bus: joins detection and the decoder to an analysis. */
#include "analyzer/control/i2c_bus.h"

#include "analyzer/control/clock_pace.h"
#include "analyzer/control/i2c_find.h"
#include "analyzer/wire_hints.h"
#include "formats/units.h"

#include <inttypes.h>

/* What the inputs of Fast-mode devices must suppress. */
#define SPIKE_SECONDS 50e-9

struct i2c_bus {
    struct i2c_decoder decoder; /* unused in a log */
    unsigned adapter;
    uint64_t messages;
    struct clock_pace pace;
    uint64_t glitches;
};

void i2c_bus_publish(struct bus *bus, const struct i2c_message *message)
{
    struct i2c_bus *state = bus->state;
    state->messages += !message->continued;
    if (message->times)
        clock_pace_add(&state->pace, &message->times[I2C_BYTE], I2C_BYTE_BITS);
    bus->decoded = true;
    analysis_publish(bus->analysis, &(struct event){&i2c_event, bus, NO_STREAM, message->start, message->end, message});
}

static void on_message(void *context, const struct i2c_message *message)
{
    i2c_bus_publish(context, message);
}

static void on_fault(void *context, const struct i2c_fault *fault)
{
    struct bus *bus = context;
    struct i2c_bus *state = bus->state;
    state->glitches += fault->kind == I2C_GLITCH || fault->kind == I2C_RING || fault->kind == I2C_SPIKE;
    analysis_publish(bus->analysis, &(struct event){&i2c_fault_event, bus, NO_STREAM, fault->start, fault->end, fault});
}

static struct bus *find(struct analysis *analysis, const struct evidence *evidence, const struct bus_spec *spec)
{
    struct i2c_wires wires;
    if (!i2c_find(evidence, spec, &wires))
        return NULL;
    struct bus *bus = analysis_add_bus(analysis, &i2c_bus_type, spec, sizeof(struct i2c_bus));
    if (!bus)
        return NULL;
    bus->wires = wire_mask(wires.scl) | wire_mask(wires.sda);
    bus->why = g_strdup(wires.why);

    const uint64_t samplerate = evidence->capture->samplerate;
    const struct i2c_setup setup = {
        .scl = wires.scl,
        .sda = wires.sda,
        .patience = samplerate ? (uint64_t)(I2C_STUCK_SECONDS * (double)samplerate) + 1 : NO_SAMPLE,
        .harmless = (uint64_t)(SPIKE_SECONDS * (double)samplerate),
        .longest_glitch = i2c_longest_glitch(evidence->capture),
        .capacity = I2C_MAX_DATA,
        .data = g_new(uint8_t, I2C_MAX_DATA),
        .at = g_new(uint64_t, I2C_MAX_DATA),
        .listener = {on_message, on_fault, bus},
    };
    struct i2c_bus *state = bus->state;
    i2c_decoder_init(&state->decoder, &setup);
    return bus;
}

struct bus *i2c_bus_add_logged(struct analysis *analysis, unsigned adapter)
{
    struct bus *bus = analysis_add_bus(analysis, &i2c_bus_type, NULL, sizeof(struct i2c_bus));
    if (!bus)
        return NULL;
    struct i2c_bus *state = bus->state;
    state->adapter = adapter;
    bus->why = g_strdup_printf("adapter %u of the log", adapter);
    return bus;
}

int i2c_bus_wire(const struct bus *bus, enum i2c_line line)
{
    const struct i2c_bus *state = bus->state;
    if (!bus->wires)
        return NO_WIRE;
    return line == I2C_SCL ? state->decoder.setup.scl : state->decoder.setup.sda;
}

int i2c_bus_dead_wire(const struct bus *bus)
{
    const struct i2c_bus *state = bus->state;
    const unsigned dead = (I2C_SCL | I2C_SDA) & ~state->decoder.ever_high;
    return dead == I2C_SCL || dead == I2C_SDA ? i2c_bus_wire(bus, dead) : NO_WIRE;
}

static void feed(struct bus *bus, const struct samples *samples)
{
    struct i2c_bus *state = bus->state;
    i2c_decoder_feed(&state->decoder, samples);
}

static void flush(struct bus *bus)
{
    struct i2c_bus *state = bus->state;
    if (bus->wires)
        i2c_decoder_flush(&state->decoder);
}

static uint64_t pending(const struct bus *bus)
{
    const struct i2c_bus *state = bus->state;
    return bus->wires ? i2c_decoder_pending(&state->decoder) : NO_SAMPLE;
}

static void describe(const struct bus *bus, json_t *object)
{
    const struct i2c_bus *state = bus->state;
    json_t *signals = json_object();
    g_autoptr(GString) option = g_string_new("i2c");
    describe_wire(bus, signals, option, "scl", i2c_bus_wire(bus, I2C_SCL));
    describe_wire(bus, signals, option, "sda", i2c_bus_wire(bus, I2C_SDA));
    json_object_set_new(object, "signals", signals);
    json_object_set_new(object, "option", json_string(option->str));

    g_autoptr(GString) summary = g_string_new(NULL);
    clock_pace_describe(&state->pace, analysis_capture(bus->analysis), object, summary);
    if (!bus->wires && state->adapter)
        g_string_append_printf(summary, "adapter %u, ", state->adapter);
    g_string_append_printf(summary, "%" PRIu64 " message%s", state->messages, plural(state->messages));
    json_object_set_new(object, "summary", json_string(summary->str));
    json_object_set_new(object, "messages", json_integer((json_int_t)state->messages));
    if (bus->wires)
        json_object_set_new(object, "glitches", json_integer((json_int_t)state->glitches));
    else
        json_object_set_new(object, "adapter", json_integer(state->adapter));
}

static void release(struct bus *bus)
{
    struct i2c_bus *state = bus->state;
    g_free(state->decoder.setup.data);
    g_free(state->decoder.setup.at);
}

static const struct bus_key keys[] = {
    {.name = "scl", .kind = KEY_WIRE},
    {.name = "sda", .kind = KEY_WIRE},
    {.name = "irq", .kind = KEY_WIRE},
    {0},
};

const struct bus_type i2c_bus_type = {
    .name = "i2c",
    .rank = RANK_I2C,
    .control = true,
    .keys = keys,
    .find = find,
    .feed = feed,
    .flush = flush,
    .pending = pending,
    .describe = describe,
    .release = release,
};
