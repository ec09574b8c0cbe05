/* A serial audio port: clock, sync, and one or two data lines. */
#include "captures/bus.h"
#include "captures/tone.h"

#include <math.h>
#include <string.h>

enum {
    MAX_SLOTS = 32,
    MAX_CLOCKS = 1024,
    MAX_DELAY = 8,
    MAX_FRAMES = 1000000000,
    USUAL_RATE = 16000,
    USUAL_CLOCKS = 256,
    USUAL_FRAMES = 64,
    USUAL_LEVEL = -6, /* dBFS */
    LEAST_LEVEL = -200,
    MOST_LEVEL = 40,
    DECIBELS_A_DECADE = 20,
    FIRST_TONE = 400, /* Hz */
    TONE_STEP = 250,
    MARGIN_SHARE = 4, /* a quarter of a frame comes before the first whole one, and behind the last */
};

#define USUAL_DROPOUT 1e-3
#define MIX_PITCH 1.5

enum format {
    I2S,
    DSP,
    LEFT,
    RIGHT
};

enum fault {
    SLIP,
    LONG_SYNC,
    STRAY,
    DROPOUT,
    FAULTS
};

static const struct synth_fault_kind faults[] = {
    [SLIP] = {"audio-slip", "audio.frame.length", "an audio frame has too few or too many clocks"},
    [LONG_SYNC] = {"audio-sync", "audio.sync.shape", "a sync pulse is a clock too long"},
    [STRAY] = {"audio-stray", "audio.slot.empty", "bits stand behind the last slot"},
    [DROPOUT] = {"audio-dropout", "audio.clock.dropout", "the audio clock stops for a while"},
    [FAULTS] = {0},
};

struct data_line {
    uint64_t wire;
    unsigned slots;
    struct synth_tone tones[MAX_SLOTS];
    bool bits[2 * MAX_CLOCKS]; /* of the present frame */
    uint32_t history;          /* the last bits, for the delay */
};

struct audio {
    enum format format;
    enum synth_coding coding;
    unsigned clocks;
    unsigned bits;
    unsigned stride;
    unsigned delay;
    unsigned pulse;
    bool packed; /* all slots follow each other, as in DSP */
    bool falling;
    bool lsb_first;
    double rate;
    double start;
    double period;
    double edge_delay; /* from a change to the edge that samples it */
    uint64_t clock;
    uint64_t sync;
    struct data_line lines[2];
    int64_t frame;
    uint64_t clocks_sent;
    struct synth_fault *faults[FAULTS];
    int slip;
    double dropout_seconds;
};

static void read_format(struct audio *audio, struct synth_keys *keys)
{
    audio->format = synth_key_choice(keys, "format", "i2s|dsp|left|right", I2S);
    audio->coding = synth_key_choice(keys, "coding", "pcm|ulaw|alaw|offset", SYNTH_PCM);

    bool companded = audio->coding == SYNTH_ULAW || audio->coding == SYNTH_ALAW;
    audio->rate = synth_key_real(keys, "rate", USUAL_RATE, 1, 1e9);
    audio->clocks = synth_key_number(keys, "clocks", USUAL_CLOCKS, 16, MAX_CLOCKS);
    audio->bits = synth_key_number(keys, "bits", companded ? 8 : 16, 8, companded ? 8 : 32);
    audio->stride = synth_key_number(keys, "stride", audio->bits, audio->bits, MAX_CLOCKS);
    audio->delay = synth_key_number(keys, "delay", audio->format <= DSP, 0, MAX_DELAY);
    audio->pulse = synth_key_number(keys, "pulse", audio->format == DSP ? 1 : audio->clocks / 2, 1, audio->clocks - 1);
    audio->packed = synth_key_flag(keys, "packed", audio->format == DSP);
    audio->falling = synth_key_choice(keys, "edge", "rising|falling", 0) != 0;
    audio->lsb_first = synth_key_choice(keys, "order", "msb|lsb", 0) != 0;
}

