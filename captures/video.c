/* A VD port: multiplexes its channels onto the data wires, and drives the clock and the side pins. */
#include "captures/channel_state.h"
#include "captures/target.h"

#include <math.h>
#include <string.h>

enum {
    MAX_STREAMS = 4,
    WORDS_AT_A_TIME = 1024,
    WORD_BITS = 10,
    HS_WORDS_AFTER_EAV = 32,
    VS_LINES = 3,
};

#define USUAL_DROPOUT 100e-6

enum edge {
    RISING,
    FALLING,
    BOTH
};

enum side_pin {
    PIN_HS,
    PIN_VS,
    PIN_FLD,
    PIN_ACTIVE,
    PIN_NOVID,
    SIDE_PINS
};

/* As the multi-channel chips and as the TW9906 call them. */
static const char *const side_pin_names[SIDE_PINS][2] = {
    {"HS", "HSYNC"}, {"VS", "VSYNC"}, {"FLD", "FIELD"}, {"ACTIVE", "DVALID"}, {"NOVID", "NOVID"},
};

static const struct synth_fault_kind faults[] = {
    {"dropout", "video.clock.dropout", "the video clock stops for a while"},
    {"side-pin", "video.pins.hs", "a side pin is inverted for a line"},
    {0},
};

struct stream {
    struct synth_channel *channel;
    const struct synth_line *line; /* NULL before the first */
    size_t word;
};

struct video {
    struct synth_port port;
    struct stream streams[MAX_STREAMS];
    bool luma_first;
    enum edge edge;
    double start;
    double period;         /* of a word on the bus */
    double edge_delays[2]; /* from the change of an even and of an odd word to its sampling edge */
    uint64_t clock;
    uint64_t data;
    uint64_t pins[SIDE_PINS];
    uint64_t all_pins;
    uint64_t active_low_pins;
    uint64_t words_sent;
    struct synth_fault *dropout;
    double dropout_seconds;
    struct synth_fault *pin_fault;
    uint64_t faulty_pin;
    uint64_t inverted_pins;
};

static enum side_pin find_side_pin(struct synth_keys *keys, const char *name)
{
    for (enum side_pin pin = 0; pin < SIDE_PINS; pin++)
        if (strcmp(name, side_pin_names[pin][0]) == 0 || strcmp(name, side_pin_names[pin][1]) == 0)
            return pin;
    synth_keys_refuse(keys, "%s is not one of HS, VS, FLD, ACTIVE, NOVID, HSYNC, VSYNC, FIELD, DVALID", name);
    return PIN_HS;
}

static void add_data_wires(struct video *video, struct synth_bus *bus)
{
    g_autofree char *usual = bus->index ? g_strdup_printf("VD%u_", bus->index + 1) : g_strdup("VD");
    const char *prefix = synth_key_text(bus->keys, "data", usual);

    for (unsigned bit = 0; bit < video->port.depth * video->port.lanes; bit++) {
        g_autofree char *name = g_strdup_printf("%s%u", prefix, bit);

        video->data |= synth_bus_wire(bus, name);
    }
}

/* "HS", or "MPP1=HS" for another wire name; "-HS" is active low. */
static void add_side_pin(struct video *video, struct synth_bus *bus, const char *text)
{
    g_auto(GStrv) parts = g_strsplit(*text ? text : "?", "=", 2);
    const char *signal = parts[1] ? parts[1] : parts[0];
    bool active_low = *signal == '-';
    uint64_t wire = synth_bus_wire(bus, parts[1] ? parts[0] : signal + active_low);

    video->pins[find_side_pin(bus->keys, signal + active_low)] |= wire;
    video->all_pins |= wire;
    video->active_low_pins |= active_low ? wire : 0;
}

