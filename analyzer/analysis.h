/* One pass over one capture: finds the buses, decodes them, and runs every stage on their events. */
#pragma once

#include "analyzer/event.h"
#include "formats/input.h"

#include <jansson.h>

/* Each list ends in NULL, or is NULL. All must outlive the analysis. */
struct analysis_options {
    const char *const *buses;   /* --bus */
    const char *const *chips;   /* --chip */
    const char *const *configs; /* --config */
    const char *const *sets;    /* --set */
};

enum step {
    STEP_MORE,
    STEP_DONE,
    STEP_FAILED,
};

struct analysis;
struct bus;

/* The input stays the caller's, and must outlive the analysis. `options` may be NULL. */
struct analysis *analysis_new(struct input *input, const struct analysis_options *options, GError **error);
void analysis_free(struct analysis *analysis);

/* Reads and decodes one block. At the end of the capture it calls analysis_finish(). */
enum step analysis_step(struct analysis *analysis, GError **error);

/* The parts of a step, for a caller that gets the blocks itself. The first may start anywhere in the capture. */
void analysis_notice(struct analysis *analysis, const struct notice *notice);
void analysis_feed(struct analysis *analysis, const struct block *block);

/* Steps to the end. */
bool analysis_run(struct analysis *analysis, GError **error);

/* Treats the capture as ending here. A second call does nothing. */
void analysis_finish(struct analysis *analysis);

/* Handlers run in the order in which they subscribed, and the stages subscribe first. */
void analysis_subscribe(struct analysis *analysis, const struct event_type *type, event_handler handler, void *context);

/* For a handler that must see an event before those that the stages derive from it. */
void analysis_subscribe_first(struct analysis *analysis, const struct event_type *type, event_handler handler,
                              void *context);

/*
 * Events come when they are complete, so not quite in the order of their `sample`. None that is still to come starts
 * before this sample.
 */
uint64_t analysis_settled(const struct analysis *analysis);

/* The end of what has been read. */
uint64_t analysis_position(const struct analysis *analysis);

const struct capture *analysis_capture(const struct analysis *analysis);
const struct input *analysis_input(const struct analysis *analysis);
const struct analysis_options *analysis_options(const struct analysis *analysis);

/* The buses found so far, by index. */
size_t analysis_bus_count(const struct analysis *analysis);
struct bus *analysis_bus(const struct analysis *analysis, size_t index);

/* One element of the JSON report's `captures`. Every report format is drawn from it. It can be asked for mid-way. */
json_t *analysis_report(const struct analysis *analysis);
