/* A format of `export --to`. Each is one file that ends in a struct exporter, listed in exporters.def. */
#pragma once

#include "ui/session.h"

#include <stdio.h>

/* What the user asked for, and where to write it. */
struct export_job {
    struct session *session;
    const char *path;
    FILE *file;      /* put in place only if all goes well; NULL for an exporter that opens its own */
    const char *bus; /* --on: the name of a bus; NULL for the first that fits */
    int stream;      /* --stream; 0 if left out */
    uint64_t from;   /* the samples to export */
    uint64_t until;  /* NO_SAMPLE for the end */

    const struct session_options *options;
    const struct bus *chosen; /* by export_takes() */
};

struct exporter {
    const char *name;
    const char *about;
    size_t state_size; /* it starts as zeros */
    bool opens_files;
    bool cuts; /* it copies samples, and needs nothing decoded */

    /* Optional: its own options, to store in its state, up to one without a name. Free with g_free(). */
    GOptionEntry *(*options)(void *state);

    bool (*start)(void *state, struct export_job *job, GError **error); /* subscribes */
    bool (*finish)(void *state, GError **error);                        /* fails if there was nothing to export */
    void (*release)(void *state);                                       /* optional; also without a start */
};

/* Whether an event is of the bus, stream and time to export. The first bus that is asked about and fits is the one. */
bool export_takes(struct export_job *job, const struct event *event);

/* The part of a block_event to export; false if there is none. */
bool export_slice(const struct export_job *job, const struct event *event, struct samples *slice);
