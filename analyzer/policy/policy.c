/* Applies severity overrides and waivers to a report, and gives its verdict anew. */
#include "analyzer/policy/policy.h"

#include "analyzer/rules/profile.h"
#include "formats/json.h"
#include "formats/pattern.h"

#include <string.h>

struct judging {
    const struct policy *policy;
    const struct profile *profile;
    struct pattern **patterns; /* by waiver; threads cannot share one */
    bool *used;
};

bool finding_fails(const json_t *capture, const json_t *finding)
{
    const enum severity limit = severity_named(json_get_text(capture, "fail_on"));
    return !is_waived(finding) &&
           severity_named(json_get_text(finding, "severity")) >= (limit ? limit : SEVERITY_ERROR);
}

/* Of several overrides that match, the last counts. */
static void override_severity(const struct profile *profile, json_t *finding)
{
    for (size_t i = profile->override_count; i--;) {
        const char *severity = severity_name(profile->overrides[i].severity);
        if (!rules_match(profile->overrides[i].rules, json_get_text(finding, "rule")))
            continue;
        if (!json_text_is(finding, "severity", severity))
            json_object_set(finding, "default_severity", json_object_get(finding, "severity"));
        json_object_set_new(finding, "severity", json_string(severity));
        return;
    }
}

static void waive(json_t *finding, const char *reason)
{
    if (is_waived(finding))
        return;
    json_object_set_new(finding, "waived", json_true());
    json_object_set_new(finding, "waiver", json_text(reason));
}

static void apply_waivers(const struct judging *judging, json_t *finding)
{
    const char *id = json_get_text(finding, "rule");
    const char *message = json_get_text(finding, "message");
    for (size_t i = 0; i < judging->profile->waiver_count; i++) {
        const struct waiver *waiver = &judging->profile->waivers[i];
        if (!rules_match(waiver->rules, id) || (waiver->bus && !json_text_is(finding, "bus", waiver->bus)) ||
            (waiver->match && !pattern_match(judging->patterns[i], message, strlen(message))))
            continue;
        judging->used[i] = true;
        if (json_get_count(finding, "count") <= waiver->at_most)
            waive(finding, waiver->reason);
    }
    for (const char *const *ignored = judging->policy->ignored; ignored && *ignored; ignored++) {
        g_autofree char *reason = g_strconcat("--ignore ", *ignored, NULL);
        if (rules_match(*ignored, id))
            waive(finding, reason);
    }
}

/* The gravest first, and the waived last. Within those, they keep their order. */
static json_t *sorted_findings(const json_t *findings)
{
    json_t *sorted = json_array();
    for (int waived = 0; waived <= 1; waived++) {
        for (enum severity severity = SEVERITY_ERROR; severity >= SEVERITY_INFO; severity--) {
            for (size_t i = 0; i < json_array_size(findings); i++) {
                json_t *finding = json_array_get(findings, i);
                if (is_waived(finding) == waived && json_text_is(finding, "severity", severity_name(severity)))
                    json_array_append(sorted, finding);
            }
        }
    }
    return sorted;
}

/* A waived rule was broken all the same, so it keeps its status. */
static void restate_rule(json_t *rule, const json_t *capture)
{
    const json_t *findings = json_object_get(capture, "findings");
    bool broken = false;
    bool standing = false;
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        if (!json_text_is(finding, "rule", json_get_text(rule, "id")) ||
            (json_text_is(finding, "severity", "info") && !json_text_is(capture, "fail_on", "info")))
            continue;
        broken = true;
        standing |= !is_waived(finding);
    }
    if (broken || json_text_is(rule, "status", "fail")) {
        json_object_set_new(rule, "status", json_string(broken ? "fail" : "pass"));
        json_object_del(rule, "reason");
    }
    if (broken && !standing)
        json_object_set_new(rule, "waived", json_true());
}

static const char *verdict_of(const json_t *capture)
{
    const json_t *findings = json_object_get(capture, "findings");
    const json_t *buses = json_object_get(capture, "buses");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        if (finding_fails(capture, json_array_get(findings, i)))
            return "fail";
    }
    for (size_t i = 0; i < json_array_size(buses); i++) {
        if (json_is_true(json_object_get(json_array_get(buses, i), "decoded")))
            return "pass";
    }
    return "inconclusive";
}

static json_t *judged_report(const struct judging *judging, const struct analysis *analysis)
{
    json_t *capture = analysis_report(analysis);
    const enum severity limit = judging->policy->fail_on ? judging->policy->fail_on : judging->profile->fail_on;
    json_object_set_new(capture, "fail_on", json_string(severity_name(limit ? limit : SEVERITY_ERROR)));

    size_t index = 0;
    json_t *item = NULL;
    json_array_foreach (json_object_get(capture, "findings"), index, item) {
        override_severity(judging->profile, item);
        apply_waivers(judging, item);
    }
    json_object_set_new(capture, "findings", sorted_findings(json_object_get(capture, "findings")));
    json_array_foreach (json_object_get(capture, "rules"), index, item)
        restate_rule(item, capture);
    json_object_set_new(capture, "verdict", json_string(verdict_of(capture)));
    return capture;
}

/* Each round of the profile's own rules looks at what came of the one before, and its findings can be waived in turn.
 */
static void judge_profile(const struct judging *judging, struct analysis *analysis)
{
    g_autoptr(json_t) capture = judged_report(judging, analysis);
    profile_judge_expectations(judging->profile, analysis, capture);
    json_decref(judged_report(judging, analysis));
    profile_judge_waivers(judging->profile, analysis, judging->used);
}

json_t *policy_report(const struct policy *policy, struct analysis *analysis, GError **error)
{
    static const struct profile no_profile = {0};
    const struct profile *profile = policy->profile ? policy->profile : &no_profile;
    g_autofree struct pattern **patterns = g_new0(struct pattern *, profile->waiver_count + 1);
    g_autofree bool *used = g_new0(bool, profile->waiver_count + 1);
    for (size_t i = 0; i < profile->waiver_count; i++) {
        if (profile->waivers[i].match)
            patterns[i] =
                pattern_new(profile->waivers[i].match, PATTERN_EXACT_CASE, NULL); /* it compiled when loaded */
    }
    const struct judging judging = {policy, profile, patterns, used};
    if (policy->profile)
        judge_profile(&judging, analysis);
    json_t *capture = judged_report(&judging, analysis);

    for (size_t i = 0; i < profile->waiver_count; i++) {
        if (capture && patterns[i] && !pattern_check(patterns[i], error)) {
            g_prefix_error(error, "%s:%u: ", profile->path, profile->waivers[i].line);
            g_clear_pointer(&capture, json_decref);
        }
        pattern_free(patterns[i]);
    }
    return capture;
}
