/* Follows one side pin beside one stream: works out what it carries, and notices where it leaves the sync codes. */
#pragma once

#include "analyzer/pins/side_wires.h"
#include "decoders/video/pin_log.h"

/* What a pin does in a line of the picture. */
enum pin_shape {
    SHAPE_UNKNOWN,
    SHAPE_STEADY,
    SHAPE_PULSE,  /* one, anywhere else than the next two say */
    SHAPE_ACTIVE, /* one, from the SAV to the EAV */
    SHAPE_LATE,   /* one, from after the SAV to the EAV, as the valid data of a scaled line is */
    SHAPE_RESTLESS,
};

struct pin_sight {
    enum pin_shape shape;
    bool level; /* steady, or in the pulse */
    bool f;     /* of the line */
    int start;  /* of the pulse, in words from the EAV */
    int words;
};

enum pin_verdict {
    VERDICT_NONE,
    VERDICT_HELD,
    VERDICT_OTHER_LINE,  /* it does not do in this line what its role calls for */
    VERDICT_OTHER_FIELD, /* it changed too seldom or too often in the vertical blanking before this line */
};

/* The caller sets the first three members, and leaves the rest zeros. */
struct follower {
    enum side_label label; /* what the pin should carry; LABEL_NONE or LABEL_MPP if that is open */
    bool sure;             /* it is this stream's pin, and no other channel's */
    bool loss_marked;      /* the sync codes are set to flag lost video */

    enum side_label role;   /* LABEL_NONE until it is known */
    bool active;            /* its level in a pulse, in the second field, or without video */
    uint64_t since;         /* the sample at which the role was settled */
    struct pin_sight sight; /* the last that held for some lines */
    struct pin_sight now;   /* in the last line */
    struct pin_sight usual; /* in the last line that held */
    unsigned alike;         /* lines in a row */
    unsigned differing;     /* likewise, for NOVID */

    bool in_step; /* a picture line was seen, and no line lost since */
    bool middle;  /* the level in the last line */
    bool picture_f;
    unsigned blank_lines; /* since the last picture line */
    unsigned changes;     /* in them */
    enum side_label hunch;
};

enum pin_verdict follower_step(struct follower *follower, const struct video_line *line, struct pin_trace trace);

/* Forgets the role, so that it is learned anew. */
void follower_unlock(struct follower *follower);

/* "is high from word 288 to 1728", "stays low" */
void sight_append(GString *out, const struct pin_sight *sight);

static inline const char *level_name(bool level)
{
    return level ? "high" : "low";
}
