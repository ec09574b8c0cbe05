/* Finds SCL and SDA, by decoding each likely pair of wires on trial. */
#include "analyzer/control/i2c_find.h"

#include "analyzer/wire_hints.h"
#include "decoders/control/i2c.h"

#define SCL_NAMES "(?<![a-z])(i2c|iic|twi|ddc|sm?b?)?_?(scl|sclk|sck)(?![a-z])|(i2c|iic|twi|smb|ddc).*(clk|clock)"
#define SDA_NAMES "(?<![a-z])(i2c|iic|twi|ddc|sm?b?)?_?(sda|sdat|sdata)(?![a-z])|(i2c|iic|twi|smb|ddc).*dat"

/* Just short of the shortest clock pulse of Fast-mode Plus. */
#define GLITCH_SECONDS 250e-9

enum {
    GLITCH_SAMPLES = 5, /* a slow analyzer draws a glitch out */
    BYTE_EDGES = 18,    /* of SCL */
    ALL_ONES_ADDRESS = 0x7F,
    TRIAL_BYTES = 8,   /* a message of so many acknowledged bytes counts before it ends */
    CUT_BYTES = 3,     /* or of so many, if the capture ends first */
    TRIAL_STEP = 1024, /* entries between looks at the score */
    SURE_POINTS = 4,
    AMPLE_POINTS = 32,
    HOPELESS_FAULTS = 24,
    HOPELESS_STEPS = 32 /* full of changes, and without a message */
};

/* A well-formed message is a point, and two if it is acknowledged. */
struct score {
    unsigned points;
    unsigned faults;
    uint64_t bytes; /* in messages without a fault */
};

struct candidate {
    int scl;
    int sda;
    int names; /* how many of the two are named for their role */
    struct score score;
};

uint64_t i2c_longest_glitch(const struct capture *capture)
{
    const uint64_t by_time = (uint64_t)(GLITCH_SECONDS * (double)capture->samplerate);
    return MAX(GLITCH_SAMPLES * capture->resolution, by_time);
}

/* A clock that runs on regardless makes no room for a START: that is another wire moving while it is high. */
static bool clock_runs_free(const struct i2c_message *message)
{
    const struct span *times = message->times;
    const struct span *before = &times[message->repeated ? I2C_START_SETUP : I2C_BUS_FREE];
    return before->seen &&
           before->shortest.samples + times[I2C_START_HOLD].shortest.samples <= times[I2C_HIGH].longest.samples;
}

static void score_message(void *context, const struct i2c_message *message)
{
    struct score *score = context;
    if (message->stray_bits > !message->ack || (message->past_nack && message->ack)) {
        score->faults++;
        return;
    }
    score->bytes += message->past_nack ? 0 : message->length + !message->continued;

    /* Any slow wire beside a clock gives addresses of all zeros or all ones. */
    if (!message->address || message->address == ALL_ONES_ADDRESS || message->past_nack)
        return;
    if (message->continued || clock_runs_free(message))
        return;
    if (message->ending != I2C_END_CUT || message->length >= CUT_BYTES)
        score->points += message->ack ? 2 : 1;
}

static void score_fault(void *context, const struct i2c_fault *fault)
{
    struct score *score = context;
    score->faults += fault->kind == I2C_NO_ADDRESS || fault->kind == I2C_NO_START || fault->kind == I2C_IDLE_CLOCKS;
}

static struct score try_pair(const struct evidence *evidence, const struct candidate *candidate)
{
    uint8_t data[TRIAL_BYTES];
    uint64_t at[TRIAL_BYTES];
    struct score score = {0};
    struct i2c_decoder decoder;
    i2c_decoder_init(&decoder, &(struct i2c_setup){candidate->scl,
                                                   candidate->sda,
                                                   NO_SAMPLE,
                                                   NO_SAMPLE,
                                                   i2c_longest_glitch(evidence->capture),
                                                   TRIAL_BYTES,
                                                   data,
                                                   at,
                                                   {score_message, score_fault, &score}});

