/* What changes over time and is looked up at the cursor: registers, decoded data, and the fields of each stream. */
#pragma once

#include "analyzer/stage.h"

#include "analyzer/chips/devices.h"

/* Each list is in time order; see timed.h. */

struct past_access {
    uint64_t sample;
    unsigned index;
    uint8_t value;
    bool read;
};

struct past_text {
    uint64_t sample;
    const char *text;
};

/* One caption channel, teletext row, time code and so on. */
struct topic {
    char *name; /* "video0.1 caption CC1", by which the topics are sorted */
    const struct bus *bus;
    int stream;
    const char *service;
    char *key;
    GArray *texts; /* of struct past_text */
};

struct field {
    uint64_t sample;
    uint64_t end;
    unsigned lines;
    unsigned picture_lines;
    bool f;
    bool last_v;
};

struct history {
    GArray *accesses[MAX_DEVICES]; /* of struct past_access; NULL for a device without any */
    size_t access_count;
    GTree *topics; /* name to struct topic */
    GStringChunk *texts;
    size_t text_bytes;
    GArray *fields[MAX_BUSES][MAX_STREAMS]; /* of struct field; likewise */
    bool overflowed;
};

/* It starts as zeros. */
void history_start(struct history *history, struct analysis *analysis);
void history_clear(struct history *history);

/* The field of a stream that a sample is in or nearest to; NULL if the stream has none. */
const struct field *history_field(const struct history *history, const struct bus *bus, int stream, uint64_t sample);

/* How many samples a line of the bus's first stream takes around a sample; 0 if it has no lines. */
double history_line_length(const struct history *history, const struct bus *bus, uint64_t sample);
