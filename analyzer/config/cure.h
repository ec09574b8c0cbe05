/* The search for the register change that would make a question agree. */
#pragma once

#include "analyzer/config/question.h"

enum {
    MAX_CURE_FIELDS = 2
};

struct cure {
    const struct chip_field *fields[MAX_CURE_FIELDS];
    uint32_t numbers[MAX_CURE_FIELDS];
    size_t count; /* 0 if there is none */
    double miss;
    int score;     /* of the whole bus after it */
    int seen;      /* how many of its fields were written or read */
    uint32_t step; /* by which its last field changes */
};

/* How much of the bus would still differ from a state. */
struct cure_judge {
    int (*score)(const void *context, const struct register_state *state);
    const void *context;
};

/*
 * Tries each field that the answer rested on, and failing that each pair, within the chip's relations. The best cure is
 * the most exact one, then one with a field that was seen, then the one that suits the rest of the bus.
 */
struct cure cure_find(const struct question *question, const struct register_state *state, struct cure_judge judge);

void cure_apply(const struct cure *cure, struct register_state *state);

/* "CLKPF = 1 (multiple of 36 MHz) and CLKPO_MD = 2 (108 or 144 MHz)", from a state to which it was applied. */
void cure_append(GString *out, const struct cure *cure, const struct register_state *cured);
