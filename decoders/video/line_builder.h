/* Makes a line of the words between two EAVs, notes what is odd about it, and keeps its stream's facts. */
#pragma once

#include "decoders/video/field_tracker.h"
#include "decoders/video/survey.h"
#include "decoders/video/word_times.h"

/* The recent words of a bus, and what all of its streams share. */
struct word_window {
    uint16_t *words;
    uint64_t first; /* the position of words[0] among all words of the bus */
    uint64_t end;
    struct word_times times;
    struct word_source source;
    uint64_t samplerate; /* 0 if the times of single words mean nothing */
    struct bus_layout layout;
    struct word_kernels kernels;
    struct video_sink sink;
    uint16_t scratch[MAX_LINE_WORDS];
};

static inline const uint16_t *window_at(const struct word_window *window, uint64_t position)
{
    return window->words + (position - window->first);
}

struct found_code {
    bool present;
    bool wrong_kind;
    bool one_lane;
    uint16_t word;
    uint64_t position;
};

struct line_span {
    uint64_t start; /* of the EAV; of the SAV if it is `headless` */
    size_t count;
    size_t sav_at;
    struct found_code codes[2]; /* by enum code_kind */
    struct found_code next;     /* the EAV that ends it */
    bool headless;
    bool cut;  /* at its end */
    int shift; /* clocks that the bus gained within it, by which the multiplex turned */
    int slip;  /* the same, for the one stream that is to report it */
};

/* A value that becomes the expected one once enough lines in a row have had it. */
struct newcomer {
    size_t value;
    int lines;
};

struct line_builder {
    struct video_stream facts;
    struct stream_layout layout;
    struct field_tracker fields;
    struct newcomer length;
    struct newcomer sav_offset[2];
    struct newcomer scheme;
    struct newcomer blanking;
    struct newcomer pace;
    bool locked;  /* a regular line has been seen */
    bool follows; /* the next line will follow the last */
    bool last_skipped;
    uint16_t last_code;
    uint64_t timed_words;
    uint64_t timed_samples;
};

/* Takes on a layout, as a stream that starts afresh. */
void line_builder_set_layout(struct line_builder *builder, const struct word_window *window,
                             const struct stream_layout *layout, bool ids_in_blanking);

void line_builder_emit(struct line_builder *builder, struct word_window *window, const struct line_span *span);
