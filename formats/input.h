/* Opens a capture in any format, and reads it block by block. */
#pragma once

#include "formats/block.h"
#include "formats/capture.h"
#include "formats/error.h"

struct digest;
struct live_options;

struct input_options {
    const struct live_options *live; /* a device in place of the file, whose path is then only a name; or NULL */
    struct digest *digest;           /* is shown the bytes of a pipe as they are read; or NULL */
    const char *format;              /* -I FORMAT[:key=value...]; NULL to go by the content */
    const char *const *wanted; /* names that must be among the wires of a capture with too many; NULL-ended or NULL */
    uint16_t address;          /* of the chip that the user named, for logs that leave it open; 0 if none */
    unsigned threads;          /* for reading and unpacking; 0 for one a core */
};

enum notice_kind {
    NOTICE_TRUNCATED, /* the file ends early */
    NOTICE_SKIPPED,   /* a row could not be read */
    NOTICE_ASSUMED,   /* the file is ambiguous: what was assumed, and how to override it */
};

/* Something that the user must hear about, though reading goes on. */
struct notice {
    enum notice_kind kind;
    char *text;
};

struct input;

/* Errors from these functions start with the path. `options` may be NULL. */
struct input *input_open(const char *path, const struct input_options *options, GError **error);
bool input_read(struct input *input, struct block *block, GError **error);
void input_close(struct input *input);

/* Whether input_seek() works. */
bool input_can_seek(const struct input *input);

/* Makes the next block start at or somewhat before a sample. */
bool input_seek(struct input *input, uint64_t sample, GError **error);

const struct capture *input_capture(const struct input *input);
const char *input_path(const struct input *input);
const char *input_format_name(const struct input *input);

/* The share read so far, from 0 to 1; negative if unknown. */
double input_progress(const struct input *input);

/* Takes the oldest notice, if there is one. The caller frees its text. */
bool input_take_notice(struct input *input, struct notice *notice);