    const struct samples *all = &evidence->samples;
    const size_t step = TRIAL_STEP * MAX(1, all->count / MAX(1, evidence->changes[candidate->scl]));
    for (size_t from = 0, steps = 0; from < all->count; from += step, steps++) {
        const uint64_t end = from + step < all->count ? all->at[from + step] : all->end;
        const struct samples part = samples_slice(all, all->at[from], end);
        i2c_decoder_feed(&decoder, &part);
        const bool hopeless =
            score.faults > HOPELESS_FAULTS + score.points || (steps > HOPELESS_STEPS && !score.points);
        if (score.points >= AMPLE_POINTS || (hopeless && candidate->names < 2))
            return score;
    }
    if (evidence->last)
        i2c_decoder_flush(&decoder);
    return score;
}

static bool convinces(const struct evidence *evidence, const struct candidate *candidate)
{
    const struct score score = candidate->score;
    if (candidate->names == 2)
        return score.points > score.faults || (evidence->full && score.points > score.faults / 2);
    if (score.points >= SURE_POINTS + 2 * score.faults)
        return true;
    /* A message or two can be chance, unless they explain most of the clock. */
    return evidence->full && score.points > 2 * score.faults + !evidence->last &&
           2 * score.bytes * BYTE_EDGES >= evidence->changes[candidate->scl];
}

static bool outranks(const struct candidate *one, const struct candidate *other)
{
    if (one->names != other->names)
        return one->names > other->names;
    return one->score.points + other->score.faults > other->score.points + one->score.faults;
}

/* With a wire stuck low there is no message to go by, but the names are enough to say what is wrong. */
static bool find_stuck(const struct evidence *evidence, uint64_t clocks, uint64_t datas, struct i2c_wires *found)
{
    const uint64_t low = ~evidence->levels[0] & ~wires_changing(evidence, clocks | datas, 1);
    if (wire_count(clocks) != 1 || wire_count(datas) != 1 || wire_count((clocks | datas) & low) != 1)
        return false;
    /* An SPI clock, which may have the same name, rests low. */
    if ((clocks & low) && !wires_changing(evidence, datas, 2))
        return false;
    *found =
        (struct i2c_wires){first_wire(clocks), first_wire(datas), "by their names alone; one of them is always low"};
    return true;
}

static const char *reason(const struct candidate *best, uint64_t scl_named, uint64_t sda_named)
{
    if (best->names == 2)
        return "by their names, and by whole messages";
    if (wire_level(scl_named, best->sda) && wire_level(sda_named, best->scl))
        return "by whole messages; the names of SCL and SDA are the wrong way round";
    return "by whole messages between START and STOP conditions";
}

bool i2c_find(const struct evidence *evidence, const struct bus_spec *spec, struct i2c_wires *found)
{
    *found = (struct i2c_wires){bus_spec_wire(spec, "scl"), bus_spec_wire(spec, "sda"), "named by --bus"};
    if (found->scl != NO_WIRE && found->sda != NO_WIRE)
        return true;
    const uint64_t may_clock = wires_for_key(spec, "scl", evidence->free);
    const uint64_t may_carry = wires_for_key(spec, "sda", evidence->free);
    const uint64_t clocks = wires_changing(evidence, may_clock, BYTE_EDGES);
    const uint64_t datas = clocks ? wires_changing(evidence, may_carry, 4) & ~wires_ticking(evidence, may_carry) : 0;
    if (!evidence->samples.count || (!evidence->last && (!clocks || wire_count(clocks | datas) < 2)))
        return false;
    const uint64_t scl_named = wire_mask(found->scl) | wires_matching(evidence->capture, may_clock, SCL_NAMES);
    const uint64_t sda_named = wire_mask(found->sda) | wires_matching(evidence->capture, may_carry, SDA_NAMES);

    struct candidate best = {.names = -1};
    for (uint64_t scl = clocks; scl; scl &= scl - 1) {
        for (uint64_t sda = datas & ~wire_mask(first_wire(scl)); sda; sda &= sda - 1) {
            struct candidate candidate = {.scl = first_wire(scl), .sda = first_wire(sda)};
            candidate.names = wire_level(scl_named, candidate.scl) + wire_level(sda_named, candidate.sda);
            if (candidate.names < 2 && evidence->changes[candidate.sda] > evidence->changes[candidate.scl])
                continue;
            candidate.score = try_pair(evidence, &candidate);
            if (convinces(evidence, &candidate) && outranks(&candidate, &best))
                best = candidate;
        }
    }
    if (best.names < 0)
        return evidence->last && find_stuck(evidence, scl_named, sda_named, found);
    *found = (struct i2c_wires){best.scl, best.sda, reason(&best, scl_named, sda_named)};
    return true;
}
