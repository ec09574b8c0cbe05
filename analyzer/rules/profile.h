/* The profile.* rules. They look at the results of all others, so the policy calls them once the analysis has finished.
 */
#pragma once

#include "analyzer/analysis.h"
#include "analyzer/policy/profile.h"

/* `capture` is the report so far, with overrides and waivers applied. */
void profile_judge_expectations(const struct profile *profile, struct analysis *analysis, const json_t *capture);

/* `used` says for each waiver whether it matched a finding. */
void profile_judge_waivers(const struct profile *profile, struct analysis *analysis, const bool *used);
