/* Which wire carries which bit of a video bus, and what is wrong with them. */
#include "analyzer/video/wiring.h"

#include "analyzer/video/bars_order.h"
#include "analyzer/video/crc_order.h"
#include "analyzer/video/wire_order.h"

#include <string.h>

enum {
    RICH_VALUES = 32 /* in a picture, for two wires not to be equal by chance */
};

/* One lane, from its first guess to its faults. */
struct lane_work {
    const struct wiring_search *search;
    const struct sync_set *syncs;
    struct numbering numbering;
    struct lane_order order;
    struct lane lane;
    uint64_t bridged;
    bool guessed;
};

static unsigned bits_for(unsigned wires)
{
    const bool just_short =
        (wires > NARROW_WORD_BITS && wires < WORD_BITS) || (wires > 2 * NARROW_WORD_BITS && wires < 2 * WORD_BITS);
    return just_short || (wires % WORD_BITS == 0 && wires % NARROW_WORD_BITS) ? WORD_BITS : NARROW_WORD_BITS;
}

/* Takes the wires numbered from `base` on. Returns how many places have no channel, or one that is busy otherwise. */
static size_t take_numbers(struct lane_work *work, uint64_t wires, int base)
{
    size_t doubts = 0;
    for (unsigned bit = 0; bit < work->order.given.bits; bit++) {
        int wire = numbering_find(&work->numbering, first_wire(wires), base + (int)bit);
        wire = wire_level(work->search->allowed, wire) ? wire : NO_WIRE;
        work->order.named.wires[bit] = wire;
        work->order.given.wires[bit] = wire_level(wires, wire) ? wire : NO_WIRE;
        if (!wire_level(wires, wire))
            doubts += wire == NO_WIRE ? 2 : work->search->evidence->changes[wire] > 0;
    }
    return doubts;
}

/* Missing wires leave holes in the numbers, or are beyond either end: the codes tell which. */
static void guess_by_numbers(struct lane_work *work, uint64_t wires, int lowest, int slack)
{
    size_t least = SIZE_MAX;
    int best = lowest;
    for (int base = lowest - slack; slack && base <= lowest; base++) {
        const size_t doubts = take_numbers(work, wires, base);
        const size_t cost = doubts + 2 * WORD_BITS * lane_misfit(&work->order.clues, &work->order.given, 0, SIZE_MAX);
        if (cost < least) {
            least = cost;
            best = base;
        }
    }
    take_numbers(work, wires, best);
}

static void guess_lane(struct lane_work *work, uint64_t wires)
{
    const struct wiring_search *search = work->search;
    work->numbering = *search->numbering;
    if (wire_count(numbering_main_family(&work->numbering, wires)) < MIN_SYNC_WIRES)
        numbering_by_wire(&work->numbering, search->evidence->capture);
    wires = numbering_main_family(&work->numbering, wires);

    int sorted[MAX_WIRES];
    const unsigned count = numbering_sort(&work->numbering, wires, sorted);
    const unsigned bits = work->order.given.bits = work->order.named.bits = bits_for(count);
    const unsigned missing = (bits - count % bits) % bits;
    const int *number = work->numbering.number;
    const int holes =
        number[sorted[(missing ? count : bits) - 1]] - number[sorted[0]] + 1 - (int)(missing ? count : bits);
    work->order.contiguous = holes >= 0 && holes <= (int)missing;
    work->order.deliberate = work->order.contiguous && (wire_level(work->numbering.deliberate, sorted[0]) ||
                                                        wire_level(work->numbering.deliberate, search->clock));
    lane_clues_gather(&work->order.clues, search->trace, work->syncs, wires);
    if (work->order.contiguous) {
        guess_by_numbers(work, wires, number[sorted[0]], (int)missing - holes);
    } else {
        const unsigned empty = count < bits ? missing : 0;
        for (unsigned bit = 0; bit < bits; bit++)
            work->order.given.wires[bit] = work->order.named.wires[bit] = bit < empty ? NO_WIRE : sorted[bit - empty];
    }
    if (lane_wires(&work->order.given) != wires)
        lane_clues_gather(&work->order.clues, search->trace, work->syncs, lane_wires(&work->order.given));
}

