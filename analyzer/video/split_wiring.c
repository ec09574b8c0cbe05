/* Guesses the wires of a 16- or 20-bit bus that deals one BT.656 stream out to its halves, as TW9906 can. */
#include "analyzer/video/wiring.h"

#include <string.h>

/* One family with both halves, or a family for each. Returns how many wires there are. */
static unsigned list_halves(const struct numbering *numbering, uint64_t wires, int sorted[2 * MAX_WIRES])
{
    const uint64_t first = numbering_main_family(numbering, wires);
    const uint64_t second = numbering_main_family(numbering, wires & ~first);
    const unsigned count = numbering_sort(numbering, first, sorted);
    return wire_count(second) == (int)count && count <= WORD_BITS
               ? count + numbering_sort(numbering, second, sorted + count)
               : count;
}

bool wiring_guess_split(const struct numbering *numbering, uint64_t wires, bool luma_high, struct wiring *wiring)
{
    int sorted[2 * MAX_WIRES];
    const unsigned count = list_halves(numbering, wires, sorted);
    const unsigned bits = count >= 2 * WORD_BITS ? WORD_BITS : NARROW_WORD_BITS;
    if (count < 2 * bits)
        return false;
    memset(wiring, 0, sizeof *wiring);
    wiring->lane_count = 2;
    wiring->trusted = wiring->wired = CODE_BITS;
    wiring->split = true;
    wiring->luma_high = luma_high;
    for (unsigned index = 0; index < 2; index++) {
        struct lane *lane = &wiring->lanes[index];
        lane->bits = bits;
        memcpy(lane->wires, sorted + (index != luma_high ? bits : 0), bits * sizeof *sorted);
        wiring->named[index] = *lane;
        wiring->wires |= lane_wires(lane);
    }
    return true;
}
