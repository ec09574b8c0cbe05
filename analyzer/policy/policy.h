/* Decides which findings count, and so the verdict. */
#pragma once

#include "analyzer/analysis.h"
#include "analyzer/policy/profile.h"

struct policy {
    const struct profile *profile; /* or NULL */
    const char *const *ignored;    /* --ignore; NULL-ended, or NULL */
    enum severity fail_on;         /* SEVERITY_DEFAULT for the profile's, or else errors */
};

/*
 * analysis_report() under a policy. Call it once, on a finished analysis: it also judges the profile.* rules. It fails
 * only if a waiver's pattern runs into a limit.
 */
json_t *policy_report(const struct policy *policy, struct analysis *analysis, GError **error);

/* Whether a finding of a report makes its capture fail. */
bool finding_fails(const json_t *capture, const json_t *finding);

static inline bool is_waived(const json_t *finding_or_rule)
{
    return json_is_true(json_object_get(finding_or_rule, "waived"));
}
