/* Holds each I2C message to the timing limits of the chip that it addresses, or else to the specification's. */
#include "analyzer/control/i2c_bus.h"
#include "analyzer/rules/serial_timing.h"
#include "analyzer/stage.h"

#include <math.h>

#define SOURCE "the chip's datasheet; NXP UM10204, the I2C-bus specification"
#define NO_MESSAGE "no I2C message was seen on wires"

enum {
    SCL_RATE,
    SCL_LOW,
    SCL_HIGH,
    START_HOLD,
    START_SETUP,
    STOP_SETUP,
    BUS_FREE,
    DATA_SETUP,
    DATA_HOLD,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [SCL_RATE] = {"i2c.timing.scl_rate", SEVERITY_ERROR, "SCL is no faster than the device allows",
                  "The shortest time from one rising edge of SCL to the next, in each message.", SOURCE,
                  "Lower the adapter's clock-frequency, or check the clock that feeds its divider.", NO_MESSAGE},
    [SCL_LOW] = {"i2c.timing.scl_low", SEVERITY_ERROR, "SCL is low for long enough",
                 "Each low period of SCL in a message.", SOURCE,
                 "An even duty cycle at 400 kHz is too short: lengthen the low period, or slow the clock.",
                 "no message was for a device with such a limit"},
    [SCL_HIGH] = {"i2c.timing.scl_high", SEVERITY_ERROR, "SCL is high for long enough",
                  "Each high period of SCL in a message.", SOURCE,
                  "Weak pull-ups make SCL rise late: use stronger ones, or slow the clock.",
                  "no message was for a device with such a limit"},
    [START_HOLD] = {"i2c.timing.start_hold", SEVERITY_ERROR, "A START is held for long enough",
                    "From SDA falling in a START or repeated START to SCL falling.", SOURCE,
                    "The master lowers SCL too soon after SDA; in a bit-banged one a delay is missing.", NO_MESSAGE},
    [START_SETUP] = {"i2c.timing.start_setup", SEVERITY_ERROR, "A repeated START is set up for long enough",
                     "From SCL rising to SDA falling in a repeated START.", SOURCE,
                     "The master lowers SDA too soon after SCL rises, or SCL rises slowly.",
                     "no repeated START was seen"},
    [STOP_SETUP] = {"i2c.timing.stop_setup", SEVERITY_ERROR, "A STOP is set up for long enough",
                    "From SCL rising to SDA rising in a STOP.", SOURCE,
                    "The master lets SDA go too soon after SCL, or SCL rises slowly.", "no STOP was seen"},
    [BUS_FREE] = {"i2c.timing.bus_free", SEVERITY_ERROR, "The bus rests between messages",
                  "From a STOP to the next START.", SOURCE, "The master starts the next transfer at once: add a delay.",
                  "no START followed a STOP"},
    [DATA_SETUP] = {"i2c.timing.data_setup", SEVERITY_ERROR, "SDA is set up before SCL rises",
                    "From the last change of SDA to SCL rising, for the bits that the master sends.", SOURCE,
                    "SDA rises slowly on weak pull-ups, or the master changes it late.", NO_MESSAGE},
    [DATA_HOLD] = {"i2c.timing.data_hold", SEVERITY_ERROR, "SDA is held after SCL falls",
                   "From SCL falling to the first change of SDA, between bits that the master sends. The maximum binds "
                   "only a master that does not stretch the low period, and is a warning.",
                   SOURCE, "Set the adapter's SDA hold time (i2c-sda-hold-time-ns in a device tree).", NO_MESSAGE},
};

enum speed {
    FAST,
    FAST_PLUS,
    SPEEDS
};

static const char *const speed_names[SPEEDS] = {"I2C Fast-mode", "I2C Fast-mode Plus"};
static const char *const speed_sources[SPEEDS] = {"NXP UM10204, I2C Fast-mode", "NXP UM10204, I2C Fast-mode Plus"};
static const double fastest_clock[SPEEDS] = {400e3, 1e6};

static const struct {
    const char *key;
    const char *name;
    enum i2c_time time;
    double shortest[SPEEDS];
} times[RULE_COUNT] = {
    [SCL_RATE] = {"i2c.scl_rate", "SCL rate", I2C_PERIOD, {0, 0}},
    [SCL_LOW] = {"i2c.scl_low", "SCL low time", I2C_LOW, {1300e-9, 500e-9}},
    [SCL_HIGH] = {"i2c.scl_high", "SCL high time", I2C_HIGH, {600e-9, 260e-9}},
    [START_HOLD] = {"i2c.start_hold", "START hold time", I2C_START_HOLD, {600e-9, 260e-9}},
    [START_SETUP] = {"i2c.start_setup", "repeated START set-up time", I2C_START_SETUP, {600e-9, 260e-9}},
    [STOP_SETUP] = {"i2c.stop_setup", "STOP set-up time", I2C_STOP_SETUP, {600e-9, 260e-9}},
    [BUS_FREE] = {"i2c.bus_free", "bus free time", I2C_BUS_FREE, {1300e-9, 500e-9}},
    [DATA_SETUP] = {"i2c.data_setup", "data set-up time", I2C_DATA_SETUP, {100e-9, 50e-9}},
    [DATA_HOLD] = {"i2c.data_hold", "data hold time", I2C_DATA_HOLD, {0, 0}},
};

/* A 400 kHz period less the shortest high time: any longer low period is stretched. */
#define LONGEST_PLAIN_LOW 1900e-9

/* A device's limits, looked up again only when it changes. */
struct device_limits {
    uint64_t version;
    const struct chip *chip;
    enum recognition recognition;
    bool given[RULE_COUNT];
    struct timing_limit limits[RULE_COUNT];
};

