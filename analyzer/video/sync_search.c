/* Finds the wires that carry sync codes. */
#include "analyzer/video/sync_search.h"

#include "decoders/video/slip.h"
#include "decoders/video/tally.h"

#include <string.h>

enum {
    STEADY_WORDS = 10,     /* of blanking before an SAV; they set a bus's wires apart from busy neighbours */
    ENOUGH_SIGHTINGS = 96, /* after which the search does not go on */
    RARE_SHARE = 8,
    FEWEST_CODES = 5, /* of a slot */
    MAX_TRIES = 6
};

/* Without a call or a loop for the common case of few wires. */
static bool has_enough_wires(uint64_t wires)
{
    for (int i = 1; i < MIN_SYNC_WIRES; i++)
        wires &= wires - 1;
    return wires;
}

static uint64_t preamble_wires(const uint64_t *words, size_t stride)
{
    return words[0] & ~(words[stride] | words[2 * stride]);
}

/* The wires that have repeated every second word up to here. */
static uint64_t steady_wires(const uint64_t *words, size_t stride)
{
    uint64_t unsteady = 0;
    for (size_t back = 1; back + 2 <= STEADY_WORDS; back++)
        unsteady |= *(words - back * stride) ^ *(words - (back + 2) * stride);
    return ~unsteady;
}

/* Tallies the sets of wires that look like a preamble: after blanking, and anywhere. */
static void sight_preambles(const struct trace *trace, uint64_t wires, size_t stride, struct tally sightings[2])
{
    for (size_t at = STEADY_WORDS * stride; at + SYNC_WORDS * stride <= trace->count; at++) {
        const uint64_t seen = preamble_wires(trace->words + at, stride) & wires;
        if (!has_enough_wires(seen) || !(seen & ~trace->words[at - stride]))
            continue;
        const uint64_t after_blanking = seen & steady_wires(trace->words + at, stride);
        if (has_enough_wires(after_blanking))
            tally_add(&sightings[0], after_blanking);
        if (wire_count(wires & ~seen) <= wire_count(seen))
            tally_add(&sightings[1], seen);
        if (sightings[0].total % ENOUGH_SIGHTINGS == 0 && sightings[0].total) {
            const struct tally_entry commonest = tally_commonest(&sightings[0]);
            if (commonest.count > ENOUGH_SIGHTINGS / 4 && wire_count(commonest.value) >= NARROW_WORD_BITS)
                return;
        }
    }
}

/* The first word from `at` on in which all the wires are high, or `end`. Most of the search's time is spent here. */
static size_t next_all_high(const uint64_t *words, size_t at, size_t end, uint64_t wires)
{
    for (; at + 4 <= end; at += 4)
        if (!(~words[at] & wires) || !(~words[at + 1] & wires) || !(~words[at + 2] & wires) ||
            !(~words[at + 3] & wires))
            break;
    while (at < end && ~words[at] & wires)
        at++;
    return at;
}

static void list_preambles(const struct trace *trace, struct sync_set *set)
{
    const uint64_t *words = trace->words;
    const uint64_t wires = set->wires;
    const size_t stride = set->stride;
    const size_t end = trace->count + 1 - MIN(SYNC_WORDS * stride, trace->count + 1);
    set->count = set->strays = 0;
    for (size_t at = stride; set->count < MAX_SYNCS && (at = next_all_high(words, at, end, wires)) < end; at++) {
        if (!(~words[at - stride] & wires))
            continue;
        if (!(~preamble_wires(words + at, stride) & wires))
            set->at[set->count++] = at;
        else
            set->strays += (words[at - stride] & wires) != 0;
    }
}

/* Noise in the blanking hides a wire at first sight. */
static void add_followers(const struct trace *trace, uint64_t wires, struct sync_set *set)
{
    size_t absences[MAX_WIRES] = {0};
    uint64_t followers = wires & ~set->wires;
    for (size_t i = 0; i < set->count; i++)
        for (uint64_t rest = followers & ~preamble_wires(trace->words + set->at[i], set->stride); rest;
             rest &= rest - 1)
            if (++absences[first_wire(rest)] >
                set->count / (wire_count(set->wires) < NARROW_WORD_BITS ? 3 : RARE_SHARE))
                followers &= ~wire_mask(first_wire(rest));
    if (!set->count || !followers)
        return;
    set->wires |= followers;
    list_preambles(trace, set);
}

