/* The rows of the waveform view. */
#pragma once

#include "ui/tui/widgets.h"

/* What is on show: a cell for each column, and in cells[-1] the one before them. */
struct scope {
    struct ruler ruler;
    const struct cell *cells;
};

/* With two different pens it takes two rows. */
void trace_wire(const struct scope *scope, int wire, struct pen upper, struct pen lower);

/* The number on some wires, least significant first. */
void trace_value(const struct scope *scope, const int *wires, size_t count, struct pen pen);
uint64_t value_on_wires(uint64_t levels, const int *wires, size_t count);

/* The events of a lane, or the bytes within them. */
void trace_events(struct app *app, const struct scope *scope, size_t lane, struct pen pen);
void trace_bytes(struct app *app, const struct scope *scope, size_t lane, struct pen pen);
