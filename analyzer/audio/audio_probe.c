/* Measures, in the evidence, how a wire behaves against a clock. */
#include "analyzer/audio/audio_probe.h"

#include <math.h>
#include <stdlib.h>

enum {
    COARSEST_PERIOD = 3, /* samples */
    PROBE_FRAMES = 64,
    HOPELESS_FRAMES = 24, /* with hardly two alike */
    PROBE_MOVES = 1024,
};

#define SKEW_SAMPLES 1.25

struct frame_count {
    uint64_t start;
    uint64_t samples;
    unsigned edges; /* of the clock; 0 if there are too many */
    unsigned high_edges;
    bool smooth;
    bool narrow;
};

/* Counts the clock's edges over the entries of one period of sync. */
static struct frame_count count_frame(const struct evidence *evidence, int clk, int sync, size_t from, size_t to)
{
    const uint64_t *at = evidence->samples.at;
    const uint64_t resolution = evidence->capture->resolution;
    struct frame_count frame = {.start = at[from], .samples = at[to] - at[from]};
    struct span pulses = {0};
    uint64_t last = NO_SAMPLE;
    for (size_t entry = from; entry < to; entry++) {
        if (!wire_level(evidence->levels[entry] ^ evidence->levels[entry - 1], clk))
            continue;
        if (++frame.edges > 2 * AUDIO_MAX_CLOCKS + 1)
            return (struct frame_count){0};
        frame.high_edges += wire_level(evidence->levels[entry], sync);
        if (last != NO_SAMPLE)
            span_add(&pulses, last, at[entry]);
        last = at[entry];
    }
    if (pulses.seen) {
        const uint64_t longest = MAX(pulses.longest.samples, frame.samples - (last - at[from]));
        frame.smooth = longest <= 2 * frame.samples / frame.edges + resolution;
        frame.narrow = pulses.shortest.samples <= resolution;
    }
    return frame;
}

/* An edge in the same sample as sync's may fall on either side of it, so counts are good to one. */
static unsigned clocks_of(unsigned edges)
{
    return edges % 4 == 3 ? (edges + 1) / 2 : edges / 2;
}

static struct sync_probe tally(const struct frame_count *frames, unsigned count, uint64_t resolution)
{
    struct sync_probe best = {0};
    unsigned paced = 0;
    bool narrow = false;
    for (unsigned i = 0; i < count; i++) {
        struct sync_probe probe = {.shape.clocks = clocks_of(frames[i].edges), .first = frames[i].start};
        double high_edges = 0;
        for (unsigned k = i; k < count && probe.shape.clocks; k++) {
            if (clocks_of(frames[k].edges) != probe.shape.clocks)
                continue;
            probe.alike++;
            probe.smooth += frames[k].smooth;
            high_edges += frames[k].high_edges;
        }
        probe.shape.sync_high = (uint64_t)lround(high_edges / 2 / MAX(probe.alike, 1));
        probe.shape.samples = (double)frames[i].samples;
        if (probe.alike > best.alike)
            best = probe;
        narrow |= frames[i].narrow;
        paced += i && frames[i].edges &&
                 fabs((double)frames[i].samples - (double)frames[i - 1].samples) <= 2 * (double)resolution;
    }
    best.frames = count;
    best.paced = paced;
    best.narrow_pulses = narrow;
    return best;
}

struct sync_probe probe_sync(const struct evidence *evidence, int clk, int sync)
{
    struct frame_count frames[PROBE_FRAMES];
    struct edge_scanner scanner;
    struct edge edge;
    unsigned count = 0;
    unsigned promising = 0;
    size_t from = 0;
    edge_scanner_init(&scanner, wire_mask(sync));
    edge_scanner_load(&scanner, &evidence->samples);
    while (count < PROBE_FRAMES && (count < HOPELESS_FRAMES || promising) && edge_scanner_next(&scanner, &edge)) {
        if (!wire_level(edge.changed & edge.levels, sync))
            continue;
        const size_t to = samples_find(&evidence->samples, edge.sample);
        if (from) {
            frames[count] = count_frame(evidence, clk, sync, from, to);
            promising += frames[count++].edges >= 2 * AUDIO_MIN_CLOCKS;
        }
        from = to;
    }
    return tally(frames, count, evidence->capture->resolution);
}

