/* What the decoder noticed about a line or a bus, for the rules to judge. */
#pragma once

#include "decoders/video/sync_code.h"

enum {
    ADOPTION_LINES = 8 /* in a row with a new length, width or ID, for that to become the expected one */
};

enum code_kind {
    SAV,
    EAV
};

struct code_note {
    bool present;
    bool missing;    /* where one was due */
    bool wrong_kind; /* its H says the opposite of its place */
    bool lone_task;  /* its bit 7 differs from that of the codes on both sides */
    bool one_lane;   /* only C or only Y has it, or they differ */
    size_t at;       /* in the line */
    uint16_t word;
    struct code_reading reading;
};

/* A field that was seen from end to end. */
struct field_note {
    int lines; /* 0 if none ended before this line */
    bool f;
    bool by_v;         /* it has no F edges, so it was measured from one rise of V to the next */
    int first_picture; /* lines before the first with V = 0 */
    int picture_lines;
    bool scaled; /* lines were skipped in it */
};

struct line_notes {
    struct code_note codes[2]; /* by enum code_kind */
    bool judged;               /* whole, and past the stream's start-up */
    size_t expected_words;
    size_t expected_active; /* 0 if there is nothing to hold the line to */
    bool new_length;        /* so many lines have had this one's that it is now the expected one */
    bool new_width;
    int slip; /* clocks that the bus gained, and by which its multiplex turned */

    struct code_scheme scheme; /* the stream's */
    bool other_scheme;         /* both codes fit this one instead: */
    struct code_scheme sent_scheme;
    int blanking_id; /* or NO_CHANNEL_ID */
    uint16_t trusted;

    bool flags_differ;  /* F or V of the SAV fits neither EAV beside it */
    bool f_blip;        /* F differs from that of the lines on both sides */
    int v_blip;         /* V has just come back after only so many lines */
    int sent_number[2]; /* in C and in Y, or NO_LINE_NUMBER */
    int expected_number;
    struct field_note field;

    uint64_t pause; /* the longest time between two words, in samples, if the clock paused; else 0 */
    uint64_t pause_at;
};

enum video_notice_kind {
    VIDEO_OUTAGE,     /* a stream's sync codes stopped */
    VIDEO_NEW_LAYOUT, /* and came back in another multiplex or format */
    VIDEO_CLOCK_STOP,
};

struct video_notice {
    enum video_notice_kind kind;
    int stream;
    uint64_t sample;
    uint64_t lines;     /* how long the outage lasted */
    bool for_good;      /* up to the capture's end */
    uint16_t stuck_low; /* the bits that never changed at its start */
    uint16_t stuck_high;
};

/* Where a decoder's results go. */
struct video_sink {
    void (*line)(void *context, const struct video_line *line);
    void (*notice)(void *context, const struct video_notice *notice);

    /*
     * Optional; called when a sync code is wrong. The first `judged` of the words are to go by. It may rewrite
     * all of them, and says whether it did.
     */
    bool (*doubt)(void *context, uint16_t *words, size_t count, size_t judged);
    void *context;
};
