/* The wires at a distance: for each stretch of samples, which were ever high and which ever low. */
#pragma once

#include "formats/samples.h"

struct cell {
    uint64_t high; /* both are 0 where there are no samples */
    uint64_t low;
    uint64_t last; /* the levels at its end */
};

struct envelope {
    uint64_t first;
    unsigned shift; /* a cell has 1 << shift samples */
    size_t count;
    struct cell *cells;
    bool stretches; /* doubles its cells' length to take any sample, rather than ignoring those past its end */
    uint64_t levels;
    bool has_levels;
};

/* It starts as zeros, and may be started again. */
void envelope_start(struct envelope *envelope, uint64_t first, unsigned shift, size_t count, bool stretches);
void envelope_clear(struct envelope *envelope);

void envelope_add(struct envelope *envelope, const struct samples *samples);

/* The cells that overlap the samples from `first` up to `end`, as one. */
struct cell envelope_read(const struct envelope *envelope, uint64_t first, uint64_t end);

static inline uint64_t envelope_end(const struct envelope *envelope)
{
    return envelope->first + ((uint64_t)envelope->count << envelope->shift);
}