static void read_line(struct audio *audio, struct data_line *line, struct synth_keys *keys, double pitch)
{
    if (line->slots * audio->stride > audio->clocks)
        synth_keys_refuse(keys, "%u slots of %u clocks do not fit into %u", line->slots, audio->stride, audio->clocks);
    if (line->slots % 2 && !audio->packed)
        synth_keys_refuse(keys, "%u slots cannot be shared between the halves of a frame", line->slots);
    for (unsigned slot = 0; slot < line->slots; slot++) {
        synth_keys_pick(keys, (int)slot);
        double hertz = synth_key_real(keys, "tone", FIRST_TONE + TONE_STEP * slot, 0, SYNTH_MAX_HERTZ);
        double level = synth_key_real(keys, "level", USUAL_LEVEL, LEAST_LEVEL, MOST_LEVEL);

        line->tones[slot] = (struct synth_tone){.cycles = pitch * hertz / audio->rate,
                                                .amplitude = pow(10, level / DECIBELS_A_DECADE),
                                                .offset = synth_key_real(keys, "dc", 0, -1, 1)};
    }
    synth_keys_pick(keys, SYNTH_WHOLE_VALUE);
}

/* The second bus is the playback port. */
static uint64_t add_wire(struct synth_bus *bus, const char *key, const char *record, const char *playback)
{
    if (bus->index == 1)
        return synth_bus_wire(bus, synth_key_text(bus->keys, key, playback));
    return synth_bus_named_wire(bus, key, record);
}

static void add_lines(struct audio *audio, struct synth_bus *bus)
{
    struct data_line *record = &audio->lines[0];
    struct data_line *mix = &audio->lines[1];

    audio->clock = add_wire(bus, "clk", "ACLKR", "ACLKP");
    audio->sync = add_wire(bus, "sync", "ASYNR", "ASYNP");
    record->wire = add_wire(bus, "data", "ADATR", "ADATP");
    record->slots = synth_key_number(bus->keys, "slots", 2, 1, MAX_SLOTS);
    read_line(audio, record, bus->keys, 1);
    if (synth_key_flag(bus->keys, "mix", false)) {
        mix->wire = synth_bus_named_wire(bus, "mix-data", "ADATM");
        mix->slots = synth_key_number(bus->keys, "mix-slots", record->slots, 1, MAX_SLOTS);
        read_line(audio, mix, bus->keys, MIX_PITCH);
    }
}

static void claim_faults(struct audio *audio, struct synth_bus *bus)
{
    bool full = audio->lines[0].slots * audio->stride + 2 * audio->bits > audio->clocks;

    for (enum fault kind = 0; kind < FAULTS; kind++) {
        struct synth_fault *fault =
            kind == STRAY && full ? NULL : synth_bus_fault(bus, 0, faults[kind].name, bus->start + bus->seconds / 2);

        if (fault && synth_key_given(fault->keys, "frame"))
            fault->due = bus->start + synth_key_number(fault->keys, "frame", 0, 0, MAX_FRAMES) / audio->rate;
        audio->faults[kind] = fault;
    }
    if (audio->faults[SLIP])
        audio->slip =
            (int)synth_key_real(audio->faults[SLIP]->keys, "clocks", -1, 1 - audio->clocks / 2.0, audio->clocks);
    if (audio->faults[DROPOUT])
        audio->dropout_seconds =
            synth_key_real(audio->faults[DROPOUT]->keys, "for", USUAL_DROPOUT, 0, SYNTH_MAX_SECONDS);
}

static void *open_audio(struct synth_bus *bus)
{
    struct audio *audio = g_new0(struct audio, 1);
    double frames = synth_key_number(bus->keys, "frames", USUAL_FRAMES, 1, MAX_FRAMES);
    double duty = synth_bus_duty(bus);

    read_format(audio, bus->keys);
    add_lines(audio, bus);
    audio->start = bus->start;
    audio->frame = -1;
    audio->period = 1 / (audio->rate * audio->clocks);
    audio->edge_delay = audio->period * (audio->falling ? duty : 1 - duty);

    double hold = audio->period - audio->edge_delay;
    synth_bus_hold(bus, "hold", audio->lines[0].wire | audio->lines[1].wire, hold, audio->period);
    synth_bus_hold(bus, "sync-hold", audio->sync, hold, audio->period);
    bus->seconds = synth_bus_length(bus, (frames + 2.0 / MARGIN_SHARE) / audio->rate);
    bus->samplerate = SYNTH_SAMPLES_A_CLOCK / (2 * fmin(duty, 1 - duty) * audio->period);
    claim_faults(audio, bus);
    bus->seconds += audio->dropout_seconds;
    return audio;
}

