/* Settles the order of a 10-bit HD lane by its line CRCs, among the wires that the other clues cannot tell apart. */
#pragma once

#include "analyzer/video/lane_clues.h"

/* The clues must cover all of `wires`. False, with the lane as it was, if no order gives the CRCs that were sent. */
bool crc_order_settle(const struct trace *trace, const struct sync_set *syncs, const struct lane_clues *clues,
                      uint64_t wires, struct lane *lane);