struct state {
    struct analysis *analysis;
    struct check *checks;
    bool high_speed[MAX_BUSES]; /* from a master code to the next STOP */
    struct device_limits *devices[MAX_DEVICES];
};

static struct timing_limit blank_limit(int rule)
{
    return (struct timing_limit){.name = times[rule].name, .unit = rule == SCL_RATE ? TIMING_HERTZ : TIMING_SECONDS};
}

static void refresh_limits(struct state *state, const struct timing_bench *bench)
{
    const struct device *device = bench->device;
    if (!state->devices[device->index])
        state->devices[device->index] = g_new0(struct device_limits, 1);
    struct device_limits *entry = state->devices[device->index];
    if (entry->chip == device->chip && entry->version == device->state->version &&
        entry->recognition == device->recognition)
        return;
    entry->chip = device->chip;
    entry->version = device->state->version;
    entry->recognition = device->recognition;
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        entry->limits[rule] = blank_limit(rule);
        entry->given[rule] = bench_limit(bench, times[rule].key, SEVERITY_ERROR, &entry->limits[rule]);
    }
}

/* Returns false, and leaves the limit blank, if the device states none. */
static bool take_limit(const struct state *state, const struct timing_bench *bench, int rule,
                       struct timing_limit *limit)
{
    const struct device_limits *entry = bench->device ? state->devices[bench->device->index] : NULL;
    *limit = entry ? entry->limits[rule] : blank_limit(rule);
    return entry && entry->given[rule];
}

/* Nothing says how fast an unknown device is, so only a warning can come of the specification's limits. */
static void take_specification(enum speed speed, double min, double max, struct timing_limit *limit)
{
    *limit = (struct timing_limit){limit->name,          limit->unit,     min, max, speed_names[speed],
                                   speed_sources[speed], SEVERITY_WARNING};
}

static enum speed judge_rate(const struct state *state, const struct timing_bench *bench, const struct span *spans)
{
    if (!spans[I2C_PERIOD].seen)
        return FAST;
    const struct interval rate =
        interval_inverse(bench_period(bench, &spans[I2C_PERIOD], &spans[I2C_BYTE], I2C_BYTE_BITS));
    const enum speed speed = interval_at_most(rate, fastest_clock[FAST]) == OUTCOME_FAIL ? FAST_PLUS : FAST;
    struct timing_limit limit;
    if (!take_limit(state, bench, SCL_RATE, &limit))
        take_specification(speed, -INFINITY, fastest_clock[speed], &limit);
    bench_judge(bench, &state->checks[SCL_RATE], &limit, rate, spans[I2C_PERIOD].shortest.at);
    return speed;
}

static void judge_longest_hold(const struct state *state, const struct timing_bench *bench, struct timing_limit limit,
                               const struct span *spans)
{
    const struct capture *capture = analysis_capture(state->analysis);
    if (isinf(limit.max) || interval_of_samples(capture, spans[I2C_LOW].longest.samples).high > LONGEST_PLAIN_LOW)
        return;
    limit.min = -INFINITY;
    limit.severity = SEVERITY_WARNING;
    bench_judge_span(bench, &state->checks[DATA_HOLD], &limit, &spans[I2C_DATA_HOLD]);
}

static void judge_time(const struct state *state, const struct timing_bench *bench, int rule, enum speed speed,
                       const struct span *spans)
{
    const struct span *span = &spans[times[rule].time];
    struct timing_limit limit;
    if (!span->seen)
        return;
    if (!take_limit(state, bench, rule, &limit)) {
        /* A chip that states its clock rate and no pulse widths takes an even duty cycle at that rate. */
        if (bench->device && (rule == SCL_LOW || rule == SCL_HIGH))
            return;
        take_specification(speed, times[rule].shortest[speed], INFINITY, &limit);
    }
    if (rule == DATA_HOLD) {
        judge_longest_hold(state, bench, limit, spans);
        limit.max = INFINITY;
    }
    bench_judge_span(bench, &state->checks[rule], &limit, span);
}

static void on_message(void *context, const struct event *event)
{
    struct state *state = context;
    const struct i2c_message *message = event->data;
    bool *high_speed = &state->high_speed[event->bus->index];
    *high_speed = i2c_is_master_code(message) || (*high_speed && (message->repeated || message->continued));
    if (!message->times || *high_speed)
        return;

    const struct timing_bench bench = {state->analysis, event->bus,
                                       message->ten_bit ? NULL
                                                        : devices_find(state->analysis, event->bus, message->address)};
    if (bench.device)
        refresh_limits(state, &bench);
    const enum speed speed = judge_rate(state, &bench, message->times);
    for (int rule = SCL_RATE + 1; rule < RULE_COUNT; rule++)
        judge_time(state, &bench, rule, speed, message->times);
}

static bool start(void *context, struct analysis *analysis, struct check *checks, GError **error G_GNUC_UNUSED)
{
    *(struct state *)context = (struct state){.analysis = analysis, .checks = checks};
    const char *obstacle = timing_obstacle(analysis_capture(analysis));
    checks_skip(checks, RULE_COUNT, obstacle);
    if (!obstacle)
        analysis_subscribe(analysis, &i2c_event, on_message, context);
    return true;
}

static void release(void *context)
{
    struct state *state = context;
    for (size_t i = 0; i < MAX_DEVICES; i++)
        g_free(state->devices[i]);
}

const struct stage i2c_timing_rules = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULE_COUNT,
    .state_size = sizeof(struct state),
    .start = start,
    .release = release,
};