struct phases {
    uint64_t rose; /* the clock, or NO_SAMPLE */
    uint64_t fell;
    uint64_t period; /* the last */
    uint64_t moved;  /* the wire, since the clock rose; or NO_SAMPLE */
    unsigned count;  /* of moves in the sums below */
    double cosines;
    double sines;
    double duties;
    double rates; /* a sum of periods would be swamped by one pause */
};

static void clock_rises(struct phases *phases, uint64_t sample)
{
    if (phases->rose != NO_SAMPLE && phases->moved != NO_SAMPLE) {
        const double period = (double)(sample - phases->rose);
        const double angle = 2 * G_PI * (double)(phases->moved - phases->rose) / period;
        phases->cosines += cos(angle);
        phases->sines += sin(angle);
        phases->duties += (double)(phases->fell - phases->rose) / period;
        phases->rates += 1 / period;
        phases->count++;
    }
    phases->period = phases->rose == NO_SAMPLE ? 0 : sample - phases->rose;
    phases->rose = sample;
    phases->moved = NO_SAMPLE;
}

/* A move just before an edge is that edge's, seen through skew. */
static bool follows_rising(const struct phases *phases, double resolution)
{
    const double period = phases->count / phases->rates;
    const double high = period * phases->duties / phases->count;
    const double turn = atan2(phases->sines, phases->cosines) / (2 * G_PI);
    const double after_rise = (turn < 0 ? turn + 1 : turn) * period;
    const double skew = SKEW_SAMPLES * resolution;
    return after_rise < high - fmin(skew, high / 2) || after_rise > period - fmin(skew, (period - high) / 2);
}

/* Both the clock's edge and the move are rounded to a sample, which blurs the angle between them by a known share. */
static double coherence_of(const struct phases *phases, double resolution)
{
    const double half_sample = G_PI * fmin(fmax(resolution, 1) * phases->rates / phases->count, 1.0 / COARSEST_PERIOD);
    const double kept = sin(half_sample) / half_sample;
    return hypot(phases->cosines, phases->sines) / phases->count / (kept * kept);
}

struct liveliness {
    unsigned frames;
    int moves[3]; /* in this frame and the two before */
};

/* A wire that is divided down from the clock has the same moves in each frame, but for one at its edge. */
static bool end_frame(struct liveliness *frame)
{
    const int *moves = frame->moves;
    const bool lively = frame->frames >= 3 && abs(moves[0] - moves[1]) > 1 && abs(moves[0] - moves[2]) > 1;
    *frame = (struct liveliness){frame->frames + 1, {0, moves[0], moves[1]}};
    return lively;
}

struct data_probe probe_data(const struct evidence *evidence, int clk, int sync, int wire, uint64_t first)
{
    struct data_probe probe = {0};
    if (!evidence->changes[wire])
        return probe;
    struct phases phases = {.rose = NO_SAMPLE, .moved = NO_SAMPLE};
    struct liveliness frame = {0};
    uint64_t last_move = 0;
    struct edge_scanner scanner;
    struct edge edge;
    const struct samples samples = samples_slice(&evidence->samples, first, evidence->samples.end);
    const unsigned wanted = wire == sync ? PROBE_FRAMES : PROBE_MOVES;
    edge_scanner_init(&scanner, wire_mask(clk) | wire_mask(sync) | wire_mask(wire));
    edge_scanner_load(&scanner, &samples);
    while ((probe.moves < wanted || frame.frames < PROBE_FRAMES / 2) && edge_scanner_next(&scanner, &edge)) {
        if (wire_level(edge.changed & edge.levels, clk))
            clock_rises(&phases, edge.sample);
        else if (wire_level(edge.changed, clk))
            phases.fell = edge.sample;

        if (wire_level(edge.changed & edge.levels, sync))
            probe.lively += end_frame(&frame);
        if (!wire_level(edge.changed, wire))
            continue;
        probe.moves++;
        probe.crowded += 2 * (edge.sample - last_move) <= phases.period;
        phases.moved = last_move = edge.sample;
        frame.moves[0]++;
    }
    if (phases.count) {
        probe.coherence = coherence_of(&phases, (double)evidence->capture->resolution);
        probe.follows_rising = follows_rising(&phases, (double)evidence->capture->resolution);
    }
    return probe;
}
