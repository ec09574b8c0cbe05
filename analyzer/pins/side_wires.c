/* Which wires beside a video bus may be its side pins. */
#include "analyzer/pins/side_wires.h"

#include "analyzer/wire_hints.h"

#include <string.h>

enum {
    SLOW_SHARE = 64,    /* a side pin changes in fewer than one in so many entries of the evidence */
    RHYTHM_LINES = 3,   /* periods in a row */
    RHYTHM_SLACK = 2,   /* clocks */
    RHYTHM_REACH = 128, /* edges that are looked at */
};

/* A whole part of a name, with an optional mark for active low and an optional number. */
#define NAMED(words) "(^|[^a-z0-9])n?(" words ")[nb]?_?\\d?($|[^a-z0-9])"

static const struct {
    const char *key;
    const char *pattern;
} labels[SIDE_LABELS] = {
    [LABEL_HS] = {"hs", NAMED("hs|h_?sync")},
    [LABEL_VS] = {"vs", NAMED("vs|v_?sync")},
    [LABEL_FIELD] = {"field", NAMED("fld|field|fid")},
    [LABEL_ACTIVE] = {"active", NAMED("d_?valid|h_?act(ive)?|href") "|^(active|de)\\d?$"},
    [LABEL_NO_VIDEO] = {"novid", NAMED("no_?vid(eo)?|vd?_?loss")},
    [LABEL_MPP] = {"mpp", NAMED("mpp|mpout")},
};

/* One pattern that is cheap to compile, to spare most captures the others. */
static const char ANY_LABEL[] = "[hv]_?s|fl?i?e?l?d|valid|act|href|^de|vid|loss|mp[po]";
static const char LOW_NAMES[] = "^[/~!]|^n(?!o)|(_[nbl]|#)$";

const char *side_label_key(enum side_label label)
{
    return labels[label].key;
}

const struct side_wire *side_wires_find(const struct side_wires *side, enum side_label label)
{
    for (size_t i = 0; i < side->count; i++)
        if (side->items[i].label == label)
            return &side->items[i];
    return NULL;
}

uint64_t wires_slow(const struct evidence *evidence, uint64_t wires)
{
    return wires_changing(evidence, wires, 1) &
           ~wires_changing(evidence, wires, (uint32_t)(evidence->samples.count / SLOW_SHARE) + 1);
}

static void add_wire(struct side_wires *side, struct side_wire item, bool claim)
{
    if (item.wire == NO_WIRE || wire_level(side->watched, item.wire) || side->count == MAX_SIDE_WIRES)
        return;
    side->items[side->count++] = item;
    side->watched |= wire_mask(item.wire);
    side->claimed |= claim ? wire_mask(item.wire) : 0;
}

static void add_options(struct side_wires *side, const struct bus_spec *spec)
{
    for (enum side_label label = LABEL_HS; label < LABEL_MPP; label++)
        add_wire(side, (struct side_wire){bus_spec_wire(spec, labels[label].key), label, .by_option = true}, true);
    size_t count = 0;
    const int *pins = bus_spec_wires(spec, labels[LABEL_MPP].key, &count);
    for (size_t i = 0; i < count; i++)
        add_wire(side, (struct side_wire){pins[i], LABEL_MPP, (int)i + 1, .by_option = true}, true);
}

static int mpp_number(const char *name)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    const char *stem = strstr(lower, "mpp");
    const char *digit = stem ? strpbrk(stem, "0123456789") : NULL;
    return digit ? *digit - '0' : 0;
}

/* A pin that another bus has just claimed is still in the evidence, and may follow one of this bus's streams. */
static uint64_t quiet_wires(const struct evidence *evidence, uint64_t taken)
{
    const uint64_t still = evidence->free & ~wires_changing(evidence, evidence->free, 1);
    return (still | wires_slow(evidence, evidence->capture->wires)) & ~taken;
}

void side_wires_by_label(struct side_wires *side, const struct evidence *evidence, const struct bus_spec *spec,
                         uint64_t taken)
{
    const struct capture *capture = evidence->capture;
    const uint64_t likely = wires_matching(capture, quiet_wires(evidence, taken), ANY_LABEL);
    add_options(side, spec);
    /* MPP comes first, as MPP1_HS is still the chip's MPP1. It stays free, for it can carry audio. */
    for (int turn = 0; turn < LABEL_MPP; turn++) {
        const enum side_label label = turn ? (enum side_label)turn : LABEL_MPP;
        for (uint64_t rest = wires_matching(capture, likely, labels[label].pattern); rest; rest &= rest - 1) {
            const int wire = first_wire(rest);
            const struct side_wire item = {wire, label, mpp_number(capture_wire_name(capture, wire)),
                                           .low_name = wires_matching(capture, wire_mask(wire), LOW_NAMES) != 0};
            add_wire(side, item, label != LABEL_MPP && wire_level(evidence->free, wire));
        }
    }
}

/* Luma and chroma may have their own wires, and up to four channels may share them. */
static bool is_line_period(size_t clocks)
{
    return line_format_near(2 * clocks, 0) || line_format_near(clocks, RHYTHM_SLACK) ||
           line_format_near(clocks / 2, 1) || line_format_near(clocks / 4, 1);
}

struct line_rhythm line_rhythm_of(const struct trace *trace, int wire)
{
    struct line_rhythm last = {0};
    size_t fall = 0;
    unsigned alike = 0;
    for (size_t at = 1, edges = 0; at < trace->count && edges < RHYTHM_REACH; at++) {
        if (!wire_level(trace->words[at] ^ trace->words[at - 1], wire))
            continue;
        edges++;
        if (!wire_level(trace->words[at], wire)) {
            fall = at;
            continue;
        }
        const struct line_rhythm next = {last.rise ? at - last.rise : 0, fall - last.rise, at};
        alike = next.period && next.period == last.period && next.high == last.high ? alike + 1 : 1;
        if (alike >= RHYTHM_LINES && is_line_period(last.period))
            return last;
        last = next;
    }
    return (struct line_rhythm){0};
}

void side_wires_by_rhythm(struct side_wires *side, const struct evidence *evidence, const struct latch_timing *timing,
                          uint64_t taken)
{
    const uint64_t free = evidence->free & ~taken & ~side->claimed;
    const uint64_t pulsing = wires_changing(evidence, wires_slow(evidence, free), 2 * RHYTHM_LINES);
    uint64_t rhythmic = 0;
    struct trace trace = {0};
    if (pulsing)
        trace_latch(&trace, evidence, timing, taken);
    for (uint64_t rest = pulsing; rest; rest &= rest - 1)
        rhythmic |= line_rhythm_of(&trace, first_wire(rest)).period ? wire_mask(first_wire(rest)) : 0;
    trace_clear(&trace);

    const uint64_t unlabelled = rhythmic & ~side->watched;
    side->claimed |= rhythmic;
    for (uint64_t rest = unlabelled; rest; rest &= rest - 1)
        add_wire(side, (struct side_wire){.wire = first_wire(rest)}, true);
    for (uint64_t rest = unlabelled ? quiet_wires(evidence, taken) & free : 0; rest; rest &= rest - 1)
        add_wire(side, (struct side_wire){.wire = first_wire(rest)}, false);
}
