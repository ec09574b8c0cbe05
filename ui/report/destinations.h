/* Where `check` and `merge` write their report, and in which formats. */
#pragma once

#include "formats/output.h"
#include "ui/command.h"
#include "ui/report/report_format.h"

struct destination {
    const struct report_format *format;
    struct output *output;
};

/* It starts as zeros. */
struct destinations {
    char *format; /* --format */
    char **paths; /* -o */

    struct destination *list;
    size_t count;
    bool wants_hash;
    bool wants_evidence;
};

void destinations_add_options(struct destinations *destinations, GOptionGroup *group);

/* Opens the files before the work starts, so that a wrong name costs no time. */
bool destinations_open(struct destinations *destinations, GError **error);

/* Writes a report of these captures to each. */
bool destinations_write(struct destinations *destinations, json_t *captures, GError **error);

/* Removes the files that were not written. */
void destinations_clear(struct destinations *destinations);

/* The exit status of a check with these captures. */
enum exit_status status_of_captures(const json_t *captures);
