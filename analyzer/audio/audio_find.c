/*
 * Finds the clock, the sync and a data wire of serial audio. Sync has the same number of clocks in each period, and
 * data moves at one point of the clock, differently in each frame. Names stand in for what silence cannot show.
 */
#include "analyzer/audio/audio_find.h"

#include "analyzer/audio/audio_probe.h"
#include "analyzer/wire_hints.h"
#include "decoders/audio/guess.h"

#define CLOCK_NAMES "aclk|(?<![a-z])(bclk|bck|bit.?cl(oc)?k)|(i2s|tdm|pcm|sai|aud).*(?<!m|lr)(ck|clk)"
#define SYNC_NAMES                                                                                                     \
    "asyn|lrc|(?<![a-z])(ws|wclk|fs|fsync|frame.?sync|word.?sel[a-z]*)(?![a-z])|(i2s|tdm|pcm|sai|aud).*sync"
#define DATA_NAMES                                                                                                     \
    "adat|(adc|dac)dat|(?<![a-z])(sd|sdata|sdin|sdout|din|dout|data)(?![a-z0-9[])|(i2s|tdm|pcm|sai|aud).*(dat|sd|tx|"  \
    "rx)"
#define PLAYBACK_NAMES "(aclk|asyn|adat)_?p"
#define MIX_NAMES "adat_?m"
#define RECORD_NAMES "adat_?r"

enum {
    FEWEST_FRAMES = 2,
    FEWEST_UNNAMED_FRAMES = 6,
    FEWEST_UNNAMED_CLOCKS = 16,
    MOST_UNNAMED_CLOCKS = 512, /* a line of video has more */
    CLOCKS_MULTIPLE = 8,
    FEWEST_MOVES = 24,
    LIVELY_FRAMES = 2,
    MOSTLY = 16,
    FASTEST_UNNAMED_RATE = 400000,
};

#define COHERENT 0.6

struct names {
    uint64_t clocks;
    uint64_t syncs;
    uint64_t datas;
    uint64_t playback;
};

struct hunt {
    const struct evidence *evidence;
    const struct bus_spec *spec;
    uint64_t datas; /* the wires that may be data */
    bool has_names; /* and `ticking` */
    uint64_t ticking;
    struct names names;
    double best_score;
    struct audio_found best;
};

static uint64_t named_for(const struct hunt *hunt, const char *key, const char *pattern)
{
    const struct capture *capture = hunt->evidence->capture;
    return wire_mask(bus_spec_wire(hunt->spec, key)) | wires_matching(capture, capture->wires, pattern);
}

/* Only once a pair of wires shows promise: patterns take time to compile. */
static const struct names *names_of(struct hunt *hunt)
{
    if (!hunt->has_names) {
        const struct capture *capture = hunt->evidence->capture;
        hunt->names = (struct names){named_for(hunt, "clk", CLOCK_NAMES), named_for(hunt, "sync", SYNC_NAMES),
                                     named_for(hunt, "data", DATA_NAMES),
                                     wires_matching(capture, capture->wires, PLAYBACK_NAMES)};
        hunt->ticking = wires_ticking(hunt->evidence, hunt->datas);
        hunt->has_names = true;
    }
    return &hunt->names;
}

static bool is_steady(const struct sync_probe *probe)
{
    return probe->alike >= FEWEST_FRAMES && 3 * probe->alike > probe->frames &&
           probe->shape.clocks >= AUDIO_MIN_CLOCKS && probe->shape.sync_high > 0 &&
           probe->shape.sync_high < probe->shape.clocks;
}

static bool looks_like_audio(const struct sync_probe *probe, const struct capture *capture)
{
    const uint64_t clocks = probe->shape.clocks;
    return is_steady(probe) && probe->smooth >= FEWEST_UNNAMED_FRAMES && 2 * probe->smooth > probe->frames &&
           clocks >= FEWEST_UNNAMED_CLOCKS && clocks <= MOST_UNNAMED_CLOCKS && clocks % CLOCKS_MULTIPLE == 0 &&
           (double)capture->samplerate < FASTEST_UNNAMED_RATE * probe->shape.samples;
}

/* Sync keeps time, but the clocks between do not add up, and some are as short as the capture can show. */
static bool is_undersampled(const struct sync_probe *probe, const struct data_probe *data)
{
    const bool counts_off = 4 * probe->alike < 3 * probe->frames || probe->shape.clocks % CLOCKS_MULTIPLE;
    return 2 * probe->paced > probe->frames && counts_off &&
           (probe->narrow_pulses || data->crowded * MOSTLY > data->moves);
}

static bool carries_audio(const struct data_probe *data)
{
    return data->moves >= FEWEST_MOVES && data->crowded * MOSTLY < data->moves && data->coherence >= COHERENT &&
           data->lively >= LIVELY_FRAMES;
}

/* Where playback has a clock of its own in the capture, its data goes with that and with no other. */
static bool names_clash(const struct names *names, const struct audio_wiring *wiring, uint64_t told)
{
    const uint64_t wires = (wire_mask(wiring->clk) | wire_mask(wiring->sync) | wire_mask(wiring->data)) &
                           (names->clocks | names->syncs | names->datas);
    if (!(wires & ~told) || !(names->playback & names->clocks))
        return false;
    return (wires & names->playback) && (wires & ~names->playback);
}

