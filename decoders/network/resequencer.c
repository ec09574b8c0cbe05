/* Puts the packets of an RTP flow back in order. Only those that come early are copied. */
#include "decoders/network/resequencer.h"

#include <glib.h>
#include <string.h>

/* How far `to` lies ahead of `from`, on a circle of 65536 numbers. */
static int distance(uint16_t from, uint16_t to)
{
    return (int16_t)(to - from);
}

static void note(const struct resequencer *order, enum arrival_kind kind, const struct rtp_packet *packet, int count)
{
    order->sink.note(order->sink.context, &(struct arrival){kind, packet->sample, packet->sequence, (unsigned)count});
}

static void remember(struct resequencer *order, const struct rtp_packet *packet)
{
    order->arrived[packet->sequence % HISTORY_PACKETS] = true;
    order->timestamps[packet->sequence % HISTORY_PACKETS] = packet->timestamp;
}

static void deliver(struct resequencer *order, struct rtp_packet packet)
{
    /* A late packet takes the time of its place in the order. */
    if (order->held_count > 0)
        packet.sample = MIN(packet.sample, order->waiting_since);
    order->last_sample = packet.sample = MAX(packet.sample, order->last_sample);
    remember(order, &packet);
    order->due++;
    order->sink.deliver(order->sink.context, &packet);
}

static const struct rtp_packet *first_held(const struct resequencer *order)
{
    unsigned sequence = order->due;
    while (!order->held[sequence % REORDER_PACKETS])
        sequence++;
    return order->held[sequence % REORDER_PACKETS];
}

static void deliver_held(struct resequencer *order)
{
    while (order->held_count > 0) {
        g_autofree struct rtp_packet *packet = g_steal_pointer(&order->held[order->due % REORDER_PACKETS]);
        if (!packet) {
            order->waiting_since = first_held(order)->sample;
            return;
        }
        order->waiting_since = packet->sample;
        order->held_count--;
        deliver(order, *packet);
    }
}

static void lose_up_to(struct resequencer *order, const struct rtp_packet *next)
{
    const unsigned count = (uint16_t)(next->sequence - order->due);
    order->sink.note(order->sink.context, &(struct arrival){ARRIVAL_LOST, next->sample, order->due, count});
    for (unsigned i = 0; i < count && i < HISTORY_PACKETS; i++)
        order->arrived[(order->due + i) % HISTORY_PACKETS] = false;
    order->due = next->sequence;
}

static void give_up_first_gap(struct resequencer *order)
{
    lose_up_to(order, first_held(order));
    deliver_held(order);
}

static void hold(struct resequencer *order, const struct rtp_packet *packet)
{
    struct rtp_packet *copy = g_malloc(sizeof *copy + packet->length);
    *copy = *packet;
    copy->payload = memcpy(copy + 1, packet->payload, packet->length);
    order->held[packet->sequence % REORDER_PACKETS] = copy;
    if (order->held_count++ == 0)
        order->waiting_since = packet->sample;
}

static void start_at(struct resequencer *order, uint16_t sequence)
{
    order->started = true;
    order->due = order->highest = sequence;
    memset(order->arrived, 0, sizeof order->arrived);
}

/* Returns false if a packet from behind belongs to the past, and true if the sender has started afresh. */
static bool starts_afresh(struct resequencer *order, const struct rtp_packet *packet)
{
    const size_t slot = packet->sequence % HISTORY_PACKETS;
    if (distance(packet->sequence, order->due) > HISTORY_PACKETS || distance(packet->sequence, order->due) < 0)
        return true;
    if (!order->arrived[slot]) {
        remember(order, packet);
        note(order, ARRIVAL_TOO_LATE, packet, (uint16_t)(order->highest - packet->sequence));
        return false;
    }
    if (order->timestamps[slot] != packet->timestamp)
        return true;
    note(order, ARRIVAL_REPEATED, packet, 0);
    return false;
}

static void put_ahead(struct resequencer *order, const struct rtp_packet *packet)
{
    while (order->held_count > 0 && distance(order->due, packet->sequence) >= REORDER_PACKETS)
        give_up_first_gap(order);
    if (distance(order->due, packet->sequence) >= REORDER_PACKETS)
        lose_up_to(order, packet);
    if (order->held[packet->sequence % REORDER_PACKETS]) {
        note(order, ARRIVAL_REPEATED, packet, 0);
        return;
    }

    const int late = order->held_count > 0 ? distance(packet->sequence, order->highest) : 0;
    note(order, late > 0 ? ARRIVAL_REORDERED : ARRIVAL_IN_ORDER, packet, MAX(late, 0));
    if (late <= 0)
        order->highest = packet->sequence;
    if (packet->sequence != order->due) {
        hold(order, packet);
        return;
    }
    deliver(order, *packet);
    deliver_held(order);
}

void resequencer_put(struct resequencer *order, const struct rtp_packet *packet)
{
    if (!order->started)
        start_at(order, packet->sequence);
    while (order->held_count > 0 && packet->sample > order->waiting_since + REORDER_NANOSECONDS)
        give_up_first_gap(order);
    if (distance(order->due, packet->sequence) < 0) {
        if (!starts_afresh(order, packet))
            return;
        resequencer_flush(order);
        note(order, ARRIVAL_JUMP, packet, order->due);
        start_at(order, packet->sequence);
    }
    put_ahead(order, packet);
}

void resequencer_flush(struct resequencer *order)
{
    while (order->held_count > 0)
        give_up_first_gap(order);
}

void resequencer_clear(struct resequencer *order)
{
    for (size_t i = 0; i < REORDER_PACKETS; i++)
        g_clear_pointer(&order->held[i], g_free);
    order->held_count = 0;
}
