/* Settles the order of an 8-bit lane by standard colour bars, whose flat colours tell the other clues nothing. */
#pragma once

#include "analyzer/video/lane_clues.h"

/* False, with the lane as it was, unless some order gives the six colours of a set of bars exactly. */
bool bars_order_settle(const struct trace *trace, const struct sync_set *syncs, struct lane *lane);
