/* Chooses the signals that get the 64 wires: those asked for, then those that look and behave like a bus. */
#include "formats/waves/signals.h"

#include "formats/pattern.h"

enum {
    BYTE_BITS = 8,
    WIDEST_BUS = 20,
    BRIGHTEST_WORD = 0xF0, /* of a legal picture; a counter passes through those above on its way to all ones */
    MOST_TURNS = 4,
    CHANGES_PER_CODE = 16, /* at the least, or the vector is rather a mask */
    HISTORY_CHANGES = 256,
    HISTORY_PRIME = 1000003,
};

/* In the order in which they are served. */
enum tier {
    TIER_WANTED,
    TIER_NAMED_WIRE,
    TIER_SYNC_CODES,
    TIER_CLOCK,
    TIER_NAMED_VECTOR,
    TIER_BUSY_WIRE,
    TIER_BUSY_BUS,
    TIER_OTHER,
    TIER_COPY,
    TIER_COUNT,
    TIER_EXCLUDED = TIER_COUNT
};

/* The wires that a tier may take before the later ones have had their turn. */
static const unsigned first_share[TIER_COUNT] = {
    [TIER_WANTED] = MAX_WIRES, [TIER_NAMED_WIRE] = 16, [TIER_SYNC_CODES] = 40, [TIER_CLOCK] = 6,
    [TIER_NAMED_VECTOR] = 40,  [TIER_BUSY_WIRE] = 16,  [TIER_BUSY_BUS] = 32,
};

struct name_hints {
    struct pattern *wire, *clock, *vector;
};

bool signals_crowded(const struct signals *signals)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < signals->list->len; i++)
        bits += signals_at(signals, i)->width;
    return bits > MAX_WIRES;
}

static bool is_bus_wide(const struct signal *signal)
{
    return signal->width >= BYTE_BITS && signal->width <= WIDEST_BUS;
}

/* A sync code starts with all ones, and zeros follow within the turns of a multiplex. A counter's wrap does not count.
 */
static void watch_for_sync(struct signal *signal, uint64_t value)
{
    const unsigned shift = signal->width - BYTE_BITS;
    const uint8_t top = (uint8_t)(value >> shift), last_top = (uint8_t)(signal->last >> shift);
    if (top == UINT8_MAX && last_top != UINT8_MAX) {
        signal->preambles++;
        signal->preamble_at = last_top > BRIGHTEST_WORD ? 0 : signal->changes;
    } else if (top == 0 && signal->preamble_at && signal->changes - signal->preamble_at <= MOST_TURNS) {
        signal->sync_codes++;
        signal->preamble_at = 0;
    }
}

void signal_observe(struct signal *signal, uint64_t time, uint64_t value)
{
    if (value == signal->last)
        return;
    /* A vector that repeats another a few clocks later is a copy too. */
    if (signal->changes++ < HISTORY_CHANGES)
        signal->history = (signal->history + (signal->width == 1 ? time : value) + signal->width) * HISTORY_PRIME;
    if (is_bus_wide(signal))
        watch_for_sync(signal, value);
    signal->last = value;
}

static bool is_named(struct pattern *pattern, const struct signal *signal)
{
    const char *leaf = signal->path + strlen(signal->path);
    while (leaf > signal->path && !strchr("./|", leaf[-1]))
        leaf--;
    return pattern_match(pattern, leaf, strlen(leaf));
}

static enum tier rank(const struct signal *signal, const struct name_hints *hints)
{
    const bool busy = signal->changes > 2;
    const bool bus_wide = is_bus_wide(signal);
    if (signal->sync_codes * 2 > signal->preambles && signal->changes / CHANGES_PER_CODE > signal->preambles)
        return TIER_SYNC_CODES;
    if (signal->width == 1 && is_named(hints->wire, signal))
        return TIER_NAMED_WIRE;
    if (signal->width == 1 && busy && is_named(hints->clock, signal))
        return TIER_CLOCK;
    if ((bus_wide || (signal->width == 1 && strpbrk(signal->path, "0123456789"))) && is_named(hints->vector, signal))
        return TIER_NAMED_VECTOR;
    if (busy && (signal->width == 1 || bus_wide))
        return signal->width == 1 ? TIER_BUSY_WIRE : TIER_BUSY_BUS;
    return TIER_OTHER;
}

