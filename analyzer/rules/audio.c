/* Rules about serial audio: its frames, its rate, its slots and the sound in them. */
#include "analyzer/audio/audio_bus.h"
#include "analyzer/stage.h"
#include "formats/units.h"

#include <inttypes.h>
#include <math.h>

#define SOURCE "the I2S bus specification; the datasheets' Serial Audio Interface"
#define NO_FRAMES "no audio frames were seen"
#define NO_TIME "no audio frames were sampled at a known rate"
#define NO_LAYOUT "no audio with a known layout was seen: name the chip, or give --bus audio:bits=N:slots=N"
#define TOO_SHORT "no audio with a known layout lasted 100 ms"

#define RATE_TOLERANCE 0.005
#define LONG_ENOUGH 0.1 /* seconds: two periods of the lowest audible tone */
#define LARGEST_OFFSET 0.1

enum {
    FRAME_LENGTH,
    SYNC_SHAPE,
    DROPOUT,
    FORMAT_CHANGE,
    RATE,
    SLOT_FIT,
    SLOT_EMPTY,
    CLIPPING,
    OFFSET,
    SILENCE,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [FRAME_LENGTH] = {"audio.frame.length", SEVERITY_ERROR, "Every frame has the same number of clocks",
                      "The clocks from one leading edge of sync to the next. A run of wrong frames counts once. A "
                      "steady length just off a multiple of 64 is a warning.",
                      SOURCE, "Clock and sync come from sources that are not locked, or one of them has a glitch.",
                      NO_FRAMES},
    [SYNC_SHAPE] = {"audio.sync.shape", SEVERITY_ERROR, "Sync keeps its shape",
                    "Sync is high for the same number of clocks in every frame. Unequal halves of I2S are a warning.",
                    SOURCE, "Sync moves too near the clock's latching edge, or has a glitch.", NO_FRAMES},
    [DROPOUT] = {"audio.clock.dropout", SEVERITY_WARNING, "The audio clock keeps running",
                 "No frame lasts a quarter longer than its clocks account for.", SOURCE,
                 "The stream was stopped and started, or the clock's source was reprogrammed or lost lock.", NO_TIME},
    [FORMAT_CHANGE] = {"audio.format.change", SEVERITY_INFO, "The audio format stays the same",
                       "Eight frames in a row with a new length, sync or rate are a new format, and no fault.", SOURCE,
                       "The clock's master was reprogrammed.", NO_FRAMES},
    [RATE] = {"audio.rate", SEVERITY_WARNING, "The frame rate is steady, and a standard one",
              "Each frame lasts the mean to within 2 %, and the mean is within 0.5 % of 8, 11.025, 12, 16, 22.05, 24, "
              "32, 44.1 or 48 kHz, or of a usual multiple.",
              SOURCE, "The clock's divider (ACKI) does not suit the crystal, or the number of clocks a frame.",
              NO_TIME},
    [SLOT_FIT] = {"audio.slot.fit", SEVERITY_ERROR, "The slots that --bus asks for fit the frame",
                  "If they do not, the layout is detected instead.", SOURCE,
                  "The bit clock is too slow for so many slots, or --bus is wrong.", "--bus gave no slots or bits"},
    [SLOT_EMPTY] =
        {"audio.slot.empty", SEVERITY_WARNING, "There is no data where there should be none",
         "The data wire rests outside the slots that the registers or --bus give, and in slots without an input.",
         SOURCE, "The source sends more or wider slots than were asked for, or a second one drives the wire.",
         "neither the registers nor --bus gave the slots"},
    [CLIPPING] = {"audio.level.clipping", SEVERITY_WARNING, "No slot clips",
                  "Three samples in a row at full scale are clipping.", "common practice",
                  "Lower the input's gain (AIGAIN), or check the word length and the delay.", NO_LAYOUT},
    [OFFSET] = {"audio.level.offset", SEVERITY_WARNING, "No slot has a large DC offset",
                "Over 100 ms or more, the mean is within a tenth of full scale.", "common practice",
                "The input's coupling capacitor or bias is faulty, or the samples have another coding.", TOO_SHORT},
    [SILENCE] = {"audio.level.silence", SEVERITY_INFO, "Every slot carries a signal",
                 "A slot whose samples are all the same is silent.", "common practice",
                 "The input is muted, powered down or not selected, or the data wire is stuck.", NO_FRAMES},
};

