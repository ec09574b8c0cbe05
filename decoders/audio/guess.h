/*
 * Tells the layout of audio frames from their data. Sound is predictable from one frame to the next, but only where the
 * words are cut in the right places and read the right way: the layout that leaves the least to surprise wins.
 */
#pragma once

#include "decoders/audio/layout.h"

enum {
    GUESS_FRAMES = 48,
    GUESS_FEWEST_FRAMES = 12,
    ANY = -1
};

/* Frames in a row, from the first whose data differs from that before it. */
struct audio_specimen {
    unsigned clocks;
    bool square; /* sync is */
    bool closed; /* it takes no more */
    unsigned count;
    struct frame_bits frames[GUESS_FRAMES];
};

/* What is known of a layout. Each is ANY if it is not. */
struct audio_hints {
    int format;
    int slots;
    int bits;
    int coding;
    int delay;
    int lsb_first;
    int packed;
};

struct audio_guess {
    struct audio_layout layout;
    bool found;      /* something that agrees with the hints fits the frame */
    bool sure;       /* and the data is sound when it is cut like this */
    bool bits_clear; /* and no other width comes near */
    bool coding_clear;
};

/* Returns true if this frame fills the specimen. */
bool audio_specimen_add(struct audio_specimen *specimen, const struct frame_bits *bits);

struct audio_guess audio_guess(const struct audio_specimen *specimen, const struct audio_hints *hints);