static void rank_all(const struct signals *signals, uint8_t *tiers)
{
    const struct name_hints hints = {
        pattern_builtin(
            "(?<![a-z])(scl|sda|sclk|sdat|aclk[rp]|asyn[rp]|adat[rmp]|bclk|lrcl?k|mosi|miso|clkpo|clkno|llc|"
            "[pv]clk)(?![a-z])(?!_(oe|en|t|cnt|count|prev|last|d|q|r|reg|rise|fall|sync)n?\\d*$)"),
        pattern_builtin("clk|clock|(?<![a-z])s?ck(?![a-z])"),
        pattern_builtin("(?<![a-z])(vd|vid|video|itu|ccir|yuv|ycbcr|td_data|tv_data)(?![a-z])|656|1120"),
    };
    g_autoptr(GHashTable) histories = g_hash_table_new(g_int64_hash, g_int64_equal);
    for (size_t i = 0; i < signals->list->len; i++) {
        struct signal *signal = signals_at(signals, i);
        if (signals->pattern && !signal->matched && !signal->wanted) {
            tiers[i] = TIER_EXCLUDED;
            continue;
        }
        const enum tier tier = signal->wanted ? TIER_WANTED : rank(signal, &hints);
        /* Of signals that do the same, the best named is the original. */
        struct signal *twin = signal->changes > 2 ? g_hash_table_lookup(histories, &signal->history) : NULL;
        uint8_t *twin_tier = twin ? &tiers[twin - signals_at(signals, 0)] : NULL;
        const bool lone_bit = g_str_has_suffix(signal->path, "]");
        const bool copy = twin && !lone_bit && tier != TIER_WANTED && *twin_tier <= tier;
        tiers[i] = (uint8_t)(copy ? TIER_COPY : tier);
        if (twin && !copy && *twin_tier != TIER_WANTED && !g_str_has_suffix(twin->path, "]"))
            *twin_tier = TIER_COPY;
        if (!copy)
            g_hash_table_replace(histories, &signal->history, signal);
    }
    pattern_free(hints.wire);
    pattern_free(hints.clock);
    pattern_free(hints.vector);
}

/* Fills `taken` with the bits that each signal gets. */
static void share_wires(const struct signals *signals, const uint8_t *tiers, uint8_t *taken)
{
    unsigned left = MAX_WIRES;
    for (int turn = 0; turn < 2 * TIER_COUNT; turn++) {
        const int tier = turn % TIER_COUNT;
        unsigned share = turn < TIER_COUNT ? MIN(first_share[tier], left) : left;
        /* Copies would only show the same bus twice. */
        for (size_t i = 0; i < signals->list->len && share > 0 && tier != TIER_COPY; i++) {
            const struct signal *signal = signals_at(signals, i);
            unsigned bits = signal->wanted_bits ? signal->wanted_bits : signal->width;
            if (bits > MAX_WIRES && (signal->wanted || turn >= TIER_COUNT))
                bits = share;
            if (tiers[i] != tier || taken[i] || bits > share)
                continue;
            taken[i] = (uint8_t)bits;
            share -= bits;
            left -= bits;
        }
    }
}

static void add_channels(struct capture *capture, const struct signal *signal)
{
    if (signal->width == 1) {
        capture_add_channel(capture, signal->wire, signal->name);
        return;
    }
    for (int bit = 0; bit < wire_count(signal->wires); bit++) {
        const int place = (int)signal->from + bit;
        g_autofree char *name =
            g_strdup_printf("%s[%d]", signal->name, signal->lowest + (signal->ascending ? -place : place));
        capture_add_channel(capture, signal->wire + bit, name);
    }
}

/* Of the signals with one name, a wanted one or else the first keeps it. The others go by their paths. */
static void name_channels(struct capture *capture, struct signal **chosen, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t other = 0; other < count && !chosen[i]->wanted; other++)
            if (other != i && (other < i || chosen[other]->wanted) && strcmp(chosen[i]->name, chosen[other]->name) == 0)
                chosen[i]->name = chosen[i]->path;
        add_channels(capture, chosen[i]);
    }
}

bool signals_choose(struct signals *signals, GError **error)
{
    const size_t total = signals->list->len;
    g_autofree uint8_t *tiers = g_malloc0(total + 1);
    g_autofree uint8_t *taken = g_malloc0(total + 1);
    if (signals->pattern && !pattern_check(signals->pattern, error))
        return false;
    if (signals->pattern || signals_crowded(signals))
        rank_all(signals, tiers);
    share_wires(signals, tiers, taken);

    struct signal *chosen[MAX_WIRES];
    size_t count = 0, offered = 0, whole = 0;
    for (size_t i = 0, wire = 0; i < total; i++) {
        struct signal *signal = signals_at(signals, i);
        offered += tiers[i] != TIER_EXCLUDED;
        whole += taken[i] == signal->width;
        if (!taken[i])
            continue;
        signal->wire = (int)wire;
        signal->wires = low_bits(taken[i]) << wire;
        wire += taken[i];
        chosen[count++] = signal;
    }
    if (count == 0)
        return fail(error, signals->pattern ? "no signal's name matches the pattern" : "it has no digital signal");
    name_channels(&signals->input->capture, chosen, count);
    if (whole < offered)
        input_notice(signals->input, NOTICE_ASSUMED,
                     "%zu of the %zu signals did not fit into %d wires; name the ones to read with --bus, or with -I "
                     "%s:signals=PATTERN",
                     offered - whole, offered, MAX_WIRES, signals->input->format->name);
    return true;
}