struct state {
    struct analysis *analysis;
    struct check *checks;
    bool timed;
    bool misshapen[MAX_BUSES];
    int32_t previous[MAX_BUSES][AUDIO_MAX_SLOTS]; /* of the empty slots */
    uint32_t was_empty[MAX_BUSES];
};

struct slot_name {
    char text[sizeof "4294967295 ()" + AUDIO_LABEL_SIZE];
};

static struct slot_name slot_name(const struct audio_frame *frame, unsigned slot)
{
    struct slot_name name;
    const char *label = frame->labels[slot];
    g_snprintf(name.text, sizeof name.text, "%u%s%s%s", slot, *label ? " (" : "", label, *label ? ")" : "");
    return name;
}

static void judge_empty_slots(struct state *state, const struct event *event)
{
    const struct audio_frame *frame = event->data;
    int32_t *previous = state->previous[event->bus->index];
    uint32_t *was_empty = &state->was_empty[event->bus->index];
    struct place place = place_of(event);
    if (frame->stray_clock >= 0)
        check_fail(&state->checks[SLOT_EMPTY], place,
                   "there is data at clock %d of the frame, outside its %u slot%s of %u bits", frame->stray_clock,
                   frame->layout->slots, plural(frame->layout->slots), frame->layout->bits);
    else
        check_pass(&state->checks[SLOT_EMPTY]);
    place.cause = 1;
    for (unsigned slot = 0; frame->empty && slot < frame->layout->slots; slot++) {
        if ((frame->empty & *was_empty) >> slot & 1 && frame->slots[slot] != previous[slot])
            check_fail(&state->checks[SLOT_EMPTY], place, "slot %s has no input, but carries data",
                       slot_name(frame, slot).text);
        previous[slot] = frame->slots[slot];
    }
    *was_empty = frame->empty;
}

static void on_frame(void *context, const struct event *event)
{
    struct state *state = context;
    const struct audio_frame *frame = event->data;
    check_pass(&state->checks[FRAME_LENGTH]);
    check_pass(&state->checks[SYNC_SHAPE]);
    check_pass(&state->checks[FORMAT_CHANGE]);
    if (state->timed)
        check_pass(&state->checks[DROPOUT]);
    if (frame->steered)
        judge_empty_slots(state, event);
    if (frame->sure && !frame->clipping)
        check_pass(&state->checks[CLIPPING]);
    for (uint32_t rest = frame->sure ? frame->clipping : 0; rest; rest &= rest - 1) {
        const unsigned slot = (unsigned)__builtin_ctz(rest);
        const struct place place = {event->bus, NO_STREAM, event->sample, slot, SEVERITY_DEFAULT};
        check_fail(&state->checks[CLIPPING], place, "slot %s clips", slot_name(frame, slot).text);
    }
}

static char *shape_text(const struct capture *capture, const struct audio_shape *shape)
{
    const char *sync = audio_shape_is_square(shape) ? "a square sync" : "a sync pulse";
    if (shape->samples <= 0)
        return g_strdup_printf("%" PRIu64 " clocks with %s", shape->clocks, sync);
    return g_strdup_printf("%" PRIu64 " clocks with %s at about %.3g kHz", shape->clocks, sync,
                           (double)capture->samplerate / shape->samples / 1e3);
}

