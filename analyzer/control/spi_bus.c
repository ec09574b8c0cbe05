/* The SPI type of bus, and its event. */
#include "analyzer/control/spi_bus.h"

#include "analyzer/control/clock_pace.h"
#include "analyzer/control/hex_bytes.h"
#include "analyzer/control/spi_find.h"
#include "analyzer/wire_hints.h"
#include "formats/units.h"

#include <inttypes.h>

struct spi_bus {
    struct spi_decoder decoder;
    uint64_t transfers;
    struct clock_pace pace;
};

static void on_transfer(void *context, const struct spi_transfer *transfer)
{
    struct bus *bus = context;
    struct spi_bus *state = bus->state;
    state->transfers += !transfer->continued;
    clock_pace_add(&state->pace, &transfer->times[SPI_BYTE], SPI_BYTE_BITS - 1);
    bus->decoded |= transfer->length > 0;
    analysis_publish(bus->analysis,
                     &(struct event){&spi_event, bus, NO_STREAM, transfer->start, transfer->end, transfer});
}

static struct bus *find(struct analysis *analysis, const struct evidence *evidence, const struct bus_spec *spec)
{
    struct spi_wiring wiring;
    const char *why = NULL;
    if (!spi_find(evidence, spec, &wiring, &why))
        return NULL;
    struct bus *bus = analysis_add_bus(analysis, &spi_bus_type, spec, sizeof(struct spi_bus));
    if (!bus)
        return NULL;
    bus->shared = wire_mask(wiring.clk) | wire_mask(wiring.mosi) | wire_mask(wiring.miso);
    bus->wires = bus->shared | wire_mask(wiring.cs);
    bus->why = g_strdup(why);
    struct spi_bus *state = bus->state;
    spi_decoder_init(&state->decoder, &wiring, on_transfer, bus);
    return bus;
}

static void feed(struct bus *bus, const struct samples *samples)
{
    struct spi_bus *state = bus->state;
    spi_decoder_feed(&state->decoder, samples);
}

static void flush(struct bus *bus)
{
    struct spi_bus *state = bus->state;
    spi_decoder_flush(&state->decoder);
}

static uint64_t pending(const struct bus *bus)
{
    const struct spi_bus *state = bus->state;
    return state->decoder.selected ? state->decoder.transfer.start : NO_SAMPLE;
}

static void describe(const struct bus *bus, json_t *object)
{
    const struct spi_bus *state = bus->state;
    const struct spi_wiring *wiring = &state->decoder.wiring;
    json_t *signals = json_object();
    g_autoptr(GString) option = g_string_new("spi");
    describe_wire(bus, signals, option, "clk", wiring->clk);
    describe_wire(bus, signals, option, "mosi", wiring->mosi);
    describe_wire(bus, signals, option, "miso", wiring->miso);
    describe_wire(bus, signals, option, "cs", wiring->cs);
    g_string_append_printf(option, ":mode=%u", wiring->mode);
    json_object_set_new(object, "signals", signals);
    json_object_set_new(object, "option", json_string(option->str));

    g_autoptr(GString) summary = g_string_new(NULL);
    clock_pace_describe(&state->pace, analysis_capture(bus->analysis), object, summary);
    g_string_append_printf(summary, "mode %u, %" PRIu64 " transfer%s", wiring->mode, state->transfers,
                           plural(state->transfers));
    json_object_set_new(object, "summary", json_string(summary->str));
    json_object_set_new(object, "mode", json_integer(wiring->mode));
    json_object_set_new(object, "transfers", json_integer((json_int_t)state->transfers));
}

static const struct bus_key keys[] = {
    {.name = "clk", .kind = KEY_WIRE},
    {.name = "mosi", .kind = KEY_WIRE},
    {.name = "miso", .kind = KEY_WIRE},
    {.name = "cs", .kind = KEY_WIRE},
    {.name = "mode", .kind = KEY_NUMBER, .min = 0, .max = SPI_CPOL | SPI_CPHA},
    {.name = "irq", .kind = KEY_WIRE},
    {0},
};

const struct bus_type spi_bus_type = {
    .name = "spi",
    .rank = RANK_SPI,
    .control = true,
    .keys = keys,
    .find = find,
    .feed = feed,
    .flush = flush,
    .pending = pending,
    .describe = describe,
};

static void fields(const struct event *event, struct field_sink *sink)
{
    const struct spi_transfer *transfer = event->data;
    sink->bytes(sink, "mosi", transfer->mosi, transfer->mosi ? transfer->length : 0);
    sink->bytes(sink, "miso", transfer->miso, transfer->miso ? transfer->length : 0);
    sink->boolean(sink, "continued", transfer->continued);
}

static void summarize(const struct event *event, GString *out)
{
    const struct spi_transfer *transfer = event->data;
    if (transfer->mosi) {
        g_string_append(out, "MOSI");
        append_hex_bytes(out, transfer->mosi, transfer->length);
    }
    if (transfer->miso) {
        g_string_append(out, transfer->mosi ? "  MISO" : "MISO");
        append_hex_bytes(out, transfer->miso, transfer->length);
    }
    if (transfer->stray_bits)
        g_string_append_printf(out, "  +%u bit%s", transfer->stray_bits, plural(transfer->stray_bits));
    if (transfer->cut)
        g_string_append(out, transfer->length == SPI_MAX_DATA ? "  (continues)" : "  (cut off)");
}

const struct event_type spi_event = {
    .kind = "spi",
    .about = "an SPI chip-select period",
    .fields = fields,
    .summarize = summarize,
};
