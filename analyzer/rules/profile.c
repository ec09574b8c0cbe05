/* Rules that hold a capture to its board's profile. */
#include "analyzer/rules/profile.h"

#include "analyzer/chips/devices.h"
#include "analyzer/chips/setting.h"
#include "analyzer/chips/wording.h"
#include "analyzer/stage.h"
#include "formats/json.h"

#include <math.h>

/* How far a measured rate may be from the one that is expected. */
#define TOLERANCE 0.005

enum {
    BUS,
    FIELD,
    RULE,
    WAIVER,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [BUS] = {"profile.bus", SEVERITY_ERROR, "The buses are as the profile expects",
             "Each bus under expect.buses must be in the capture, and its keys in the JSON report must have the given "
             "values.",
             "the profile", "The board is set up differently, a source is missing, or the capture is of other wires.",
             "no profile expects a bus"},
    [FIELD] = {"profile.field", SEVERITY_ERROR, "Register fields are as the profile expects",
               "Each field under expect.fields must have the given value at the end of the capture, in every chip that "
               "has it. A value that is only assumed from reset leaves the rule undecided.",
               "the profile", "The driver writes another value, or the capture misses the write: add it with --config.",
               "no profile expects a field"},
    [RULE] = {"profile.rule", SEVERITY_ERROR, "The rules that the profile requires were decided",
              "Each rule under expect.rules must pass or be waived; skipped or undecided is not enough.", "the profile",
              "Capture for longer, faster or with more wires, so that the rule has something to look at.",
              "no profile requires a rule"},
    [WAIVER] = {"profile.waiver", SEVERITY_INFO, "Each waiver matches a finding",
                "A waiver that matches nothing is reported, so that it cannot hide a fault that comes back.",
                "the profile", "The fault is cured, or the pattern is mistyped: remove or correct the waiver.",
                "no profile has a waiver"},
};

struct judge {
    const struct profile *profile;
    struct analysis *analysis;
    const json_t *capture;
    struct check *check;
    const struct bus *bus;
};

G_GNUC_PRINTF(3, 4)
static void breach(const struct judge *judge, unsigned line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const struct place place = {.bus = judge->bus, .stream = NO_STREAM, .cause = g_str_hash(message)};
    finding_set_source(check_fail(judge->check, place, "%s", message), "%s, line %u", judge->profile->path, line);
}

/* ---- Buses ---- */

/* "16000", "16k", "16 kHz", "-3.5" or "0x1F". *rest is what follows it. */
static bool read_number(const char *text, double *number, const char **rest)
{
    char *end = NULL;
    *number = g_ascii_strtod(text, &end);
    if (end == text)
        return false;
    end += strspn(end, " ");
    if (*end == 'k' || *end == 'M')
        *number *= *end++ == 'k' ? 1e3 : 1e6;
    *rest = g_str_has_prefix(end, "Hz") ? end + strlen("Hz") : end;
    return true;
}

/* One number, or "LOW to HIGH". */
static bool number_fits(const char *text, double value, bool exact)
{
    double low = 0;
    double high = 0;
    if (!read_number(text, &low, &text))
        return false;
    if (!*text)
        return fabs(value - low) <= (exact ? 0 : fabs(low) * TOLERANCE);
    text += strspn(text, " ");
    return g_str_has_prefix(text, "to") && read_number(text + strlen("to"), &high, &text) && !*text && value >= low &&
           value <= high;
}

/* A number that stands for a list is its length. */
static bool scalar_fits(const char *text, const json_t *value)
{
    if (json_is_string(value))
        return g_ascii_strcasecmp(text, json_string_value(value)) == 0;
    if (json_is_number(value))
        return number_fits(text, json_number_value(value), json_is_integer(value));
    if (json_is_array(value))
        return number_fits(text, (double)json_array_size(value), true);
    return !json_is_object(value) && g_str_equal(text, json_is_null(value)   ? "null"
                                                       : json_is_true(value) ? "true"
                                                                             : "false");
}

