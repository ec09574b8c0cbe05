/* Recognises a video bus that was sampled too slowly to decode, by the rhythm of its sync codes. */
#pragma once

#include "analyzer/video/numbering.h"

#define SAMPLES_NEEDED_PER_WORD 3.0

struct undersampling {
    uint64_t wires;
    double line_time; /* seconds */
    double word_rate; /* the lowest that such a bus can have */
};

bool undersampling_find(const struct evidence *evidence, const struct numbering *numbering, uint64_t changing,
                        struct undersampling *found);
