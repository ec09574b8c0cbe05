/* Judges measured times against limits, and keeps the worst of each for the report's `timing` array. */
#include "analyzer/timing.h"

#include "analyzer/stage.h"
#include "formats/units.h"

#include <math.h>

struct timing_row {
    const struct bus *bus;
    struct check *check;
    struct timing_limit limit;
    uint64_t number;
    bool measured;
    enum outcome outcome; /* of the worst measurement, like the next three */
    double margin;
    struct interval worst;
    uint64_t sample;
};

struct timing {
    GPtrArray *rows;
};

extern const struct stage timing_stage;

struct interval interval_inverse(struct interval seconds)
{
    return (struct interval){1 / seconds.high, seconds.low > 0 ? 1 / seconds.low : INFINITY};
}

/* Nearly always it is the very same string. */
static bool same_text(const char *one, const char *other)
{
    return one == other || g_strcmp0(one, other) == 0;
}

static bool same_limit(const struct timing_limit *one, const struct timing_limit *other)
{
    return one->min == other->min && one->max == other->max && one->severity == other->severity &&
           same_text(one->name, other->name) && same_text(one->owner, other->owner);
}

struct timing_row *timing_row(struct analysis *analysis, const struct bus *bus, struct check *check,
                              const struct timing_limit *limit)
{
    struct timing *timing = analysis_stage_state(analysis, &timing_stage);
    struct timing_limit wanted = *limit;
    wanted.min = isnan(limit->min) ? -INFINITY : limit->min;
    wanted.max = isnan(limit->max) ? INFINITY : limit->max;
    if (!timing->rows)
        timing->rows = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < timing->rows->len; i++) {
        struct timing_row *row = timing->rows->pdata[i];
        if (row->check == check && row->bus == bus && same_limit(&row->limit, &wanted))
            return row;
    }
    struct timing_row *row = g_new(struct timing_row, 1);
    *row = (struct timing_row){.bus = bus, .check = check, .limit = wanted, .number = timing->rows->len};
    g_ptr_array_add(timing->rows, row);
    return row;
}

static struct quantity format_value(enum timing_unit unit, double value)
{
    if (unit == TIMING_SECONDS || unit == TIMING_HERTZ)
        return unit == TIMING_HERTZ ? format_hertz(value) : format_seconds(value);
    struct quantity number;
    g_snprintf(number.text, sizeof number.text, "%.3g %s", value, unit == TIMING_PERCENT ? "%" : "clocks");
    return number;
}

static char *format_interval(enum timing_unit unit, struct interval interval)
{
    const struct quantity low = format_value(unit, interval.low);
    if (isinf(interval.high))
        return g_strdup_printf("at least %s", low.text);
    const struct quantity high = format_value(unit, interval.high);
    if (interval.low <= 0)
        return g_strdup_printf("at most %s", high.text);
    return g_str_equal(low.text, high.text) ? g_strdup(low.text) : g_strdup_printf("%s to %s", low.text, high.text);
}

/* The owner, and the place in its document. */
static char *source_of(const struct timing_row *row)
{
    const struct timing_limit *limit = &row->limit;
    if (!limit->owner)
        return g_strdup(limit->source ? limit->source : row->check->rule->source);
    if (limit->source && strstr(limit->source, limit->owner))
        return g_strdup(limit->source);
    return g_strdup_printf("%s datasheet%s%s", limit->owner, limit->source ? ", " : "",
                           limit->source ? limit->source : "");
}