static char *value_in_words(const json_t *value)
{
    if (json_is_array(value))
        return g_strdup_printf("%zu", json_array_size(value));
    if (json_is_number(value))
        return g_strdup_printf("%.10g", json_number_value(value));
    if (json_is_boolean(value))
        return g_strdup(json_is_true(value) ? "true" : "false");
    return g_strdup(json_is_string(value) ? json_string_value(value) : json_is_null(value) ? "unknown" : "a map");
}

static void compare(const struct judge *judge, const char *path, const struct tree_node *expected, const json_t *value);

static void compare_map(const struct judge *judge, const char *path, const struct tree_node *expected,
                        const json_t *object)
{
    for (size_t i = 0; i < expected->count; i++) {
        const struct tree_node *key = expected->keys[i];
        const json_t *value = json_object_get(object, key->text);
        g_autofree char *deeper = g_strdup_printf("%s.%s", path, key->text);
        if (value)
            compare(judge, deeper, expected->items[i], value);
        else
            breach(judge, key->line, "%s has no '%s'; `check --format json` shows what it has", path, key->text);
    }
}

static void compare_list(const struct judge *judge, const char *path, const struct tree_node *expected,
                         const json_t *array)
{
    if (json_array_size(array) != expected->count) {
        breach(judge, expected->line, "%s counts %zu, but the profile expects %zu", path, json_array_size(array),
               expected->count);
        return;
    }
    for (size_t i = 0; i < expected->count; i++) {
        g_autofree char *deeper = g_strdup_printf("%s[%zu]", path, i);
        compare(judge, deeper, expected->items[i], json_array_get(array, i));
    }
}

static void compare(const struct judge *judge, const char *path, const struct tree_node *expected, const json_t *value)
{
    g_autofree char *words = value_in_words(value);
    if (expected->kind == TREE_MAP)
        compare_map(judge, path, expected, value);
    else if (expected->kind == TREE_LIST)
        compare_list(judge, path, expected, value);
    else if (scalar_fits(expected->text, value))
        check_pass(judge->check);
    else
        breach(judge, expected->line, "%s %s %s, but the profile expects %s", path,
               json_is_array(value) ? "counts" : "is", words, expected->text);
}

static void judge_bus(struct judge judge, const struct tree_node *name, const struct tree_node *expected,
                      const json_t *buses)
{
    for (size_t i = 0; i < analysis_bus_count(judge.analysis); i++) {
        if (g_str_equal(analysis_bus(judge.analysis, i)->name, name->text))
            judge.bus = analysis_bus(judge.analysis, i);
    }
    if (!judge.bus || !judge.bus->decoded) {
        breach(&judge, name->line, "the profile expects %s, but %s", name->text,
               judge.bus ? "nothing on it could be decoded" : "the capture has no such bus");
        return;
    }
    check_pass(judge.check);
    compare_map(&judge, name->text, expected, json_array_get(buses, judge.bus->index));
}

/* ---- Fields ---- */

/* `wanted` is a state after reset in which only the expected bits were written. */
static void compare_field(const struct judge *judge, const struct device *device, const struct chip_field *field,
                          const struct register_state *wanted, const struct tree_node *expected)
{
    const enum origin origin = field_origin(device->state, field);
    if (origin != ORIGIN_UNKNOWN && field_number(device->state, field) == field_number(wanted, field)) {
        if (origin == ORIGIN_ASSUMED)
            check_undecided(judge->check, "an expected value is only assumed from reset");
        else
            check_pass(judge->check);
        return;
    }
    g_autoptr(GString) found = g_string_new(NULL);
    if (origin == ORIGIN_UNKNOWN) {
        g_string_append_printf(found, "%s was neither written nor read", field->label);
    } else {
        field_append_value(found, device->state, field);
        g_string_append(found, " was ");
        field_append_origin(found, device->state, field, analysis_capture(judge->analysis)->samplerate);
    }
    breach(judge, expected->line, "%s: %s, but the profile expects %s", device_name(device).text, found->str,
           expected->text);
}

