/* The ways in which a user names wires: a channel, a vector, a range, or a comma list of those. */
#pragma once

#include "formats/capture.h"
#include "formats/error.h"

struct wire_list {
    int wires[MAX_WIRES]; /* least significant first */
    size_t count;
};

bool wire_list_parse(struct wire_list *list, const char *text, const struct capture *capture, GError **error);

/* Appends a word that wire_list_parse() reads as this wire: its name, or "#3" if the name would be misread. */
void wire_append_name(GString *text, const struct capture *capture, int wire);