/* The clock of a slot's first bit, before the delay. */
static unsigned slot_start(const struct audio *audio, unsigned slots, unsigned slot)
{
    unsigned group = audio->packed ? slots : slots / 2;
    unsigned room = audio->packed ? audio->clocks : audio->clocks / 2;
    unsigned start = slot / group * room + slot % group * audio->stride;

    return audio->format == RIGHT ? start + room - (group - 1) * audio->stride - audio->bits : start;
}

static void fill_frame(const struct audio *audio, struct data_line *line)
{
    memset(line->bits, 0, sizeof line->bits);
    for (unsigned slot = 0; slot < line->slots; slot++) {
        uint32_t word = synth_tone_word(&line->tones[slot], audio->frame, audio->coding, audio->bits);
        bool *bits = line->bits + slot_start(audio, line->slots, slot);

        for (unsigned bit = 0; bit < audio->bits; bit++)
            bits[bit] = (word >> (audio->lsb_first ? bit : audio->bits - 1 - bit)) & 1;
    }
}

static void add_stray_bits(const struct audio *audio, struct data_line *line)
{
    unsigned free_from = audio->format == RIGHT ? 0 : slot_start(audio, line->slots, line->slots - 1) + audio->stride;

    line->bits[free_from + 1] = line->bits[free_from + 3] = true;
}

/* In I2S the sync is low in the first part of a frame; in the other formats it is high there. */
static bool sync_level(const struct audio *audio, unsigned clock, unsigned pulse)
{
    return audio->format == I2S ? clock >= audio->clocks - pulse : clock < pulse;
}

static void send_clock(struct audio *audio, struct synth_wave *wave, unsigned clock, unsigned pulse)
{
    double time = audio->start + (double)audio->clocks_sent++ * audio->period;
    uint64_t wires = audio->clock | audio->sync;
    uint64_t levels = (audio->falling ? audio->clock : 0) | (sync_level(audio, clock, pulse) ? audio->sync : 0);

    for (struct data_line *line = audio->lines; line < audio->lines + G_N_ELEMENTS(audio->lines); line++) {
        line->history = line->history << 1 | line->bits[clock];
        wires |= line->wire;
        levels |= (line->history >> audio->delay) & 1 ? line->wire : 0;
    }
    synth_wave_set(wave, time, wires, levels);
    synth_wave_drive(wave, time + audio->edge_delay, audio->clock, !audio->falling);
}

static bool more_audio(void *state, struct synth_wave *wave)
{
    struct audio *audio = state;
    bool whole = audio->frame >= 0;
    double time = whole ? audio->start + (double)audio->clocks_sent * audio->period : SYNTH_AT_FIRST;
    int slip = synth_fault_strikes(audio->faults[SLIP], time) ? audio->slip : 0;
    unsigned pulse = audio->pulse + synth_fault_strikes(audio->faults[LONG_SYNC], time);
    unsigned end = (unsigned)((int)audio->clocks + slip);

    if (synth_fault_strikes(audio->faults[DROPOUT], time))
        audio->start += audio->dropout_seconds;
    fill_frame(audio, &audio->lines[0]);
    fill_frame(audio, &audio->lines[1]);
    if (synth_fault_strikes(audio->faults[STRAY], time))
        add_stray_bits(audio, &audio->lines[0]);
    for (unsigned clock = whole ? 0 : end - end / MARGIN_SHARE; clock < end; clock++)
        send_clock(audio, wave, clock, pulse);
    audio->frame++;
    return true;
}

const struct synth_bus_type synth_audio_bus = {
    .name = "audio", .faults = faults, .open = open_audio, .more = more_audio, .close = g_free};