static void try_data(struct hunt *hunt, struct audio_wiring wiring, const struct sync_probe *sync)
{
    const struct evidence *evidence = hunt->evidence;
    const struct names *names = names_of(hunt);
    const int named_pair = wire_level(names->clocks, wiring.clk) + wire_level(names->syncs, wiring.sync);
    const bool named = wire_level(names->datas, wiring.data);
    const bool told = wiring.data == bus_spec_wire(hunt->spec, "data");
    if (names_clash(names, &wiring, bus_spec_named_wires(hunt->spec)) ||
        (!named && (evidence->changes[wiring.data] < FEWEST_MOVES || wire_level(hunt->ticking, wiring.data))))
        return;
    const struct data_probe data = probe_data(evidence, wiring.clk, wiring.sync, wiring.data, sync->first);
    const bool undersampled = named_pair == 2 && named && is_undersampled(sync, &data);
    const bool vouched = told || (named && named_pair == 2 && (data.moves || wire_level(evidence->free, wiring.clk)));
    if (!undersampled && (!is_steady(sync) || (!vouched && !carries_audio(&data))))
        return;
    if (!evidence->full && (sync->frames < GUESS_FRAMES || !data.moves)) {
        *evidence->reserved |= wire_mask(wiring.clk) | wire_mask(wiring.sync) | wire_mask(wiring.data);
        return;
    }
    /* A master clock fits too, so the slowest clock that the data keeps to is the bit clock. */
    const double score = 4 * (named_pair + named) + 2 * carries_audio(&data) + 1.0 / (double)MAX(sync->shape.clocks, 1);
    if (score <= hunt->best_score)
        return;
    const struct data_probe sync_moves = probe_data(evidence, wiring.clk, wiring.sync, wiring.sync, sync->first);
    wiring.falling = bus_spec_number(hunt->spec, "edge", data.moves ? data.follows_rising : sync_moves.follows_rising);
    wiring.early_sync =
        data.moves && sync_moves.follows_rising != data.follows_rising && wiring.falling == data.follows_rising;
    hunt->best_score = score;
    hunt->best = (struct audio_found){
        .wiring = wiring,
        .shape = sync->shape,
        .narrow_pulses = sync->narrow_pulses,
        .undersampled = undersampled,
        .why = named_pair == 2 && named ? "by their names, and by a sync that keeps step with the clock"
                                        : "by a sync that keeps step with the clock, and data that follows both",
    };
}

static void try_pair(struct hunt *hunt, int clk, int sync)
{
    const struct evidence *evidence = hunt->evidence;
    if (evidence->changes[clk] / (AUDIO_MIN_CLOCKS - 2) < evidence->changes[sync])
        return;
    const struct sync_probe probe = probe_sync(evidence, clk, sync);
    if (!is_steady(&probe) && 2 * probe.paced <= probe.frames)
        return;
    const struct names *names = names_of(hunt);
    const bool named =
        wire_level(names->syncs, sync) && (wire_level(names->clocks, clk) || sync == bus_spec_wire(hunt->spec, "sync"));
    if (!named && !looks_like_audio(&probe, evidence->capture))
        return;
    for (uint64_t rest = hunt->datas & ~wire_mask(clk) & ~wire_mask(sync); rest; rest &= rest - 1)
        try_data(hunt, (struct audio_wiring){.clk = clk, .sync = sync, .data = first_wire(rest)}, &probe);
}

static enum audio_role role_of(const struct hunt *hunt)
{
    const uint64_t data = wire_mask(hunt->best.wiring.data);
    if (data & hunt->names.playback)
        return AUDIO_PLAYBACK;
    if (wires_matching(hunt->evidence->capture, data, RECORD_NAMES))
        return AUDIO_RECORD;
    return wires_matching(hunt->evidence->capture, data, MIX_NAMES) ? AUDIO_MIX : AUDIO_ANY_ROLE;
}

bool audio_find(const struct evidence *evidence, const struct bus_spec *spec, struct audio_found *found)
{
    const uint64_t usable = evidence->free | evidence->shared;
    const uint64_t clocks = wires_changing(evidence, wires_for_key(spec, "clk", usable), 4 * AUDIO_MIN_CLOCKS);
    const uint64_t syncs = wires_changing(evidence, wires_for_key(spec, "sync", usable), 2 * FEWEST_FRAMES + 1);
    struct hunt hunt = {.evidence = evidence, .spec = spec, .datas = wires_for_key(spec, "data", evidence->free)};
    for (uint64_t clk = hunt.datas ? clocks : 0; clk; clk &= clk - 1)
        for (uint64_t sync = syncs; sync; sync &= sync - 1)
            try_pair(&hunt, first_wire(clk), first_wire(sync));
    if (hunt.best_score == 0)
        return false;
    *found = hunt.best;
    found->role = (enum audio_role)bus_spec_number(spec, "role", (int)role_of(&hunt));
    return true;
}
