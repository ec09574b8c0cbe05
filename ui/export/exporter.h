/* A format of `export --to`. Each is one file that ends in a struct exporter, listed in exporters.def. */
#pragma once

#include "ui/session.h"

#include <stdio.h>

/* What the user asked for, and where to write it. */
struct export_job {
    struct session *session;
    FILE *file;      /* put in place only if all goes well */
    const char *bus; /* --on: the name of a bus; NULL for the first that fits */
    int stream;      /* --stream; 0 if left out */

    const struct bus *chosen; /* by export_takes() */
};

struct exporter {
    const char *name;
    const char *about;
    size_t state_size; /* it starts as zeros */

    /* Optional: its own options, to store in its state, up to one without a name. Free with g_free(). */
    GOptionEntry *(*options)(void *state);

    bool (*start)(void *state, struct export_job *job, GError **error); /* subscribes */
    bool (*finish)(void *state, GError **error);                        /* fails if there was nothing to export */
    void (*release)(void *state);                                       /* optional; also without a start */
};

/* Whether an event is of the bus and stream to export. The first bus that is asked about and fits is the one. */
bool export_takes(struct export_job *job, const struct event *event);
