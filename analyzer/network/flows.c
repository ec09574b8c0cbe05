/* Finds the ST 2022-6 and ST 2110-40 flows among a capture's datagrams, by their content, and makes a bus of each. */
#include "analyzer/network/rtp_flow.h"

#include "analyzer/stage.h"
#include "analyzer/video/video_bus.h"
#include "formats/units.h"

#include <arpa/inet.h>
#include <inttypes.h>
#include <string.h>

static const struct rtp_payload_type *const payload_types[] = {&st2022_payload_type, &st2110_payload_type};

const struct event_type rtp_arrival_event = {0};
const struct event_type rtp_payload_event = {0};

struct flows {
    struct analysis *analysis;
    struct rtp_flow *flows[MAX_BUSES];
    size_t count;
    uint64_t datagrams;
    uint64_t others; /* datagrams of no such flow */
    bool full;
};

static void publish(struct analysis *analysis, struct bus *bus, const struct event_type *type, uint64_t sample,
                    const void *data)
{
    analysis_publish(analysis, &(struct event){type, bus, NO_STREAM, sample, sample, data});
}

bool rtp_flow_compare(const struct rtp_flow *flow, const struct rtp_packet *packet, struct payload_fact fact)
{
    fact.sequence = packet->sequence;
    publish(flow->bus->analysis, flow->bus, &rtp_payload_event, packet->sample, &fact);
    return fact.found == fact.wanted;
}

static void note_arrival(void *context, const struct arrival *arrival)
{
    struct rtp_flow *flow = context;
    flow->arrivals[arrival->kind] += arrival->kind == ARRIVAL_LOST ? arrival->count : 1;
    if (arrival->kind == ARRIVAL_LOST || arrival->kind == ARRIVAL_JUMP)
        flow->type->interrupt(flow);
    publish(flow->bus->analysis, flow->bus, &rtp_arrival_event, arrival->sample, arrival);
}

static void deliver(void *context, const struct rtp_packet *packet)
{
    struct rtp_flow *flow = context;
    if (packet->clipped)
        flow->type->interrupt(flow);
    else
        flow->type->put(flow, packet);
}

/* "239.0.0.1:5000" or "[ff0e::1]:5000". Free with g_free(). */
static char *endpoint_name(const struct flow *address, const uint8_t *host, uint16_t port)
{
    const bool ipv4 = address->ip_version == 4;
    char text[INET6_ADDRSTRLEN] = "";
    inet_ntop(ipv4 ? AF_INET : AF_INET6, host, text, sizeof text);
    return g_strdup_printf(ipv4 ? "%s:%u" : "[%s]:%u", text, port);
}

static struct bus *add_bus(struct analysis *analysis, const struct rtp_payload_type *type, const struct flow *address)
{
    g_autofree char *destination = endpoint_name(address, address->destination, address->destination_port);
    g_autoptr(GString) origin = g_string_new(NULL);
    g_string_printf(origin, "%s to %s", type->name, destination);
    if (address->vlan)
        g_string_append_printf(origin, " in VLAN %u", address->vlan);
    return video_bus_add_wireless(analysis, origin->str);
}

static void tell_full(struct flows *flows, const struct rtp_packet *packet)
{
    const struct payload_fact fact = {PAYLOAD_SUPPORTED, packet->sequence, 0, 1,
                                      "is one more than the 64 that are followed"};
    flows->full = true;
    publish(flows->analysis, NULL, &rtp_payload_event, packet->sample, &fact);
}

static struct rtp_flow *add_flow(struct flows *flows, const struct flow *address, const struct rtp_packet *packet)
{
    const struct rtp_payload_type *type = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(payload_types) && !type && !flows->full; i++)
        if (payload_types[i]->is_likely(packet))
            type = payload_types[i];
    if (!type)
        return NULL;
    struct bus *bus = add_bus(flows->analysis, type, address);
    if (!bus) {
        tell_full(flows, packet);
        return NULL;
    }

    bus->why = g_strdup_printf("RTP packets whose payload has the layout of %s", type->name);
    struct rtp_flow *flow = flows->flows[flows->count++] = g_new0(struct rtp_flow, 1);
    flow->address = *address;
    flow->source = packet->source;
    flow->payload_type = packet->payload_type;
    flow->type = type;
    flow->bus = bus;
    flow->order.sink = (struct resequencer_sink){flow, note_arrival, deliver};
    flow->state = g_malloc0(type->state_size);
    return flow;
}

