/* Puts the wires of a lane in order. The sync codes decide; where they leave a choice, the smoothest picture does. */
#pragma once

#include "analyzer/video/lane_clues.h"

/*
 * The true order. `given` is kept unless the clues speak against it, and of the others the nearest to it is preferred.
 * If it is not `likely`, any smoother one is taken.
 */
struct lane wire_order_solve(const struct lane_clues *clues, const struct lane *given, bool likely);

/* Shares out the wires of two lanes that have the same sync codes, and orders both. */
void wire_order_split(const struct lane_clues *clues, uint64_t wires, struct lane lanes[2]);

struct lane lane_reversed(const struct lane *lane);
