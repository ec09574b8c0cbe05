/* A video bus: joins detection, the latch and the framer, and publishes what they give. */
#include "analyzer/video/video_state.h"

#include "analyzer/pins/codeless.h"
#include "analyzer/video/rewiring.h"

#include <string.h>

static const struct bus_key keys[] = {
    {"clk", KEY_WIRE, 0, 0, NULL},
    {"data", KEY_WIRES, MIN_SYNC_WIRES, MAX_VIDEO_WIRES, NULL},
    {"edge", KEY_CHOICE, 0, 0, "rising|falling|both"},
    {"port", KEY_NUMBER, 1, 4, NULL},
    SIDE_PIN_KEYS,
    {0},
};

const struct event_type video_found_event = {0};
const struct event_type video_notice_event = {0};

bool video_notice_is_stuck_wire(const struct event *event)
{
    const struct video_notice *notice = event->data;
    const unsigned width = video_bus_facts(event->bus)->width;
    return notice->kind == VIDEO_OUTAGE && width && width <= WORD_BITS &&
           wire_count(notice->stuck_low | notice->stuck_high) == 1;
}

static void update_facts(struct video_state *state, const struct video_stream *stream)
{
    struct video_facts *facts = &state->facts;
    const struct word_window *window = &state->framer.window;
    const unsigned words_a_cycle = window->source.lanes * (facts->clocking == CLOCK_BOTH ? 2U : 1U);
    facts->slots = window->layout.slots;
    facts->stream_count = state->framer.stream_count;
    if (window->samplerate && stream->word_rate > 0)
        facts->clock_rate = stream->word_rate * facts->slots / words_a_cycle;
}

static void apply_hint(const struct video_hint *hint, struct video_stream *stream)
{
    const struct line_format *format = line_format_near(stream->line_words, 0);
    const bool is_1080 = hint->standard == STANDARD_1080I || hint->standard == STANDARD_1080P;
    if (!stream->raster && is_1080 && format && format->standard == STANDARD_1080I)
        video_stream_set_standard(stream, hint->segmented ? STANDARD_1080I : hint->standard);
    stream->frame_rate = hint->frame_rate;
    stream->word_rate = stream->raster ? hint->frame_rate * stream->raster->lines * (double)stream->line_words : 0;
}

static void publish_line(void *context, const struct video_line *line)
{
    struct video_state *state = context;
    const int index = line->stream->index;
    if (state->origin)
        apply_hint(&state->hint, &state->framer.streams[index].builder.facts);
    update_facts(state, line->stream);
    state->bus->decoded = true;
    const struct event event = {&line_event, state->bus, index, line->start, line->end, line};
    analysis_publish(state->bus->analysis, &event);
}

static void publish_notice(void *context, const struct video_notice *notice)
{
    struct video_state *state = context;
    const int stream = notice->kind == VIDEO_OUTAGE ? notice->stream : NO_STREAM;
    state->facts.slots = state->framer.window.layout.slots;
    state->facts.stream_count = state->framer.stream_count;
    const struct event event = {&video_notice_event, state->bus, stream, notice->sample, notice->sample, notice};
    analysis_publish(state->bus->analysis, &event);
}

static struct video_state *add_bus(struct analysis *analysis, const struct bus_spec *spec,
                                   const struct word_source *source, uint64_t samplerate)
{
    struct bus *bus = analysis_add_bus(analysis, &video_bus_type, spec, sizeof(struct video_state));
    if (!bus)
        return NULL;
    struct video_state *state = bus->state;
    state->bus = bus;
    state->facts.clock = NO_WIRE;
    state->facts.clocking = CLOCK_NONE;
    state->facts.port = bus_spec_number(bus->spec, "port", 0);
    framer_init(&state->framer, source, samplerate, (struct video_sink){publish_line, publish_notice, NULL, state});
    return state;
}

static void list_data_wires(struct video_facts *facts, const struct wiring *wiring)
{
    facts->width = 0;
    for (unsigned lane = 0; lane < wiring->lane_count; lane++)
        for (unsigned bit = 0; bit < wiring->named[lane].bits; bit++)
            facts->data[facts->width++] = wiring->named[lane].wires[bit];
}

static void announce(struct video_state *state, uint64_t sample)
{
    const struct event event = {&video_found_event, state->bus, NO_STREAM, sample, sample, &state->detection};
    state->announced = true;
    analysis_publish(state->bus->analysis, &event);
}

static bool reconsider_order(void *context, uint16_t *words, size_t count, size_t judged)
{
    struct video_state *state = context;
    struct wiring *wiring = &state->detection.wiring;
    const struct lane before[2] = {wiring->lanes[0], wiring->lanes[1]};
    if (!wiring_reconsider(wiring, words, judged))
        return false;
    rewire_words(before, wiring->lanes, wiring->lane_count, words, count);
    word_latch_rewire(&state->latch, wiring->lanes);
    list_data_wires(&state->facts, wiring);
    announce(state, word_times_sample(&state->framer.window.times, state->framer.last_code));
    return true;
}