static bool always_equal(const struct trace *trace, int first, int second)
{
    for (size_t i = 0; i < trace->count; i++)
        if (wire_level(trace->words[i], first) != wire_level(trace->words[i], second))
            return false;
    return true;
}

static bool has_rich_picture(const struct lane_work *work)
{
    bool seen[WORD_VALUES] = {false};
    size_t values = 0;
    for (size_t i = 0; i < work->order.clues.triple_count; i++) {
        const uint16_t word = lane_word(&work->order.given, work->order.clues.triples[i][0]);
        values += !seen[word];
        seen[word] = true;
    }
    return values >= RICH_VALUES;
}

/* Two wires that never differ are bridged if a rich picture moves them, or if only that explains the codes. */
static uint64_t find_bridge(const struct lane_work *work)
{
    const struct lane *lane = &work->order.given;
    const bool misfits =
        work->order.contiguous && lane_misfit(&work->order.clues, &work->lane, 0, SIZE_MAX) > CHANCE_MISFIT;
    const bool rich = has_rich_picture(work);
    uint64_t best = 0;
    for (unsigned apart = lane->bits - 1; apart > 0; apart--) {
        for (unsigned bit = 0; bit + apart < lane->bits; bit++) {
            const int first = lane->wires[bit];
            const int second = lane->wires[bit + apart];
            const uint64_t pair = wire_mask(first) | wire_mask(second);
            if (wire_count(pair) < 2 || !always_equal(work->search->trace, first, second))
                continue;
            if ((rich && work->order.clues.varying & pair) ||
                (misfits && !lane_misfit(&work->order.clues, lane, pair, 0)))
                best = pair;
        }
    }
    return best;
}

static void solve_lane(struct lane_work *work, const struct sync_set *syncs, uint64_t wires)
{
    work->syncs = syncs;
    guess_lane(work, wires);
    work->lane = work->order.given;
    if (bars_order_settle(work->search->trace, syncs, &work->lane))
        return;
    work->lane = wire_order_solve(&work->order.clues, &work->order.given, work->order.contiguous);
    /* A damaged line can mislead the other clues, so the CRCs get a say on any change to an order that was given. */
    struct lane checked = work->order.contiguous ? work->order.given : work->lane;
    if ((!work->order.contiguous || memcmp(&checked, &work->lane, sizeof checked) != 0) &&
        crc_order_settle(work->search->trace, syncs, &work->order.clues, lane_wires(&checked), &checked))
        work->lane = checked;
    work->bridged = find_bridge(work);
    if (work->bridged && !lane_misfit(&work->order.clues, &work->order.given, work->bridged, 0))
        work->lane = work->order.given;
}

static bool makes_sense(const struct lane_work *work)
{
    size_t codes = 0;
    for (unsigned slot = 0; slot < work->order.clues.slots; slot++)
        codes += work->order.clues.slot[slot].codes.total;
    return 4 * lane_misfit(&work->order.clues, &work->lane, work->bridged, SIZE_MAX) <= 3 * codes;
}

static void add_fault(struct wiring *wiring, struct wire_fault fault)
{
    if (wiring->fault_count < MAX_WIRE_FAULTS)
        wiring->faults[wiring->fault_count++] = fault;
}

