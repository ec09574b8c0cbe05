/* The sound in an audio slot, and its coding as a word. */
#pragma once

#include <stdint.h>

enum synth_coding {
    SYNTH_PCM,
    SYNTH_ULAW,
    SYNTH_ALAW,
    SYNTH_OFFSET,
};

struct synth_tone {
    double cycles;    /* a frame */
    double amplitude; /* 1 is full scale */
    double offset;
};

/* A sine that rises through its offset at frame 0, clipped to full scale. The word is in the low `bits` bits. */
uint32_t synth_tone_word(const struct synth_tone *tone, int64_t frame, enum synth_coding coding, unsigned bits);