static void compare_state(const struct judge *judge, const struct device *device, const struct register_state *wanted,
                          const struct tree_node *expected)
{
    const struct chip *chip = device->chip;
    for (size_t number = 0; number < chip->register_count; number++) {
        const struct chip_register *reg = &chip->registers[number];
        for (const struct chip_field *field = reg->fields; field != reg->fields + reg->field_count; field++) {
            if (!field->name || !(wanted->cells[number].written & field->mask))
                continue;
            bool whole = field->whole != NULL;
            for (size_t i = 0; whole && i < field->whole->part_count; i++)
                whole = field_origin(wanted, field->whole->parts[i]) == ORIGIN_WRITTEN;
            if (!whole || field == field->whole->parts[0])
                compare_field(judge, device, whole ? field->whole : field, wanted, expected);
        }
    }
}

static void judge_field(const struct judge *judge, const struct tree_node *name, const struct tree_node *expected)
{
    g_autofree char *setting = g_strdup_printf("%s=%s", name->text, expected->text);
    g_autoptr(GError) refusal = NULL;
    bool found = false;
    for (size_t i = 0; i < devices_count(judge->analysis); i++) {
        const struct device *device = devices_get(judge->analysis, i);
        g_autofree struct register_state *wanted = register_state_new(device->chip);
        if (!device_stands(device) || !setting_apply(setting, wanted, device->address, refusal ? NULL : &refusal))
            continue;
        found = true;
        compare_state(judge, device, wanted, expected);
    }
    if (!found)
        breach(judge, name->line, "the profile expects %s = %s, but %s", name->text, expected->text,
               refusal ? refusal->message : "no chip is known; name it under chips");
}

/* ---- Rules and waivers ---- */

/* A rule that fails the capture by itself needs no second finding. */
static bool has_error(const json_t *findings, const char *id)
{
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        if (json_text_is(finding, "rule", id) && json_text_is(finding, "severity", "error") &&
            !json_is_true(json_object_get(finding, "waived")))
            return true;
    }
    return false;
}

static void judge_rules(const struct judge *judge, const struct tree_node *wanted, const json_t *results)
{
    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *result = json_array_get(results, i);
        const char *id = json_get_text(result, "id");
        if (!rules_match(wanted->text, id) || rules_match("profile", id))
            continue;
        if (json_text_is(result, "status", "pass") || json_is_true(json_object_get(result, "waived")))
            check_pass(judge->check);
        else if (!json_text_is(result, "status", "fail"))
            breach(judge, wanted->line, "%s must pass, but is %s: %s", id, json_get_text(result, "status"),
                   json_get_text(result, "reason"));
        else if (!has_error(json_object_get(judge->capture, "findings"), id))
            breach(judge, wanted->line, "%s must pass, but gave a warning", id);
    }
}

void profile_judge_expectations(const struct profile *profile, struct analysis *analysis, const json_t *capture)
{
    const struct tree_node *buses = profile->expected_buses;
    const struct tree_node *fields = profile->expected_fields;
    struct judge judge = {profile, analysis, capture, analysis_check(analysis, rules[BUS].id), NULL};
    for (size_t i = 0; buses && i < buses->count; i++)
        judge_bus(judge, buses->keys[i], buses->items[i], json_object_get(capture, "buses"));
    judge.check = analysis_check(analysis, rules[FIELD].id);
    for (size_t i = 0; fields && i < fields->count; i++)
        judge_field(&judge, fields->keys[i], fields->items[i]);
    judge.check = analysis_check(analysis, rules[RULE].id);
    for (size_t i = 0; i < tree_length(profile->expected_rules); i++)
        judge_rules(&judge, tree_item(profile->expected_rules, i), json_object_get(capture, "rules"));
}

void profile_judge_waivers(const struct profile *profile, struct analysis *analysis, const bool *used)
{
    const struct judge judge = {profile, analysis, NULL, analysis_check(analysis, rules[WAIVER].id), NULL};
    for (size_t i = 0; i < profile->waiver_count; i++) {
        const struct waiver *waiver = &profile->waivers[i];
        if (used[i])
            check_pass(judge.check);
        else
            breach(&judge, waiver->line, "the waiver of %s (%s) matched nothing", waiver->rules, waiver->reason);
    }
}

const struct stage profile_rules = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULE_COUNT,
};
