#include "decoders/vbi/raw.h"

#include <glib.h>
#include <libzvbi.h>
#include <stdlib.h>
#include <string.h>

enum {
    MIN_WORDS = 1280, /* a scaled line has lost the data */
    MAX_WORDS = 2048,
    MARGIN = 128,    /* blank samples on both sides, for the slicer to settle in and to run into */
    PROBE_STEP = 14, /* even, so that it stays on one component */
    MIN_SWING = 32,  /* of 8-bit samples */
    LOW_LEVEL = 55,  /* the slicer's first threshold lies half way between these two */
    HIGH_LEVEL = 155,
    LINE_TOLERANCE = 4,
    FIRST_LINE = 6,
    LAST_LINE = 23
};

/* Neighbouring samples of a waveform differ about half as much as those two apart. In noise they differ as much. */
static const double smooth_share = 0.8;

/* A service's signal: its clock run-in and framing, of which the mask's bits must match, and its lines in a field. */
static const struct waveform {
    enum vbi_kind kind;
    enum video_standard standard;
    int first_line;
    int last_line;
    int run_in_rate;
    int bit_rate;
    unsigned start;
    unsigned mask;
    int run_in_bits;
    int framing_bits;
    int bits;
    vbi_modulation modulation;
} waveforms[] = {
    {VBI_TELETEXT_B_625, STANDARD_625I, 6, 22, 6937500, 6937500, 0xAAAAE4, 0xFFFF, 18, 6, 336, VBI_MODULATION_NRZ_LSB},
    {VBI_VPS, STANDARD_625I, 16, 16, 5000000, 2500000, 0xAAAA8A99, 0xFFFFFF, 32, 0, 104, VBI_MODULATION_BIPHASE_MSB},
    {VBI_WSS, STANDARD_625I, 23, 23, 5000000, 833333, 0xC71E3C1F, 0x924C99CE, 32, 0, 14, VBI_MODULATION_BIPHASE_LSB},
    {VBI_CAPTION, STANDARD_625I, 22, 22, 1000000, 500000, 0x5551, 0x7FF, 14, 2, 16, VBI_MODULATION_NRZ_LSB},
    {VBI_TELETEXT_A, STANDARD_625I, 6, 22, 6203125, 6203125, 0xAAAAE7, 0xFFFF, 18, 6, 296, VBI_MODULATION_NRZ_LSB},
    {VBI_TELETEXT_C, STANDARD_625I, 6, 22, 5734375, 5734375, 0xAAAAE7, 0xFFFF, 18, 6, 264, VBI_MODULATION_NRZ_LSB},
    {VBI_TELETEXT_D, STANDARD_625I, 6, 22, 5642787, 5642787, 0xAAAAE5, 0xFFFF, 18, 6, 272, VBI_MODULATION_NRZ_LSB},
    {VBI_CAPTION, STANDARD_525I, 21, 21, 1006976, 503488, 0x5551, 0x7FF, 14, 2, 16, VBI_MODULATION_NRZ_LSB},
    {VBI_TELETEXT_B_525, STANDARD_525I, 10, 21, 5727272, 5727272, 0xAAAAE4, 0xFFFF, 18, 6, 272, VBI_MODULATION_NRZ_LSB},
    {VBI_TELETEXT_C, STANDARD_525I, 10, 21, 5727272, 5727272, 0xAAAAE7, 0xFFFF, 18, 6, 264, VBI_MODULATION_NRZ_LSB},
    {VBI_TELETEXT_D, STANDARD_525I, 10, 21, 5727272, 5727272, 0xAAAAE5, 0xFFFF, 18, 6, 272, VBI_MODULATION_NRZ_LSB},
};

struct signal {
    uint8_t samples[MAX_WORDS + 2 * MARGIN];
    size_t count; /* between the margins */
    double rate;
};

struct levels {
    int low;
    int high;
};

static struct levels levels_of(const uint16_t *words, size_t count, size_t step)
{
    struct levels levels = {UINT8_MAX, 0};
    /* The ends of a raw line may hold the colour burst or the next sync pulse. */
    for (size_t i = count / 32 * 2; i < count - count / 16; i += step) {
        levels.low = MIN(levels.low, words[i] >> NARROW_SHIFT);
        levels.high = MAX(levels.high, words[i] >> NARROW_SHIFT);
    }
    return levels;
}

static bool swings(const uint16_t *words, size_t count)
{
    const struct levels levels = levels_of(words, count, PROBE_STEP);
    return levels.high - levels.low >= MIN_SWING;
}