static enum wire_fault_kind fault_of_silent_wire(const struct lane_work *work, int wire)
{
    const struct evidence *evidence = work->search->evidence;
    if (wire == NO_WIRE)
        return WIRE_ABSENT;
    size_t highs = 0;
    size_t inverted = 0;
    for (size_t i = 0; i < work->syncs->count; i++) {
        const uint64_t *code = work->search->trace->words + work->syncs->at[i];
        highs += wire_level(code[0], wire);
        inverted += !wire_level(code[0], wire) && wire_level(code[work->syncs->stride], wire);
    }
    if (evidence->changes[wire] <= 2)
        return 2 * highs > work->syncs->count ? WIRE_STUCK_HIGH : WIRE_STUCK_LOW;
    return inverted == work->syncs->count ? WIRE_INVERTED : WIRE_ASTRAY;
}

static uint64_t still_wires(const struct wiring_search *search)
{
    uint64_t still = 0;
    for (uint64_t rest = search->allowed; rest; rest &= rest - 1)
        still |= search->evidence->changes[first_wire(rest)] ? 0 : wire_mask(first_wire(rest));
    return still;
}

/* Gives the holes of the solved lane the silent wires, in order. */
static void report_holes(const struct lane_work *work, struct wiring *wiring, unsigned index)
{
    const uint64_t still = work->order.contiguous ? 0 : still_wires(work->search);
    unsigned hole = 0;
    for (unsigned bit = 0; bit < work->lane.bits; bit++) {
        if (work->lane.wires[bit] != NO_WIRE)
            continue;
        while (work->order.given.wires[hole] != NO_WIRE)
            hole++;
        int wire = wire_count(still) == 1 ? first_wire(still) : work->order.named.wires[hole];
        wiring->still_wires |= still != 0;
        hole++;
        const enum wire_fault_kind kind = fault_of_silent_wire(work, wire);
        if (wire_level(wiring->wires, wire) || (kind == WIRE_ASTRAY && !work->order.deliberate))
            wire = NO_WIRE;
        wiring->named[index].wires[bit] = wire;
        wiring->wires |= wire_mask(wire);
        wiring->broken = true;
        add_fault(wiring, (struct wire_fault){wire == NO_WIRE ? WIRE_ABSENT : kind, wire, NO_WIRE, bit, index});
    }
}

void wiring_report_order(struct wiring *wiring, unsigned index)
{
    const struct lane *lane = &wiring->lanes[index];
    const struct lane_order *order = &wiring->orders[index];
    const struct lane reversed = lane_reversed(&order->given);
    unsigned moved[WORD_BITS];
    unsigned count = 0;
    for (unsigned bit = 0; bit < lane->bits; bit++)
        if (lane->wires[bit] != order->given.wires[bit])
            moved[count++] = bit;
    wiring->reordered |= count > 0;
    if (!count || !order->deliberate)
        return;
    enum wire_fault_kind kind = count == 2 ? WIRES_SWAPPED : WIRES_SHUFFLED;
    if (memcmp(lane->wires, reversed.wires, lane->bits * sizeof lane->wires[0]) == 0)
        kind = WIRES_REVERSED;
    add_fault(wiring, (struct wire_fault){kind, order->named.wires[moved[0]], order->named.wires[moved[count - 1]],
                                          moved[0], index});
}

static void add_lane(struct wiring *wiring, const struct lane_work *work)
{
    const unsigned index = wiring->lane_count++;
    wiring->lanes[index] = wiring->named[index] = work->lane;
    wiring->wires |= lane_wires(&work->lane);
    wiring->trusted &= lane_trusted(&work->lane, work->bridged);
    wiring->wired &= lane_trusted(&work->lane, 0);
    wiring->guessed |= work->guessed;
    report_holes(work, wiring, index);
    wiring->orders[index] = work->order;
    wiring_report_order(wiring, index);
    if (!work->bridged)
        return;
    const uint64_t pair = work->bridged;
    wiring->broken = true;
    add_fault(wiring, (struct wire_fault){WIRES_BRIDGED, first_wire(pair), first_wire(pair & (pair - 1)), 0, index});
}

