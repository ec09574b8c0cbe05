/* Mutations that leave the syntax of a text whole, so that they get past its parser. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Puts a number at the edge of some type in place of one in the text. */
void mutate_number(GRand *random, GString *text);

/* Puts one of the text's words in place of another. */
void mutate_word(GRand *random, GString *text);

/* Removes a line, or copies it to another place. */
void mutate_line(GRand *random, GString *text);

/* Removes or replaces some values, if all behind the first line is JSON. */
bool mutate_json(GRand *random, GString *text);
