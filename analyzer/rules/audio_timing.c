/* Holds the audio lines to the chip's limits: delays on those that it drives, and margins on those that it takes in. */
#include "analyzer/audio/audio_bus.h"
#include "analyzer/rules/serial_timing.h"
#include "analyzer/stage.h"

#include <math.h>

#define SOURCE "the chip's datasheet"
#define NO_PLAYBACK "no playback line of a known chip was seen"

enum {
    PULSE,
    SETUP,
    HOLD,
    DELAY,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [PULSE] = {"audio.timing.pulse", SEVERITY_ERROR, "The audio clock's pulses are wide enough",
               "The shortest high and low time of the clock in each frame.", SOURCE,
               "The clock is too fast for the chip, or uneven.", NO_PLAYBACK},
    [SETUP] = {"audio.timing.setup", SEVERITY_ERROR, "Audio sync and data are set up before they are latched",
               "From the last change of sync or data to the latching edge.", SOURCE,
               "The source drives late, or on the other edge: invert its clock.", NO_PLAYBACK},
    [HOLD] = {"audio.timing.hold", SEVERITY_ERROR, "Audio sync and data are held after they are latched",
              "From the latching edge to the next change of sync or data.", SOURCE,
              "The source drives on the latching edge, or the clock's high pulse is short.", NO_PLAYBACK},
    [DELAY] = {"audio.timing.delay", SEVERITY_WARNING, "The chip's audio outputs follow the clock in time",
               "From the edge that does not latch to each change of sync and data. A warning, since load and probes "
               "add to it.",
               SOURCE, "The line is heavily loaded or buffered, or another device drives it.",
               "no record or mix line of a known chip was seen"},
};

static const struct {
    const char *keys[2]; /* of the chip's outputs, and of playback */
    const char *name;
    int rule;
} times[AUDIO_TIMES] = {
    [AUDIO_CLOCK_HIGH] = {{"audio.clock_high", "playback.clock_high"}, "clock high time", PULSE},
    [AUDIO_CLOCK_LOW] = {{"audio.clock_low", "playback.clock_low"}, "clock low time", PULSE},
    [AUDIO_SYNC_SETUP] = {{"audio.sync_setup", "playback.sync_setup"}, "sync set-up time", SETUP},
    [AUDIO_SYNC_HOLD] = {{"audio.sync_hold", "playback.sync_hold"}, "sync hold time", HOLD},
    [AUDIO_SYNC_DELAY] = {{"audio.sync_delay", "playback.sync_delay"}, "sync delay", DELAY},
    [AUDIO_DATA_SETUP] = {{"audio.data_setup", "playback.data_setup"}, "data set-up time", SETUP},
    [AUDIO_DATA_HOLD] = {{"audio.data_hold", "playback.data_hold"}, "data hold time", HOLD},
    [AUDIO_DATA_DELAY] = {{"audio.data_delay", "playback.data_delay"}, "data delay", DELAY},
};

/* A bus's limits, looked up again only when the chips' state changes. */
struct bus_limits {
    bool known;
    uint64_t version;
    struct timing_bench benches[AUDIO_TIMES]; /* without a device where there is no limit */
    struct timing_limit limits[AUDIO_TIMES];
};

struct state {
    struct analysis *analysis;
    struct check *checks;
    struct stream_table buses;
};

static void look_up(const struct state *state, struct bus_limits *entry, const struct bus *bus)
{
    const bool playback = audio_bus_facts(bus)->role == AUDIO_PLAYBACK;
    *entry = (struct bus_limits){.known = true, .version = devices_version(state->analysis)};
    for (int time = 0; time < AUDIO_TIMES; time++) {
        entry->limits[time] = (struct timing_limit){.name = times[time].name, .unit = TIMING_SECONDS};
        for (size_t i = 0; i < devices_count(state->analysis) && !entry->benches[time].device; i++) {
            const struct timing_bench bench = {state->analysis, bus, devices_get(state->analysis, i)};
            if (!bench.device->refuted &&
                bench_limit(&bench, times[time].keys[playback], rules[times[time].rule].severity, &entry->limits[time]))
                entry->benches[time] = bench;
        }
    }
}

static void on_frame(void *context, const struct event *event)
{
    struct state *state = context;
    const struct audio_frame *frame = event->data;
    if (!frame->times)
        return;
    struct bus_limits *entry = stream_table_entry(&state->buses, event, sizeof *entry);
    if (!entry->known || entry->version != devices_version(state->analysis))
        look_up(state, entry, event->bus);
    for (int time = 0; time < AUDIO_TIMES; time++)
        if (entry->benches[time].device)
            bench_judge_span(&entry->benches[time], &state->checks[times[time].rule], &entry->limits[time],
                             &frame->times[time]);
}

static bool start(void *context, struct analysis *analysis, struct check *checks, GError **error G_GNUC_UNUSED)
{
    struct state *state = context;
    state->analysis = analysis;
    state->checks = checks;
    const char *obstacle = timing_obstacle(analysis_capture(analysis));
    checks_skip(checks, RULE_COUNT, obstacle);
    if (!obstacle)
        analysis_subscribe(analysis, &audio_event, on_frame, state);
    return true;
}

static void release(void *context)
{
    struct state *state = context;
    stream_table_clear(&state->buses, NULL);
}

const struct stage audio_timing_rules = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULE_COUNT,
    .state_size = sizeof(struct state),
    .start = start,
    .release = release,
};
