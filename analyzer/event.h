/* What buses and stages publish. Each kind is an event_type, listed in event_types.def. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    NO_STREAM = -1
};

struct bus;

/* Good only during the handler's call, and so is its data. */
struct event {
    const struct event_type *type;
    struct bus *bus;
    int stream;      /* or NO_STREAM */
    uint64_t sample; /* where it starts */
    uint64_t end;
    const void *data; /* what the type's header says */
};

typedef void (*event_handler)(void *context, const struct event *event);

/* Takes the keys of an event, for JSON, CSV or a detail pane. */
struct field_sink {
    void (*integer)(struct field_sink *sink, const char *key, int64_t value);
    void (*real)(struct field_sink *sink, const char *key, double value);
    void (*boolean)(struct field_sink *sink, const char *key, bool value);
    void (*text)(struct field_sink *sink, const char *key, const char *value); /* NULL is null, for any type of key */
    void (*bytes)(struct field_sink *sink, const char *key, const uint8_t *values, size_t count);
    void (*integers)(struct field_sink *sink, const char *key, const int32_t *values, size_t count);
    void (*open)(struct field_sink *sink, const char *key); /* an object, one level deep at most */
    void (*close)(struct field_sink *sink);
};

struct event_type {
    const char *kind; /* NULL for one that only passes between stages: then the rest is NULL too */
    const char *about;

    /* The keys beyond kind, sample, time, bus and stream. */
    void (*fields)(const struct event *event, struct field_sink *sink);

    /* Appends one line for people, without time, bus, stream or kind. */
    void (*summarize)(const struct event *event, GString *out);
};

/* All types, then NULL. */
extern const struct event_type *const event_types[];

/* Each block as it was read, before any bus decodes it. The data is a struct block; there is no bus. */
extern const struct event_type block_event;

/* Samples from `sample` to `end` were lost. No data and no bus. */
extern const struct event_type gap_event;

/* Something that the reader has to say. The data is a struct notice; there is no bus. */
extern const struct event_type notice_event;
