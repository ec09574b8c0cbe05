/* Splits a line of shell into commands and words, without expanding or running anything. */
#pragma once

#include "formats/text/span.h"

struct shell_command {
    GArray *words;    /* of struct span, without quotes and redirections; the caller's */
    bool expands;     /* a word holds a variable, a substitution or a wildcard */
    bool substitutes; /* a word holds a command of its own */
    bool alternative; /* it follows "||" */
    bool chained;     /* it follows "&&" */
    struct span here; /* the word that ends its here-document, if it has one */
};

/* Takes the next command of a line: up to ";", "&&", "||", "|" or a comment. False if nothing is left. */
bool shell_take_command(struct span *line, struct shell_command *command);