static struct rtp_flow *flow_of(struct flows *flows, const struct flow *address, const struct rtp_packet *packet)
{
    for (size_t i = 0; i < flows->count; i++) {
        struct rtp_flow *flow = flows->flows[i];
        if (flow->source == packet->source && memcmp(&flow->address, address, sizeof *address) == 0)
            return flow;
    }
    return add_flow(flows, address, packet);
}

static void on_block(void *context, const struct event *event)
{
    struct flows *flows = context;
    const struct block *block = event->data;
    if (block->kind != BLOCK_DATAGRAM)
        return;
    flows->datagrams++;
    struct rtp_packet packet;
    struct rtp_flow *flow = rtp_read(&block->datagram, &packet) ? flow_of(flows, &block->datagram.flow, &packet) : NULL;
    if (flow)
        resequencer_put(&flow->order, &packet);
    else
        flows->others++;
}

static bool start_flows(void *state, struct analysis *analysis, G_GNUC_UNUSED struct check *checks,
                        G_GNUC_UNUSED GError **error)
{
    struct flows *flows = state;
    if (analysis_capture(analysis)->level == CAPTURE_DATAGRAMS) {
        flows->analysis = analysis;
        analysis_subscribe(analysis, &block_event, on_block, flows);
    }
    return true;
}

static void finish_flows(void *state)
{
    const struct flows *flows = state;
    if (!flows->analysis)
        return;
    g_autofree char *seen = g_strdup_printf("%" PRIu64 " UDP datagram%s", flows->datagrams, plural(flows->datagrams));
    const struct payload_fact fact = {.aspect = PAYLOAD_FOUND, .found = flows->count > 0, .wanted = 1, .reason = seen};
    publish(flows->analysis, NULL, &rtp_payload_event, 0, &fact);
    for (size_t i = 0; i < flows->count; i++) {
        resequencer_flush(&flows->flows[i]->order);
        flows->flows[i]->type->interrupt(flows->flows[i]);
    }
}

static json_t *describe_flow(const struct rtp_flow *flow)
{
    const struct flow *address = &flow->address;
    g_autofree char *source = endpoint_name(address, address->source, address->source_port);
    g_autofree char *destination = endpoint_name(address, address->destination, address->destination_port);
    const uint64_t *arrivals = flow->arrivals;
    const uint64_t reordered = arrivals[ARRIVAL_REORDERED] + arrivals[ARRIVAL_TOO_LATE];
    const uint64_t packets = arrivals[ARRIVAL_IN_ORDER] + reordered + arrivals[ARRIVAL_REPEATED];
    return json_pack("{ss ss ss so sI si sI sI sI sI}", "payload", flow->type->name, "source", source, "destination",
                     destination, "vlan", address->vlan ? json_integer(address->vlan) : json_null(), "ssrc",
                     (json_int_t)flow->source, "payload_type", flow->payload_type, "packets", (json_int_t)packets,
                     "lost", (json_int_t)arrivals[ARRIVAL_LOST], "repeated", (json_int_t)arrivals[ARRIVAL_REPEATED],
                     "reordered", (json_int_t)reordered);
}

static void report_flows(const void *state, json_t *report)
{
    const struct flows *flows = state;
    if (!flows->analysis)
        return;
    json_object_set_new(
        report, "network",
        json_pack("{sI sI}", "datagrams", (json_int_t)flows->datagrams, "other_datagrams", (json_int_t)flows->others));
    for (size_t i = 0; i < flows->count; i++) {
        json_t *bus = json_array_get(json_object_get(report, "buses"), flows->flows[i]->bus->index);
        json_object_set_new(bus, "flow", describe_flow(flows->flows[i]));
    }
}

static void release_flows(void *state)
{
    const struct flows *flows = state;
    for (size_t i = 0; i < flows->count; i++) {
        resequencer_clear(&flows->flows[i]->order);
        g_free(flows->flows[i]->state);
        g_free(flows->flows[i]);
    }
}

const struct stage flows_stage = {
    .phase = PHASE_DECODE,
    .state_size = sizeof(struct flows),
    .start = start_flows,
    .finish = finish_flows,
    .report = report_flows,
    .release = release_flows,
};
