/* Counts the words between the changes on a bus that has no clock wire. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct clock_recovery {
    double period; /* samples a word; exactly 1 if each sample is a word */
    bool started;
    uint64_t last_change;
    double phase;   /* where the next word starts, from the last change */
    double words;   /* over which the period is averaged */
    double samples; /* that they took */
};

/* The words that were on the bus up to a change. */
struct word_run {
    uint64_t count;
    double first; /* the sample in the middle of the first */
};

/* `weight` says how many words the period was measured on. */
void clock_recovery_init(struct clock_recovery *recovery, double period, double weight);

/* The first call only sets the phase. */
struct word_run clock_recovery_change(struct clock_recovery *recovery, uint64_t sample);
