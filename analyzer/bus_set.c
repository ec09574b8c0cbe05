#include "analyzer/bus_set.h"

static void free_spec(void *spec)
{
    bus_spec_free(spec);
}

bool bus_set_init(struct bus_set *set, const char *const *options, const struct capture *capture, GError **error)
{
    *set = (struct bus_set){.specs = g_ptr_array_new_with_free_func(free_spec), .unused = g_ptr_array_new()};
    for (; options && *options; options++) {
        struct bus_spec *spec = bus_spec_parse(*options, capture, error);
        if (!spec)
            return false;
        g_ptr_array_add(set->specs, spec);
        g_ptr_array_add(set->unused, spec);
    }
    for (const struct bus_type *const *type = bus_types; *type; type++)
        g_ptr_array_add(set->specs, bus_spec_empty(*type));
    return true;
}

void bus_set_clear(struct bus_set *set)
{
    for (size_t i = 0; i < set->count; i++) {
        struct bus *bus = set->buses[i];
        if (bus->type->release)
            bus->type->release(bus);
        g_free(bus->state);
        g_free(bus->why);
        g_free(bus);
    }
    g_ptr_array_unref(set->unused);
    g_ptr_array_unref(set->specs);
}

const struct bus_spec *bus_set_general_spec(struct bus_set *set, const struct bus_type *type)
{
    for (guint i = 0; i < set->specs->len; i++) {
        const struct bus_spec *spec = set->specs->pdata[i];
        if (bus_spec_type(spec) == type && !bus_spec_named_wires(spec) &&
            (!bus_spec_text(spec) || g_ptr_array_find(set->unused, spec, NULL)))
            return spec;
    }
    g_ptr_array_add(set->specs, bus_spec_empty(type)); /* a type that --bus does not offer */
    return set->specs->pdata[set->specs->len - 1];
}

struct bus *bus_set_add(struct bus_set *set, struct analysis *analysis, const struct bus_type *type,
                        const struct bus_spec *spec, size_t state_size)
{
    if (set->count == MAX_BUSES)
        return NULL;
    struct bus *bus = g_new(struct bus, 1);
    *bus = (struct bus){.type = type, .analysis = analysis, .index = set->count, .state = g_malloc0(state_size)};
    bus->spec = spec ? spec : bus_set_general_spec(set, type);
    guint position = 0;
    if (g_ptr_array_find(set->unused, bus->spec, &position))
        g_ptr_array_remove_index(set->unused, position);

    unsigned number = 0;
    for (size_t i = 0; i < set->count; i++)
        number += g_str_equal(set->buses[i]->type->name, type->name) ? 1 : 0;
    g_snprintf(bus->name, sizeof bus->name, "%s%u", type->name, number);
    set->buses[set->count++] = bus;
    return bus;
}

static void feed_bus(struct bus_set *set, struct bus *bus, const struct samples *samples, uint64_t end)
{
    const uint64_t first = MAX(set->fed[bus->index], samples->first);
    if (!bus->wires || first >= end)
        return;
    const struct samples slice = samples_slice(samples, first, end);
    set->fed[bus->index] = end;
    bus->type->feed(bus, &slice);
}

/* Loose wires go first, so that their levels are known when the buses that they accompany are judged. */
static void feed_data_buses(struct bus_set *set, const struct samples *samples, uint64_t end)
{
    for (int rank = RANK_LOOSE_WIRES; rank >= RANK_VIDEO; rank--)
        for (size_t i = 0; i < set->count; i++)
            if (!set->buses[i]->type->control && (int)set->buses[i]->type->rank == rank)
                feed_bus(set, set->buses[i], samples, end);
}

void bus_set_feed(struct bus_set *set, const struct samples *samples)
{
    set->feeding = samples;
    for (size_t i = 0; i < set->count; i++)
        if (set->buses[i]->type->control)
            feed_bus(set, set->buses[i], samples, samples->end);
    set->feeding = NULL;
    feed_data_buses(set, samples, samples->end);
}

void bus_set_catch_up(struct bus_set *set, uint64_t sample)
{
    const struct samples *samples = g_steal_pointer(&set->feeding);
    if (samples)
        feed_data_buses(set, samples, MIN(sample, samples->end));
    set->feeding = samples;
}

void bus_set_flush(struct bus_set *set)
{
    for (size_t i = 0; i < set->count; i++)
        if (set->buses[i]->type->flush)
            set->buses[i]->type->flush(set->buses[i]);
}

uint64_t bus_set_pending(const struct bus_set *set)
{
    uint64_t earliest = NO_SAMPLE;
    for (size_t i = 0; i < set->count; i++) {
        const struct bus *bus = set->buses[i];
        const uint64_t pending = bus->type->pending ? bus->type->pending(bus) : NO_SAMPLE;
        earliest = MIN(earliest, pending);
    }
    return earliest;
}
