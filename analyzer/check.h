/* Rules, what became of each in one analysis, and its findings. */
#pragma once

#include "analyzer/event.h"

enum severity {
    SEVERITY_DEFAULT, /* in a place: the rule's */
    SEVERITY_INFO,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
};

struct rule {
    const char *id;
    enum severity severity;
    const char *title;   /* what must hold, in a few words */
    const char *about;   /* what exactly is checked */
    const char *source;  /* the standard or datasheet */
    const char *causes;  /* the usual ones; also the hint of a finding that has none of its own */
    const char *skipped; /* why it is skipped when it had nothing to look at */
};

enum {
    MAX_FINDINGS_PER_RULE = 32, /* further ones count as repeats of the last */
    MAX_REPEATS_KEPT = 1000
};

/* Where a rule was broken. Breaches with the same bus, stream, cause and severity are one finding. */
struct place {
    const struct bus *bus; /* or NULL */
    int stream;            /* or NO_STREAM */
    uint64_t sample;
    uint64_t cause; /* any number that tells different faults apart */
    enum severity severity;
};

struct finding {
    struct place place; /* of the first breach */
    uint64_t count;
    GArray *repeats; /* of uint64_t: the samples of the first MAX_REPEATS_KEPT breaches */
    char *message;
    char *source; /* NULL for the rule's */
    char *hint;   /* likewise */
};

struct check {
    const struct rule *rule;
    uint64_t checked;
    uint64_t undecided;
    const char *reason;  /* for being skipped or undecided */
    GPtrArray *findings; /* NULL while there are none */
};

static inline struct place place_of(const struct event *event)
{
    return (struct place){.bus = event->bus, .stream = event->stream, .sample = event->sample};
}

static inline void check_pass(struct check *check)
{
    check->checked++;
}

/* The sample rate cannot tell. The reason must outlive the analysis, as must check_skip()'s. */
static inline void check_undecided(struct check *check, const char *reason)
{
    check->checked++;
    check->undecided++;
    check->reason = reason;
}

/* Gives a closer reason than the rule's own, in case nothing is checked. */
static inline void check_skip(struct check *check, const char *reason)
{
    if (!check->undecided)
        check->reason = reason;
}

/* Returns a new finding, or NULL for a repeat, whose message is not even formatted. */
struct finding *check_fail(struct check *check, struct place place, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* These replace a text of a finding, and do nothing for NULL. */
void finding_set_message(struct finding *finding, const char *format, ...) G_GNUC_PRINTF(2, 3);
void finding_set_hint(struct finding *finding, const char *format, ...) G_GNUC_PRINTF(2, 3);
void finding_set_source(struct finding *finding, const char *format, ...) G_GNUC_PRINTF(2, 3);

void check_clear(struct check *check);

const char *severity_name(enum severity severity);

/* Every rule of every stage, sorted by id. Free with g_ptr_array_unref(). */
GPtrArray *rules_list(void);

/* NULL if there is none. */
const struct rule *rule_find(const char *id);

struct ruled_finding {
    const struct rule *rule;
    const struct finding *finding;
};

struct analysis;

/* Of struct ruled_finding, in the order of the report: the gravest first, then by time. Free with g_array_unref(). */
GArray *analysis_findings(const struct analysis *analysis);
