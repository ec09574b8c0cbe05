/* analysis_report(): what an analysis knows, as JSON. */
#include "analyzer/analysis_state.h"

#include "formats/json.h"
#include "formats/units.h"

#include <inttypes.h>
#include <string.h>

enum {
    STEADY_CHANGES = 1000 /* from here on, a rate says more than a count */
};

static json_t *describe_bus(const struct bus *bus)
{
    json_t *object = json_pack("{ss ss sb}", "name", bus->name, "type", bus->type->name, "decoded", bus->decoded);
    json_object_set_new(object, "why", json_text(bus->why));
    bus->type->describe(bus, object);
    return object;
}

static json_t *describe_activity(const struct capture *capture, struct wire_activity activity)
{
    if (!activity.changes)
        return json_string(activity.level ? "always high" : "always low");
    const double cycles_per_sample = (double)activity.changes / 2 / (double)activity.samples;
    if (!activity.busy && activity.changes < STEADY_CHANGES)
        return json_sprintf("%" PRIu64 " change%s", activity.changes, plural(activity.changes));
    if (!capture->samplerate)
        return json_sprintf("changes every %.4g samples on average", 1 / cycles_per_sample / 2);
    return json_sprintf("toggles at %s on average", format_hertz(cycles_per_sample * (double)capture->samplerate).text);
}

static const struct bus *owner_of(const struct analysis *analysis, int wire)
{
    for (size_t i = 0; i < analysis->buses.count; i++)
        if (wire_level(analysis->buses.buses[i]->wires, wire))
            return analysis->buses.buses[i];
    return NULL;
}

static json_t *describe_channels(const struct analysis *analysis)
{
    const struct capture *capture = analysis_capture(analysis);
    json_t *channels = json_array();
    for (uint64_t rest = capture->wires; rest; rest &= rest - 1) {
        const int wire = first_wire(rest);
        const struct bus *bus = owner_of(analysis, wire);
        json_t *activity = bus ? json_null() : describe_activity(capture, search_activity(analysis->search, wire));
        json_array_append_new(channels, json_pack("{ss si ss? so}", "name", capture_wire_name(capture, wire), "index",
                                                  wire, "bus", bus ? bus->name : NULL, "activity", activity));
    }
    return channels;
}

static json_t *describe_finding(const struct capture *capture, const struct ruled_finding *item)
{
    const struct finding *finding = item->finding;
    const struct place *place = &finding->place;
    return json_pack("{ss ss ss? so so so so so so so}", "rule", item->rule->id, "severity",
                     severity_name(place->severity), "bus", place->bus ? place->bus->name : NULL, "stream",
                     place->stream == NO_STREAM ? json_null() : json_integer(place->stream), "sample",
                     json_count(place->sample), "time",
                     capture->samplerate ? json_real(capture_seconds(capture, place->sample)) : json_null(), "count",
                     json_count(finding->count), "message", json_text(finding->message), "source",
                     json_text(finding->source ? finding->source : item->rule->source), "hint",
                     json_text(finding->hint ? finding->hint : item->rule->causes));
}

/* The gravest first, then in time order. */
static int compare_findings(const void *left, const void *right)
{
    const struct ruled_finding *a = left;
    const struct ruled_finding *b = right;
    const struct place *here = &a->finding->place;
    const struct place *there = &b->finding->place;
    if (here->severity != there->severity)
        return (int)there->severity - (int)here->severity;
    if (here->sample != there->sample)
        return here->sample < there->sample ? -1 : 1;
    return a->rule != b->rule ? strcmp(a->rule->id, b->rule->id) : here->stream - there->stream;
}

GArray *analysis_findings(const struct analysis *analysis)
{
    GArray *findings = g_array_new(FALSE, FALSE, sizeof(struct ruled_finding));
    for (size_t i = 0; i < analysis->stage_count; i++) {
        const struct running_stage *running = &analysis->stages[i];
        for (size_t rule = 0; rule < running->stage->rule_count; rule++) {
            const struct check *check = &running->checks[rule];
            for (guint k = 0; check->findings && k < check->findings->len; k++) {
                const struct ruled_finding item = {check->rule, check->findings->pdata[k]};
                g_array_append_val(findings, item);
            }
        }
    }
    g_array_sort(findings, compare_findings);
    return findings;
}

static bool was_broken(const struct check *check)
{
    for (guint i = 0; check->findings && i < check->findings->len; i++)
        if (((const struct finding *)check->findings->pdata[i])->place.severity > SEVERITY_INFO)
            return true;
    return false;
}

static json_t *describe_rule(const struct check *check)
{
    const char *status = "pass";
    const char *reason = NULL;
    if (was_broken(check)) {
        status = "fail";
    } else if (check->undecided) {
        status = "undecided";
        reason = check->reason;
    } else if (!check->checked) {
        status = "skipped";
        reason = check->reason ? check->reason : check->rule->skipped;
    }
    return json_pack("{ss ss so so*}", "id", check->rule->id, "status", status, "checked", json_count(check->checked),
                     "reason", reason ? json_text(reason) : NULL);
}

static json_t *describe_rules(const struct analysis *analysis)
{
    g_autoptr(GPtrArray) rules = rules_list();
    json_t *list = json_array();
    for (guint i = 0; i < rules->len; i++)
        json_array_append_new(list,
                              describe_rule(analysis_check(analysis, ((const struct rule *)rules->pdata[i])->id)));
    return list;
}

static const char *verdict_of(const struct analysis *analysis, const GArray *findings)
{
    if (findings->len && g_array_index(findings, struct ruled_finding, 0).finding->place.severity == SEVERITY_ERROR)
        return "fail";
    for (size_t i = 0; i < analysis->buses.count; i++)
        if (analysis->buses.buses[i]->decoded)
            return "pass";
    return "inconclusive";
}

json_t *analysis_report(const struct analysis *analysis)
{
    static const char *const levels[] = {[CAPTURE_SAMPLES] = "samples",
                                         [CAPTURE_WORDS] = "words",
                                         [CAPTURE_MESSAGES] = "messages",
                                         [CAPTURE_DATAGRAMS] = "datagrams"};
    const struct capture *capture = analysis_capture(analysis);
    g_autoptr(GArray) items = analysis_findings(analysis);
    json_t *buses = json_array();
    for (size_t i = 0; i < analysis->buses.count; i++)
        json_array_append_new(buses, describe_bus(analysis->buses.buses[i]));
    json_t *findings = json_array();
    for (guint i = 0; i < items->len; i++)
        json_array_append_new(findings, describe_finding(capture, &g_array_index(items, struct ruled_finding, i)));

    json_t *report = json_pack("{so ss ss ss so so so so so so}", "file", json_text(input_path(analysis->input)),
                               "verdict", verdict_of(analysis, items), "format", input_format_name(analysis->input),
                               "level", levels[capture->level], "samplerate",
                               capture->samplerate ? json_count(capture->samplerate) : json_null(), "samples",
                               json_count(analysis->position), "channels", describe_channels(analysis), "buses", buses,
                               "findings", findings, "rules", describe_rules(analysis));
    for (size_t i = 0; i < analysis->stage_count; i++)
        if (analysis->stages[i].stage->report)
            analysis->stages[i].stage->report(analysis->stages[i].state, report);
    return report;
}
