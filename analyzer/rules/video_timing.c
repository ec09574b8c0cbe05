/* video.timing.*: the duty of a video clock, and the data's place in its cycle, against the chip's datasheet. */
#include "analyzer/bus_details.h"
#include "analyzer/config/watch.h"
#include "analyzer/pins/bus_pins.h"
#include "analyzer/pins/clock_advice.h"
#include "analyzer/rules/config_video.h"
#include "analyzer/stage.h"
#include "analyzer/timing.h"
#include "analyzer/video/video_bus.h"
#include "formats/units.h"

#include <math.h>

#define SOURCE "the chip's datasheet"
#define SKEW "the clock's delay or polarity, or unequal tracks, buffers or probe leads"
#define NO_LIMIT "needs a sampled video clock, and a chip that gives this limit for its present setting (--chip)"

enum {
    DUTY,
    SETUP,
    HOLD,
    DELAY,
    RULE_COUNT
};

/* Warnings, as the limits hold at the chip's pins, and an analyzer's thresholds and leads move its edges. */
static const struct rule rules[RULE_COUNT] = {
    [DUTY] = {"video.timing.duty", SEVERITY_WARNING, "The video clock has the chip's duty cycle",
              "The share of its period for which the clock is high, on average.", SOURCE,
              "the load on the clock, or the analyzer's threshold", NO_LIMIT},
    [SETUP] = {"video.timing.setup", SEVERITY_WARNING, "The video data is set up in time",
               "The shortest time from a change of the data to the edge that latches it.", SOURCE, SKEW, NO_LIMIT},
    [HOLD] = {"video.timing.hold", SEVERITY_WARNING, "The video data is held long enough",
              "The shortest time from the edge that latches the data to its next change.", SOURCE, SKEW, NO_LIMIT},
    [DELAY] = {"video.timing.delay", SEVERITY_WARNING, "The video data follows its clock in time",
               "The longest time from a clock edge to the last change of the data that it sends.", SOURCE, SKEW,
               NO_LIMIT},
};

static const struct {
    const char *key;
    const char *name;
} limits[RULE_COUNT] = {
    [DUTY] = {"video.clock_duty", "video clock duty"},
    [SETUP] = {"video.setup", "video data set-up time"},
    [HOLD] = {"video.hold", "video data hold time"},
    [DELAY] = {"video.delay", "video data delay"},
};

enum {
    FEWEST_CHANGES = 16,
    PERCENT = 100,
    FINE_SAMPLES = 8, /* in a word */
    LAUNCH_SHARE = 4  /* a delay limit below one part in so many of a cycle counts from the edge that sends the data */
};

struct video_timing {
    struct analysis *analysis;
    struct check *checks;
    bool known[MAX_BUSES];
    double shifts[MAX_BUSES]; /* of each bus's clock, by the registers, while it was measured */
    uint64_t versions[MAX_BUSES];
};

/* One bus's measurements, in seconds. */
struct bench {
    const struct video_timing *stage;
    const struct bus *bus;
    const struct device *device;
    struct clock_pin pin;
    const struct pin_times *times;
    double error; /* of a time between two edges, either way */
    double high;  /* of the clock */
    double cycle;
    struct data_eye eye;
};

static struct clock_pin pin_of(const struct bus *bus, const struct video_port *port)
{
    const char *name = capture_wire_name(analysis_capture(bus->analysis), video_bus_facts(bus)->clock);
    return clock_pin_find(port->device->chip, name, port->port);
}

/* Only the clock's last setting is judged: a driver is free to try others first. */
static void on_line(void *context, const struct event *event)
{
    struct video_timing *stage = context;
    const size_t index = event->bus->index;
    const uint64_t version = devices_version(stage->analysis);
    if (version == stage->versions[index] || video_bus_facts(event->bus)->clock == NO_WIRE)
        return;
    stage->versions[index] = version;
    const struct video_port port = video_bus_port(event->bus);
    if (!port.device)
        return;
    const struct clock_pin pin = pin_of(event->bus, &port);
    const double before = stage->known[index] ? stage->shifts[index] : clock_pin_shift(pin, port.device->initial, 1);
    struct pin_timer *timer = &video_bus_pins(event->bus)->timer;
    stage->known[index] = true;
    stage->shifts[index] = clock_pin_shift(pin, port.device->state, 1);
    const uint64_t write = port.device->last_write;
    if (before != stage->shifts[index] && write != NO_SAMPLE && timer->times.first < write)
        pin_timer_restart(timer, write + field_time(stage->analysis));
}

/* With a word on each edge, the limit for the clock's rate holds only if that for the words' rate is no looser. */
static const struct chip_limit *find_limit(const struct bench *bench, int rule)
{
    const struct chip_limit *limit = device_limit(bench->device, limits[rule].key, 1 / bench->cycle);
    if (!limit || !bench->eye.both_edges || rule == DUTY)
        return limit;
    const struct chip_limit *faster = device_limit(bench->device, limits[rule].key, 1 / bench->eye.period);
    return !faster || rule == DELAY ? NULL : faster->min < limit->min ? faster : limit;
}

