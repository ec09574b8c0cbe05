/* Stuck, swapped, bridged, reversed and inverted wires. */
#include "captures/wiring.h"

#include <string.h>

enum damage {
    STUCK,
    SWAP,
    BRIDGE,
    REVERSE,
    INVERT,
    DAMAGES
};

const struct synth_fault_kind synth_wiring_fault_kinds[] = {
    [STUCK] = {"stuck", "video.wiring", "a wire stays at one level"},
    [SWAP] = {"swap", "video.wiring", "two wires change places"},
    [BRIDGE] = {"bridge", "video.wiring", "wires are shorted, and low wins"},
    [REVERSE] = {"reverse", "video.wiring", "wires are in reverse order"},
    [INVERT] = {"invert", "video.wiring", "wires are inverted"},
    [DAMAGES] = {0},
};

struct miswiring {
    enum damage damage;
    uint64_t from; /* sample */
    bool level;    /* that a wire is stuck at, or that wins in a bridge */
    uint64_t wires;
    int count;
    int order[MAX_WIRES];
};

/* Adds "A" or "A-B". */
static bool add_wires(struct miswiring *bad, const struct synth_scene *scene, const char *item, const int *positions)
{
    int first = synth_scene_find_wire(scene, item);
    int last = first;

    if (first == NO_WIRE && strchr(item, '-')) {
        g_auto(GStrv) ends = g_strsplit(item, "-", 2);

        first = synth_scene_find_wire(scene, ends[0]);
        last = synth_scene_find_wire(scene, ends[1]);
    }
    if (first == NO_WIRE || last == NO_WIRE)
        return false;
    for (int wire = MIN(first, last); wire <= MAX(first, last); wire++) {
        if (!wire_level(bad->wires, positions[wire]))
            bad->order[bad->count++] = positions[wire];
        bad->wires |= wire_mask(positions[wire]);
    }
    return true;
}

static struct miswiring read_fault(const struct synth_scene *scene, struct synth_fault *fault, enum damage damage,
                                   const int *positions)
{
    static const char *const usual[] = {
        [STUCK] = "VD4", [SWAP] = "VD1,VD2", [BRIDGE] = "VD3,VD4", [REVERSE] = "VD0-VD7", [INVERT] = "VD4"};
    const char *names = synth_key_text(fault->keys, "wires", synth_key_text(fault->keys, "wire", usual[damage]));
    g_auto(GStrv) items = g_strsplit(names, ",", -1);
    struct miswiring bad = {.damage = damage, .from = (uint64_t)synth_scene_sample(scene, fault->due)};

    if (damage == STUCK || damage == BRIDGE)
        bad.level = synth_key_flag(fault->keys, "level", false);
    for (char **item = items; *item; item++)
        if (!add_wires(&bad, scene, *item, positions))
            synth_keys_refuse(fault->keys, "there is no wire %s", *item);
    if (bad.count < (damage == STUCK || damage == INVERT ? 1 : 2) || (damage == SWAP && bad.count != 2))
        synth_keys_refuse(fault->keys, "wires=%s is the wrong number of wires", names);
    synth_fault_strikes(fault, fault->due);
    return bad;
}

GArray *synth_wiring_claim(struct synth_scene *scene, const int *positions)
{
    GArray *wiring = g_array_new(FALSE, FALSE, sizeof(struct miswiring));
    struct synth_fault *fault = NULL;

    for (enum damage damage = STUCK; damage < DAMAGES; damage++) {
        while ((fault = synth_scene_fault(scene, synth_wiring_fault_kinds[damage].name, 0))) {
            struct miswiring bad = read_fault(scene, fault, damage, positions);

            g_array_append_val(wiring, bad);
        }
    }
    return wiring;
}

/* The new levels of the damaged wires. */
static uint64_t damaged(const struct miswiring *bad, uint64_t levels)
{
    uint64_t winning = bad->level ? bad->wires : 0;
    uint64_t result = 0;

    switch (bad->damage) {
    case STUCK:
        return winning;
    case BRIDGE:
        return levels == (winning ^ bad->wires) ? levels : winning;
    case INVERT:
        return levels ^ bad->wires;
    default:
        for (int i = 0; i < bad->count; i++)
            if (wire_level(levels, bad->order[i]))
                result |= wire_mask(bad->order[bad->count - 1 - i]);
        return result;
    }
}

void synth_wiring_apply(const GArray *wiring, uint64_t *samples, size_t count, uint64_t first)
{
    for (unsigned i = 0; i < wiring->len; i++) {
        const struct miswiring *bad = &g_array_index(wiring, struct miswiring, i);

        for (uint64_t n = bad->from > first ? bad->from - first : 0; n < count; n++)
            samples[n] = (samples[n] & ~bad->wires) | damaged(bad, samples[n] & bad->wires);
    }
}
