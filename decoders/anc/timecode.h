/* The ancillary time code of SMPTE ST 12-2. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Each runs by itself. */
enum timecode_source {
    TIMECODE_LTC,
    TIMECODE_VITC1,
    TIMECODE_VITC2,
    TIMECODE_OTHER, /* user data, film codes and the like, which need not count */
    TIMECODE_SOURCES,
};

enum {
    TIMECODE_TEXT_SIZE = 16
};

struct timecode {
    enum timecode_source source;
    uint8_t hours;
    uint8_t minutes;
    uint8_t seconds;
    uint8_t frames; /* above 30 frames a second, pairs of frames */
    bool drop_frame;
    bool valid;    /* its digits are decimal, and its fields in range */
    bool marks[2]; /* the field mark as it stands at 30 and 60 Hz, and at 25 and 50 Hz */
    uint32_t user_bits;
    char text[TIMECODE_TEXT_SIZE]; /* "07:39:12;24", digit for digit even if it is not valid */
};

/* Takes the 16 bytes of a packet. */
struct timecode timecode_read(const uint8_t *bytes);

const char *timecode_source_name(enum timecode_source source);

/*
 * Whether `next` is the same as `last`, or the frame after it. `rate` is the frames that a second counts (24, 25 or
 * 30), or 0 to accept any of them.
 */
bool timecode_follows(const struct timecode *last, const struct timecode *next, unsigned rate);
