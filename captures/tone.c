/* Linear PCM, and the two laws of ITU-T G.711. */
#include "captures/tone.h"

#include <glib.h>
#include <math.h>
#include <stdbool.h>

enum {
    SIGN = 0x80,
    STEP_BITS = 4,
    STEP_MASK = 0x0F,
    ULAW_FULL_SCALE = 8158,
    ULAW_BIAS = 33,
    ULAW_FIRST_SEGMENT_BITS = 6,
    ULAW_INVERTED = 0x7F,
    ALAW_FULL_SCALE = 4095,
    ALAW_FIRST_SEGMENT_BITS = 5,
    ALAW_INVERTED = 0x55,
};

static uint32_t compand(double value, enum synth_coding law)
{
    bool ulaw = law == SYNTH_ULAW;
    unsigned magnitude = (unsigned)lround(fabs(value) * (ulaw ? ULAW_FULL_SCALE : ALAW_FULL_SCALE));
    unsigned segment = 0;

    magnitude += ulaw ? ULAW_BIAS : 0;
    while (magnitude >> (segment + (ulaw ? ULAW_FIRST_SEGMENT_BITS : ALAW_FIRST_SEGMENT_BITS)))
        segment++;

    unsigned step = (magnitude >> (ulaw ? segment + 1 : MAX(segment, 1))) & STEP_MASK;
    return (value < 0 ? 0 : SIGN) | ((segment << STEP_BITS | step) ^ (ulaw ? ULAW_INVERTED : ALAW_INVERTED));
}

uint32_t synth_tone_word(const struct synth_tone *tone, int64_t frame, enum synth_coding coding, unsigned bits)
{
    double value = tone->offset + tone->amplitude * sin(2 * G_PI * fmod(tone->cycles * (double)frame, 1));
    int64_t half = INT64_C(1) << (bits - 1);

    value = CLAMP(value, -1, 1);
    if (coding == SYNTH_ULAW || coding == SYNTH_ALAW)
        return compand(value, coding);

    int64_t word = MIN(llround(value * (double)half), half - 1) + (coding == SYNTH_OFFSET ? half : 0);
    return (uint32_t)((uint64_t)word & (uint64_t)(2 * half - 1));
}
