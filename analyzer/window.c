#include "analyzer/window.h"

#include "formats/large_buffer.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_ROOM = 32 * 1024
};

void window_restart(struct window *window, uint64_t watched)
{
    edge_scanner_init(&window->scanner, watched);
    window->count = 0;
}

void window_clear(struct window *window)
{
    g_clear_pointer(&window->at, free);
    g_clear_pointer(&window->levels, free);
    window->count = window->room = 0;
}

static void move_to_larger(uint64_t **entries, size_t count, size_t room)
{
    uint64_t *larger = large_buffer_new(room * sizeof *larger);
    if (count)
        memcpy(larger, *entries, count * sizeof *larger);
    free(*entries);
    *entries = larger;
}

/* A little at first, which does for a control bus; then all that it may need. */
static void make_room(struct window *window, size_t count)
{
    if (count <= window->room)
        return;
    g_assert(count <= WINDOW_ENTRIES);
    window->room = count <= FIRST_ROOM ? FIRST_ROOM : WINDOW_ENTRIES;
    move_to_larger(&window->at, window->count, window->room);
    move_to_larger(&window->levels, window->count, window->room);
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

/* Up to 255 entries, without a branch on the data: each byte of sums[n] counts for bit n of that byte of the levels. */
static uint64_t count_some(const struct window *window, size_t from, size_t to, uint32_t changes[MAX_WIRES])
{
    const uint64_t low_bits = UINT64_MAX / UINT8_MAX;
    uint64_t sums[CHAR_BIT] = {0};
    uint64_t changing = 0;
    for (size_t entry = from; entry < to; entry++) {
        const uint64_t changed = window->levels[entry] ^ window->levels[entry - 1];
        changing |= changed;
#pragma GCC unroll 8
        for (unsigned bit = 0; bit < CHAR_BIT; bit++)
            sums[bit] += changed >> bit & low_bits;
    }
    changing &= window_watched(window);
    for (uint64_t rest = changing; rest; rest &= rest - 1) {
        const int wire = first_wire(rest);
        changes[wire] += (uint8_t)(sums[wire % CHAR_BIT] >> wire / CHAR_BIT * CHAR_BIT);
    }
    return changing;
}

uint64_t window_count_changes(const struct window *window, size_t from, uint32_t changes[MAX_WIRES])
{
    uint64_t changing = 0;
    for (size_t entry = MAX(from, 1); entry < window->count; entry += UINT8_MAX)
        changing |= count_some(window, entry, MIN(entry + UINT8_MAX, window->count), changes);
    return changing;
}