/* A sync pin, or another bus, can join in at one of the two codes of a line. Without it there are twice as many. */
static void drop_bystanders(const struct trace *trace, struct sync_set *set)
{
    const int count = wire_count(set->wires);
    if (count <= NARROW_WORD_BITS || count % NARROW_WORD_BITS == 0 || count % WORD_BITS == 0)
        return;
    const uint64_t wires = set->wires;
    const size_t least = set->count + set->count / 2;
    struct sync_set fewer = {.stride = set->stride};
    for (uint64_t rest = wires; rest; rest &= rest - 1) {
        fewer.wires = wires & ~wire_mask(first_wire(rest));
        list_preambles(trace, &fewer);
        if (fewer.count >= least && fewer.count > set->count)
            *set = fewer;
    }
    if (set->wires != wires)
        drop_bystanders(trace, set);
}

/* Whether the codes of some slot repeat like those of lines, and have a last word that says something. */
static bool repeats_like_lines(const struct trace *trace, struct sync_set *set)
{
    for (size_t slot = 0; slot < set->stride; slot++) {
        struct tally lengths = {0};
        size_t earlier[2] = {0, 0};
        size_t blank = 0;
        for (size_t i = 0; i < set->count; i++) {
            if (set->at[i] % set->stride != slot)
                continue;
            blank += !(trace->words[set->at[i] + PREAMBLE_WORDS * set->stride] & set->wires);
            if (earlier[0])
                tally_add(&lengths, set->at[i] - earlier[0]);
            earlier[0] = earlier[1];
            earlier[1] = set->at[i];
        }
        const struct tally_entry usual = tally_commonest(&lengths);
        set->line_words = usual.value / set->stride;
        if (usual.count >= 2 && usual.count >= lengths.total / RARE_SHARE && blank <= lengths.total &&
            usual.value >= MIN_LINE_WORDS * set->stride)
            return true;
    }
    return false;
}

/* Takes the widest set out of a tally, of those that are not rare; of equals, the one on the lowest wires. */
static uint64_t take_widest(struct tally *sightings)
{
    const size_t least = tally_commonest(sightings).count / RARE_SHARE;
    struct tally_entry *best = NULL;
    for (struct tally_entry *entry = sightings->entries; entry < sightings->entries + sightings->used; entry++) {
        const int lead = best ? wire_count(entry->value) - wire_count(best->value) : 1;
        if (entry->count >= MAX(least, 2) && (lead > 0 || (!lead && entry->value < best->value)))
            best = entry;
    }
    if (!best)
        return 0;
    best->count = 0;
    return best->value;
}

static bool is_pure(const struct sync_set *set)
{
    return wire_count(set->wires) >= NARROW_WORD_BITS && set->strays < set->count;
}

/* Other streams' blanking, or an edge in the picture, can pass for zeros on some of the wires. So the wider set wins.
 */
static bool is_better(const struct sync_set *set, const struct sync_set *than)
{
    const int lead = wire_count(set->wires) - wire_count(than->wires);
    if (is_pure(set) != is_pure(than))
        return is_pure(set);
    if (!(set->wires & than->wires))
        return lead > 0 && wire_count(than->wires) < NARROW_WORD_BITS;
    return lead ? lead > 0 : set->count > than->count;
}

static void search_stride(const struct trace *trace, uint64_t wires, uint64_t others, unsigned stride,
                          struct sync_set *found)
{
    struct tally sightings[2] = {0};
    struct sync_set set = {.stride = stride};
    sight_preambles(trace, wires, stride, sightings);
    for (int i = 0; i < MAX_TRIES; i++) {
        set.wires = take_widest(&sightings[2 * i / MAX_TRIES]);
        const int lead = wire_count(set.wires) - wire_count(found->wires);
        if (!set.wires || (lead < 0 && (is_pure(found) || wire_count(set.wires) < NARROW_WORD_BITS)) ||
            (!lead && stride == found->stride && is_pure(found)))
            continue;
        list_preambles(trace, &set);
        add_followers(trace, wires | others, &set);
        drop_bystanders(trace, &set);
        if (is_better(&set, found) && repeats_like_lines(trace, &set))
            *found = set;
    }
}

/* The clues are gathered slot by slot, so only the longest stretch in which no stream changes its slot is kept. */
static void drop_slips(struct sync_set *set)
{
    size_t first = 0;
    size_t most = 0;
    for (size_t from = 0, count = 0; from < set->count; from += count) {
        count = slip_find(set->at + from, set->count - from, set->stride);
        if (count > most) {
            first = from;
            most = count;
        }
    }
    if (most < FEWEST_CODES * set->stride)
        return;
    memmove(set->at, set->at + first, most * sizeof *set->at);
    set->count = most;
}

bool sync_search(const struct trace *trace, uint64_t wires, uint64_t others, struct sync_set *found)
{
    *found = (struct sync_set){0};
    for (unsigned stride = 1; stride <= MAX_SLOTS; stride *= 2)
        search_stride(trace, wires, others, stride, found);
    drop_slips(found);
    return found->wires;
}
