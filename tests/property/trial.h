/*
 * One round of a property test: synth makes a capture from random options, and the analyzer reads it. VDSCOPE_ROUNDS
 * multiplies the number of rounds, and VDSCOPE_SEED picks other ones. A round that fails prints its commands.
 */
#pragma once

#include "analyzer/analysis.h"
#include "captures/scene.h"
#include "formats/json.h"

struct tally {
    const char *name;
    unsigned rounds;
    unsigned planted;
    unsigned detected;
    unsigned false_alarms; /* captures with a finding that nothing planted explains */
    unsigned misread;
};

struct trial {
    struct tally *tally;
    GRand *random;
    struct synth_options options;
    GString *command;
    char *bus;    /* --bus */
    char *chip;   /* --chip */
    char *format; /* -I */
    char *path;
    struct synth_scene *scene;
    json_t *report;
};

/* Runs `round` that many times, prints the tally, and fails the test unless it is spotless. */
void trial_repeat(const char *name, unsigned rounds, void (*round)(struct trial *trial, unsigned number));

/* Both ends are possible. */
int trial_between(struct trial *trial, int least, int most);
bool trial_chance(struct trial *trial, int percent);

/* One of "a|b|c", as an interned string. */
const char *trial_pick(struct trial *trial, const char *choices);

/* Gives synth an option: "video", "fault", "samplerate" ... */
void trial_option(struct trial *trial, const char *option, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* A random analyzer, good enough for a signal that changes this often: its rate, jitter, skew, wire order and names. */
void trial_probe(struct trial *trial, double clock_rate, bool may_hide_order);

/* A fresh scene of the options so far. */
struct synth_scene *trial_scene(const struct trial *trial);

/* Makes the capture and analyzes it. `type` may be NULL. */
void trial_run(struct trial *trial, const struct event_type *type, event_handler handler, void *context);

/* Counts a misread unless the condition holds, and returns the condition. */
bool trial_expect(struct trial *trial, bool condition, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The only bus of this type in the report; NULL, and a misread, unless there is exactly one. */
const json_t *trial_bus(struct trial *trial, const char *type);

/* No error and no warning. */
void trial_expect_quiet(struct trial *trial);

void trial_expect_no_error(struct trial *trial);

/* The first fault's rule fires, between so many seconds before and after the fault, and no other gives an error. */
void trial_expect_fault(struct trial *trial, double before, double after);