/* How much samples this far apart differ, with the index of each changed by `swap`. */
static unsigned roughness(const uint16_t *words, size_t count, size_t distance, size_t swap)
{
    unsigned sum = 0;
    for (size_t i = 0; i + distance + 1 < count; i++)
        sum += (unsigned)abs(words[i ^ swap] - words[(i + distance) ^ swap]);
    return sum;
}

/* Returns false if the line is flat, or is a picture. */
static bool take_signal(struct signal *signal, const struct video_line *video, double word_rate)
{
    const uint16_t *words = video->words + video->active;
    const size_t count = video->active_count & ~(size_t)1;
    if (!swings(words + 1, count - 1))
        return false;
    const size_t step = swings(words, count) ? 1 : 2;
    const size_t swap = step == 1 && roughness(words, count, 1, 1) < roughness(words, count, 1, 0);
    if ((step == 1 || !video->v) &&
        roughness(words, count, step, swap) > smooth_share * roughness(words, count, 2 * step, swap))
        return false;

    const struct levels levels = levels_of(words + 1, count - 1, 2);
    memset(signal->samples, LOW_LEVEL, sizeof signal->samples);
    signal->count = count / step;
    signal->rate = word_rate / (double)step;
    for (size_t i = 0; i < signal->count; i++) {
        const int level = (words[(i * step + step - 1) ^ swap] >> NARROW_SHIFT) - levels.low;
        const int scaled = LOW_LEVEL + level * (HIGH_LEVEL - LOW_LEVEL) / MAX(levels.high - levels.low, 1);
        signal->samples[MARGIN + i] = (uint8_t)CLAMP(scaled, LOW_LEVEL, HIGH_LEVEL);
    }
    return true;
}

static bool is_hamming_code(uint8_t byte)
{
    return vbi_ham8((unsigned)vbi_unham8(byte)) == byte;
}

static bool slice(struct signal *signal, const struct waveform *waveform, struct vbi_line *line)
{
    const struct vbi_service *service = &vbi_services[waveform->kind];
    uint8_t content[VBI_MAX_PAYLOAD] = {0};
    vbi_bit_slicer slicer;
    const size_t samples = signal->count + MARGIN + MARGIN / 2;
    if ((double)samples <= signal->rate * (waveform->bits + waveform->framing_bits + 1) / waveform->bit_rate)
        return false;
    vbi_bit_slicer_init(&slicer, (int)samples, (int)signal->rate, waveform->run_in_rate, waveform->bit_rate,
                        waveform->start, waveform->mask, waveform->run_in_bits, waveform->framing_bits, waveform->bits,
                        waveform->modulation, VBI_PIXFMT_YUV420);
    if (!vbi_bit_slice(&slicer, signal->samples, content))
        return false;
    line->service = service;
    line->length = (size_t)service->framing_bytes + service->content_bytes;
    memcpy(line->payload, service->framing, service->framing_bytes);
    for (size_t i = 0; i < service->content_bytes; i++)
        line->payload[service->framing_bytes + i] =
            waveform->modulation == VBI_MODULATION_BIPHASE_MSB ? (uint8_t)vbi_rev8(content[i]) : content[i];
    /* Teletext A and C have one framing code, and each may pass for the other but for an exact address. */
    if (waveform->kind == VBI_TELETEXT_A || waveform->kind == VBI_TELETEXT_C)
        return is_hamming_code(content[0]) && is_hamming_code(content[1]);
    return !vbi_content_fault(line);
}

bool raw_vbi_slice(const struct video_line *video, struct vbi_line *line)
{
    const struct video_stream *stream = video->stream;
    const bool numbered = video->number != NO_LINE_NUMBER && stream->raster;
    line->number = video->number;
    line->second_field = video->f;
    const int in_field = numbered ? vbi_line_in_field(line, stream->raster->lines) : 0;
    if (numbered ? in_field < FIRST_LINE || in_field > LAST_LINE : !video->v)
        return false;
    const struct line_format *format = line_format_near(stream->line_words, LINE_TOLERANCE);
    struct signal signal;
    if (!format || raster_of(format->standard)->hd || video->damaged || !video->active_whole ||
        video->active_count < MIN_WORDS || video->active_count > MAX_WORDS ||
        !take_signal(&signal, video, format->word_rate))
        return false;
    for (const struct waveform *waveform = waveforms; waveform < waveforms + G_N_ELEMENTS(waveforms); waveform++)
        if (waveform->standard == format->standard &&
            (!numbered || (in_field >= waveform->first_line && in_field <= waveform->last_line)) &&
            slice(&signal, waveform, line))
            return true;
    return false;
}
