/* Works out from a few dozen lines of words, by majority, how a bus is multiplexed and what its lines look like. */
#pragma once

#include "decoders/video/sync_code.h"

enum {
    SURVEY_WORDS = 96 * 1024,
    MIN_LINE_WORDS = 256,
    MAX_LINE_SPAN = 12 * 1024, /* words of the bus that a regular line may take */
    LINE_SLACK = 8             /* a line that is off by no more than this is a faulty one, not another format */
};

/* What is known of a bus before its words are seen. */
struct word_source {
    unsigned bits;       /* 8 or 10 */
    bool wide;           /* C and Y each have their own wires and sync codes; C comes first */
    unsigned lanes;      /* words a clock; two without `wide` are one BT.656 stream, dealt out in turn */
    uint16_t trusted;    /* those of CODE_BITS whose wires work */
    uint16_t wired;      /* those, and bridged ones, which still carry the preamble */
    bool broken;         /* a wire is stuck or bridged, or the order is a guess: no word can be trusted */
    uint64_t resolution; /* samples by which the time of a word may be off */
    double word_rate;    /* of the whole bus, roughly; 0 if unknown */
};

struct stream_layout {
    bool live;
    bool echo; /* it only repeats the slot before it: the clock runs at a multiple of the word rate */
    struct code_scheme scheme;
    bool codes_swapped;
    bool luma_first;
    size_t line_words;
    size_t sav_offset[2]; /* from the EAV, for V = 0 and V = 1; 0 if there is no telling */
    bool alternates;      /* most lines have both codes */
    bool picture_seen;    /* else sav_offset[0] is a guess */
    int blanking_id;      /* NO_CHANNEL_ID if there is no regular blanking */
    bool has_line_numbers;
    bool has_crc;
    size_t lines;     /* that were seen */
    size_t irregular; /* those of them with another length */
};

struct bus_layout {
    unsigned slots;
    size_t start;    /* the words before this one are laid out otherwise; a multiple of `slots` */
    bool paired;     /* one stream, whose C and Y words each have sync codes */
    bool luma_codes; /* but on this wide bus only Y has them */
    struct stream_layout streams[MAX_SLOTS]; /* by the position of a word modulo `slots` */
};

/* The words that a sync code takes in its stream. */
static inline size_t layout_code_words(const struct bus_layout *layout)
{
    return layout->paired ? 2 * SYNC_WORDS : SYNC_WORDS;
}

/* False if no slot has regular lines. On a wide bus the first word is C. */
bool survey_words(const uint16_t *words, size_t count, const struct word_source *source, struct bus_layout *layout);
