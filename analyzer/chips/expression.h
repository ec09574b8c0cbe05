/* The expressions and texts of a chip file, evaluated on a register state. */
#pragma once

#include "analyzer/chips/state.h"

struct result {
    double value; /* 0 if it is not known */
    bool known;
};

enum {
    MAX_BASIS = 48
};

/* The fields and wholes that results rested on, each once, in the order of use. It starts as zeros and accumulates. */
struct basis {
    const struct chip_field *fields[MAX_BASIS];
    size_t count;
    bool seen; /* at least one of them was written or read; field_origin() tells which */
};

/* `n` is the expression's n (or its x). `basis` may be NULL. A NULL expression is true, as a missing `when` is. */
struct result expression_evaluate(const struct expression *expression, const struct register_state *state, int n,
                                  struct basis *basis);

/* Whether it is known and not 0. */
bool expression_holds(const struct expression *expression, const struct register_state *state, int n,
                      struct basis *basis);

/* NAME[n], for a define, a field or a whole. It is not known if the chip has no such name. */
struct result name_evaluate(const char *name, const struct register_state *state, int n, struct basis *basis);

/* A number of a field in its unit: with its sign, and through its `show`. */
struct result field_shown(const struct register_state *state, const struct chip_field *field, uint32_t number);

/* Appends a text with its {expression} and {=NAME} filled in. Returns whether all of them were known. */
bool phrase_append(GString *out, const struct phrase *phrase, const struct register_state *state, int n,
                   struct basis *basis);
