/* Tells the layout of audio frames from their data. */
#include "decoders/audio/guess.h"

#include <math.h>
#include <stdlib.h>

/* Costs are in bits of surprise for each slot. These settle near-ties in favour of the usual. */
#define SLOT_COST 0.75
#define ODD_DELAY_COST 0.4
#define ODD_CODING_COST 1.0
#define ODD_WIDTH_COST 0.01 /* for each byte, so that padding is not taken for a wider word */
#define UNCOVERED_COST 0.5  /* more, for each moving bit that is in no slot */
#define HALF_HANDICAP 4.0
#define SURE_GAIN 2.0
#define CLEAR_LEAD 0.5

enum {
    BYTE_BITS = 8,
    USUAL_BITS = 16,
    ACTIVE_FRAMES = 3, /* must differ from the rest: fewer are a fault */
    G711_STEPS = 22    /* a step of G.711 is about this part of the sample's value */
};

#define G711_FINEST_STEP 12.0

struct search {
    const struct audio_specimen *specimen;
    const struct audio_hints *hints;
    bool active[AUDIO_MAX_CLOCKS + AUDIO_MAX_DELAY]; /* the clocks at which the data differs between frames */
    unsigned active_count;
    double cost_of_bits[AUDIO_MAX_BITS + 1]; /* the lowest of each */
    double cost_of_coding[AUDIO_OFFSET + 1];
    double best_cost;
    unsigned best_sounding;
    struct audio_guess best;
};

static bool frames_differ(const struct frame_bits *one, const struct frame_bits *other, unsigned clocks)
{
    for (unsigned clock = 0; clock < clocks; clock += BYTE_BITS)
        if (frame_bits_at(one, clock, BYTE_BITS) != frame_bits_at(other, clock, BYTE_BITS))
            return true;
    return false;
}

bool audio_specimen_add(struct audio_specimen *specimen, const struct frame_bits *bits)
{
    if (specimen->closed)
        return false;
    if (specimen->count == 1 && !frames_differ(&specimen->frames[0], bits, specimen->clocks - BYTE_BITS + 1))
        return false;
    specimen->frames[specimen->count++] = *bits;
    specimen->closed = specimen->count == GUESS_FRAMES;
    return specimen->closed;
}

static void find_active_clocks(struct search *search)
{
    const struct audio_specimen *specimen = search->specimen;
    for (unsigned clock = 0; clock < specimen->clocks + AUDIO_MAX_DELAY; clock++) {
        unsigned ones = 0;
        for (unsigned i = 0; i < specimen->count; i++)
            ones += frame_bits_at(&specimen->frames[i], clock, 1);
        search->active[clock] = ones >= ACTIVE_FRAMES && specimen->count - ones >= ACTIVE_FRAMES;
        search->active_count += search->active[clock] && clock < specimen->clocks;
    }
}

/* The mean square error of the best linear prediction from the two samples before, which is exact for a tone. */
static double prediction_error(const double *samples, unsigned count)
{
    enum {
        TAPS = 3
    };
    double mean[TAPS] = {0};
    double products[TAPS][TAPS] = {{0}};
    const unsigned rows = count - 2;
    for (unsigned i = 0; i < rows; i++)
        for (unsigned tap = 0; tap < TAPS; tap++)
            mean[tap] += samples[i + tap] / rows;
    for (unsigned i = 0; i < rows; i++)
        for (unsigned one = 0; one < TAPS; one++)
            for (unsigned other = 0; other < TAPS; other++)
                products[one][other] += (samples[i + one] - mean[one]) * (samples[i + other] - mean[other]);
    for (unsigned known = 0; known < TAPS - 1; known++)
        for (unsigned one = known + 1; one < TAPS && products[known][known] >= 1; one++)
            for (unsigned other = known + 1; other < TAPS; other++)
                products[one][other] -= products[one][known] * products[known][other] / products[known][known];
    return fmax(products[TAPS - 1][TAPS - 1], 0) / (rows - TAPS);
}

