#include "analyzer/analysis_state.h"

#include <string.h>

const struct event_type block_event = {0};
const struct event_type gap_event = {0};
const struct event_type notice_event = {0};

/* The slot that has the type, or the empty one that it would get. */
static size_t topic_slot(const struct analysis *analysis, const struct event_type *type)
{
    size_t slot = (uintptr_t)type / sizeof *type % TOPIC_SLOTS;
    while (analysis->topics[slot].type && analysis->topics[slot].type != type)
        slot = (slot + 1) % TOPIC_SLOTS;
    return slot;
}

void analysis_subscribe(struct analysis *analysis, const struct event_type *type, event_handler handler, void *context)
{
    struct topic *topic = &analysis->topics[topic_slot(analysis, type)];
    topic->type = type;
    topic->subscribers = g_renew(struct subscriber, topic->subscribers, topic->count + 1);
    topic->subscribers[topic->count++] = (struct subscriber){handler, context};
}

void analysis_subscribe_first(struct analysis *analysis, const struct event_type *type, event_handler handler,
                              void *context)
{
    analysis_subscribe(analysis, type, handler, context);
    const struct topic *topic = &analysis->topics[topic_slot(analysis, type)];
    memmove(topic->subscribers + 1, topic->subscribers, (topic->count - 1) * sizeof *topic->subscribers);
    topic->subscribers[0] = (struct subscriber){handler, context};
}

bool analysis_wants(const struct analysis *analysis, const struct event_type *type)
{
    return analysis->topics[topic_slot(analysis, type)].count > 0;
}

void analysis_publish(struct analysis *analysis, const struct event *event)
{
    if (event->bus && event->bus->type->control)
        bus_set_catch_up(&analysis->buses, event->end);
    const struct topic *topic = &analysis->topics[topic_slot(analysis, event->type)];
    for (size_t i = 0; i < topic->count; i++)
        topic->subscribers[i].handler(topic->subscribers[i].context, event);
}

/* The slot that has the stage, or the empty one that it would get. */
static size_t stage_slot(const struct analysis *analysis, const struct stage *stage)
{
    size_t slot = (uintptr_t)stage / sizeof *stage % STAGE_SLOTS;
    while (analysis->stage_slots[slot] && analysis->stage_slots[slot]->stage != stage)
        slot = (slot + 1) % STAGE_SLOTS;
    return slot;
}

/* All exist before any starts, so that a stage can look another up. */
static void create_stages(struct analysis *analysis)
{
    size_t count = 0;
    while (stages[count])
        count++;
    analysis->stages = g_new0(struct running_stage, count);
    for (int phase = PHASE_DECODE; phase <= PHASE_JUDGE; phase++) {
        for (const struct stage *const *stage = stages; *stage; stage++) {
            if ((int)(*stage)->phase != phase)
                continue;
            struct running_stage *running = &analysis->stages[analysis->stage_count++];
            running->stage = *stage;
            analysis->stage_slots[stage_slot(analysis, *stage)] = running;
            running->state = g_malloc0((*stage)->state_size);
            running->checks = g_new0(struct check, (*stage)->rule_count);
            for (size_t i = 0; i < (*stage)->rule_count; i++)
                running->checks[i].rule = &(*stage)->rules[i];
        }
    }
}

static bool start_stages(struct analysis *analysis, GError **error)
{
    create_stages(analysis);
    for (size_t i = 0; i < analysis->stage_count; i++) {
        struct running_stage *running = &analysis->stages[i];
        running->started = true;
        if (running->stage->start && !running->stage->start(running->state, analysis, running->checks, error))
            return false;
    }
    return true;
}

struct analysis *analysis_new(struct input *input, const struct analysis_options *options, GError **error)
{
    struct analysis *analysis = g_new0(struct analysis, 1);
    analysis->input = input;
    if (options)
        analysis->options = *options;
    analysis->search = search_new(analysis, &analysis->buses);
    if (!bus_set_init(&analysis->buses, analysis->options.buses, input_capture(input), error))
        g_prefix_error(error, "%s: ", input_path(input));
    else if (start_stages(analysis, error))
        return analysis;
    analysis_free(analysis);
    return NULL;
}

void analysis_free(struct analysis *analysis)
{
    if (!analysis)
        return;
    for (size_t i = analysis->stage_count; i-- > 0;) {
        const struct running_stage *running = &analysis->stages[i];
        if (running->started && running->stage->release)
            running->stage->release(running->state);
    }
    search_free(analysis->search);
    bus_set_clear(&analysis->buses);
    for (size_t i = 0; i < analysis->stage_count; i++) {
        const struct running_stage *running = &analysis->stages[i];
        for (size_t rule = 0; rule < running->stage->rule_count; rule++)
            check_clear(&running->checks[rule]);
        g_free(running->checks);
        g_free(running->state);
    }
    g_free(analysis->stages);
    for (size_t slot = 0; slot < TOPIC_SLOTS; slot++)
        g_free(analysis->topics[slot].subscribers);
    g_free(analysis);
}

