/*
 * Finds the wires and the mode of an SPI bus. A chip select frames bursts of whole bytes on a clock that pauses around
 * them, and a data wire moves at most once a clock, always after the same edge.
 */
#include "analyzer/control/spi_find.h"

#include "analyzer/wire_hints.h"

#define CLOCK_NAMES "(?<![a-z])(spi)?(scl|sclk|sck)(?![a-z])|spi.*(clk|clock)|^(clk|clock)$"
#define SELECT_NAMES "(?<![a-z])(spi)?n?(cs|ss|ssel)[bn]?(?![a-z])|chip.?sel"
#define MOSI_NAMES "mosi|copi|pico|(?<![a-z])(sdi|si|din)(?![a-z])"
#define MISO_NAMES "miso|cipo|poci|(?<![a-z])(sdo|so|dout)(?![a-z])"

enum {
    BYTE_EDGES = 2 * SPI_BYTE_BITS,
    COMMAND_EDGES = BYTE_EDGES, /* the master speaks first */
    SURE_TRANSFERS = 3,
    PATIENT_TRANSFERS = 16, /* for a data wire that has not moved yet */
    AMPLE_TRANSFERS = 64,
    HOPELESS_TRANSFERS = 8,
    HOPELESS_EDGES = 1 << 14, /* without a pause */
    MOSTLY = 8                /* to one */
};

struct data_wire {
    uint32_t after[2]; /* moves after the first and after the second edge of a pulse */
    uint32_t close[2]; /* the same for those a sample before an edge, which skew may have put on its wrong side */
    uint32_t twice;    /* in one half period */
    uint32_t early;    /* in the first byte, or between transfers */
};

struct trial {
    int clk;
    int cs;
    bool named;
    uint64_t others; /* the wires that may carry data */
    unsigned whole;  /* transfers */
    unsigned broken;
    unsigned resting_high;
    struct data_wire data[MAX_WIRES];

    bool selected;
    bool paused; /* before this transfer's first clock */
    uint64_t edges;
    uint64_t unpaused;
    uint64_t last_edge;
    uint64_t last_half;
    uint64_t lead; /* from the edge before the transfer to its first */
    uint64_t moved;
    uint64_t moved_late; /* those of them that did so last, and when */
    uint64_t moved_at;
};

/* Credits the moves of the half period that ends here. */
static void count_moves(struct trial *trial, uint64_t sample, uint64_t resolution)
{
    const bool close = sample - trial->moved_at <= resolution && trial->moved_at > trial->last_edge;
    const bool nearer_next = trial->moved_at - trial->last_edge > resolution;
    for (uint64_t rest = trial->moved; rest; rest &= rest - 1) {
        const int wire = first_wire(rest);
        if (close && wire_level(trial->moved_late, wire))
            trial->data[wire].close[(trial->edges + 1 + nearer_next) % 2]++;
        else
            trial->data[wire].after[(trial->edges + 1) % 2]++;
        trial->data[wire].early += trial->edges < COMMAND_EDGES;
    }
}

static void clock_moves(struct trial *trial, uint64_t sample, uint64_t resolution)
{
    const uint64_t half = sample - trial->last_edge;
    trial->unpaused = half > 2 * trial->last_half + resolution ? 0 : trial->unpaused + 1;
    if (trial->selected) {
        if (trial->edges == 0)
            trial->lead = half;
        else
            count_moves(trial, sample, resolution);
        if (trial->edges == 2)
            trial->paused = trial->lead > MAX(half, trial->last_half) * 3 / 2 + resolution;
        trial->edges++;
    }
    trial->moved = 0;
    trial->last_half = half;
    trial->last_edge = sample;
}

static void data_moves(struct trial *trial, const struct edge *edge)
{
    const uint64_t moving = edge->changed & trial->others;
    if (!moving || !trial->selected)
        return;
    /* Between bytes a wire may be let go and driven again. */
    for (uint64_t rest = trial->edges % BYTE_EDGES ? moving & trial->moved : 0; rest; rest &= rest - 1)
        trial->data[first_wire(rest)].twice++;
    trial->moved |= moving;
    trial->moved_late = moving;
    trial->moved_at = edge->sample;
}