static struct finding *judge(const struct bench *bench, int rule, double value, uint64_t sample)
{
    const struct chip_limit *given = find_limit(bench, rule);
    struct check *check = &bench->stage->checks[rule];
    if (!given)
        return NULL;
    const double scale = rule == DUTY ? PERCENT : 1;
    const double error = rule == DUTY ? bench->error / bench->cycle : bench->error;
    const struct timing_limit limit = {limits[rule].name,
                                       rule == DUTY ? TIMING_PERCENT : TIMING_SECONDS,
                                       given->has_min ? given->min * scale : -INFINITY,
                                       given->has_max ? given->max * scale : INFINITY,
                                       bench->device->chip->title,
                                       given->source,
                                       SEVERITY_DEFAULT};
    const struct interval measured = {fmax(value - error, 0) * scale, (value + error) * scale};
    const bool breaks =
        MAX(interval_at_least(measured, limit.min), interval_at_most(measured, limit.max)) == OUTCOME_FAIL;
    if (breaks && rule != DUTY && bench->times->coinciding == bench->times->changes) {
        check_skip(check, "the data changes in the very sample of a clock edge, as it does in a simulation or behind "
                          "a register, so these are not the pins' times");
        return NULL;
    }
    return timing_judge(timing_row(bench->stage->analysis, bench->bus, check, &limit), measured, sample);
}

static void advise(const struct bench *bench, struct finding *finding)
{
    g_autoptr(GString) hint = g_string_new(NULL);
    if (finding && bench->pin.group && clock_advise(hint, bench->pin, bench->device->state, &bench->eye))
        finding_set_hint(finding, "%s", hint->str);
}

static void judge_data(struct bench *bench)
{
    const struct chip_limit *setup = find_limit(bench, SETUP);
    const struct chip_limit *hold = find_limit(bench, HOLD);
    const struct chip_limit *delay = find_limit(bench, DELAY);
    struct data_eye *eye = &bench->eye;
    double latest = eye->period - eye->setup;
    if (delay && delay->max < bench->cycle / LAUNCH_SHARE) {
        const double other =
            video_bus_facts(bench->bus)->clocking == CLOCK_RISING ? bench->high : bench->cycle - bench->high;
        latest = latest >= other / 2 ? fmax(latest - other, 0) : latest;
    } else if (delay) {
        eye->least_setup = eye->period - delay->max;
    }
    eye->least_setup = setup ? setup->min : eye->least_setup;
    eye->least_hold = hold ? hold->min : 0;
    advise(bench, judge(bench, SETUP, eye->setup, bench->times->setup.at[STRAY_TIMES]));
    advise(bench, judge(bench, HOLD, eye->hold, bench->times->hold.at[STRAY_TIMES]));
    advise(bench, judge(bench, DELAY, latest, bench->times->setup.at[STRAY_TIMES]));
}

/* False if too little was measured. The chip may be unknown. */
static bool set_up_bench(const struct video_timing *stage, const struct bus *bus, struct bench *bench)
{
    if (bus->type != &video_bus_type)
        return false;
    const struct capture *capture = analysis_capture(stage->analysis);
    const struct video_facts *facts = video_bus_facts(bus);
    const struct pin_times *times = &video_bus_pins(bus)->timer.times;
    const struct video_port port = video_bus_port(bus);
    if (facts->miswired || facts->clock_rate <= 0 || MIN(times->pulses[0], times->pulses[1]) < FEWEST_CHANGES ||
        times->changes < FEWEST_CHANGES || MIN(times->setup.count, times->hold.count) <= STRAY_TIMES)
        return false;
    *bench = (struct bench){.stage = stage, .bus = bus, .device = port.device, .times = times};
    if (port.device)
        bench->pin = pin_of(bus, &port);
    bench->error = capture_seconds(capture, MAX(capture->resolution, 1));
    bench->high = capture_seconds(capture, times->durations[1]) / (double)times->pulses[1];
    bench->cycle = bench->high + capture_seconds(capture, times->durations[0]) / (double)times->pulses[0];
    bench->eye.both_edges = facts->clocking == CLOCK_BOTH;
    bench->eye.period = bench->eye.both_edges ? bench->cycle / 2 : bench->cycle;
    bench->eye.setup = capture_seconds(capture, times->setup.values[STRAY_TIMES]);
    bench->eye.hold = capture_seconds(capture, times->hold.values[STRAY_TIMES]);
    return true;
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error G_GNUC_UNUSED)
{
    struct video_timing *stage = state;
    stage->analysis = analysis;
    stage->checks = checks;
    analysis_subscribe(analysis, &line_event, on_line, stage);
    return true;
}

static void finish(void *state)
{
    const struct video_timing *stage = state;
    for (size_t i = 0; i < analysis_bus_count(stage->analysis); i++) {
        struct bench bench;
        if (!set_up_bench(stage, analysis_bus(stage->analysis, i), &bench) || !bench.device)
            continue;
        judge(&bench, DUTY, bench.high / bench.cycle, bench.times->first);
        judge_data(&bench);
    }
}

/* Where the sampling is fine enough, the times are worth knowing without a limit too, and so is a better setting. */
static void report(const void *state, json_t *object)
{
    const struct video_timing *stage = state;
    for (size_t i = 0; i < analysis_bus_count(stage->analysis); i++) {
        struct bench bench;
        const struct data_eye *eye = &bench.eye;
        if (!set_up_bench(stage, analysis_bus(stage->analysis, i), &bench) ||
            bench.error * FINE_SAMPLES > eye->period || bench.times->coinciding == bench.times->changes)
            continue;
        json_t *bus = json_array_get(json_object_get(object, "buses"), i);
        bus_add_detail(bus, NO_STREAM, "set-up %s and hold %s, each to within %s", format_seconds(eye->setup).text,
                       format_seconds(eye->hold).text, format_seconds(bench.error).text);
        g_autoptr(GString) advice = g_string_new(NULL);
        if (bench.pin.group && !find_limit(&bench, HOLD) && fmin(eye->setup, eye->hold) < eye->period / LAUNCH_SHARE &&
            clock_advise(advice, bench.pin, bench.device->state, eye))
            bus_add_detail(bus, NO_STREAM, "%s", advice->str);
    }
}

const struct stage video_timing_stage = {PHASE_JUDGE, rules,  RULE_COUNT, sizeof(struct video_timing),
                                         start,       finish, report,     NULL};