static void publish_own(struct analysis *analysis, const struct event_type *type, uint64_t sample, uint64_t end,
                        const void *data)
{
    const struct event event = {.type = type, .stream = NO_STREAM, .sample = sample, .end = end, .data = data};
    analysis_publish(analysis, &event);
}

void analysis_notice(struct analysis *analysis, const struct notice *notice)
{
    publish_own(analysis, &notice_event, analysis->position, analysis->position, notice);
}

static void take_samples(struct analysis *analysis, const struct block *block)
{
    const struct samples *samples = &block->samples;
    if (analysis->has_samples && samples->first > analysis->position) {
        search_flush(analysis->search, false);
        bus_set_flush(&analysis->buses);
        publish_own(analysis, &gap_event, analysis->position, samples->first, NULL);
    }
    analysis->has_samples = true;
    analysis->position = samples->end;
    publish_own(analysis, &block_event, samples->first, samples->end, block);
    search_feed(analysis->search, samples);
}

static void take_packet(struct analysis *analysis, const struct block *block)
{
    const uint64_t sample = block->kind == BLOCK_MESSAGE ? block->message.sample : block->datagram.sample;
    analysis->position = MAX(analysis->position, sample);
    publish_own(analysis, &block_event, sample, sample, block);
}

void analysis_feed(struct analysis *analysis, const struct block *block)
{
    if (block->kind == BLOCK_END)
        analysis_finish(analysis);
    else if (block->kind == BLOCK_SAMPLES)
        take_samples(analysis, block);
    else
        take_packet(analysis, block);
}

enum step analysis_step(struct analysis *analysis, GError **error)
{
    struct block block = {.kind = BLOCK_END};
    if (!analysis->finished && !input_read(analysis->input, &block, error))
        return STEP_FAILED;
    for (struct notice notice; input_take_notice(analysis->input, &notice); g_free(notice.text))
        analysis_notice(analysis, &notice);
    analysis_feed(analysis, &block);
    return block.kind == BLOCK_END ? STEP_DONE : STEP_MORE;
}

bool analysis_run(struct analysis *analysis, GError **error)
{
    enum step step = STEP_MORE;
    while (step == STEP_MORE)
        step = analysis_step(analysis, error);
    return step == STEP_DONE;
}

void analysis_finish(struct analysis *analysis)
{
    if (analysis->finished)
        return;
    analysis->finished = true;
    search_flush(analysis->search, true);
    bus_set_flush(&analysis->buses);
    for (size_t i = 0; i < analysis->stage_count; i++)
        if (analysis->stages[i].stage->finish)
            analysis->stages[i].stage->finish(analysis->stages[i].state);
}

uint64_t analysis_settled(const struct analysis *analysis)
{
    if (analysis->finished)
        return NO_SAMPLE;
    const uint64_t unpublished = bus_set_pending(&analysis->buses);
    const uint64_t unfound = search_pending(analysis->search);
    const uint64_t pending = MIN(unpublished, unfound);
    return MIN(pending, analysis->position);
}

uint64_t analysis_position(const struct analysis *analysis)
{
    return analysis->position;
}

const struct capture *analysis_capture(const struct analysis *analysis)
{
    return input_capture(analysis->input);
}

const struct input *analysis_input(const struct analysis *analysis)
{
    return analysis->input;
}

const struct analysis_options *analysis_options(const struct analysis *analysis)
{
    return &analysis->options;
}

struct bus *analysis_add_bus(struct analysis *analysis, const struct bus_type *type, const struct bus_spec *spec,
                             size_t state_size)
{
    return bus_set_add(&analysis->buses, analysis, type, spec, state_size);
}

size_t analysis_bus_count(const struct analysis *analysis)
{
    return analysis->buses.count;
}

struct bus *analysis_bus(const struct analysis *analysis, size_t index)
{
    return analysis->buses.buses[index];
}

const struct bus_spec *analysis_unused_spec(const struct analysis *analysis, size_t index)
{
    return index < analysis->buses.unused->len ? analysis->buses.unused->pdata[index] : NULL;
}

void *analysis_stage_state(const struct analysis *analysis, const struct stage *stage)
{
    const struct running_stage *running = analysis->stage_slots[stage_slot(analysis, stage)];
    if (!running)
        g_error("a stage is missing from stages.def");
    return running->state;
}

struct check *analysis_check(const struct analysis *analysis, const char *id)
{
    for (size_t i = 0; i < analysis->stage_count; i++) {
        const struct running_stage *running = &analysis->stages[i];
        for (size_t rule = 0; rule < running->stage->rule_count; rule++)
            if (strcmp(running->stage->rules[rule].id, id) == 0)
                return &running->checks[rule];
    }
    g_error("there is no rule %s", id);
}
