/* Corrects the order of the wires when later sync codes contradict it. */
#include "analyzer/video/rewiring.h"

#include "analyzer/video/wire_order.h"

/* The levels that give a word. */
static uint64_t lane_levels(const struct lane *lane, uint16_t word)
{
    uint64_t levels = 0;
    for (unsigned bit = 0; bit < lane->bits; bit++)
        levels |= word >> (bit + WORD_BITS - lane->bits) & 1 ? wire_mask(lane->wires[bit]) : 0;
    return levels;
}

/* Of two lanes, the second has the even words. */
static unsigned lane_of_word(unsigned lane_count, size_t word)
{
    return lane_count - 1 - (unsigned)(word % lane_count);
}

void rewire_words(const struct lane *from, const struct lane *to, unsigned lane_count, uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const unsigned lane = lane_of_word(lane_count, i);
        if (lane_wires(&from[lane]))
            words[i] = lane_word(&to[lane], lane_levels(&from[lane], words[i]));
    }
}

static bool reconsider_lane(struct wiring *wiring, unsigned index, const struct trace *trace)
{
    struct lane *lane = &wiring->lanes[index];
    struct lane_order *order = &wiring->orders[index];
    struct sync_set syncs;
    if (!order->clues.slots || !sync_search(trace, lane_wires(lane), 0, &syncs) ||
        order->clues.slots + syncs.stride > MAX_CLUE_SLOTS)
        return false;

    const unsigned known = order->clues.slots;
    lane_clues_add_slots(&order->clues, trace, &syncs, lane_wires(lane));
    const bool contradicted = lane_misfit(&order->clues, lane, 0, CHANCE_MISFIT) > CHANCE_MISFIT;
    const struct lane solved = contradicted ? wire_order_solve(&order->clues, &order->given, order->contiguous) : *lane;
    if (!contradicted || lane_misfit(&order->clues, &solved, 0, CHANCE_MISFIT) > CHANCE_MISFIT) {
        order->clues.slots = known;
        return false;
    }
    *lane = wiring->named[index] = solved;
    wiring_report_order(wiring, index);
    return true;
}

bool wiring_reconsider(struct wiring *wiring, const uint16_t *words, size_t count)
{
    const unsigned lanes = wiring->lane_count;
    struct trace trace = {.words = g_new0(uint64_t, count / lanes), .count = count / lanes};
    for (size_t i = 0; i < trace.count * lanes; i++)
        trace.words[i / lanes] |= lane_levels(&wiring->lanes[lane_of_word(lanes, i)], words[i]);
    bool changed = false;
    for (unsigned lane = 0; lane < lanes; lane++)
        changed |= reconsider_lane(wiring, lane, &trace);
    trace_clear(&trace);
    return changed;
}
