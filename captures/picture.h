/* Test pictures, drawn row by row in legal 10-bit Y'CbCr. */
#pragma once

#include "captures/keys.h"

struct synth_picture {
    unsigned scene;
    bool hd;       /* BT.709 colours, else BT.601 */
    unsigned step; /* between the levels that the bus can carry */
    uint64_t random;
};

/* Reads the key `picture`. */
struct synth_picture synth_picture_from_keys(struct synth_keys *keys, bool hd, unsigned depth, uint64_t seed);

/* Fills `count` words, a multiple of 4, with Cb Y Cr Y. `y` runs from 0 at the top to 1 at the bottom. */
void synth_picture_draw(struct synth_picture *picture, double y, uint16_t *words, size_t count);
