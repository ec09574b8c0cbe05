/* The first lines may leave the order of some wires open. When later sync codes contradict the guess, this corrects it.
 */
#pragma once

#include "analyzer/video/wiring.h"

/*
 * `words` are what the present order gives. If another order fits them and all earlier clues, the wiring takes it, with
 * any new fault at the end of its list, and true is returned.
 */
bool wiring_reconsider(struct wiring *wiring, const uint16_t *words, size_t count);

/* Turns words that one order gave into those that another gives. */
void rewire_words(const struct lane *from, const struct lane *to, unsigned lane_count, uint16_t *words, size_t count);
