/* One analysis of the whole capture, and the index that the views draw from. New options make a new model. */
#pragma once

#include "ui/tui/model/envelope.h"
#include "ui/tui/model/history.h"
#include "ui/tui/model/journal.h"

struct model {
    char **buses; /* its options */
    char **chips;
    struct analysis *analysis;
    const struct capture *capture;
    struct journal journal;
    struct history history;
    struct envelope overview;
    bool finished;
    bool stale; /* something was fed since the last model_refresh() */

    /* As of the last model_refresh(). */
    json_t *report;
    GArray *findings; /* of struct ruled_finding, in the order of the report's */
    uint64_t length;  /* at least 1 */
};

/* The lists of buses and chips are copied. */
struct model *model_new(struct input *input, const struct analysis_options *options, GError **error);
void model_free(struct model *model);

bool model_feed(struct model *model, const struct block *block, GError **error);

/* Makes what was fed visible. */
void model_refresh(struct model *model);

/* Calls a function for each place at which a finding repeats. */
typedef void (*breach_visitor)(void *context, size_t finding, const struct place *place);
void model_each_breach(const struct model *model, breach_visitor visit, void *context);

static inline const struct ruled_finding *model_finding(const struct model *model, size_t index)
{
    return &g_array_index(model->findings, struct ruled_finding, index);
}
