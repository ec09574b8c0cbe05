/* Matches a bus with a port, and decides when a difference has lasted long enough to count. */
#include "analyzer/config/watch.h"

#include "analyzer/config/verdict.h"
#include "analyzer/video/video_bus.h"

#include <math.h>
#include <string.h>

enum {
    FIELDS_A_SECOND = 50, /* unless the video shows more */
    HASH_FACTOR = 1000003
};

/* Of the slowest stream; 0 while there is none, or one is still unknown. */
static double slowest_field_rate(const struct analysis *analysis)
{
    double slowest = INFINITY;
    for (size_t i = 0; i < analysis_bus_count(analysis); i++) {
        const struct bus *bus = analysis_bus(analysis, i);
        for (size_t n = 0; bus->type == &video_bus_type && n < video_bus_facts(bus)->stream_count; n++) {
            const struct video_stream *stream = video_bus_stream(bus, (int)n);
            slowest = MIN(slowest, stream->raster ? stream->frame_rate * (stream->raster->interlaced ? 2 : 1) : 0);
        }
    }
    return isinf(slowest) ? 0 : slowest;
}

uint64_t field_time(const struct analysis *analysis)
{
    const uint64_t samplerate = analysis_capture(analysis)->samplerate;
    const double field_rate = slowest_field_rate(analysis);
    return samplerate ? (uint64_t)((double)samplerate / MAX(field_rate, FIELDS_A_SECOND)) : NO_SAMPLE;
}

uint64_t basis_last_access(const struct basis *basis, const struct register_state *state, enum origin origin)
{
    uint64_t last = NO_SAMPLE;
    for (size_t i = 0; i < basis->count; i++) {
        if (field_origin(state, basis->fields[i]) != origin)
            continue;
        const uint64_t sample = state->cells[field_last_register(state, basis->fields[i])->number].sample;
        if (sample != NO_SAMPLE && (last == NO_SAMPLE || sample > last))
            last = sample;
    }
    return last;
}

/* Single fields from --set, or a driver that only polls, leave the rest of the set-up open. */
static bool is_programmed(const struct register_state *state)
{
    for (size_t i = 0; i < state->chip->register_count; i++) {
        const struct register_cell *cell = &state->cells[i];
        if (cell->written && g_strcmp0(cell->source, "--set") != 0)
            return true;
    }
    return false;
}

static void adopt(struct watch *watch, const struct device *device, int unit)
{
    watch->unit = unit;
    if (device == watch->device && (!device || device->state->version == watch->state->version))
        return;
    g_clear_pointer(&watch->state, g_free);
    watch->device = device;
    if (device) {
        watch->state = register_state_copy(device->state);
        watch->programmed = is_programmed(watch->state);
    }
}

/* A bus is blamed only if no port of any chip explains it. Of equals, the first wins. */
static void match(struct watch *watch)
{
    const struct analysis *analysis = watch->bus->analysis;
    const struct device *best = NULL;
    int best_unit = 0;
    int best_score = G_MAXINT;
    for (size_t i = 0; i < devices_count(analysis) && best_score; i++) {
        const struct device *device = devices_get(analysis, i);
        for (int unit = 1; unit <= MAX_PIN_COPIES && best_score && !device->refuted; unit++) {
            struct sheet sheet;
            if (watch->units >> unit & 1 && watch_pose(watch, device->state, unit, &sheet) &&
                sheet.score < best_score) {
                best = device;
                best_unit = unit;
                best_score = sheet.score;
            }
        }
    }
    adopt(watch, best, best_unit);
}

static uint64_t hash_terms(const struct watch *watch, const struct basis *basis)
{
    uint64_t hash = watch->device->index * MAX_PIN_COPIES + (uint64_t)watch->unit;
    for (size_t i = 0; i < basis->count; i++) {
        hash = hash * HASH_FACTOR + basis->fields[i]->parts[0]->reg->number;
        hash = hash * HASH_FACTOR + field_number(watch->state, basis->fields[i]);
    }
    return hash;
}

/* The dispute that the question was in before, or a new one. */
static struct dispute take_up(const struct watch *watch, const struct question *question, uint64_t terms,
                              uint64_t sample)
{
    for (size_t i = 0; i < watch->dispute_count; i++) {
        const struct dispute *dispute = &watch->disputes[i];
        if (dispute->topic == question->topic && dispute->stream == question->stream && dispute->terms == terms)
            return *dispute;
    }
    return (struct dispute){question->topic, question->stream, terms, sample, false};
}

static bool has_lasted(const struct watch *watch, const struct topic *topic, uint64_t since, uint64_t sample)
{
    const uint64_t field = field_time(watch->bus->analysis);
    return field != NO_SAMPLE && sample >= since && sample - since >= field * (uint64_t)(1 + topic->fields);
}

