/* The audio type of bus: joins detection, the framer and the layout to an analysis. */
#include "analyzer/audio/audio_find.h"
#include "analyzer/audio/audio_state.h"
#include "analyzer/chips/devices.h"

const struct audio_facts *audio_bus_facts(const struct bus *bus)
{
    const struct audio_bus *state = bus->state;
    return &state->facts;
}

const struct audio_frame *audio_bus_last_frame(const struct bus *bus)
{
    const struct audio_bus *state = bus->state;
    return &state->frame;
}

const struct level_meter *audio_bus_meter(const struct bus *bus, unsigned slot)
{
    const struct audio_bus *state = bus->state;
    return &state->meters[slot];
}

bool audio_bus_overfull(const struct bus *bus)
{
    const struct audio_bus *state = bus->state;
    return state->overfull;
}

static void take_shape(struct audio_bus *state)
{
    const struct audio_shape *shape = &state->cadence.shape;
    const bool square = audio_shape_is_square(shape);
    state->facts.clocks_per_frame = (unsigned)shape->clocks;
    state->facts.sync_high = (unsigned)shape->sync_high;
    if (state->specimen.clocks == shape->clocks && state->specimen.square == square)
        return;
    state->specimen.clocks = (unsigned)shape->clocks;
    state->specimen.square = square;
    state->specimen.count = 0;
    state->specimen.closed = state->retrying = false;
    state->facts.used_clocks = 0;
    state->has_first = false;
    state->varied = (struct frame_bits){0};
    state->stale = true;
}

static void note_used_clocks(struct audio_bus *state, const struct frame_bits *bits)
{
    const unsigned clocks = state->facts.clocks_per_frame;
    if (!state->has_first)
        state->first = *bits;
    state->has_first = true;
    uint64_t fresh = 0;
    for (unsigned i = 0; i <= (clocks + AUDIO_MAX_DELAY) / BITS_PER_WORD; i++) {
        const uint64_t varied = bits->words[i] ^ state->first.words[i];
        fresh |= varied & ~state->varied.words[i];
        state->varied.words[i] |= varied;
    }
    const unsigned part = state->specimen.square ? clocks / 2 : clocks;
    for (unsigned clock = 0; fresh && clock < clocks; clock++)
        if (frame_bits_at(&state->varied, clock + state->layout.delay, 1))
            state->facts.used_clocks = MAX(state->facts.used_clocks, clock % part + 1);
}

static void note_rate(struct audio_bus *state, const struct capture *capture)
{
    const struct audio_cadence *cadence = &state->cadence;
    const double doubt = (double)(cadence->runs * capture->resolution);
    const double ticks = (double)cadence->frames * (double)capture->samplerate;
    state->facts.frames = cadence->frames;
    state->facts.rate =
        (struct interval){ticks / ((double)cadence->samples + doubt), ticks / MAX((double)cadence->samples - doubt, 1)};
}

static void cut_frame(struct audio_bus *state, const struct audio_period *period)
{
    const struct audio_layout *layout = &state->layout;
    state->frame.clipping = 0;
    for (unsigned slot = 0; slot < layout->slots; slot++) {
        const int32_t sample =
            audio_sample(layout, frame_bits_at(&period->bits, state->slot_clocks[slot], layout->bits));
        state->slots[slot] = sample;
        state->frame.clipping |= (uint32_t)level_add(&state->meters[slot], sample, state->scale) << slot;
    }
    state->frame.stray_clock = audio_stray_clock(layout, state->facts.clocks_per_frame, &period->bits);
    state->frame.times = period->times;
    state->frames++;
}

static void publish_fault(struct bus *bus)
{
    const struct audio_fault *fault = &((const struct audio_bus *)bus->state)->cadence.fault;
    analysis_publish(bus->analysis,
                     &(struct event){&audio_fault_event, bus, NO_STREAM, fault->start, fault->end, fault});
}

/* Returns false if frames start at the other edge of sync from now on, so that this one is of no use. */
static bool refresh_layout(struct audio_bus *state)
{
    const bool leads_high = state->framer.leads_high;
    if (state->stale)
        audio_choose_layout(state);
    if (state->framer.leads_high == leads_high)
        return true;
    state->has_first = false;
    return false;
}

static void on_period(void *context, const struct audio_period *period)
{
    struct bus *bus = context;
    struct audio_bus *state = bus->state;
    const struct cadence_verdict verdict = audio_cadence_add(&state->cadence, period);
    if (verdict.faulty)
        publish_fault(bus);
    if (verdict.changed)
        take_shape(state);
    if (!verdict.usable || !refresh_layout(state))
        return;
    if (state->cadence.frames == 1)
        state->facts.since = period->start;
    note_rate(state, analysis_capture(bus->analysis));
    note_used_clocks(state, &period->bits);
    bus->decoded = true;
    struct event event = {&audio_sync_event, bus, NO_STREAM, period->start, period->end, &state->facts};
    analysis_publish(bus->analysis, &event);
    if (!refresh_layout(state))
        return;
    cut_frame(state, period);
    event.type = &audio_event;
    event.data = &state->frame;
    analysis_publish(bus->analysis, &event);
    audio_learn(state, &period->bits);
}

