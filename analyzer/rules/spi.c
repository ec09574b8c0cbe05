/* Rules about SPI: whole bytes, and the timing limits of the chip on the bus. */
#include "analyzer/control/spi_bus.h"
#include "analyzer/rules/serial_timing.h"
#include "analyzer/stage.h"
#include "formats/units.h"

#include <math.h>

#define SOURCE "the chip's datasheet"
#define NO_CHIP "no SPI transfer was for a chip with such a limit"

enum {
    CLOCK_RATE,
    CLOCK_DUTY,
    WRITE_WAIT,
    READ_WAIT,
    SELECT_SETUP,
    SELECT_HOLD,
    SELECT_IDLE,
    DATA_SETUP,
    DATA_HOLD,
    BROKEN_BYTE,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [CLOCK_RATE] = {"spi.timing.clock_rate", SEVERITY_ERROR, "The SPI clock is no faster than the chip allows",
                    "The shortest clock period within a byte.", SOURCE, "Lower spi-max-frequency.", NO_CHIP},
    [CLOCK_DUTY] = {"spi.timing.clock_duty", SEVERITY_ERROR, "The SPI clock is even",
                    "The high share of the fastest clock periods of each transfer.", SOURCE,
                    "An odd divider or a bit-banged clock; or the analyzer's threshold does not suit the voltage.",
                    NO_CHIP},
    [WRITE_WAIT] = {"spi.timing.write_wait", SEVERITY_ERROR, "The master waits between the words of a write",
                    "From the last latching edge of a 16-bit word to the first of the next.", SOURCE,
                    "Send the words as separate transfers under one chip select, or set a word delay.", NO_CHIP},
    [READ_WAIT] = {"spi.timing.read_wait", SEVERITY_ERROR, "The master waits between the words of a read",
                   "From the last latching edge of a 16-bit word to the first of the next, after a read command.",
                   SOURCE, "The chip needs time to fetch each word: set a word delay.", NO_CHIP},
    [SELECT_SETUP] = {"spi.timing.select_setup", SEVERITY_ERROR, "Chip select leads the clock",
                      "From chip select falling to the first latching edge.", SOURCE, "Set spi-cs-setup-delay-ns.",
                      NO_CHIP},
    [SELECT_HOLD] = {"spi.timing.select_hold", SEVERITY_ERROR, "Chip select outlasts the clock",
                     "From the last latching edge to chip select rising.", SOURCE, "Set spi-cs-hold-delay-ns.",
                     NO_CHIP},
    [SELECT_IDLE] = {"spi.timing.select_idle", SEVERITY_ERROR, "Chip select rests between transfers",
                     "The time for which chip select is high.", SOURCE, "Set spi-cs-inactive-delay-ns.", NO_CHIP},
    [DATA_SETUP] = {"spi.timing.data_setup", SEVERITY_ERROR, "MOSI is set up before it is latched",
                    "From the last change of MOSI to the latching edge.", SOURCE,
                    "The master uses another SPI mode, or MOSI is slow.", NO_CHIP},
    [DATA_HOLD] = {"spi.timing.data_hold", SEVERITY_ERROR, "MOSI is held after it is latched",
                   "From the latching edge to the next change of MOSI.", SOURCE,
                   "The master uses another SPI mode, or the clock is slow.", NO_CHIP},
    [BROKEN_BYTE] =
        {"spi.broken_byte", SEVERITY_WARNING, "Transfers are whole bytes",
         "Chip select rises after a multiple of eight clocks. An error if a chip is known to be on the bus.", SOURCE,
         "Chip select is let go early, the clock has a glitch, or the device has words of another size.",
         "no SPI transfer was seen"},
};

static const struct {
    const char *key;
    const char *name;
    enum spi_time time;
} times[BROKEN_BYTE] = {
    [WRITE_WAIT] = {"spi.write_wait", "wait between the words of a write", SPI_WORD_WAIT},
    [READ_WAIT] = {"spi.read_wait", "wait between the words of a read", SPI_WORD_WAIT},
    [SELECT_SETUP] = {"spi.select_setup", "chip select set-up time", SPI_SELECT_SETUP},
    [SELECT_HOLD] = {"spi.select_hold", "chip select hold time", SPI_SELECT_HOLD},
    [SELECT_IDLE] = {"spi.select_idle", "chip select high time", SPI_SELECT_IDLE},
    [DATA_SETUP] = {"spi.data_setup", "MOSI set-up time", SPI_DATA_SETUP},
    [DATA_HOLD] = {"spi.data_hold", "MOSI hold time", SPI_DATA_HOLD},
};

