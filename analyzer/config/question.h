/* One comparison of something measured on a bus with what the registers call for. */
#pragma once

#include "analyzer/config/pins.h"

enum agreement {
    CANNOT_TELL,
    AGREES,
    DIFFERS,
};

struct answer {
    enum agreement agreement;
    double miss;            /* how far the nearest value that the registers allow is from the measured one */
    struct result expected; /* that value, if a number says it */
};

enum comparison {
    MEASURED_EQUALS,
    MEASURED_AT_LEAST,
    MEASURED_AT_MOST,
};

struct question;

/* A kind of question. */
struct topic {
    int rule;               /* in its stage */
    int weight;             /* how much a difference speaks against a bus being this port; 0 counts as 1 */
    enum severity severity; /* if not the rule's */
    enum comparison comparison;
    int fields;    /* how many the measurement may lag behind the pins */
    bool status;   /* about a status read: it is judged at once, and no write can cure it */
    bool optional; /* the chip may leave this to another part; a setting that gives it is still worth naming */

    /* The measurement in words is `verb`, a space and the value: one of `words`, or a number and `unit`, or in hertz.
     */
    const char *verb;
    const char *const *words;
    size_t word_count;
    const char *unit;
    bool counted; /* `unit` takes an s in the plural */
    bool evident; /* the meaning of the field says what it calls for */

    const char *advice;  /* added to the hint, or NULL */
    const char *unknown; /* why the registers may not tell, or NULL */

    /* Optional: in place of comparing `measured` with the claim, and in place of the value in words. */
    struct answer (*ask)(const struct question *question, const struct register_state *state, struct basis *basis);
    void (*describe)(const struct question *question, GString *out);
};

#define TOPIC_WORDS(list) .words = (list), .word_count = G_N_ELEMENTS(list)

struct question {
    const struct topic *topic;
    int stream; /* or NO_STREAM */
    double measured;
    double tolerance;
    const struct claim *claim;
    int n;
    unsigned video;              /* a set of video_kind */
    const struct claim *divisor; /* of the claim's values, with `unit` as its n; or NULL */
    int unit;                    /* the port or line that the bus is taken to be */
    const void *subject;         /* for the topic's own functions */
};

enum {
    MAX_QUESTIONS = 80
};

/* All that is asked about one bus, with the answers for one register state. */
struct sheet {
    const struct register_state *state;
    const void *subject;
    int unit;
    struct question questions[MAX_QUESTIONS];
    enum agreement agreements[MAX_QUESTIONS];
    size_t count;
    int score; /* the weights of those that differ */
};

/* `basis` may be NULL. */
struct answer question_ask(const struct question *question, const struct register_state *state, struct basis *basis);

/* What question_ask() does for a topic without an `ask` of its own. */
struct answer question_compare(const struct question *question, const struct register_state *state,
                               struct basis *basis);

/* Of two ways to agree, the better answer. */
struct answer answer_better(struct answer first, struct answer second);

static inline struct answer answer_of(bool agrees)
{
    return (struct answer){.agreement = agrees ? AGREES : DIFFERS};
}

/* "carries 2 streams" */
void question_append_measured(GString *out, const struct question *question);

/* "2 streams" */
void topic_append_value(GString *out, const struct topic *topic, double value);

/* Fills in `unit` and `subject`, and answers. A question whose claim the chip file leaves out is dropped. */
enum agreement sheet_add(struct sheet *sheet, struct question question);