static void end_transfer(struct trial *trial, bool clock_high)
{
    if (trial->selected && trial->edges) {
        const bool whole = trial->edges % BYTE_EDGES == 0 && (trial->paused || trial->named);
        trial->whole += whole;
        trial->broken += !whole;
        trial->resting_high += clock_high;
    }
    trial->selected = false;
}

static bool decided(const struct trial *trial)
{
    if (trial->whole + trial->broken >= AMPLE_TRANSFERS)
        return true;
    return !trial->named && (trial->broken > HOPELESS_TRANSFERS + trial->whole || trial->unpaused > HOPELESS_EDGES);
}

static void run_trial(struct trial *trial, const struct evidence *evidence)
{
    struct edge_scanner scanner;
    struct edge edge;
    edge_scanner_init(&scanner, wire_mask(trial->clk) | wire_mask(trial->cs) | trial->others);
    edge_scanner_load(&scanner, &evidence->samples);
    trial->last_edge = evidence->samples.first;
    while (!decided(trial) && edge_scanner_next(&scanner, &edge)) {
        const bool select_moved = wire_level(edge.changed, trial->cs);
        if (select_moved && !wire_level(edge.levels, trial->cs)) {
            trial->selected = true;
            trial->edges = 0;
        }
        if (wire_level(edge.changed, trial->clk))
            clock_moves(trial, edge.sample, evidence->capture->resolution);
        data_moves(trial, &edge);
        if (select_moved && wire_level(edge.levels, trial->cs))
            end_transfer(trial, wire_level(edge.levels, trial->clk));
    }
}

static uint32_t moves_of(const struct data_wire *wire)
{
    return wire->after[0] + wire->after[1] + wire->close[0] + wire->close[1];
}

static bool carries_data(const struct data_wire *wire)
{
    const uint32_t odd = MIN(wire->after[0], wire->after[1]) + wire->twice;
    return moves_of(wire) >= 2 && moves_of(wire) >= MOSTLY * odd;
}

static uint64_t data_wires(const struct trial *trial)
{
    uint64_t wires = 0;
    for (uint64_t rest = trial->others; rest; rest &= rest - 1)
        if (carries_data(&trial->data[first_wire(rest)]))
            wires |= wire_mask(first_wire(rest));
    return wires;
}

/* The one that moves most at the start of transfers; NO_WIRE if there is none. */
static int first_to_speak(const struct trial *trial, uint64_t wires)
{
    int best = NO_WIRE;
    for (uint64_t rest = wires; rest; rest &= rest - 1)
        if (best == NO_WIRE || trial->data[first_wire(rest)].early > trial->data[best].early)
            best = first_wire(rest);
    return best;
}

static int named_data(const struct evidence *evidence, const struct bus_spec *spec, const struct trial *trial,
                      const char *key, const char *pattern)
{
    if (bus_spec_wire(spec, key) != NO_WIRE)
        return bus_spec_wire(spec, key);
    const uint64_t named = wires_matching(evidence->capture, wires_for_key(spec, key, trial->others), pattern);
    const uint64_t active = named & data_wires(trial);
    return first_to_speak(trial, active ? active : named);
}

static unsigned mode_of(const struct trial *trial, const struct spi_wiring *wiring)
{
    const int wire = wiring->mosi != NO_WIRE && moves_of(&trial->data[wiring->mosi]) ? wiring->mosi : wiring->miso;
    const bool rests_high = 2 * trial->resting_high > trial->whole + trial->broken;
    bool second_edge = rests_high; /* with nothing to go by, the usual modes 0 and 3 */
    if (wire != NO_WIRE && moves_of(&trial->data[wire])) {
        const struct data_wire *data = &trial->data[wire];
        second_edge = MOSTLY * data->after[0] + data->close[0] > MOSTLY * data->after[1] + data->close[1];
    }
    return (rests_high ? SPI_CPOL : 0U) | (second_edge ? SPI_CPHA : 0U);
}

