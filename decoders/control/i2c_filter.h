/*
 * Takes glitches and ringing off SCL and SDA. Edges that follow each other far more closely than SCL's pulses do are a
 * burst. A wire that ends a burst where it began has not moved; one that does not has moved at its first edge, so that
 * no edge is delayed against the other wire.
 */
#pragma once

#include "formats/samples.h"

enum i2c_line {
    I2C_SCL = 1,
    I2C_SDA = 2,
};

enum {
    I2C_GLITCH_RATIO = 6, /* how many times shorter than SCL's pulses a glitch is, at least */
    I2C_BURST_EDGES = 16  /* so many are a faster clock, not ringing */
};

struct i2c_edge {
    uint64_t sample;
    unsigned lines; /* the enum i2c_line that are high from here on */
};

struct i2c_filter {
    uint64_t longest;   /* samples: a longer pulse is never a glitch */
    unsigned lines;     /* after the last edge that was let through */
    uint64_t pulses[2]; /* SCL's last low and high */
    uint64_t since;     /* the start of its present one, or NO_SAMPLE */
    unsigned unpaced;   /* SCL edges still to come before a START's message has pulses of its own to go by */
    uint64_t anchor;    /* the burst's last edge of SCL, or its first edge */
    size_t count;
    struct i2c_edge burst[I2C_BURST_EDGES];
};

/* What a burst came to. */
struct i2c_burst {
    size_t count;
    struct i2c_edge edges[I2C_BURST_EDGES];
    uint64_t glitch; /* the sample of the first SCL edge, if any were dropped; else NO_SAMPLE */
    bool rings;      /* they followed a true edge */
    uint64_t spike;  /* the length of a pulse that was dropped from SDA while SCL was high; else 0 */
};

void i2c_filter_init(struct i2c_filter *filter, unsigned lines, uint64_t longest);

/* An edge this close to the anchor belongs to the burst. */
static inline bool i2c_filter_reaches(const struct i2c_filter *filter, uint64_t sample)
{
    const uint64_t distance = sample - filter->anchor;
    return distance <= filter->longest && distance <= filter->pulses[0] / I2C_GLITCH_RATIO &&
           distance <= filter->pulses[1] / I2C_GLITCH_RATIO;
}

/* Whether edges are held that no edge at this sample or later can join. Then take them before adding one. */
static inline bool i2c_filter_ready(const struct i2c_filter *filter, uint64_t sample)
{
    return filter->count == I2C_BURST_EDGES || (filter->count && !i2c_filter_reaches(filter, sample));
}

static inline void i2c_filter_add(struct i2c_filter *filter, struct i2c_edge edge)
{
    if (!filter->count && filter->unpaced) {
        filter->pulses[0] = edge.sample - filter->since;
        if (filter->unpaced > 1)
            filter->pulses[1] = filter->pulses[0];
    }
    if (!filter->count || (filter->burst[filter->count - 1].lines ^ edge.lines) & I2C_SCL)
        filter->anchor = edge.sample;
    filter->burst[filter->count++] = edge;
}

/* Learns the pace from an edge that is let through. */
static inline void i2c_filter_follow(struct i2c_filter *filter, struct i2c_edge edge)
{
    const unsigned changed = filter->lines ^ edge.lines;
    if (changed & I2C_SCL) {
        if (filter->since != NO_SAMPLE)
            filter->pulses[filter->lines & I2C_SCL] = edge.sample - filter->since;
        filter->since = edge.sample;
        filter->unpaced -= filter->unpaced > 0;
    } else if (edge.lines & I2C_SCL) {
        filter->unpaced = edge.lines & I2C_SDA ? 0 : 2;
        filter->since = filter->unpaced ? edge.sample : NO_SAMPLE;
    }
    filter->lines = edge.lines;
}

/* The quick way to take a burst of one edge, as nearly all are. */
static inline struct i2c_edge i2c_filter_take_lone(struct i2c_filter *filter)
{
    const struct i2c_edge edge = {filter->burst[0].sample, filter->burst[0].lines};
    i2c_filter_follow(filter, edge);
    filter->count = 0;
    return edge;
}

/* `between_bytes`: a START or STOP would be in its place here. */
void i2c_filter_take(struct i2c_filter *filter, bool between_bytes, struct i2c_burst *burst);
