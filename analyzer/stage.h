/*
 * A stage subscribes to events. It derives new events from them, keeps state, or judges them by a family of rules. Each
 * is one file that ends in a struct stage, listed in stages.def.
 */
#pragma once

#include "analyzer/bus.h"
#include "analyzer/check.h"

/* Stages start, see each event and finish in this order. */
enum stage_phase {
    PHASE_DECODE,
    PHASE_STATE,
    PHASE_JUDGE,
};

struct stage {
    enum stage_phase phase;
    const struct rule *rules;
    size_t rule_count;
    size_t state_size; /* it starts as zeros */

    /* `checks` has an element for each of its rules. An error here is one of usage. */
    bool (*start)(void *state, struct analysis *analysis, struct check *checks, GError **error);

    /* The rest is optional. */
    void (*finish)(void *state);                       /* after the last event */
    void (*report)(const void *state, json_t *report); /* adds to analysis_report(), whose buses are there by index */
    void (*release)(void *state);                      /* also after a failed start */
};

/* All stages, then NULL. */
extern const struct stage *const stages[];

/* For a stage that offers its state to others, through accessors in its own header. */
void *analysis_stage_state(const struct analysis *analysis, const struct stage *stage);

/* A rule of another family. The id must exist. */
struct check *analysis_check(const struct analysis *analysis, const char *id);

/* A stage's state for each stream of each bus. */
struct stream_table {
    void *entries[MAX_BUSES][MAX_STREAMS];
};

/* The entry for the event's bus and stream, zeroed at first. NO_STREAM counts as stream 0. */
void *stream_table_entry(struct stream_table *table, const struct event *event, size_t size);

/* Calls a function on each entry there is, by bus and stream. */
void stream_table_each(const struct stream_table *table, void (*visit)(void *entry, void *context), void *context);

/* Frees the entries, after calling `clear` (or NULL) on each. */
void stream_table_clear(struct stream_table *table, void (*clear)(void *entry));
