/* Takes glitches and ringing off SCL and SDA. */
#include "decoders/control/i2c_filter.h"

#include <string.h>

enum {
    GLITCH_RATIO = 6 /* how many times shorter than SCL's pulses a glitch is, at least */
};

void i2c_filter_init(struct i2c_filter *filter, unsigned lines)
{
    *filter = (struct i2c_filter){.lines = lines, .since = NO_SAMPLE};
}

void i2c_filter_add(struct i2c_filter *filter, struct i2c_edge edge)
{
    if (!filter->count) {
        if (filter->starting)
            filter->pulses[0] = filter->pulses[1] = edge.sample - filter->since;
        filter->reach = (filter->pulses[0] < filter->pulses[1] ? filter->pulses[0] : filter->pulses[1]) / GLITCH_RATIO;
    }
    filter->burst[filter->count++] = edge;
}

static void follow_pace(struct i2c_filter *filter, struct i2c_edge edge)
{
    const unsigned changed = filter->lines ^ edge.lines;
    if (changed & I2C_SCL) {
        if (filter->since != NO_SAMPLE)
            filter->pulses[filter->lines & I2C_SCL] = edge.sample - filter->since;
        filter->since = edge.sample;
        filter->starting = false;
    } else if (edge.lines & I2C_SCL) {
        filter->starting = !(edge.lines & I2C_SDA);
        filter->since = filter->starting ? edge.sample : NO_SAMPLE;
    }
    filter->lines = edge.lines;
}

static void reduce(struct i2c_filter *filter, struct i2c_burst *burst)
{
    unsigned to_move = filter->lines ^ filter->burst[filter->count - 1].lines;
    unsigned raw = filter->lines;
    unsigned clean = filter->lines;
    unsigned scl_edges = 0;
    uint64_t first_scl_edge = NO_SAMPLE;
    uint64_t first_sda_edge = NO_SAMPLE;
    const bool sda_spikes = (filter->lines & I2C_SCL) && !to_move;
    for (size_t i = 0; i < filter->count; i++) {
        const unsigned changed = raw ^ filter->burst[i].lines;
        raw ^= changed;
        if ((changed & I2C_SCL) && scl_edges++ == 0)
            first_scl_edge = filter->burst[i].sample;
        if ((changed & I2C_SDA) && first_sda_edge == NO_SAMPLE)
            first_sda_edge = filter->burst[i].sample;
        else if ((changed & I2C_SDA) && sda_spikes)
            burst->spike = filter->burst[i].sample - first_sda_edge;
        if (changed & to_move) {
            clean ^= changed & to_move;
            to_move &= ~changed;
            burst->edges[burst->count++] = (struct i2c_edge){filter->burst[i].sample, clean};
        }
    }
    if (scl_edges < 2)
        return;
    burst->glitch = first_scl_edge;

    /* Should the dropped pulses be the clock itself, the filter gives way after a few. */
    if (scl_edges % 2 == 0)
        filter->pulses[!(filter->lines & I2C_SCL)] /= 2;
}

void i2c_filter_take(struct i2c_filter *filter, struct i2c_burst *burst)
{
    burst->glitch = NO_SAMPLE;
    burst->count = burst->spike = 0;
    if (filter->count == 1) {
        burst->edges[burst->count++] = filter->burst[0];
    } else if (filter->count == I2C_BURST_EDGES) {
        memcpy(burst->edges, filter->burst, sizeof burst->edges);
        burst->count = filter->count;
    } else if (filter->count) {
        reduce(filter, burst);
    }
    for (size_t i = 0; i < burst->count; i++)
        follow_pace(filter, burst->edges[i]);
    filter->count = 0;
}
