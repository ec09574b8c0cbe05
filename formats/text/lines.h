/* The lines of a text file as people save it, streamed. Every text format reads through this. */
#pragma once

#include "formats/input_format.h"
#include "formats/text/span.h"

enum {
    MEBIBYTE = 1024 * 1024,
    MAX_LINE_BYTES = 4 * MEBIBYTE,
    LOOK_AHEAD_BYTES = 2 * MEBIBYTE,
};

struct line_source;

/*
 * From `next` to `end` lie whole lines, each ending in LF. A fast parser may walk them itself, keeping `next` and
 * `number` true. A copy without a source, from lines_ahead() or lines_probe(), ends at `end` and reports nothing.
 */
struct lines {
    const char *next;
    const char *end;
    uint64_t number;   /* of the line last taken, from 1 */
    const char *start; /* of the line that lines_next() gave last, before it was trimmed */
    struct line_source *source;
};

/* Like stream_read(). */
typedef bool read_bytes_fn(void *from, void *buffer, size_t size, size_t *length, GError **error);

/* Reads input->stream. */
void lines_open(struct lines *lines, struct input *input);

/* Reads something else, such as a member of an archive. */
void lines_open_from(struct lines *lines, struct input *input, read_bytes_fn *read, void *from);

/* Also takes lines that are all zeros. */
void lines_close(struct lines *lines);

/* Takes the next line that is not blank, trimmed. It is good until the next call. False at the end or on an error. */
bool lines_next(struct lines *lines, struct span *line);

/* The line that lines_next() just gave, with its indentation: a tab there may part an empty cell from the next. */
static inline struct span lines_whole(const struct lines *lines, struct span line)
{
    return span_between(lines->start, line.text + line.length);
}

/* Makes sure that there is a line at `next`. False at the end or on an error. */
bool lines_fill(struct lines *lines);

/* Takes the line at `next`, trimmed, even if it is blank. */
struct span lines_take(struct lines *lines);

/* A copy that holds the coming LOOK_AHEAD_BYTES or so, to survey them. It is good until `lines` is read again. */
struct lines lines_ahead(struct lines *lines);

/* Ends the lines with an error, for one that has been continued past MAX_LINE_BYTES. */
void lines_refuse_continued(struct lines *lines);

/* Call when the lines have run out. Fails if an error ended them. */
bool lines_finish(struct lines *lines, GError **error);

/* Whether the line last taken is the file's last, and lacks its line end. */
bool lines_at_cut(const struct lines *lines);

/* Tells the user that the line last taken was not used, and why. Past a few, they are only counted. */
void lines_skip(struct lines *lines, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same for an earlier line. */
void lines_skip_at(struct lines *lines, uint64_t number, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* For a line that is not in the format's layout: skips it, unless it is only a prompt or a comment. */
void lines_reject(struct lines *lines, struct span line, const char *why);

/* Tells the user that the file is cut short, in the middle of `what`. */
void lines_report_cut(struct lines *lines, const char *what);

/* Lets a function judge the lines of a file's head, if it is text. */
enum confidence lines_probe(const struct input_probe *probe, enum confidence (*judge)(struct lines *lines));

/* For judges: whether the lines ahead hold a text, in any letter case. */
bool lines_hold(const struct lines *lines, const char *text);

/* The length of the shell prompt that starts a line ("pi@board:~ $ ", "$ ", "PS C:\> "), or 0. "# " alone is none. */
size_t prompt_length(struct span line);
