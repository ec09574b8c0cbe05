/* The inside of an analysis, for analysis.c and report.c alone. */
#pragma once

#include "analyzer/search.h"
#include "analyzer/stage.h"

struct running_stage {
    const struct stage *stage;
    void *state;
    struct check *checks;
    bool started;
};

struct analysis {
    struct input *input;
    struct analysis_options options;
    struct bus_set buses;
    struct search *search;
    struct running_stage *stages; /* by phase */
    size_t stage_count;
    GPtrArray *topics; /* the subscribers of each event type */
    uint64_t position;
    bool has_samples;
    bool finished;
};