static void report_change(const struct state *state, const struct event *event)
{
    const struct audio_fault *fault = event->data;
    g_autofree char *before = shape_text(analysis_capture(state->analysis), &fault->expected);
    g_autofree char *after = shape_text(analysis_capture(state->analysis), &fault->seen);
    check_fail(&state->checks[FORMAT_CHANGE], place_of(event), "frames change from %s to %s", before, after);
}

static void on_fault(void *context, const struct event *event)
{
    struct state *state = context;
    const struct audio_fault *fault = event->data;
    const struct audio_shape *seen = &fault->seen;
    const struct audio_shape *expected = &fault->expected;
    const double second = (double)analysis_capture(state->analysis)->samplerate;
    state->misshapen[event->bus->index] |= fault->kind == AUDIO_WRONG_LENGTH || fault->kind == AUDIO_WRONG_SYNC;
    switch (fault->kind) {
    case AUDIO_WRONG_LENGTH:
        check_fail(&state->checks[FRAME_LENGTH], place_of(event), "a frame has %" PRIu64 " clock%s, expected %" PRIu64,
                   seen->clocks, plural(seen->clocks), expected->clocks);
        break;
    case AUDIO_WRONG_SYNC:
        check_fail(&state->checks[SYNC_SHAPE], place_of(event),
                   "sync is high for %" PRIu64 " clock%s, expected %" PRIu64, seen->sync_high, plural(seen->sync_high),
                   expected->sync_high);
        break;
    case AUDIO_WRONG_PACE:
        check_fail(&state->checks[RATE], place_of(event), "a frame lasts %s, where the others last %s",
                   format_seconds(seen->samples / second).text, format_seconds(expected->samples / second).text);
        break;
    case AUDIO_DROPOUT:
        check_fail(&state->checks[DROPOUT], place_of(event), "the clock stops for about %s",
                   format_seconds(
                       (seen->samples - expected->samples * (double)seen->clocks / (double)expected->clocks) / second)
                       .text);
        break;
    case AUDIO_MISSED_PULSES:
        check_undecided(&state->checks[FRAME_LENGTH], "clock pulses as short as a sample may have been missed");
        break;
    case AUDIO_NEW_SHAPE:
        report_change(state, event);
        break;
    }
}

static bool start(void *context, struct analysis *analysis, struct check *checks, GError **error G_GNUC_UNUSED)
{
    struct state *state = context;
    state->analysis = analysis;
    state->checks = checks;
    state->timed = analysis_capture(analysis)->samplerate != 0;
    analysis_subscribe(analysis, &audio_event, on_frame, state);
    analysis_subscribe(analysis, &audio_fault_event, on_fault, state);
    return true;
}

static struct place whole_bus(const struct bus *bus, uint64_t cause)
{
    return (struct place){bus, NO_STREAM, audio_bus_facts(bus)->since, cause, SEVERITY_DEFAULT};
}

static void judge_rate(const struct state *state, const struct bus *bus)
{
    const struct audio_facts *facts = audio_bus_facts(bus);
    const double standard = audio_standard_rate(facts);
    const enum outcome outcome = MAX(interval_at_least(facts->rate, standard * (1 - RATE_TOLERANCE)),
                                     interval_at_most(facts->rate, standard * (1 + RATE_TOLERANCE)));
    if (outcome == OUTCOME_FAIL)
        check_fail(&state->checks[RATE], whole_bus(bus, 1), "the frame rate is %s, %+.1f %% off %s",
                   format_hertz(audio_rate(facts)).text, 100 * (audio_rate(facts) / standard - 1),
                   format_hertz(standard).text);
    else if (outcome == OUTCOME_UNDECIDED)
        check_undecided(&state->checks[RATE], "too few frames were seen to measure the rate so closely");
    else
        check_pass(&state->checks[RATE]);
}