/* The bits that it takes to tell a slot's next sample. */
static double surprise(const struct audio_specimen *specimen, const struct audio_layout *layout, unsigned clock)
{
    const bool companded = layout->coding == AUDIO_ULAW || layout->coding == AUDIO_ALAW;
    double samples[GUESS_FRAMES] = {0};
    double steps = 0;
    uint32_t varying = 0;
    for (unsigned i = 0; i < specimen->count; i++) {
        const int32_t sample = audio_sample(layout, frame_bits_at(&specimen->frames[i], clock, layout->bits));
        samples[i] = sample;
        varying |= (uint32_t)sample ^ (uint32_t)(int32_t)samples[0];
        if (companded)
            steps += log2(fabs(samples[i]) / G711_STEPS + G711_FINEST_STEP) / specimen->count;
    }
    if (!varying)
        return 0;
    const double step = exp2(companded ? steps : __builtin_ctz(varying));

    /* One lost frame must not spoil it all, so a half counts if it is far smoother than the whole. */
    const unsigned half = specimen->count / 2;
    double error = prediction_error(samples, specimen->count);
    if (half >= GUESS_FEWEST_FRAMES)
        error =
            fmin(error, HALF_HANDICAP * fmin(prediction_error(samples, half), prediction_error(samples + half, half)));

    /* Scaled so that noise costs its width: an even spread has a variance of a twelfth of its square. */
    static const double even_spread = 12;
    return log2(1 + even_spread * error / (step * step)) / 2;
}

static unsigned active_within(const struct search *search, unsigned clock, unsigned count)
{
    unsigned active = 0;
    for (unsigned i = 0; i < count; i++)
        active += search->active[clock + i];
    return active;
}

/* As many as hold the data that moves. */
static unsigned count_slots(const struct search *search, const struct audio_layout *layout)
{
    const unsigned parts = audio_in_halves(layout) ? 2 : 1;
    const unsigned part = search->specimen->clocks / parts;
    unsigned used = 1;
    for (unsigned clock = 0; clock < parts * part; clock++) {
        const unsigned reach = layout->format == AUDIO_RIGHT ? part - clock % part : clock % part + 1;
        if (search->active[clock + layout->delay] && reach > used)
            used = reach;
    }
    unsigned slots = parts * ((used + layout->bits - 1) / layout->bits);
    const unsigned room = parts * (part / layout->bits);
    slots += slots % 2;
    slots = slots < room ? slots : room;
    return slots < AUDIO_MAX_SLOTS ? slots : AUDIO_MAX_SLOTS;
}

/* How far it is from the usual in what the hints leave open. */
static double oddness(const struct audio_hints *hints, const struct audio_layout *layout)
{
    const unsigned usual_delay = hints->format == AUDIO_LEFT || hints->format == AUDIO_RIGHT ? 0 : 1;
    return ODD_DELAY_COST * (hints->delay == ANY && layout->delay != usual_delay) +

           ODD_CODING_COST * (hints->coding == ANY && layout->coding != AUDIO_PCM) +
           ODD_CODING_COST * (hints->lsb_first == ANY && layout->lsb_first);
}

static void consider(struct search *search, struct audio_layout layout)
{
    const struct audio_specimen *specimen = search->specimen;
    layout.slots = search->hints->slots != ANY ? (unsigned)search->hints->slots : count_slots(search, &layout);
    if (!audio_layout_fits(&layout, specimen->clocks))
        return;
    const double odd = oddness(search->hints, &layout);
    unsigned sounding = 0;
    unsigned covered = 0;
    unsigned signless = 0;              /* slots whose top bit rests while the next one moves, as no sound's does */
    double bits = search->active_count; /* what no slot covers is all surprise */
    for (unsigned slot = 0; slot < layout.slots && search->active_count; slot++) {
        const unsigned clock = audio_slot_clock(&layout, specimen->clocks, slot);
        const unsigned active = active_within(search, clock, layout.bits);
        if (active && specimen->count >= GUESS_FEWEST_FRAMES)
            bits += surprise(specimen, &layout, clock) - active;
        else
            bits += active ? layout.bits - active : 0;
        signless +=
            !layout.lsb_first && layout.coding == AUDIO_PCM && !search->active[clock] && search->active[clock + 1];
        sounding += active > 0;
        covered += active;
    }
    const bool sure = sounding && search->active_count - bits >= SURE_GAIN * sounding;
    if (odd > 0 && !sure)
        return;
    /* Noise is as good in any width, so without sound to go by the usual one wins. */
    const double width = sure
                             ? ODD_WIDTH_COST * layout.bits / BYTE_BITS
                             : (SLOT_COST * sounding + ODD_WIDTH_COST) * abs((int)layout.bits - USUAL_BITS) / BYTE_BITS;
    const double uncovered = fmax((double)search->active_count - covered, 0);
    const bool indented = layout.format == AUDIO_LEFT && !active_within(search, 0, layout.bits);
    const double cost = bits + ODD_DELAY_COST * indented + ODD_CODING_COST * signless + UNCOVERED_COST * uncovered +
                        (SLOT_COST + odd) * sounding + width;
    search->cost_of_bits[layout.bits] = fmin(search->cost_of_bits[layout.bits], cost);
    search->cost_of_coding[layout.coding] = fmin(search->cost_of_coding[layout.coding], cost - odd * sounding);
    if (!search->best.found || cost < search->best_cost) {
        search->best = (struct audio_guess){.layout = layout, .found = true, .sure = sure};
        search->best_sounding = sounding;
        search->best_cost = cost;
    }
}

