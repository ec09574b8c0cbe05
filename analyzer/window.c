#include "analyzer/window.h"

#include <glib.h>
#include <string.h>

void window_restart(struct window *window, uint64_t watched)
{
    edge_scanner_init(&window->scanner, watched);
    window->count = 0;
}

void window_clear(struct window *window)
{
    g_clear_pointer(&window->at, g_free);
    g_clear_pointer(&window->levels, g_free);
    window->count = window->room = 0;
}

static void make_room(struct window *window, size_t count)
{
    if (count <= window->room)
        return;
    window->room = MAX(count, MIN(2 * window->room, WINDOW_ENTRIES));
    window->at = g_renew(uint64_t, window->at, window->room);
    window->levels = g_renew(uint64_t, window->levels, window->room);
}

void window_gather(struct window *window, const struct samples *samples)
{
    window->end = samples->end;
    if (!window_watched(window))
        return;
    make_room(window, window->count + samples->count);
    edge_scanner_load(&window->scanner, samples);
    size_t count = window->count;
    for (struct edge edge; edge_scanner_next(&window->scanner, &edge); count++) {
        window->at[count] = edge.sample;
        window->levels[count] = edge.levels;
    }
    window->count = count;
}

void window_copy(struct window *window, const struct window *source)
{
    make_room(window, source->count + 1);
    memcpy(window->at, source->at, source->count * sizeof *window->at);
    memcpy(window->levels, source->levels, source->count * sizeof *window->levels);
    window->scanner = source->scanner;
    window->count = source->count;
    window->end = source->end;
}

void window_narrow(struct window *window, uint64_t watched)
{
    watched &= window_watched(window);
    if (watched == window_watched(window))
        return;
    window->scanner.mask = watched;
    size_t kept = MIN(window->count, 1);
    for (size_t entry = 1; entry < window->count; entry++) {
        if (!((window->levels[entry] ^ window->levels[kept - 1]) & watched))
            continue;
        window->at[kept] = window->at[entry];
        window->levels[kept++] = window->levels[entry];
    }
    window->count = kept;
}

void window_keep_last(struct window *window, size_t count)
{
    if (window->count <= count)
        return;
    const size_t dropped = window->count - count;
    memmove(window->at, window->at + dropped, count * sizeof *window->at);
    memmove(window->levels, window->levels + dropped, count * sizeof *window->levels);
    window->count = count;
}

struct samples window_samples(const struct window *window)
{
    return (struct samples){.first = window->count ? window->at[0] : window->end,
                            .end = window->end,
                            .count = window->count,
                            .unit = sizeof *window->levels,
                            .data = window->levels,
                            .at = window->at};
}

uint64_t window_count_changes(const struct window *window, size_t from, uint32_t changes[MAX_WIRES])
{
    uint64_t changing = 0;
    for (size_t entry = MAX(from, 1); entry < window->count; entry++) {
        const uint64_t changed = (window->levels[entry] ^ window->levels[entry - 1]) & window_watched(window);
        changing |= changed;
        for (uint64_t rest = changed; rest; rest &= rest - 1)
            changes[first_wire(rest)]++;
    }
    return changing;
}
