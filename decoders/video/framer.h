/* Turns the words of a bus into the lines of its streams: finds the sync codes and deals them out. */
#pragma once

#include "decoders/video/stream_sync.h"

enum {
    FRAMER_ROOM = 8 * 1024 + 64 /* words that can be written at a time */
};

struct framer {
    struct word_window window;
    struct stream_sync streams[MAX_SLOTS]; /* by index */
    size_t stream_count;
    int stream_of_slot[MAX_SLOTS]; /* or one of enum empty_slot */
    bool surveyed;
    uint64_t scanned;    /* every code before this position is dealt out, or given up */
    uint64_t checkpoint; /* where the streams are next told how far that is */
    uint64_t last_code;
    unsigned doubts; /* so far */
    bool doubting;   /* the scan waits for enough words to show the sink */
    uint64_t sure_until;
    unsigned homeless_codes; /* in slots without a stream */
};

/* `samplerate` is 0 unless the time of each word is known, and then the source must have a word rate. */
void framer_init(struct framer *framer, const struct word_source *source, uint64_t samplerate, struct video_sink sink);
void framer_clear(struct framer *framer);

/* Where to write the next words. Their times go into window.times, before they are committed. */
uint16_t *framer_room(struct framer *framer);
void framer_commit(struct framer *framer, size_t count);

/* Words were lost, or there are no more. */
void framer_break(struct framer *framer);

/* The sample of the oldest word that may still come out in a line; UINT64_MAX if there is none. */
uint64_t framer_pending(const struct framer *framer);