static bool allows(int hint, unsigned value)
{
    return hint == ANY || (unsigned)hint == value;
}

static void try_codings(struct search *search, struct audio_layout layout)
{
    const struct audio_hints *hints = search->hints;
    for (unsigned coding = AUDIO_PCM; coding <= AUDIO_OFFSET; coding++) {
        const bool companded = coding == AUDIO_ULAW || coding == AUDIO_ALAW;
        if (!allows(hints->coding, coding) || (companded && layout.bits != BYTE_BITS && hints->coding == ANY))
            continue;
        layout.coding = coding;
        for (unsigned lsb_first = 0; lsb_first <= 1; lsb_first++) {
            layout.lsb_first = lsb_first;
            if (allows(hints->lsb_first, lsb_first))
                consider(search, layout);
        }
    }
}

static void try_widths(struct search *search, enum audio_format format, unsigned delay)
{
    const struct audio_hints *hints = search->hints;
    for (unsigned bits = BYTE_BITS; bits <= AUDIO_MAX_BITS; bits++)
        if (hints->bits == ANY ? bits % BYTE_BITS == 0 : allows(hints->bits, bits))
            try_codings(search, (struct audio_layout){
                                    .format = format, .bits = bits, .delay = delay, .packed = hints->packed == 1});
}

static bool leads_clearly(const struct search *search, const double *costs, unsigned count, unsigned winner)
{
    for (unsigned i = 0; i < count; i++)
        if (i != winner && costs[i] < costs[winner] + CLEAR_LEAD * search->best_sounding)
            return false;
    return search->best.sure;
}

struct audio_guess audio_guess(const struct audio_specimen *specimen, const struct audio_hints *hints)
{
    struct search search = {.specimen = specimen, .hints = hints};
    for (unsigned bits = 0; bits <= AUDIO_MAX_BITS; bits++)
        search.cost_of_bits[bits] = INFINITY;
    for (unsigned coding = 0; coding <= AUDIO_OFFSET; coding++)
        search.cost_of_coding[coding] = INFINITY;
    find_active_clocks(&search);
    const enum audio_format plain = specimen->square ? AUDIO_I2S : AUDIO_DSP;
    const enum audio_format format = hints->format == ANY ? plain : (enum audio_format)hints->format;
    if (hints->delay != ANY) {
        try_widths(&search, format, (unsigned)hints->delay);
    } else if (format == AUDIO_DSP) {
        try_widths(&search, format, 1);
        try_widths(&search, format, 0);
    } else if (hints->format != ANY) {
        try_widths(&search, format, format == AUDIO_I2S);
    } else {
        try_widths(&search, AUDIO_I2S, 1);
        try_widths(&search, AUDIO_LEFT, 0);
        try_widths(&search, AUDIO_RIGHT, 0);
    }
    const struct audio_layout *best = &search.best.layout;
    search.best.bits_clear =
        hints->bits == ANY && leads_clearly(&search, search.cost_of_bits, AUDIO_MAX_BITS + 1, best->bits);
    search.best.coding_clear =
        hints->coding == ANY && leads_clearly(&search, search.cost_of_coding, AUDIO_OFFSET + 1, best->coding);
    return search.best;
}
