/* Chooses how an audio bus's frames are cut: as --bus says, else as the registers say, else as the data suggests. */
#include "analyzer/audio/audio_state.h"

#include <string.h>

enum {
    SHORTEST_RETRY = 256, /* frames */
    LONGEST_RETRY = 32768
};

static const struct audio_hints no_hints = {ANY, ANY, ANY, ANY, ANY, ANY, ANY};

struct audio_hints audio_hints_of(const struct bus_spec *spec)
{
    return (struct audio_hints){
        .format = bus_spec_number(spec, "format", ANY),
        .slots = bus_spec_number(spec, "slots", ANY),
        .bits = bus_spec_number(spec, "bits", ANY),
        .coding = bus_spec_number(spec, "coding", ANY),
        .delay = bus_spec_number(spec, "delay", ANY),
        .lsb_first = bus_spec_number(spec, "order", ANY),
        .packed = bus_spec_number(spec, "packed", ANY),
    };
}

void audio_bus_steer(struct bus *bus, const struct audio_steering *steering)
{
    struct audio_bus *state = bus->state;
    if (!steering) {
        state->stale |= state->has_steering;
        state->has_steering = false;
    } else if (!state->has_steering || !audio_layout_equal(&steering->layout, &state->steering.layout) ||
               steering->empty != state->steering.empty ||
               memcmp(steering->labels, state->steering.labels, sizeof steering->labels) != 0) {
        state->steering = *steering;
        state->has_steering = state->stale = true;
    }
}

static void suggest(int *hint, unsigned value)
{
    if (*hint == ANY)
        *hint = (int)value;
}

static bool wire_agrees(const struct audio_bus *state)
{
    return state->specimen.square == (state->steering.layout.format != AUDIO_DSP);
}

static struct audio_hints steered_hints(const struct audio_bus *state)
{
    const struct audio_layout *wanted = &state->steering.layout;
    struct audio_hints hints = state->told;
    if (wanted->slots)
        suggest(&hints.slots, wanted->slots);
    if (wanted->bits)
        suggest(&hints.bits, wanted->bits);
    suggest(&hints.coding, wanted->coding);
    suggest(&hints.lsb_first, wanted->lsb_first);
    if (wire_agrees(state) && (hints.format == ANY || hints.format == (int)wanted->format)) {
        suggest(&hints.format, wanted->format);
        suggest(&hints.delay, wanted->delay);
        suggest(&hints.packed, wanted->packed);
    }
    return hints;
}

static void take_labels(struct audio_bus *state, bool steered)
{
    const struct audio_layout *wanted = &state->steering.layout;
    memset(state->labels, 0, sizeof state->labels);
    state->frame.empty = 0;
    if (!steered || !wire_agrees(state) || (wanted->slots && wanted->slots != state->layout.slots))
        return;
    for (unsigned slot = 0; slot < state->layout.slots; slot++)
        memcpy(state->labels[slot], state->steering.labels[slot], AUDIO_LABEL_SIZE - 1);
    state->frame.empty = state->steering.empty;
}

static void adopt(struct audio_bus *state, const struct audio_layout *layout)
{
    if (!audio_layout_equal(&state->layout, layout))
        memset(state->meters, 0, sizeof state->meters);
    state->layout = *layout;
    state->scale = level_scale_of(audio_sample_bits(layout));
    state->scale.ceiling = audio_ceiling(layout);
    for (unsigned slot = 0; slot < layout->slots; slot++)
        state->slot_clocks[slot] = audio_slot_clock(layout, state->specimen.clocks, slot);

    const struct audio_shape *shape = &state->cadence.shape;
    const bool low_pulse = !state->specimen.square && 2 * shape->sync_high > shape->clocks;
    audio_framer_lead(&state->framer, layout->format != AUDIO_I2S && !(layout->format == AUDIO_DSP && low_pulse));
}

void audio_choose_layout(struct audio_bus *state)
{
    struct audio_hints hints = state->told;
    struct audio_guess guess = audio_guess(&state->specimen, &hints);
    state->overfull = !guess.found && (hints.slots != ANY || hints.bits != ANY);
    if (!guess.found) {
        hints = no_hints;
        guess = audio_guess(&state->specimen, &hints);
    }
    /* A frame too short for two words holds one. */
    if (!guess.found)
        guess.layout = (struct audio_layout){.format = AUDIO_DSP, .slots = 1, .bits = AUDIO_MIN_CLOCKS, .delay = 1};
    state->facts.format = guess.layout.format;
    state->facts.heard_bits = guess.bits_clear ? guess.layout.bits : 0;
    state->facts.heard_coding = guess.coding_clear ? (int)guess.layout.coding : -1;

    bool steered = false;
    if (state->has_steering) {
        const struct audio_hints wanted = steered_hints(state);
        const struct audio_guess by_registers = audio_guess(&state->specimen, &wanted);
        steered = by_registers.found;
        guess = steered ? by_registers : guess;
        hints = steered ? wanted : hints;
    }
    adopt(state, &guess.layout);
    take_labels(state, steered);
    state->frame.steered = hints.slots != ANY && hints.bits != ANY && (!steered || wire_agrees(state));
    state->frame.sure = state->frame.steered || guess.sure;
    state->stale = false;
}

/* Sound often starts with dither or a click, so it is listened to again, ever more rarely, until it shows a layout. */
void audio_learn(struct audio_bus *state, const struct frame_bits *bits)
{
    struct audio_specimen *specimen = &state->specimen;
    if (audio_specimen_add(specimen, bits))
        state->stale |= !state->retrying || audio_guess(specimen, &state->told).sure;
    if (state->frame.sure || state->stale || !specimen->closed || state->frames < MAX(state->retry_at, SHORTEST_RETRY))
        return;
    state->retry_at = state->frames + MIN(state->frames, LONGEST_RETRY);
    state->retrying = true;
    specimen->closed = false;
    specimen->count = 0;
}
