/* Sends each video channel as an RTP flow, over a network that may lose, repeat and reorder packets. */
#include "captures/network.h"

#include "captures/packet_file.h"
#include "formats/output.h"

#include <math.h>
#include <string.h>

enum {
    RTP_VERSION_2 = 0x80,
    RTP_PADDING = 0x20,
    RTP_MARKER = 0x80,
    FIRST_SOURCE = 0x76647363,
    USUAL_SEQUENCE = 1000,
    MOST_PACKETS = 100000,
};

const struct synth_fault_kind synth_network_faults[] = {
    {"rtp-loss", "rtp.sequence", "packets are lost"},
    {"rtp-repeat", "rtp.repeat", "a packet comes twice"},
    {"rtp-reorder", "rtp.order", "a packet comes late"},
    {"rtp-payload", "rtp.payload", "an ST 2022-6 payload is short, or an ST 2110-40 one counts a packet too many"},
    {"rtp-marker", "rtp.frame", "the last ST 2022-6 packet of a frame has no marker"},
    {"rtp-format", "rtp.frame", "the ST 2022-6 header names another raster from here on"},
    {"rtp-level-b", "rtp.unsupported", "the ST 2022-6 header says 3G level B from here on"},
    {NULL, NULL, NULL},
};

struct datagram {
    size_t length;
    uint8_t bytes[SYNTH_MAX_DATAGRAM];
};

struct synth_network {
    const struct synth_packer *packer;
    struct synth_packet_file packets;
    unsigned padding;
    struct synth_fault *loss;
    struct synth_fault *repeat;
    struct synth_fault *reorder;
    unsigned burst;
    unsigned places;
    unsigned losing; /* packets still to lose */
    unsigned delay;  /* packets still to pass the late one */
    struct datagram late;
};

struct synth_fault *synth_network_fault(struct synth_scene *scene, const char *name)
{
    return synth_scene_fault(scene, name, synth_scene_seconds(scene) / 2);
}

static void arrive(struct synth_flow *flow, const struct datagram *datagram, double time)
{
    synth_packet_file_add(&flow->network->packets, flow->index, time, datagram->bytes, datagram->length);
}

static void carry_with_faults(struct synth_flow *flow, const struct datagram *datagram, double time)
{
    struct synth_network *network = flow->network;

    if (!network->losing && synth_fault_strikes(network->loss, time))
        network->losing = network->burst;
    if (network->losing) {
        network->losing--;
        return;
    }
    if (!network->delay && synth_fault_strikes(network->reorder, time)) {
        network->late = *datagram;
        network->delay = network->places;
        return;
    }
    arrive(flow, datagram, time);
    if (synth_fault_strikes(network->repeat, time))
        arrive(flow, datagram, time);
    if (network->delay && --network->delay == 0)
        arrive(flow, &network->late, time);
}

void synth_flow_send(struct synth_flow *flow, const uint8_t *payload, size_t length, bool marker, double time,
                     double media_time)
{
    const struct synth_network *network = flow->network;
    struct datagram datagram = {.bytes = {RTP_VERSION_2 | (network->padding ? RTP_PADDING : 0),
                                          (uint8_t)(network->packer->payload_type | (marker ? RTP_MARKER : 0))}};
    uint8_t *to = synth_put_number(datagram.bytes + 2, flow->sequence++, 2);

    to = synth_put_number(to, (uint64_t)llround(media_time * network->packer->clock_rate), 4);
    to = synth_put_number(to, FIRST_SOURCE + flow->index, 4);
    memcpy(to, payload, length);
    datagram.length = (size_t)(to - datagram.bytes) + length + network->padding;
    if (network->padding)
        datagram.bytes[datagram.length - 1] = (uint8_t)network->padding;
    (flow->index == 0 ? carry_with_faults : arrive)(flow, &datagram, time);
}

static void read_network(struct synth_network *network, struct synth_scene *scene, struct synth_keys *keys)
{
    network->packets = synth_packet_file_from_keys(keys);
    network->padding = synth_key_number(keys, "padding", 0, 0, UINT8_MAX);
    network->loss = synth_network_fault(scene, "rtp-loss");
    network->repeat = synth_network_fault(scene, "rtp-repeat");
    network->reorder = synth_network_fault(scene, "rtp-reorder");
    if (network->loss)
        network->burst = synth_key_number(network->loss->keys, "packets", 1, 1, MOST_PACKETS);
    if (network->reorder)
        network->places = synth_key_number(network->reorder->keys, "places", 1, 1, MOST_PACKETS);
}

struct sender {
    struct synth_flow flow;
    const struct synth_line *line; /* the next to send */
};

static void clear_sender(void *sender)
{
    g_free(((struct sender *)sender)->flow.state);
}

static GArray *open_senders(struct synth_network *network, struct synth_scene *scene, struct synth_keys *keys)
{
    GArray *senders = g_array_new(FALSE, FALSE, sizeof(struct sender));
    unsigned sequence = synth_key_number(keys, "sequence", USUAL_SEQUENCE, 0, UINT16_MAX);

    g_array_set_clear_func(senders, clear_sender);
    for (unsigned index = 0; synth_scene_channel(scene, index); index++) {
        struct sender sender = {.flow = {network, synth_channel_raster(synth_scene_channel(scene, index)), index,
                                         sequence, g_malloc0(network->packer->state_size)}};

        network->packer->open(&sender.flow, scene);
        g_array_append_val(senders, sender);
    }
    if (senders->len == 0)
        synth_keys_refuse(keys, "a network capture needs --video");
    return senders;
}

/* Line by line, the earliest first. */
static void send_all(const struct synth_network *network, struct synth_scene *scene, struct sender *senders,
                     size_t count)
{
    for (size_t i = 0; i < count; i++)
        senders[i].line = synth_channel_next(synth_scene_channel(scene, i));
    while (!ferror(network->packets.file)) {
        struct sender *first = senders;

        for (size_t i = 1; i < count; i++)
            if (senders[i].line->time < first->line->time)
                first = &senders[i];
        if (first->line->time >= synth_scene_seconds(scene))
            return;
        network->packer->pack(&first->flow, first->line);
        first->line = synth_channel_next(synth_scene_channel(scene, first->flow.index));
    }
}

bool synth_network_write(const struct synth_packer *packer, struct synth_scene *scene, struct synth_keys *keys,
                         const char *path, GError **error)
{
    struct synth_network network = {.packer = packer};

    read_network(&network, scene, keys);
    g_autoptr(GArray) senders = open_senders(&network, scene, keys);
    struct output *output = synth_scene_ready(scene, error) ? output_open(path, error) : NULL;

    if (!output)
        return false;
    synth_packet_file_start(&network.packets, output_file(output));
    send_all(&network, scene, (struct sender *)(void *)senders->data, senders->len);
    if (ferror(output_file(output)) || synth_scene_finish(scene, error))
        return output_commit(output, error);
    output_discard(output);
    return false;
}