static void judge_layout(const struct state *state, const struct bus *bus)
{
    const struct audio_facts *facts = audio_bus_facts(bus);
    if (audio_bus_overfull(bus))
        check_fail(&state->checks[SLOT_FIT], whole_bus(bus, 0), "a frame of %u clocks has no room for --bus %s",
                   facts->clocks_per_frame, bus_spec_text(bus->spec));
    else if (bus_spec_number(bus->spec, "slots", 0) || bus_spec_number(bus->spec, "bits", 0))
        check_pass(&state->checks[SLOT_FIT]);

    /* A shape that was wrong from the first frame on has broken no cadence. */
    struct place place = whole_bus(bus, 1);
    place.severity = SEVERITY_WARNING;
    if (state->misshapen[bus->index])
        return;
    if (audio_clocks_amiss(facts->clocks_per_frame)) {
        check_fail(&state->checks[FRAME_LENGTH], place, "every frame has %u clocks, just off a usual number",
                   facts->clocks_per_frame);
    } else if (facts->format != AUDIO_DSP && 2 * facts->sync_high != facts->clocks_per_frame) {
        check_fail(&state->checks[SYNC_SHAPE], place, "sync is high for %u of %u clocks, not for half of them",
                   facts->sync_high, facts->clocks_per_frame);
    }
}

static void judge_levels(const struct state *state, const struct bus *bus)
{
    const struct audio_frame *frame = audio_bus_last_frame(bus);
    const double rate = audio_bus_facts(bus)->rate.low;
    g_autoptr(GString) silent = g_string_new(NULL);
    unsigned silent_count = 0;
    for (unsigned slot = 0; slot < frame->layout->slots; slot++) {
        const struct level_meter *meter = audio_bus_meter(bus, slot);
        const struct level level = level_read(meter);
        if (level.silent && meter->count > 1 && !(frame->empty >> slot & 1))
            g_string_append_printf(silent, "%s%s", silent_count++ ? ", " : "", slot_name(frame, slot).text);
        if (!frame->sure || rate <= 0 || (double)meter->count < LONG_ENOUGH * rate)
            continue;
        if (fabs(level.offset) > LARGEST_OFFSET)
            check_fail(&state->checks[OFFSET], whole_bus(bus, slot),
                       "slot %s has a DC offset of %+.0f %% of full scale", slot_name(frame, slot).text,
                       100 * level.offset);
        else
            check_pass(&state->checks[OFFSET]);
    }
    if (silent_count == frame->layout->slots)
        check_fail(&state->checks[SILENCE], whole_bus(bus, 0), "all slots are silent");
    else if (silent_count)
        check_fail(&state->checks[SILENCE], whole_bus(bus, 0), "slot%s %s %s silent", plural(silent_count), silent->str,
                   silent_count > 1 ? "are" : "is");
    else
        check_pass(&state->checks[SILENCE]);
}

static void judge_sampling(const struct state *state, const struct bus *bus)
{
    struct check *check = analysis_check(state->analysis, "capture.undersampled");
    if (!audio_bus_facts(bus)->undersampled) {
        check_pass(check);
        return;
    }
    struct finding *finding =
        check_fail(check, whole_bus(bus, 0), "%s has a steady sync, but pulses of its clock are missing", bus->name);
    finding_set_hint(finding,
                     "Sample at four times the bit clock or more; at 60 MHz or more where the clock's high pulse "
                     "is one period of 27 MHz, as a TW2867's is.");
}

static void finish(void *context)
{
    const struct state *state = context;
    for (size_t i = 0; i < analysis_bus_count(state->analysis); i++) {
        const struct bus *bus = analysis_bus(state->analysis, i);
        if (bus->type != &audio_bus_type)
            continue;
        judge_sampling(state, bus);
        if (!bus->decoded)
            continue;
        if (state->timed)
            judge_rate(state, bus);
        judge_layout(state, bus);
        judge_levels(state, bus);
    }
}

const struct stage audio_rules = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULE_COUNT,
    .state_size = sizeof(struct state),
    .start = start,
    .finish = finish,
};
