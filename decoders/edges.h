/* Turns blocks of samples into the moments at which some wires change: the front end of every serial decoder. */
#pragma once

#include "decoders/kernels/changes.h"

enum {
    EDGE_BATCH = 4096
};

struct edge {
    uint64_t sample;
    uint64_t levels;  /* of all wires, from this sample on */
    uint64_t changed; /* the watched wires that changed; none for the first sample, which only sets the levels */
};

struct edge_scanner {
    struct change_kernels kernels;
    uint64_t mask;
    uint64_t levels;
    bool started;
    struct samples block;
    size_t batch_start; /* the entry that `found` counts from */
    size_t batch_end;
    size_t next;
    size_t count;
    uint32_t found[EDGE_BATCH];
};

/* Starts afresh, as also after lost samples. */
void edge_scanner_init(struct edge_scanner *scanner, uint64_t mask);

/* Gives it the next block, once edge_scanner_next() has returned false for the last. */
void edge_scanner_load(struct edge_scanner *scanner, const struct samples *block);

bool edge_scanner_refill(struct edge_scanner *scanner);

static inline bool edge_scanner_next(struct edge_scanner *scanner, struct edge *edge)
{
    if (scanner->next == scanner->count && !edge_scanner_refill(scanner))
        return false;
    const size_t entry = scanner->batch_start + scanner->found[scanner->next++];
    edge->sample = samples_time(&scanner->block, entry);
    edge->levels = samples_levels(&scanner->block, entry);
    edge->changed = (edge->levels ^ scanner->levels) & scanner->mask;
    scanner->levels = edge->levels;
    return true;
}
