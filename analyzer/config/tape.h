/* The first moments of some channels of sound, to find one of them again on another bus. */
#pragma once

#include "analyzer/config/question.h"

enum {
    TAPE_LENGTH = 1024,
    TAPE_TRACKS = 20,
    TAPE_BITS = 24
};

/* It starts as zeros. */
struct tape {
    double start;  /* in sample periods from the start of the capture */
    unsigned bits; /* of each sample that are real */
    size_t length;
    size_t track_count;
    bool stopped;
    int32_t tracks[TAPE_TRACKS][TAPE_LENGTH]; /* left-aligned to TAPE_BITS */
};

/* Adds one sample period at the time `period`, until the tape is full or the layout changes. */
void tape_record(struct tape *tape, double period, const int32_t *samples, size_t count, unsigned bits);

/* Whether a track of `copy` repeats one of `original` a little later, in as many bits as it has. */
enum agreement tape_repeats(const struct tape *copy, size_t copy_track, const struct tape *original,
                            size_t original_track);
