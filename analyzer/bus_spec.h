/* A --bus option, checked against its type's keys and the capture's channels. */
#pragma once

#include "formats/capture.h"
#include "formats/error.h"

enum bus_key_kind {
    KEY_WIRE,
    KEY_WIRES, /* a range, a comma list or a vector's name */
    KEY_NUMBER,
    KEY_CHOICE,
};

struct bus_key {
    const char *name;
    enum bus_key_kind kind;
    int min; /* of a number, or of how many wires */
    int max;
    const char *choices; /* "rising|falling|both" */
};

struct bus_spec;
struct bus_type;

struct bus_spec *bus_spec_parse(const char *text, const struct capture *capture, GError **error);
struct bus_spec *bus_spec_empty(const struct bus_type *type);
void bus_spec_free(struct bus_spec *spec);

/* The channel names in --bus options, for input_options.wanted. Free with g_strfreev(). */
char **bus_spec_channel_names(const char *const *texts);

const struct bus_type *bus_spec_type(const struct bus_spec *spec);

/* As the user wrote it; NULL for an empty one. */
const char *bus_spec_text(const struct bus_spec *spec);

/* Every wire that it names. */
uint64_t bus_spec_named_wires(const struct bus_spec *spec);

/* NO_WIRE if the key was left out. */
int bus_spec_wire(const struct bus_spec *spec, const char *key);

/* Least significant first. *count is 0 if the key was left out. */
const int *bus_spec_wires(const struct bus_spec *spec, const char *key, size_t *count);

/* A number, or the position of a choice from 0. */
int bus_spec_number(const struct bus_spec *spec, const char *key, int fallback);

/* Appends ":key=CH,CH..." to a --bus argument, so that it reads back whatever the channels are called. */
void bus_spec_append_wires(GString *text, const char *key, const struct capture *capture, const int *wires,
                           size_t count);