static void add_wires(struct video *video, struct synth_bus *bus)
{
    const char *clock = synth_key_text(bus->keys, "clk", "");
    g_auto(GStrv) pins = g_strsplit(synth_key_text(bus->keys, "pins", ""), "+", -1);

    add_data_wires(video, bus);
    if (strcmp(clock, "none") != 0 && synth_scene_find_wire(bus->scene, clock) == NO_WIRE &&
        !bus->scene->target->one_sample_a_word)
        video->clock = synth_bus_named_wire(bus, "clk", "CLKPO");
    for (char **text = pins; *text; text++)
        add_side_pin(video, bus, *text);
}

static void read_port(struct video *video, struct synth_keys *keys)
{
    static const struct synth_port widths[] = {
        {.depth = 8, .lanes = 1}, {.depth = 10, .lanes = 1}, {.depth = 8, .lanes = 2}, {.depth = 10, .lanes = 2}};

    video->port = widths[synth_key_choice(keys, "bits", "8|10|16|20", 0)];
    video->port.streams = 1U << synth_key_choice(keys, "streams", "1|2|4", 0);
    video->luma_first = synth_key_choice(keys, "order", "cy|yc", 0) != 0;
    video->edge = synth_key_choice(keys, "edge", "rising|falling|both", RISING);
    video->port.word_rate =
        synth_key_real(keys, "clock", 0, 1, SYNTH_MAX_HERTZ) * video->port.lanes * (video->edge == BOTH ? 2 : 1);
}

static void add_channels(struct video *video, struct synth_bus *bus)
{
    for (unsigned i = 0; i < video->port.streams; i++) {
        synth_keys_pick(bus->keys, video->port.streams > 1 ? (int)i : SYNTH_WHOLE_VALUE);
        struct synth_channel *channel = synth_channel_new(bus, video->port, i);

        video->streams[i].channel = channel;
        g_ptr_array_add(bus->scene->channels, channel);
        bus->seconds = fmax(bus->seconds, channel->seconds);
        if (fabs(channel->raster.word_rate - video->streams[0].channel->raster.word_rate) > 1)
            synth_keys_refuse(bus->keys, "the channels of a multiplex need the same word rate");
        if (video->luma_first && video->port.lanes == 1 && !channel->raster.hd)
            synth_keys_refuse(bus->keys, "BT.656 has chroma first; --fault swap-yc breaks that");
    }
    synth_keys_pick(bus->keys, SYNTH_WHOLE_VALUE);
}

static void read_timing(struct video *video, struct synth_bus *bus)
{
    double rate = video->streams[0].channel->raster.word_rate * video->port.streams / video->port.lanes;
    double duty = synth_bus_duty(bus);

    video->period = 1 / rate;
    /* On a grid from time 0, so that ports can share a clock. */
    video->start = 2 * ceil(bus->start * rate / 2) * video->period;
    video->edge_delays[0] = video->edge_delays[1] = video->period * (video->edge == RISING ? 1 - duty : duty);
    if (video->edge == BOTH) {
        video->edge_delays[0] = video->period * (1 - duty);
        video->edge_delays[1] = video->period * duty;
    }
    synth_bus_hold(bus, "hold", video->data | video->all_pins, video->period - video->edge_delays[0], video->period);
    bus->samplerate = bus->scene->target->one_sample_a_word ? rate : rate * SYNTH_SAMPLES_A_CLOCK;
}

static void claim_faults(struct video *video)
{
    struct synth_channel *first = video->streams[0].channel;

    video->dropout = synth_channel_fault(first, "dropout");
    if (video->dropout)
        video->dropout_seconds = synth_key_real(video->dropout->keys, "for", USUAL_DROPOUT, 0, SYNTH_MAX_SECONDS);
    video->pin_fault = video->all_pins ? synth_channel_fault(first, "side-pin") : NULL;
    if (video->pin_fault) {
        struct synth_keys *keys = video->pin_fault->keys;
        const char *name = synth_key_text(keys, "pin", NULL);

        video->faulty_pin = name ? video->pins[find_side_pin(keys, name)] : wire_mask(first_wire(video->all_pins));
        if (!video->faulty_pin)
            synth_keys_refuse(keys, "the bus has no pin %s", name);
    }
}