static bool carries_luma(const struct lane_work *work)
{
    const uint16_t level = lane_word(&work->lane, work->order.clues.slot[0].blanking[0]);
    return lane_trusted(&work->lane, work->bridged) & BLANK_LUMA ? level & BLANK_LUMA : !(level & BLANK_CHROMA);
}

static int any_wire(const struct lane *lane)
{
    return first_wire(lane_wires(lane));
}

/* The letter that says Y or C in a name such as HD_Y3, if that is all that sets it apart from another. */
static char lane_letter(const char *name, const char *other)
{
    while (*name && g_ascii_toupper(*name) == g_ascii_toupper(*other)) {
        name++;
        other++;
    }
    return g_ascii_toupper(*name);
}

static void add_halves(struct wiring *wiring, const struct lane_work *luma, const struct lane_work *chroma)
{
    const struct capture *capture = luma->search->evidence->capture;
    const int y = any_wire(&luma->lane);
    const int c = any_wire(&chroma->lane);
    add_lane(wiring, luma);
    add_lane(wiring, chroma);
    const bool related = wire_level(luma->numbering.family[y], c);
    wiring->luma_high = related ? luma->numbering.number[y] > luma->numbering.number[c] : y > c;
    if (luma->order.deliberate && lane_letter(capture_wire_name(capture, y), capture_wire_name(capture, c)) == 'C' &&
        lane_letter(capture_wire_name(capture, c), capture_wire_name(capture, y)) == 'Y')
        add_fault(wiring, (struct wire_fault){LANES_SWAPPED, y, c, 0, 0});
}

/* Many sources put sync codes on Y only. Then C can be only the next wires by number, taken as they come. */
static void add_luma_alone(struct wiring *wiring, const struct lane_work *luma)
{
    const unsigned bits = luma->lane.bits;
    const int y = any_wire(&luma->order.given);
    int sorted[MAX_WIRES];
    add_lane(wiring, luma);
    wiring->lane_count = 2;
    const uint64_t others = luma->search->allowed & ~wiring->wires;
    const uint64_t same_family = others & luma->numbering.family[y];
    const uint64_t family =
        wire_count(same_family) >= (int)bits ? same_family : numbering_main_family(&luma->numbering, others);
    const bool found = numbering_sort(&luma->numbering, family, sorted) == bits;
    wiring->lanes[1].bits = bits;
    for (unsigned bit = 0; bit < bits; bit++)
        wiring->lanes[1].wires[bit] = found ? sorted[bit] : NO_WIRE;
    wiring->named[1] = wiring->lanes[1];
    wiring->wires |= lane_wires(&wiring->lanes[1]);
    wiring->luma_high = found && family == same_family && luma->numbering.number[y] > luma->numbering.number[sorted[0]];
    if (!found)
        add_fault(wiring, (struct wire_fault){CHROMA_ABSENT, NO_WIRE, NO_WIRE, 0, 1});
}

static bool is_copy(const struct trace *trace, const struct lane *first, const struct lane *second)
{
    for (unsigned bit = 0; bit < first->bits; bit++)
        if (first->bits != second->bits || !always_equal(trace, first->wires[bit], second->wires[bit]))
            return false;
    return true;
}

/* The first lane may have taken wires of the second. That one gets the rest, each in the place of one like it. */
static bool settle_other_lane(const struct lane_work *work, uint64_t wires, struct lane lanes[2])
{
    uint64_t spare = wires & ~lane_wires(&lanes[1]);
    for (unsigned bit = 0; bit < lanes[1].bits; bit++) {
        int *wire = &lanes[1].wires[bit];
        for (uint64_t rest = spare; rest && !wire_level(wires, *wire); rest &= rest - 1) {
            if (wires_look_alike(&work->order.clues, *wire, first_wire(rest), true)) {
                *wire = first_wire(rest);
                spare &= ~wire_mask(*wire);
            }
        }
    }
    return crc_order_settle(work->search->trace, work->syncs, &work->order.clues, wires, &lanes[1]);
}

