/* The inside of an analysis, for analysis.c and report.c alone. */
#pragma once

#include "analyzer/search.h"
#include "analyzer/stage.h"

enum {
    TOPIC_SLOTS = 128, /* several times the types of event there are */
    STAGE_SLOTS = 256, /* likewise for the stages */
};

struct subscriber {
    event_handler handler;
    void *context;
};

struct topic {
    const struct event_type *type;
    struct subscriber *subscribers;
    size_t count;
};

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
    const struct running_stage *stage_slots[STAGE_SLOTS]; /* hashed by the address of the stage */
    struct topic topics[TOPIC_SLOTS];                     /* hashed by the address of the type */
    uint64_t position;
    bool has_samples;
    bool finished;
};
