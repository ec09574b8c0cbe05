/* What a reader implements. Each is one file that ends in an input_format, listed in input_formats.def. */
#pragma once

#include "formats/input.h"
#include "formats/stream.h"

/* The surest format gets the file. */
enum confidence {
    CONFIDENCE_NONE,
    CONFIDENCE_LAST_RESORT, /* nothing speaks against it */
    CONFIDENCE_PLAUSIBLE,   /* a general layout that a more special format may also claim */
    CONFIDENCE_LIKELY,
    CONFIDENCE_CERTAIN, /* a signature */
};

struct input_probe {
    const char *path;
    bool folder;         /* then there is no head */
    const uint8_t *head; /* see stream_head() */
    size_t length;
};

struct input_key {
    const char *name;
    const char *about;
};

struct input_format {
    const char *name;
    const char *about;
    const struct input_key *keys; /* the options of -I, up to one without a name; may be NULL */
    size_t state_size;            /* of input->state, which starts as zeros */

    enum confidence (*probe)(const struct input_probe *probe); /* NULL: only -I chooses it */
    bool (*open)(struct input *input, GError **error);         /* fills input->capture */
    bool (*read)(struct input *input, struct block *block, GError **error);
    bool (*seek)(struct input *input, uint64_t sample, GError **error); /* optional */
    void (*close)(struct input *input);                                 /* optional; also after a failed open */
};

struct input {
    const struct input_format *format;
    char *path;
    struct input_options options; /* its strings are good only during open */
    GHashTable *keys;             /* of -I: name to value */
    struct stream *stream;        /* NULL for a folder or a device */
    bool stream_is_busy;          /* another thread reads it, until the last block */
    struct capture capture;
    uint64_t position; /* the end of the last block of samples */
    GQueue notices;
    void *state;
};

/* All formats, then NULL. */
extern const struct input_format *const input_formats[];

/* The value of a -I key, or NULL. */
const char *input_key(const struct input *input, const char *name);

/* A -I key that is a number, with an optional k, M or G. Leaves *value alone if the key was not given. */
bool input_number_key(const struct input *input, const char *name, uint64_t *value, GError **error);

void input_notice(struct input *input, enum notice_kind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);