static bool framed(const struct evidence *evidence, const struct trial *trial, bool told)
{
    if (told)
        return trial->whole + trial->broken > 0 || evidence->last;
    if (trial->named)
        return trial->whole > 0 || (evidence->full && trial->broken > 0);
    return trial->whole >= (evidence->last ? 1 : SURE_TRANSFERS) + 2 * trial->broken && data_wires(trial);
}

static bool conclude(const struct evidence *evidence, const struct bus_spec *spec, const struct trial *trial,
                     struct spi_wiring *found, const char **why)
{
    const bool told = bus_spec_wire(spec, "clk") != NO_WIRE && bus_spec_wire(spec, "cs") != NO_WIRE;
    if (!framed(evidence, trial, told))
        return false;
    *found = (struct spi_wiring){trial->clk, trial->cs, named_data(evidence, spec, trial, "mosi", MOSI_NAMES),
                                 named_data(evidence, spec, trial, "miso", MISO_NAMES), 0};
    const bool guessed = found->mosi == NO_WIRE && found->miso == NO_WIRE;
    const uint64_t unnamed = data_wires(trial) & ~wire_mask(found->mosi) & ~wire_mask(found->miso);
    if (found->mosi == NO_WIRE)
        found->mosi = first_to_speak(trial, unnamed);
    if (found->miso == NO_WIRE)
        found->miso = first_to_speak(trial, unnamed & ~wire_mask(found->mosi));
    const uint64_t data = wire_mask(found->mosi) | wire_mask(found->miso);
    const bool complete = (wire_count(data) == 2 || data == trial->others) && (data & data_wires(trial));
    if (!complete && !evidence->full && trial->whole + trial->broken < PATIENT_TRANSFERS)
        return false;
    found->mode = (unsigned)bus_spec_number(spec, "mode", (int)mode_of(trial, found));
    if (guessed)
        *why = "by bursts of whole bytes inside a chip select; MOSI is taken to be the wire that speaks first";
    else
        *why = told ? "named by --bus" : "by their names, and by bursts of clocks inside the chip select";
    return data || told;
}

bool spi_find(const struct evidence *evidence, const struct bus_spec *spec, struct spi_wiring *found, const char **why)
{
    const uint64_t usable = evidence->free | evidence->shared;
    const uint64_t told = bus_spec_named_wires(spec);
    uint64_t clocks = wires_for_key(spec, "clk", wires_changing(evidence, usable, BYTE_EDGES));
    uint64_t selects = wires_for_key(spec, "cs", wires_changing(evidence, evidence->free, 2));
    if (!clocks || !selects || wire_count(clocks | selects) < 2)
        return false;
    const uint64_t named_clocks = (clocks & told) | wires_matching(evidence->capture, clocks, CLOCK_NAMES);
    const uint64_t named_selects = (selects & told) | wires_matching(evidence->capture, selects, SELECT_NAMES);
    if (named_selects)
        selects = named_selects;
    for (; selects; selects &= selects - 1) {
        for (uint64_t rest = clocks & ~wire_mask(first_wire(selects)); rest; rest &= rest - 1) {
            const int clk = first_wire(rest);
            const int cs = first_wire(selects);
            const bool named = named_selects && wire_level(named_clocks, clk);
            if (!named && evidence->changes[clk] < evidence->changes[cs] / 2 * SPI_BYTE_BITS)
                continue;
            /* Most pairs fail on their framing, which is quick to see without the other wires. */
            struct trial trial = {.clk = clk, .cs = cs, .named = named};
            run_trial(&trial, evidence);
            if (!named && trial.whole <= 2 * trial.broken)
                continue;
            trial = (struct trial){.clk = clk, .cs = cs, .named = named};
            trial.others = usable & ~wire_mask(clk) & ~wire_mask(cs) & ~named_selects;
            run_trial(&trial, evidence);
            if (conclude(evidence, spec, &trial, found, why))
                return true;
        }
    }
    return false;
}