/*
 * Even an old write does not make a difference count at once: the pins change in the middle of the message that
 * explains it. One that rests on assumed values waits for the end, as the driver may yet come to them.
 */
static bool is_due(const struct watch *watch, const struct dispute *dispute, const struct basis *basis, uint64_t sample,
                   bool last)
{
    if (dispute->topic->status)
        return true;
    if (has_lasted(watch, dispute->topic, dispute->since, sample))
        return last || basis->seen;
    const uint64_t written = basis_last_access(basis, watch->state, ORIGIN_WRITTEN);
    return last && (written == NO_SAMPLE || has_lasted(watch, dispute->topic, written, sample));
}

/* The differences that have become due in one review. */
struct docket {
    struct difference differences[MAX_QUESTIONS];
    size_t count;
};

static struct dispute pursue(const struct watch *watch, const struct question *question, uint64_t sample, bool last,
                             struct docket *docket)
{
    struct basis basis = {0};
    question_ask(question, watch->state, &basis);
    /* A bus that was found late is decoded from before accesses that are already known. */
    const uint64_t access =
        basis_last_access(&basis, watch->state, question->topic->status ? ORIGIN_READ : ORIGIN_WRITTEN);
    const uint64_t since = access != NO_SAMPLE && (access > sample || question->topic->status) ? access : sample;
    struct dispute dispute = take_up(watch, question, hash_terms(watch, &basis), since);
    if (dispute.reported)
        return dispute;
    dispute.reported = is_due(watch, &dispute, &basis, sample, last);
    if (dispute.reported)
        docket->differences[docket->count++] = (struct difference){question, dispute.since};
    else if (last)
        check_undecided(&watch->checks[question->topic->rule],
                        "the pins differ, but the capture ends within a field of the write that they have to follow");
    return dispute;
}

static void credit(const struct watch *watch, const struct question *question)
{
    struct check *check = &watch->checks[question->topic->rule];
    struct basis basis = {0};
    if (!watch->programmed)
        question_ask(question, watch->state, &basis);
    if (watch->programmed || basis.seen)
        check_pass(check);
    else
        check_skip(check, NO_SET_UP_SEEN);
}

static void review(struct watch *watch, uint64_t sample, bool last)
{
    struct sheet sheet;
    if (!watch->device || !watch_pose(watch, watch->state, watch->unit, &sheet))
        sheet.count = 0;

    struct dispute disputes[MAX_QUESTIONS];
    struct docket docket = {.count = 0};
    size_t count = 0;
    for (size_t i = 0; i < sheet.count; i++) {
        const struct question *question = &sheet.questions[i];
        if (sheet.agreements[i] == DIFFERS)
            disputes[count++] = pursue(watch, question, sample, last, &docket);
        else if (sheet.agreements[i] == AGREES)
            credit(watch, question);
        else if (question->topic->unknown)
            check_skip(&watch->checks[question->topic->rule], question->topic->unknown);
    }
    verdict_blame(watch, docket.differences, docket.count);
    memcpy(watch->disputes, disputes, count * sizeof *disputes);
    watch->dispute_count = count;
}

void watch_judge(struct watch *watch, uint64_t sample)
{
    watch->version = devices_version(watch->bus->analysis);
    match(watch);
    review(watch, sample, false);
}

void watch_finish(struct watch *watch, uint64_t sample)
{
    if (!watch_is_stale(watch))
        match(watch);
    else if (watch->device && watch->device->refuted)
        adopt(watch, NULL, 0);
    review(watch, sample, true);

    /* A rule that was not asked at all stood behind one that differs. */
    for (size_t i = 0; watch->dispute_count && i < watch->type->rule_count; i++)
        if (!watch->checks[i].reason)
            check_skip(&watch->checks[i], "it does not apply, or depends on a setting that already differs");
}

void watch_report(const struct watch *watch, json_t *report)
{
    if (!watch->device)
        return;
    json_t *bus = json_array_get(json_object_get(report, "buses"), watch->bus->index);
    json_object_set_new(
        bus, watch->type->key,
        json_pack("{s:s, s:o, s:s, s:b}", "chip", watch->device->chip->name, "address",
                  watch->device->address == NO_ADDRESS ? json_null() : json_integer(watch->device->address), "name",
                  watch->type->unit_name(watch->device->chip, watch->unit).text, "guessed", watch->guessed));
    if (!watch->programmed)
        verdict_imply(watch, report);
}

void watch_clear(struct watch *watch)
{
    g_clear_pointer(&watch->state, g_free);
}