static void connect_wires(struct video_state *state)
{
    const struct wiring *wiring = &state->detection.wiring;
    const struct latch_timing *timing = &state->detection.clock.timing;
    struct video_facts *facts = &state->facts;
    facts->clock = timing->clock;
    facts->clocking = timing->clocking;
    facts->luma_high = wiring->luma_high;
    facts->miswired = wiring->broken;
    list_data_wires(facts, wiring);
    state->framer.window.sink.doubt = wiring->broken ? NULL : reconsider_order;
    state->bus->shared = wire_mask(timing->clock);
    state->bus->wires = wiring->wires | state->bus->shared;
    word_latch_init(&state->latch, timing, wiring->lanes, wiring->lane_count, &state->framer);
    facts->codeless = state->detection.sync_pins.line_words > 0;
    if (facts->codeless) {
        word_latch_use_pins(&state->latch, wiring->lanes, &state->detection.sync_pins);
        state->framer.window.sink.doubt = NULL;
    }
}

static struct bus *find(struct analysis *analysis, const struct evidence *evidence, const struct bus_spec *spec)
{
    struct detection detection;
    if (!video_detect(evidence, spec, &detection) && !codeless_detect(analysis, evidence, spec, &detection))
        return NULL;
    const bool undersampled = detection.undersampling.wires;
    const struct word_source source =
        undersampled ? (struct word_source){0} : detection_source(&detection, evidence->capture);
    struct video_state *state = add_bus(analysis, spec, &source, evidence->capture->samplerate);
    if (!state)
        return NULL;
    state->detection = detection;
    state->bus->why = video_explain(&detection, evidence->capture);
    state->bus->wires = detection.undersampling.wires;
    if (!undersampled) {
        connect_wires(state);
        bus_pins_connect(&state->pins, state->bus, evidence, &detection);
    }
    state->bus->wires |= bus_spec_named_wires(spec);
    return state->bus;
}

static void feed(struct bus *bus, const struct samples *samples)
{
    struct video_state *state = bus->state;
    if (!state->announced)
        announce(state, samples->first);
    if (!state->facts.width)
        return;
    bus_pins_feed(&state->pins, samples, bus->type->pending(bus));
    word_latch_feed(&state->latch, samples);
}

static void flush(struct bus *bus)
{
    struct video_state *state = bus->state;
    pin_timer_break(&state->pins.timer);
    if (state->facts.width)
        word_latch_flush(&state->latch);
    else
        framer_break(&state->framer);
}

static uint64_t pending(const struct bus *bus)
{
    const struct video_state *state = bus->state;
    const uint64_t latched =
        MIN(framer_pending(&state->framer), sync_inserter_pending(&state->latch.inserter, &state->framer));
    return state->latch.recovery.started ? MIN(latched, state->latch.recovery.last_change - 1) : latched;
}

static void release(struct bus *bus)
{
    struct video_state *state = bus->state;
    framer_clear(&state->framer);
    sync_inserter_clear(&state->latch.inserter);
    pin_log_clear(&state->pins.log);
    g_free(state->origin);
}

const struct video_facts *video_bus_facts(const struct bus *bus)
{
    const struct video_state *state = bus->state;
    return &state->facts;
}

const struct video_stream *video_bus_stream(const struct bus *bus, int index)
{
    const struct video_state *state = bus->state;
    return index >= 0 && (size_t)index < state->facts.stream_count ? &state->framer.streams[index].builder.facts : NULL;
}

void video_bus_expect_task_b(struct bus *bus, bool expected)
{
    struct video_state *state = bus->state;
    state->facts.task_b = expected;
}

struct bus *video_bus_add_wireless(struct analysis *analysis, const char *origin)
{
    const struct word_source source = {.bits = WORD_BITS, .lanes = 1, .trusted = CODE_BITS, .wired = CODE_BITS};
    struct video_state *state = add_bus(analysis, NULL, &source, 0);
    if (!state)
        return NULL;
    state->origin = g_strdup(origin);
    return state->bus;
}

void video_bus_hint(struct bus *bus, const struct video_hint *hint)
{
    struct video_state *state = bus->state;
    state->hint = *hint;
}

void video_bus_put_words(struct bus *bus, const uint16_t *words, size_t count, uint64_t sample)
{
    struct framer *framer = &((struct video_state *)bus->state)->framer;
    for (size_t done = 0; done < count; done += FRAMER_ROOM) {
        const size_t piece = MIN(count - done, FRAMER_ROOM);
        memcpy(framer_room(framer), words + done, piece * sizeof *words);
        word_times_add(&framer->window.times, (struct time_mark){framer->window.end, sample, 0});
        framer_commit(framer, piece);
    }
}

void video_bus_break(struct bus *bus)
{
    flush(bus);
}

const struct bus_type video_bus_type = {
    .name = "video",
    .rank = RANK_VIDEO,
    .keys = keys,
    .find = find,
    .feed = feed,
    .flush = flush,
    .pending = pending,
    .describe = video_describe,
    .release = release,
};
