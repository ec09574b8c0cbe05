/* Where the words lie in a frame of serial audio, and what they mean. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    AUDIO_MAX_SLOTS = 32,
    AUDIO_MAX_BITS = 32,
    AUDIO_MAX_CLOCKS = 1024 /* a frame */
};

/* In the order of the choices of --bus audio:format. */
enum audio_format {
    AUDIO_I2S,   /* sync is a square wave; half of the slots start each half, the low one first */
    AUDIO_DSP,   /* sync is a pulse, and all slots follow it */
    AUDIO_LEFT,  /* like I2S without the delay, the high half first */
    AUDIO_RIGHT, /* the slots end each half, the high one first */
};

/* In the order of the choices of --bus audio:coding. */
enum audio_coding {
    AUDIO_PCM,
    AUDIO_ULAW,
    AUDIO_ALAW,
    AUDIO_OFFSET, /* PCM with its sign bit inverted: the datasheets' SB */
};

struct audio_layout {
    enum audio_format format;
    unsigned slots;
    unsigned bits; /* on the wire, for each slot */
    enum audio_coding coding;
    unsigned delay; /* clocks from the sync's edge to the first bit */
    bool lsb_first;
    bool packed; /* all slots follow each other, even though sync is a square wave */
};

/* "i2s", "dsp", "left" or "right" */
const char *audio_format_name(enum audio_format format);

/* "pcm", "ulaw", "alaw" or "offset" */
const char *audio_coding_name(enum audio_coding coding);

/* The width of the decoded samples: G.711 expands to 16 bits. */
static inline unsigned audio_sample_bits(const struct audio_layout *layout)
{
    return layout->coding == AUDIO_ULAW || layout->coding == AUDIO_ALAW ? 16 : layout->bits;
}