enum {
    READ_COMMAND = 0x80 /* in the first byte */
};

struct state {
    struct analysis *analysis;
    struct check *checks;
};

static void judge_clock(const struct state *state, const struct timing_bench *bench, const struct span *spans,
                        struct interval period)
{
    const struct capture *capture = analysis_capture(state->analysis);
    const uint64_t sample = spans[SPI_PERIOD].shortest.at;
    struct timing_limit rate = {.name = "SPI clock rate", .unit = TIMING_HERTZ};
    if (bench_limit(bench, "spi.clock_rate", SEVERITY_ERROR, &rate))
        bench_judge(bench, &state->checks[CLOCK_RATE], &rate, interval_inverse(period), sample);

    const struct interval high = interval_of_samples(capture, spans[SPI_HIGH].shortest.samples);
    const struct interval low = interval_of_samples(capture, spans[SPI_LOW].shortest.samples);
    const struct interval share = {100 * high.low / (high.low + low.high), 100 * high.high / (high.high + low.low)};
    struct timing_limit duty = {.name = "SPI clock duty cycle", .unit = TIMING_PERCENT};
    if (bench_limit(bench, "spi.clock_duty", SEVERITY_ERROR, &duty))
        bench_judge(bench, &state->checks[CLOCK_DUTY], &duty, share, sample);
}

static void judge_time(const struct state *state, const struct timing_bench *bench, int rule, const struct span *spans,
                       struct interval period)
{
    const struct span *span = &spans[times[rule].time];
    struct timing_limit limit = {.name = times[rule].name, .unit = TIMING_SECONDS};
    if (!span->seen || !bench_limit(bench, times[rule].key, SEVERITY_ERROR, &limit))
        return;
    if (limit.unit == TIMING_SECONDS) {
        bench_judge_span(bench, &state->checks[rule], &limit, span);
        return;
    }
    const struct interval time = interval_of_samples(analysis_capture(state->analysis), span->shortest.samples);
    const struct interval rate = interval_inverse(period);
    bench_judge(bench, &state->checks[rule], &limit, (struct interval){time.low * rate.low, time.high * rate.high},
                span->shortest.at);
}

static void judge_timing(const struct state *state, const struct timing_bench *bench,
                         const struct spi_transfer *transfer)
{
    const struct span *spans = transfer->times;
    if (!spans[SPI_PERIOD].seen)
        return;
    const struct interval period = bench_period(bench, &spans[SPI_PERIOD], &spans[SPI_BYTE], SPI_BYTE_BITS - 1);
    judge_clock(state, bench, spans, period);
    if (transfer->mosi && transfer->length && !transfer->continued)
        judge_time(state, bench, transfer->mosi[0] & READ_COMMAND ? READ_WAIT : WRITE_WAIT, spans, period);
    for (int rule = SELECT_SETUP; rule <= DATA_HOLD; rule++)
        judge_time(state, bench, rule, spans, period);
}

static void on_transfer(void *context, const struct event *event)
{
    const struct state *state = context;
    const struct spi_transfer *transfer = event->data;
    const struct timing_bench bench = {state->analysis, event->bus,
                                       devices_find(state->analysis, event->bus, NO_ADDRESS)};
    if (bench.device && !timing_obstacle(analysis_capture(state->analysis)))
        judge_timing(state, &bench, transfer);
    if (!transfer->stray_bits) {
        check_pass(&state->checks[BROKEN_BYTE]);
        return;
    }
    struct place place = place_of(event);
    place.severity = bench.device ? device_severity(bench.device, NULL, SEVERITY_ERROR) : SEVERITY_DEFAULT;
    check_fail(&state->checks[BROKEN_BYTE], place, "chip select rose after %u bit%s of byte %zu", transfer->stray_bits,
               plural(transfer->stray_bits), transfer->length + 1);
}

static bool start(void *context, struct analysis *analysis, struct check *checks, GError **error G_GNUC_UNUSED)
{
    *(struct state *)context = (struct state){analysis, checks};
    checks_skip(checks, BROKEN_BYTE, timing_obstacle(analysis_capture(analysis)));
    analysis_subscribe(analysis, &spi_event, on_transfer, context);
    return true;
}

const struct stage spi_rules = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULE_COUNT,
    .state_size = sizeof(struct state),
    .start = start,
};
