/* The ways in which `decode` writes an event. */
#pragma once

#include "analyzer/bus.h"

struct event_format {
    const char *name;
    const char *header; /* or NULL */

    /* Appends one line, without its newline. */
    void (*append)(GString *out, const struct event *event, uint64_t samplerate);
};

extern const struct event_format text_events;
extern const struct event_format jsonl_events;
extern const struct event_format csv_events;

/* Appends the event's summary, made harmless. */
void event_append_summary(GString *out, const struct event *event);
