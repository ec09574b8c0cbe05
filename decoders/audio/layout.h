/* Where the words lie in a frame of serial audio, and what they mean. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    AUDIO_MAX_SLOTS = 32,
    AUDIO_MAX_BITS = 32,
    AUDIO_MAX_DELAY = 2,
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

enum {
    BITS_PER_WORD = 64,
    FRAME_WORDS = AUDIO_MAX_CLOCKS / BITS_PER_WORD + 2
};

/* The data wire at each clock from the sync's edge on, and AUDIO_MAX_DELAY beyond the frame. The first is the top bit.
 */
struct frame_bits {
    uint64_t words[FRAME_WORDS];
};

/* 1 to 32 bits from a clock on. */
static inline uint32_t frame_bits_at(const struct frame_bits *bits, unsigned clock, unsigned count)
{
    const uint64_t *word = &bits->words[clock / BITS_PER_WORD];
    const unsigned offset = clock % BITS_PER_WORD;
    const uint64_t joined = word[0] << offset | word[1] >> 1 >> (BITS_PER_WORD - 1 - offset);
    return (uint32_t)(joined >> (BITS_PER_WORD - count));
}

/* Whether the slots are shared between the halves of the frame. */
static inline bool audio_in_halves(const struct audio_layout *layout)
{
    return layout->format != AUDIO_DSP && !layout->packed;
}

bool audio_layout_equal(const struct audio_layout *one, const struct audio_layout *other);
bool audio_layout_fits(const struct audio_layout *layout, unsigned clocks);

/* The clock of a slot's first bit. The layout must fit, here and below. */
unsigned audio_slot_clock(const struct audio_layout *layout, unsigned clocks, unsigned slot);

/* The signed value of a slot's bits as they came, the first of them highest. */
int32_t audio_sample(const struct audio_layout *layout, uint32_t word);

/* The first clock at which the data wire is active outside every slot, or -1. */
int audio_stray_clock(const struct audio_layout *layout, unsigned clocks, const struct frame_bits *bits);

/* The largest magnitude that both signs of a sample reach. */
int32_t audio_ceiling(const struct audio_layout *layout);

/* "i2s", "dsp", "left" or "right" */
const char *audio_format_name(enum audio_format format);

/* "pcm", "ulaw", "alaw" or "offset" */
const char *audio_coding_name(enum audio_coding coding);

/* The width of the decoded samples: G.711 expands to 16 bits. */
static inline unsigned audio_sample_bits(const struct audio_layout *layout)
{
    return layout->coding == AUDIO_ULAW || layout->coding == AUDIO_ALAW ? 16 : layout->bits;
}
