/* The recent changes on some wires, kept as a sparse block: the evidence in which buses are looked for. */
#pragma once

#include "decoders/edges.h"

enum {
    WINDOW_ENTRIES = 512 * 1024
};

struct window {
    struct edge_scanner scanner; /* its mask is the watched wires */
    uint64_t *at;
    uint64_t *levels;
    size_t count;
    size_t room;
    uint64_t end;
};

/* Empties it. It starts as zeros. */
void window_restart(struct window *window, uint64_t watched);
void window_clear(struct window *window);

/* The caller sees to it that the count stays within WINDOW_ENTRIES. */
void window_gather(struct window *window, const struct samples *samples);

/* Becomes a copy of another window. */
void window_copy(struct window *window, const struct window *source);

/* Watches only these of its wires from now on, and forgets the entries in which none of them changes. */
void window_narrow(struct window *window, uint64_t watched);

/* Forgets all but the newest entries. */
void window_keep_last(struct window *window, size_t count);

struct samples window_samples(const struct window *window);

/* Adds how often each watched wire changes, from an entry on. Returns the wires that do. */
uint64_t window_count_changes(const struct window *window, size_t from, uint32_t changes[MAX_WIRES]);

static inline uint64_t window_watched(const struct window *window)
{
    return window->scanner.mask;
}