static void preview_period(void *context, const struct audio_period *period)
{
    struct audio_specimen *specimen = context;
    if (period->clocks == specimen->clocks)
        audio_specimen_add(specimen, &period->bits);
}

/* Reads ahead in the evidence, so that the very first frame is cut rightly. */
static void preview(struct audio_bus *state, const struct evidence *evidence)
{
    enum {
        STEP = 8192 /* entries */
    };
    const struct audio_shape *shape = &state->cadence.shape;
    const struct samples *all = &evidence->samples;
    const bool dsp = state->told.format == AUDIO_DSP;
    const bool leads_high = state->specimen.square ? dsp : 2 * shape->sync_high < shape->clocks;
    struct audio_framer framer;
    audio_framer_init(&framer, &state->framer.wiring, leads_high, preview_period, &state->specimen);
    for (size_t from = 0; from < all->count && !state->specimen.closed; from += STEP) {
        const struct samples part =
            samples_slice(all, all->at[from], from + STEP < all->count ? all->at[from + STEP] : all->end);
        audio_framer_feed(&framer, &part);
    }
    audio_choose_layout(state);

    /* The same frames are about to come again. */
    if (state->specimen.count < GUESS_FEWEST_FRAMES)
        state->specimen.count = 0;
    else
        state->specimen.closed = true;
}

static struct bus *find(struct analysis *analysis, const struct evidence *evidence, const struct bus_spec *spec)
{
    struct audio_found found;
    if (!audio_find(evidence, spec, &found))
        return NULL;
    struct bus *bus = analysis_add_bus(analysis, &audio_bus_type, spec, sizeof(struct audio_bus));
    if (!bus)
        return NULL;
    bus->shared = wire_mask(found.wiring.clk) | wire_mask(found.wiring.sync);
    bus->wires = bus->shared | wire_mask(found.wiring.data);
    bus->why = g_strdup(found.why);

    struct audio_bus *state = bus->state;
    state->told = audio_hints_of(spec);
    state->facts =
        (struct audio_facts){.role = found.role, .falling = found.wiring.falling, .undersampled = found.undersampled};
    state->frame = (struct audio_frame){.layout = &state->layout, .slots = state->slots, .stray_clock = -1};
    state->frame.labels = (const char(*)[AUDIO_LABEL_SIZE])state->labels;
    state->cadence = (struct audio_cadence){
        .resolution = evidence->capture->samplerate ? evidence->capture->resolution : 0,
        .narrow_pulses = found.narrow_pulses && evidence->capture->samplerate,
        .shape = {found.shape.clocks, found.shape.sync_high, 0},
    };
    audio_framer_init(&state->framer, &found.wiring, false, on_period, bus);
    if (!found.undersampled) {
        take_shape(state);
        preview(state, evidence);
    }
    return bus;
}

static void feed(struct bus *bus, const struct samples *samples)
{
    struct audio_bus *state = bus->state;
    if (!state->framer.timed && state->facts.role != AUDIO_ANY_ROLE && devices_count(bus->analysis))
        audio_framer_measure(&state->framer);
    if (!state->facts.undersampled)
        audio_framer_feed(&state->framer, samples);
}

static void flush(struct bus *bus)
{
    struct audio_bus *state = bus->state;
    audio_framer_flush(&state->framer);
    if (audio_cadence_break(&state->cadence))
        publish_fault(bus);
}

static uint64_t pending(const struct bus *bus)
{
    const struct audio_bus *state = bus->state;
    return audio_framer_pending(&state->framer);
}

static const struct bus_key keys[] = {
    {.name = "clk", .kind = KEY_WIRE},
    {.name = "sync", .kind = KEY_WIRE},
    {.name = "data", .kind = KEY_WIRE},
    {.name = "format", .kind = KEY_CHOICE, .choices = "i2s|dsp|left|right"},
    {.name = "bits", .kind = KEY_NUMBER, .min = 8, .max = AUDIO_MAX_BITS},
    {.name = "slots", .kind = KEY_NUMBER, .min = 1, .max = AUDIO_MAX_SLOTS},
    {.name = "coding", .kind = KEY_CHOICE, .choices = "pcm|ulaw|alaw|offset"},
    {.name = "edge", .kind = KEY_CHOICE, .choices = "rising|falling"},
    {.name = "order", .kind = KEY_CHOICE, .choices = "msb|lsb"},
    {.name = "delay", .kind = KEY_NUMBER, .min = 0, .max = AUDIO_MAX_DELAY},
    {.name = "packed", .kind = KEY_NUMBER, .min = 0, .max = 1},
    {.name = "role", .kind = KEY_CHOICE, .choices = "record|mix|playback"},
    {0},
};

const struct bus_type audio_bus_type = {
    .name = "audio",
    .rank = RANK_AUDIO,
    .keys = keys,
    .find = find,
    .feed = feed,
    .flush = flush,
    .pending = pending,
    .describe = audio_describe,
};
