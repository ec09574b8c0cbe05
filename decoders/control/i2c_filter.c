/* Takes glitches and ringing off SCL and SDA. */
#include "decoders/control/i2c_filter.h"

void i2c_filter_init(struct i2c_filter *filter, unsigned lines, uint64_t longest)
{
    *filter = (struct i2c_filter){.longest = longest, .lines = lines, .since = NO_SAMPLE};
}

/* What one wire does in a burst. */
struct moves {
    unsigned count;
    uint64_t first;
    uint64_t last;
};

static struct moves moves_of(const struct i2c_filter *filter, enum i2c_line line)
{
    struct moves moves = {0};
    unsigned lines = filter->lines;
    for (size_t i = 0; i < filter->count; i++) {
        if ((lines ^ filter->burst[i].lines) & line) {
            moves.first = moves.count++ ? moves.first : filter->burst[i].sample;
            moves.last = filter->burst[i].sample;
        }
        lines = filter->burst[i].lines;
    }
    return moves;
}

/* Lets every edge of the `kept` wires through, and of the others the first, if they end up moved. */
static void pass_edges(const struct i2c_filter *filter, unsigned kept, struct i2c_burst *burst)
{
    unsigned to_move = filter->lines ^ filter->burst[filter->count - 1].lines;
    unsigned raw = filter->lines;
    unsigned clean = filter->lines;
    for (size_t i = 0; i < filter->count; i++) {
        const unsigned changed = (raw ^ filter->burst[i].lines) & (to_move | kept);
        raw = filter->burst[i].lines;
        clean ^= changed;
        to_move &= ~changed;
        if (changed)
            burst->edges[burst->count++] = (struct i2c_edge){filter->burst[i].sample, clean};
    }
}

/* Between bytes, quick edges may be a STOP and a START with bad timing, which must be measured and not dropped. */
static unsigned framing_lines(const struct i2c_filter *filter, struct moves scl, struct moves sda)
{
    if (scl.count == 2 && !(filter->lines & I2C_SCL) && sda.count && sda.last > scl.first && sda.first < scl.last &&
        sda.first != scl.first)
        return I2C_SCL | I2C_SDA;
    return scl.count % 2 || (!scl.count && sda.count % 2 == 0) ? I2C_SDA : 0;
}

static void reduce(struct i2c_filter *filter, bool between_bytes, struct i2c_burst *burst)
{
    const struct moves scl = moves_of(filter, I2C_SCL);
    const struct moves sda = moves_of(filter, I2C_SDA);
    const unsigned kept = between_bytes ? framing_lines(filter, scl, sda) : 0;
    pass_edges(filter, kept, burst);
    if (!kept && (filter->lines & I2C_SCL) && scl.count % 2 == 0 && sda.count % 2 == 0)
        burst->spike = sda.last - sda.first;
    if (scl.count < 2 || kept & I2C_SCL)
        return;
    burst->glitch = scl.first;
    burst->rings = scl.count % 2;

    /* Should the dropped pulses be the clock itself, the filter gives way after a few. */
    if (!burst->rings)
        filter->pulses[!(filter->lines & I2C_SCL)] /= 2;
}

void i2c_filter_take(struct i2c_filter *filter, bool between_bytes, struct i2c_burst *burst)
{
    burst->glitch = NO_SAMPLE;
    burst->count = burst->spike = 0;
    if (filter->count == 1) {
        burst->edges[burst->count++] = filter->burst[0];
    } else if (filter->count == I2C_BURST_EDGES) {
        pass_edges(filter, I2C_SCL | I2C_SDA, burst);
    } else if (filter->count) {
        reduce(filter, between_bytes, burst);
    }
    for (size_t i = 0; i < burst->count; i++)
        i2c_filter_follow(filter, burst->edges[i]);
    filter->count = 0;
}