static struct finding *report_breach(const struct timing_row *row, struct interval measured, uint64_t sample)
{
    const struct timing_limit *limit = &row->limit;
    const bool above = measured.low > limit->max;
    const struct place place = {row->bus, NO_STREAM, sample, 2 * row->number + above, limit->severity};
    struct finding *finding = check_fail(row->check, place, "%s", limit->name);
    if (!finding)
        return NULL;
    g_autofree char *value = format_interval(limit->unit, measured);
    g_autofree char *source = source_of(row);
    finding_set_message(finding, "%s is %s, but the %s%s%s is %s", limit->name, value, limit->owner ? limit->owner : "",
                        limit->owner ? " " : "", above ? "maximum" : "minimum",
                        format_value(limit->unit, above ? limit->max : limit->min).text);
    finding_set_source(finding, "%s", source);
    return finding;
}

struct finding *timing_judge(struct timing_row *row, struct interval measured, uint64_t sample)
{
    const struct timing_limit *limit = &row->limit;
    const enum outcome from_below = interval_at_least(measured, limit->min);
    const enum outcome from_above = interval_at_most(measured, limit->max);
    const enum outcome outcome = MAX(from_below, from_above);
    const double margin = fmin(measured.low - limit->min, limit->max - measured.high);
    if (!row->measured || outcome > row->outcome || (outcome == row->outcome && margin < row->margin)) {
        row->measured = true;
        row->outcome = outcome;
        row->margin = margin;
        row->worst = measured;
        row->sample = sample;
    }
    if (outcome == OUTCOME_FAIL)
        return report_breach(row, measured, sample);
    if (outcome == OUTCOME_PASS)
        check_pass(row->check);
    else
        check_undecided(row->check, "the measurement is within a sample of its limit");
    return NULL;
}

static json_t *bound(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *describe_row(const struct timing_row *row)
{
    static const char *const units[] = {
        [TIMING_SECONDS] = "s", [TIMING_HERTZ] = "Hz", [TIMING_PERCENT] = "%", [TIMING_CLOCKS] = "clocks"};
    static const char *const statuses[] = {
        [OUTCOME_PASS] = "pass", [OUTCOME_UNDECIDED] = "undecided", [OUTCOME_FAIL] = "fail"};
    g_autofree char *source = source_of(row);
    return json_pack("{s:s?, s:s, s:s, s:o, s:o, s:o, s:o, s:s, s:s, s:s, s:I}", "bus",
                     row->bus ? row->bus->name : NULL, "rule", row->check->rule->id, "name", row->limit.name, "low",
                     bound(row->worst.low), "high", bound(row->worst.high), "min", bound(row->limit.min), "max",
                     bound(row->limit.max), "unit", units[row->limit.unit], "status", statuses[row->outcome], "source",
                     source, "sample", (json_int_t)row->sample);
}

/* Not in the order in which the rows were made: that depends on how the buses take turns. */
static int compare_rows(const void *first, const void *second)
{
    const struct timing_row *one = *(const struct timing_row *const *)first;
    const struct timing_row *other = *(const struct timing_row *const *)second;
    const int by_bus = g_strcmp0(one->bus ? one->bus->name : NULL, other->bus ? other->bus->name : NULL);
    return by_bus ? by_bus : strcmp(one->check->rule->id, other->check->rule->id);
}

static void report(const void *state, json_t *report)
{
    const struct timing *timing = state;
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    if (timing->rows)
        g_ptr_array_extend(rows, timing->rows, NULL, NULL);
    g_ptr_array_sort(rows, compare_rows);
    json_t *array = json_array();
    for (guint i = 0; i < rows->len; i++) {
        const struct timing_row *row = rows->pdata[i];
        if (row->measured)
            json_array_append_new(array, describe_row(row));
    }
    json_object_set_new(report, "timing", array);
}

static bool start(void *state G_GNUC_UNUSED, struct analysis *analysis G_GNUC_UNUSED,
                  struct check *checks G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    return true;
}

static void release(void *state)
{
    struct timing *timing = state;
    g_clear_pointer(&timing->rows, g_ptr_array_unref);
}

const struct stage timing_stage = {
    .phase = PHASE_DECODE,
    .state_size = sizeof(struct timing),
    .start = start,
    .report = report,
    .release = release,
};
