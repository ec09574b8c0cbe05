/* The evidence seen as a parallel bus: its clocks, the length of a word, and the words that a way of latching gives. */
#pragma once

#include "analyzer/bus.h"
#include "decoders/video/word_latch.h"

/* The ticks between two samples of the analyzer: more than 1 if a file gives times rather than sample numbers. */
static inline double sample_ticks(const struct capture *capture)
{
    return (double)MAX(capture->resolution, 1);
}

/* The levels of all wires at each word. */
struct trace {
    uint64_t *words;
    size_t count;
    size_t room;
    double period; /* that a recovered clock ended with */
};

/* Replaces its words. Without a clock wire, the changes of `data` mark them. A trace starts as zeros. */
void trace_latch(struct trace *trace, const struct evidence *evidence, const struct latch_timing *timing,
                 uint64_t data);
void trace_clear(struct trace *trace);

struct clock_measure {
    double period;     /* in samples */
    double regularity; /* the share of its cycles that have about that length */
    bool steady; /* all of them do, but for a pause or two. Blanking makes data wires tick too, but not through a code.
                  */
};

struct clock_measure measure_clock(const struct evidence *evidence, int wire);

/* In samples, from the lengths of the pulses on some wires; 0 if there are too few. */
struct word_periods {
    double usual;    /* if the shortest few pulses are glitches */
    double shortest; /* if they are words, as those of the sync codes in a flat picture */
};

struct word_periods measure_word_periods(const struct evidence *evidence, uint64_t wires);

/* Quick and rough; likewise. */
double shortest_pulse(const struct evidence *evidence, uint64_t wires);

/* The mean time from one preamble on some wires to the next that comes `about` so much later; 0 if none does. */
double measure_line_samples(const struct evidence *evidence, uint64_t wires, double about, double slack);

/* How often the data changes right at one edge of a clock. */
struct edge_profile {
    size_t before; /* one sample earlier */
    size_t at;
    size_t after;
    size_t total; /* all changes of the data */
};

/* By enum video_clocking: rising, falling and both. */
void profile_edges(const struct evidence *evidence, int clock, uint64_t data, struct edge_profile profiles[3]);