static void *open_video(struct synth_bus *bus)
{
    struct video *video = g_new0(struct video, 1);

    read_port(video, bus->keys);
    add_channels(video, bus);
    add_wires(video, bus);
    read_timing(video, bus);
    claim_faults(video);
    bus->seconds += video->dropout_seconds;
    return video;
}

static void close_video(void *state)
{
    struct video *video = state;

    for (unsigned i = 0; i < video->port.streams; i++)
        synth_channel_free(video->streams[i].channel);
    g_free(video);
}

static void next_line(struct video *video, struct stream *stream)
{
    bool first = !stream->line;

    stream->line = synth_channel_next(stream->channel);
    stream->word = first ? stream->line->count - MIN(stream->channel->phase, stream->line->count) : 0;
    if (stream != video->streams)
        return;
    video->inverted_pins = synth_fault_strikes(video->pin_fault, stream->line->time) ? video->faulty_pin : 0;
    if (synth_fault_strikes(video->dropout, stream->line->time))
        video->start += video->dropout_seconds;
}

static uint64_t side_levels(const struct video *video)
{
    const struct stream *stream = &video->streams[0];
    const struct synth_line *line = stream->line;
    const struct synth_raster *raster = &stream->channel->raster;
    unsigned field_start = line->f ? raster->first_field.last + 1 : raster->first_field.first;
    size_t hs_start = MIN(HS_WORDS_AFTER_EAV, line->sav / 4);
    bool high[SIDE_PINS] = {
        [PIN_HS] = stream->word >= hs_start && stream->word < hs_start + line->sav / 2,
        [PIN_VS] = line->number - field_start < VS_LINES,
        [PIN_FLD] = line->f,
        [PIN_ACTIVE] = !line->v && stream->word >= MAX(line->active, raster->line_words - stream->channel->valid_words),
        [PIN_NOVID] = line->lost,
    };
    uint64_t levels = 0;

    for (enum side_pin pin = 0; pin < SIDE_PINS; pin++)
        levels |= high[pin] ? video->pins[pin] : 0;
    return levels ^ video->active_low_pins ^ video->inverted_pins;
}

/* The levels of the data wires and the side pins for the next clock. */
static uint64_t next_levels(struct video *video)
{
    struct stream *stream = &video->streams[video->words_sent & (video->port.streams - 1)];
    unsigned depth = video->port.depth;

    while (!stream->line || stream->word >= stream->line->count)
        next_line(video, stream);

    const uint16_t *words = stream->line->words;
    uint64_t pins = video->all_pins && stream == video->streams ? side_levels(video) : 0;
    uint64_t value = (uint64_t)words[stream->word ^ video->luma_first] >> (WORD_BITS - depth);

    if (video->port.lanes == 2)
        value = value << depth | (uint64_t)words[stream->word ^ !video->luma_first] >> (WORD_BITS - depth);
    stream->word += video->port.lanes;
    return value << first_wire(video->data) | pins;
}

static bool more_video(void *state, struct synth_wave *wave)
{
    struct video *video = state;
    uint64_t changing = video->data | (video->edge == BOTH ? 0 : video->clock);
    uint64_t clock_at_change = video->edge == FALLING ? video->clock : 0;

    for (int i = 0; i < WORDS_AT_A_TIME; i++, video->words_sent++) {
        uint64_t pins = video->words_sent & (video->port.streams - 1) ? 0 : video->all_pins;
        uint64_t levels = next_levels(video);
        double time = video->start + (double)(int64_t)video->words_sent * video->period;

        synth_wave_set(wave, time, changing | pins, levels | clock_at_change);
        synth_wave_set(wave, time + video->edge_delays[video->words_sent % 2], video->clock, ~wave->levels);
    }
    return true;
}

const struct synth_bus_type synth_video_bus = {
    .name = "video", .faults = faults, .open = open_video, .more = more_video, .close = close_video};
