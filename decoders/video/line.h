/* A line of video, and what is known of the stream that it belongs to. */
#pragma once

#include "decoders/video/raster.h"

#include <stdint.h>

/* Words are scaled to 10 bits: those of an 8-bit bus have two zeros below them. */
enum {
    WORD_BITS = 10,
    NARROW_WORD_BITS = 8,
    NARROW_SHIFT = WORD_BITS - NARROW_WORD_BITS,
    WORD_MASK = 0x3FF,
    BLANK_CHROMA = 0x200,
    BLANK_LUMA = 0x040,
    MAX_LINE_WORDS = 16384,
    NO_CHANNEL_ID = -1,
    NO_LINE_NUMBER = 0
};

enum id_carrier {
    ID_IN_SYNC = 1 << 0,     /* the low nibble of the sync code, in place of the protection bits */
    ID_IN_BLANKING = 1 << 1, /* the low nibble of the horizontal blanking words */
    ID_IN_SYNC_PAIR = 1 << 2 /* only the two lowest bits of the sync code, as TW6874 sends it */
};

/* A number is 0 until it is known. */
struct video_stream {
    int index;
    int slot;                     /* its place in the multiplex; the capture's start decides which is 0 */
    enum video_standard standard; /* a 1080-line stream is STANDARD_UNKNOWN until its scan shows */
    const struct raster *raster;  /* of the standard, or NULL */
    bool hd;                      /* C and Y each have their own sync codes and packets; also SD on a 16-bit bus */
    bool progressive;             /* 720p and 1080p; also an SD source with no second field (240p, 288p) */
    unsigned bits;                /* of a word on the bus: 8 or 10 */
    size_t line_words;            /* from one EAV to the next */
    size_t width;                 /* active pixels: half the active words */
    int active_lines[2];          /* picture lines in the last whole field with F = 0, and with F = 1 */
    int channel_id;               /* or NO_CHANNEL_ID */
    unsigned id_carriers;         /* of enum id_carrier. ID 0 in the blanking is known only from other streams. */
    bool luma_first;              /* on the bus; lines are handed over with chroma first all the same */
    bool codes_swapped;           /* EAV stands where SAV should, and SAV where EAV should */
    bool luma_codes;              /* an `hd` stream whose C has no sync codes, line numbers or CRC */
    bool has_line_numbers;
    bool has_crc;
    double word_rate;  /* a second, as measured; stays 0 without a sample rate */
    double frame_rate; /* likewise */
    uint64_t lines;    /* so far */
};

struct line_notes;
struct word_times;

/*
 * The words from an EAV up to the next, in the order Cb Y Cr Y. In an `hd` stream the even words are the C stream and
 * the odd ones the Y stream, so each sync code takes 8 words.
 */
struct video_line {
    const struct video_stream *stream;
    const uint16_t *words;
    size_t count;
    size_t hanc; /* where horizontal blanking starts: after the EAV, and after a line number and CRC */
    size_t hanc_count;
    size_t active; /* after the SAV; even in an `hd` stream, as `hanc` is */
    size_t active_count;
    int number; /* or NO_LINE_NUMBER */
    bool f;
    bool v;
    bool whole; /* not cut by the capture's ends or by lost data. A cut line may start at its SAV, or end anywhere. */
    bool active_whole; /* the active part is all there, and of the stream's width */
    bool damaged;      /* a video rule has the cause (lost clocks, bad wiring), so blame nothing on its contents */
    bool video_loss;   /* bit 7 of its sync codes is 0: no video, or VIP task B */
    bool skipped;      /* dropped by vertical scaling: it has no picture, though V is 0 */
    bool follows;      /* it comes straight after the stream's last line, with nothing lost between */

    uint64_t start; /* samples */
    uint64_t end;
    const struct line_notes *notes; /* for the video rules */

    /* For video_line_sample(). */
    const struct word_times *times;
    uint64_t position; /* of words[0] among all words of the bus */
    unsigned stride;
};

/* The sample at which a word of the line was latched. It searches, so do not call it for every word of every line. */
uint64_t video_line_sample(const struct video_line *line, size_t word);

/* Whether the line holds a full row of the picture. */
static inline bool video_line_has_picture(const struct video_line *line)
{
    return !line->v && !line->skipped && line->active_whole;
}
