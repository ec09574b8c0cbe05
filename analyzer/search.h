/*
 * Looks for buses on the wires that none has claimed, through the whole capture, and feeds those that it finds.
 *
 * A fast wire that is no bus, or another bus's clock, would flood the evidence and cost time on every edge. So there
 * are two views. The quiet one is always on and leaves such wires out. The wide one has them, and is on only when
 * something new stirs, or after a rest that grows each time it finds nothing.
 */
#pragma once

#include "analyzer/bus_set.h"

struct search;

/* What was seen on a wire while it was free. */
struct wire_activity {
    uint64_t changes;
    uint64_t samples; /* in which those were counted */
    bool busy;        /* so fast that counting stopped */
    bool level;       /* if it never changed */
};

struct search *search_new(struct analysis *analysis, struct bus_set *buses);
void search_free(struct search *search);

void search_feed(struct search *search, const struct samples *samples);

/* Takes a last look at the evidence and drops it, at the end of the capture or before a gap. */
void search_flush(struct search *search, bool last);

/* From where a bus that is not yet found could have events, or NO_SAMPLE. */
uint64_t search_pending(const struct search *search);

struct wire_activity search_activity(const struct search *search, int wire);
