/* Settles the order of an 8-bit lane by standard colour bars. */
#include "analyzer/video/bars_order.h"

#include <string.h>

enum {
    COLOURS = 6,    /* yellow, cyan, green, magenta, red, blue */
    COMPONENTS = 3, /* Cb, Y, Cr */
    PAIR_WORDS = 4, /* of two pixels */
    FLAT_PAIRS = 8, /* in a row, to be a bar and no edge */
    SEARCHED_CODES = 512
};

/* 75% and 100% bars, by BT.601 and by BT.709. Made from 8-bit RGB, the first set has a darker yellow. */
static const uint8_t standard_bars[][COLOURS * COMPONENTS] = {
    {44, 162, 142, 156, 131, 44, 72, 112, 58, 184, 84, 198, 100, 65, 212, 212, 35, 114},
    {44, 161, 142, 156, 131, 44, 72, 112, 58, 184, 84, 198, 100, 65, 212, 212, 35, 114},
    {16, 210, 146, 166, 170, 16, 54, 145, 34, 202, 106, 222, 90, 81, 240, 240, 41, 110},
    {44, 168, 136, 147, 145, 44, 63, 133, 52, 193, 63, 204, 109, 51, 212, 212, 28, 120},
    {16, 219, 138, 154, 188, 16, 42, 173, 26, 214, 78, 230, 102, 63, 240, 240, 32, 118},
};

/* The levels of the last flat colours, the oldest first. */
struct colours {
    uint64_t levels[COLOURS * COMPONENTS];
};

static bool carries_bit(const struct colours *colours, int wire, const uint8_t *bars, unsigned bit)
{
    for (size_t i = 0; i < G_N_ELEMENTS(colours->levels); i++)
        if (wire_level(colours->levels[i], wire) != (bars[i] >> bit & 1))
            return false;
    return true;
}

/* No two bits are alike all through a set of bars, so each has one wire at most. */
static bool order_by_bars(const struct colours *colours, const uint8_t *bars, struct lane *lane)
{
    struct lane ordered = *lane;
    for (unsigned bit = 0; bit < lane->bits; bit++) {
        unsigned from = 0;
        while (from < lane->bits && !carries_bit(colours, lane->wires[from], bars, bit))
            from++;
        if (from == lane->bits)
            return false;
        ordered.wires[bit] = lane->wires[from];
    }
    *lane = ordered;
    return true;
}

static bool add_colour(struct colours *colours, const uint64_t colour[COMPONENTS], struct lane *lane)
{
    memmove(colours->levels, colours->levels + COMPONENTS, sizeof colours->levels - COMPONENTS * sizeof *colour);
    memcpy(colours->levels + (COLOURS - 1) * COMPONENTS, colour, COMPONENTS * sizeof *colour);
    for (size_t i = 0; i < G_N_ELEMENTS(standard_bars); i++)
        if (order_by_bars(colours, standard_bars[i], lane))
            return true;
    return false;
}

static bool search_stretch(const uint64_t *words, size_t stride, size_t pairs, struct lane *lane)
{
    const uint64_t wires = lane_wires(lane);
    struct colours colours = {0};
    uint64_t last[COMPONENTS] = {0};
    for (size_t run = 0; pairs > 0; pairs--, words += PAIR_WORDS * stride) {
        const uint64_t colour[COMPONENTS] = {words[0] & wires, words[stride] & wires, words[2 * stride] & wires};
        run = memcmp(colour, last, sizeof last) == 0 ? run + 1 : 1;
        memcpy(last, colour, sizeof last);
        if (run == FLAT_PAIRS && add_colour(&colours, colour, lane))
            return true;
    }
    return false;
}

bool bars_order_settle(const struct trace *trace, const struct sync_set *syncs, struct lane *lane)
{
    const size_t stride = syncs->stride;
    size_t previous[MAX_SLOTS] = {0};
    for (size_t i = 0; lane->bits == NARROW_WORD_BITS && i < MIN(syncs->count, SEARCHED_CODES); i++) {
        const size_t start = previous[syncs->at[i] % stride];
        const size_t pairs = (syncs->at[i] - start) / stride / PAIR_WORDS;
        previous[syncs->at[i] % stride] = syncs->at[i];
        if (start && pairs > 1 && search_stretch(trace->words + start + SYNC_WORDS * stride, stride, pairs - 1, lane))
            return true;
    }
    return false;
}
