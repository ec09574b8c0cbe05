/* Where the words lie in a frame of serial audio, and what they mean. */
#include "decoders/audio/layout.h"

/* ITU-T G.711: a sign, a segment of three bits and a step of four. */
enum {
    G711_BITS = 8,
    G711_SIGN = 0x80,
    G711_SEGMENT_MASK = 0x07,
    G711_STEP_BITS = 4,
    G711_STEP_MASK = 0x0F,
    ULAW_INVERSION = 0xFF,
    ULAW_BIAS = 0x84,
    ULAW_CEILING = 32124,
    ALAW_INVERSION = 0x55,
    ALAW_HALF_STEP = 0x08,
    ALAW_LEADING_ONE = 0x100,
    ALAW_CEILING = 32256,
};

const char *audio_format_name(enum audio_format format)
{
    static const char *const names[] = {
        [AUDIO_I2S] = "i2s", [AUDIO_DSP] = "dsp", [AUDIO_LEFT] = "left", [AUDIO_RIGHT] = "right"};
    return names[format];
}

const char *audio_coding_name(enum audio_coding coding)
{
    static const char *const names[] = {
        [AUDIO_PCM] = "pcm", [AUDIO_ULAW] = "ulaw", [AUDIO_ALAW] = "alaw", [AUDIO_OFFSET] = "offset"};
    return names[coding];
}

bool audio_layout_equal(const struct audio_layout *one, const struct audio_layout *other)
{
    return one->format == other->format && one->slots == other->slots && one->bits == other->bits &&
           one->coding == other->coding && one->delay == other->delay && one->lsb_first == other->lsb_first &&
           one->packed == other->packed;
}

/* Of the frame, or of its first half. */
static unsigned leading_slots(const struct audio_layout *layout)
{
    return audio_in_halves(layout) ? (layout->slots + 1) / 2 : layout->slots;
}

bool audio_layout_fits(const struct audio_layout *layout, unsigned clocks)
{
    return layout->slots >= 1 && layout->slots <= AUDIO_MAX_SLOTS && layout->bits >= G711_BITS &&
           layout->bits <= AUDIO_MAX_BITS && layout->delay <= AUDIO_MAX_DELAY &&
           leading_slots(layout) * layout->bits <= (audio_in_halves(layout) ? clocks / 2 : clocks);
}

unsigned audio_slot_clock(const struct audio_layout *layout, unsigned clocks, unsigned slot)
{
    const unsigned leading = leading_slots(layout);
    const unsigned part = audio_in_halves(layout) ? clocks / 2 : clocks;
    const unsigned indent = layout->format == AUDIO_RIGHT ? part - leading * layout->bits : 0;
    return layout->delay + indent + (slot < leading ? slot * layout->bits : part + (slot - leading) * layout->bits);
}

static int32_t expand_ulaw(unsigned code)
{
    code ^= ULAW_INVERSION;
    const unsigned segment = code >> G711_STEP_BITS & G711_SEGMENT_MASK;
    const int32_t magnitude = (int32_t)((((code & G711_STEP_MASK) << 3) + ULAW_BIAS) << segment) - ULAW_BIAS;
    return code & G711_SIGN ? -magnitude : magnitude;
}

static int32_t expand_alaw(unsigned code)
{
    code ^= ALAW_INVERSION;
    const unsigned segment = code >> G711_STEP_BITS & G711_SEGMENT_MASK;
    const unsigned step = ((code & G711_STEP_MASK) << 4) + ALAW_HALF_STEP;
    const int32_t magnitude = (int32_t)(segment ? (step + ALAW_LEADING_ONE) << (segment - 1) : step);
    return code & G711_SIGN ? magnitude : -magnitude;
}

static uint32_t reverse(uint32_t word, unsigned bits)
{
    uint32_t reversed = 0;
    for (unsigned bit = 0; bit < bits; bit++)
        reversed = reversed << 1 | (word >> bit & 1);
    return reversed;
}

int32_t audio_sample(const struct audio_layout *layout, uint32_t word)
{
    const uint32_t sign = UINT32_C(1) << (layout->bits - 1);
    if (layout->lsb_first)
        word = reverse(word, layout->bits);
    switch (layout->coding) {
    case AUDIO_ULAW:
        return expand_ulaw(word >> (layout->bits - G711_BITS));
    case AUDIO_ALAW:
        return expand_alaw(word >> (layout->bits - G711_BITS));
    case AUDIO_OFFSET:
        return (int32_t)((int64_t)word - sign);
    default:
        return (int32_t)((int64_t)(word ^ sign) - sign);
    }
}

int32_t audio_ceiling(const struct audio_layout *layout)
{
    if (layout->coding == AUDIO_ULAW || layout->coding == AUDIO_ALAW)
        return layout->coding == AUDIO_ULAW ? ULAW_CEILING : ALAW_CEILING;
    return (int32_t)((UINT32_C(1) << (layout->bits - 1)) - 1);
}

/* An idle wire may hold the last bit, or drift to where it rests. It does not move away from there. */
static int stray_in_gap(const struct frame_bits *bits, unsigned from, unsigned end)
{
    if (from >= end)
        return -1;
    const uint32_t rest = frame_bits_at(bits, end - 1, 1) ? UINT32_MAX : 0;
    for (unsigned clock = from ? from : 1; clock < end; clock += AUDIO_MAX_BITS) {
        const unsigned count = end - clock < AUDIO_MAX_BITS ? end - clock : AUDIO_MAX_BITS;
        const uint32_t now = frame_bits_at(bits, clock, count);
        const uint32_t leaving = (now ^ frame_bits_at(bits, clock - 1, count)) & (now ^ rest);
        if (leaving)
            return (int)(clock + count) - AUDIO_MAX_BITS + __builtin_clz(leaving);
    }
    return -1;
}

int audio_stray_clock(const struct audio_layout *layout, unsigned clocks, const struct frame_bits *bits)
{
    const unsigned leading = leading_slots(layout);
    const unsigned end = clocks + layout->delay;
    const unsigned second = layout->slots > leading ? audio_slot_clock(layout, clocks, leading) : end;
    int stray = stray_in_gap(bits, layout->delay, audio_slot_clock(layout, clocks, 0));
    if (stray < 0)
        stray = stray_in_gap(bits, audio_slot_clock(layout, clocks, leading - 1) + layout->bits, second);
    if (stray < 0 && layout->slots > leading)
        stray = stray_in_gap(bits, audio_slot_clock(layout, clocks, layout->slots - 1) + layout->bits, end);
    return stray;
}