/* Two lanes in step whose wires are mixed up, with no names to sort them by. */
static bool untangle(struct lane_work works[2])
{
    const struct sync_set *syncs = works[0].syncs;
    const int count = wire_count(syncs->wires);
    if ((count != 2 * NARROW_WORD_BITS && count != 2 * WORD_BITS) || works[0].order.deliberate ||
        (works[0].order.contiguous && lane_misfit(&works[0].order.clues, &works[0].order.given, 0, SIZE_MAX) <=
                                          MAX(syncs->count / 8, CHANCE_MISFIT)))
        return false;
    struct lane lanes[2];
    lane_clues_gather(&works[0].order.clues, works[0].search->trace, syncs, syncs->wires);
    wire_order_split(&works[0].order.clues, syncs->wires, lanes);
    const struct trace *trace = works[0].search->trace;
    const bool settled = crc_order_settle(trace, syncs, &works[0].order.clues, syncs->wires, &lanes[0]) &&
                         settle_other_lane(&works[0], syncs->wires & ~lane_wires(&lanes[0]), lanes);
    for (int i = 0; i < 2; i++) {
        solve_lane(&works[i], syncs, lane_wires(&lanes[i]));
        works[i].lane = settled ? lanes[i] : works[i].lane;
        works[i].guessed = !settled;
    }
    return true;
}

/* The lane in step with the first; or for a half, the other half even if it is out of step. */
static bool solve_second_lane(struct lane_work works[2], struct sync_set *own_syncs)
{
    const struct wiring_search *search = works[0].search;
    const uint64_t taken = lane_wires(&works[0].lane);
    if (wire_count(search->syncs->wires & ~taken) >= MIN_SYNC_WIRES)
        solve_lane(&works[1], search->syncs, search->syncs->wires & ~taken);
    else if (lane_is_half(&works[0].order.clues, &works[0].lane) &&
             sync_search(search->trace, search->allowed & ~taken, 0, own_syncs))
        solve_lane(&works[1], own_syncs, own_syncs->wires);
    else
        return false;
    return makes_sense(&works[1]);
}

/* A faulty wire can wipe out the one bit that a lane's blanking has. */
static bool is_sure_half(const struct lane_work *work)
{
    return lane_is_half(&work->order.clues, &work->lane) && work->order.clues.slot[0].blanking[0];
}

static bool are_halves(const struct lane_work works[2])
{
    const int sure = is_sure_half(&works[0]) + is_sure_half(&works[1]);
    return works[0].lane.bits == works[1].lane.bits &&
           (sure == 2 ? carries_luma(&works[0]) != carries_luma(&works[1]) : sure && works[0].syncs == works[1].syncs);
}

bool wiring_find(const struct wiring_search *search, struct wiring *wiring)
{
    g_autofree struct lane_work *works = g_new0(struct lane_work, 2);
    struct sync_set own_syncs;
    works[0].search = works[1].search = search;
    solve_lane(&works[0], search->syncs, search->syncs->wires);
    const bool untangled = untangle(works);
    if (!makes_sense(&works[0]))
        return false;
    const bool second = untangled || solve_second_lane(works, &own_syncs);
    const bool half = lane_is_half(&works[0].order.clues, &works[0].lane);
    const bool luma = second && !is_sure_half(&works[0]) ? !carries_luma(&works[1]) : carries_luma(&works[0]);

    *wiring = (struct wiring){.trusted = CODE_BITS, .wired = CODE_BITS};
    if (second && are_halves(works))
        add_halves(wiring, &works[!luma], &works[luma]);
    else if (half && luma)
        add_luma_alone(wiring, &works[0]);
    else
        add_lane(wiring, &works[0]);
    /* TW6874 sends its 8-bit output on both bytes of a port. */
    if (second && works[0].order.clues.slots == 2 && is_copy(search->trace, &works[0].lane, &works[1].lane))
        wiring->wires |= lane_wires(&works[1].lane);
    return true;
}
