/* Compiled expressions and texts, between the parser and the evaluator. */
#pragma once

#include "analyzer/chips/chip.h"

enum operation {
    OP_NUMBER,
    OP_VARIABLE, /* n, or x */
    OP_FIELD,    /* its operand, if it has one, is the copy */
    OP_NUMBERED, /* a field with {n} in its name */
    OP_DEFINE,   /* the operands are its body and, if given, its n */
    OP_KNOWN,
    OP_CHOOSE,
    OP_OR,
    OP_AND,
    OP_BIT_OR,
    OP_BIT_XOR,
    OP_BIT_AND,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_REMAINDER,
    OP_NOT,
    OP_COMPLEMENT,
    OP_NEGATE,
    OP_ABS,
    OP_MIN,
    OP_MAX,
    OP_ROUND,
    OP_FLOOR,
    OP_LOG10,
    OP_POW,
};

enum {
    MAX_OPERANDS = 3
};

struct expression {
    enum operation operation;
    bool uses_n;
    unsigned cost; /* the steps of one evaluation at most, through its defines */
    const struct expression *operands[MAX_OPERANDS];
    union {
        double number;
        const GSList *copies;
        const struct chip_field *const *by_n; /* up to MAX_COPY */
    };
};

enum phrase_style {
    AS_NUMBER,
    AS_HEX,
    AS_MEANING,
};

/* Some text, then a value, then the rest. */
struct phrase {
    const char *text;
    size_t length;
    const struct expression *value; /* NULL at the end */
    enum phrase_style style;
    const struct phrase *next;
};
