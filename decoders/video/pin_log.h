/* Keeps the changes of the slow wires beside a video bus until the lines that they fall in are decoded. */
#pragma once

#include "decoders/edges.h"
#include "decoders/video/line.h"

#include <glib.h>

enum {
    PIN_SLACK_WORDS = 8 /* by which a pin may lead or lag the sync codes */
};

struct pin_log {
    struct edge_scanner scanner;
    GArray *changes; /* of struct edge; NULL while no wire is watched */
};

/* What one wire did in one line. A change within the slack of an EAV counts as the end of the line before. */
struct pin_trace {
    bool start;  /* its level at the first word */
    bool middle; /* and in the middle of the active part */
    unsigned edges;
    int rise; /* the first word with the new level; 0 without such an edge */
    int fall;
};

void pin_log_init(struct pin_log *log, uint64_t wires);
void pin_log_clear(struct pin_log *log);
void pin_log_feed(struct pin_log *log, const struct samples *samples);

/* No line that is still to come starts before this sample. */
void pin_log_forget_before(struct pin_log *log, uint64_t sample);

struct pin_trace pin_log_trace(const struct pin_log *log, int wire, const struct video_line *line);
