/* What all types of bus share: wires, and the keys for their timing. */
#include "captures/bus.h"

#include <string.h>

int synth_scene_find_wire(const struct synth_scene *scene, const char *name)
{
    for (int wire = 0; wire < scene->wire_count; wire++)
        if (strcmp(scene->wires[wire].name, name) == 0)
            return wire;
    return NO_WIRE;
}

uint64_t synth_bus_wire(struct synth_bus *bus, const char *name)
{
    struct synth_scene *scene = bus->scene;

    if (scene->wire_count == MAX_WIRES)
        synth_keys_refuse(bus->keys, "a capture has at most %d wires", MAX_WIRES);
    else if (!*name || !g_utf8_validate(name, -1, NULL))
        synth_keys_refuse(bus->keys, "a wire's name must be UTF-8 text, and not empty");
    else if (synth_scene_find_wire(scene, name) != NO_WIRE)
        synth_keys_refuse(bus->keys, "there is already a wire called %s", name);
    if (synth_keys_refused(bus->keys))
        return 0;
    scene->wires[scene->wire_count].name = g_strdup(name);
    return wire_mask(scene->wire_count++);
}

uint64_t synth_bus_named_wire(struct synth_bus *bus, const char *key, const char *usual)
{
    g_autofree char *name = bus->index ? g_strdup_printf("%s%u", usual, bus->index + 1) : g_strdup(usual);

    return synth_bus_wire(bus, synth_key_text(bus->keys, key, name));
}

void synth_bus_hold(struct synth_bus *bus, const char *key, uint64_t wires, double usual, double period)
{
    double delay = synth_key_real(bus->keys, key, usual, 0, period) - usual;

    for (uint64_t rest = wires; rest; rest &= rest - 1)
        bus->scene->wires[first_wire(rest)].delay = delay;
}

double synth_bus_duty(struct synth_bus *bus)
{
    enum {
        EVEN = 50,
        LEAST = 5,
        WHOLE = 100
    };

    return synth_key_real(bus->keys, "duty", EVEN, LEAST, WHOLE - LEAST) / WHOLE;
}

double synth_bus_length(const struct synth_bus *bus, double own)
{
    return bus->scene->seconds > 0 ? bus->scene->start + bus->scene->seconds - bus->start : own;
}
