/* Marks each change at the sample that first sees it; a running XOR of the marks then gives the levels. */
#include "captures/sampler.h"

#include "captures/random.h"
#include "captures/wiring.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum {
    BLOCK_SAMPLES = 16384,
    MAX_MARGIN = 1 << 20,
};

/* A change that falls on a sample is seen by that sample, however its time was rounded. */
#define ROUNDING_SLACK 1e-4

struct synth_sampler {
    struct synth_scene *scene;
    struct capture capture;
    int positions[MAX_WIRES]; /* each wire's bit in a sample */
    double delays[MAX_WIRES]; /* in samples */
    uint64_t odd_wires;       /* those that are delayed or moved */
    uint64_t jitter_seed;
    GArray *wiring;
    size_t margin; /* samples by which a change can move either way */
    unsigned unit;
    uint64_t position;
    uint64_t levels;
    uint64_t *marks; /* a block and two margins */
    void *block;
};

static void place_wires(struct synth_sampler *sampler)
{
    struct synth_scene *scene = sampler->scene;
    double furthest = 0;

    for (int wire = 0; wire < scene->wire_count; wire++) {
        int other = scene->shuffle ? (int)(synth_random(&scene->random) % (unsigned)(wire + 1)) : wire;

        sampler->positions[wire] = sampler->positions[other];
        sampler->positions[other] = wire;
    }
    for (int wire = 0; wire < scene->wire_count; wire++) {
        int position = sampler->positions[wire];
        double delay = scene->wires[wire].delay + scene->skew * synth_random_share(&scene->random);
        g_autofree char *plain_name = g_strdup_printf("D%d", position);

        sampler->delays[wire] = delay * scene->samplerate;
        furthest = fmax(furthest, fabs(delay));
        if (delay != 0 || position != wire)
            sampler->odd_wires |= wire_mask(wire);
        capture_add_channel(&sampler->capture, position, scene->unnamed ? plain_name : scene->wires[wire].name);
    }
    sampler->margin = (size_t)fmin((furthest + scene->jitter) * scene->samplerate + 2, MAX_MARGIN);
}

struct synth_sampler *synth_sampler_new(struct synth_scene *scene, GError **error)
{
    struct synth_sampler *sampler = g_new0(struct synth_sampler, 1);

    sampler->scene = scene;
    sampler->capture.samplerate = (uint64_t)llround(scene->samplerate);
    sampler->capture.length = (uint64_t)MAX(llround(scene->seconds * scene->samplerate), 1);
    sampler->jitter_seed = synth_random(&scene->random);
    place_wires(sampler);
    sampler->wiring = synth_wiring_claim(scene, sampler->positions);
    sampler->unit = 1;
    while ((int)sampler->unit * CHAR_BIT < scene->wire_count)
        sampler->unit *= 2;
    sampler->marks = g_new0(uint64_t, BLOCK_SAMPLES + 2 * sampler->margin);
    sampler->block = g_malloc_n(BLOCK_SAMPLES, sampler->unit);

    bool ready = sampler->margin < MAX_MARGIN
                     ? synth_scene_ready(scene, error)
                     : fail(error, "jitter, skew and hold times must stay under %d samples", MAX_MARGIN);
    if (!ready)
        g_clear_pointer(&sampler, synth_sampler_free);
    return sampler;
}

void synth_sampler_free(struct synth_sampler *sampler)
{
    if (!sampler)
        return;
    capture_clear(&sampler->capture);
    g_array_unref(sampler->wiring);
    g_free(sampler->marks);
    g_free(sampler->block);
    g_free(sampler);
}

const struct capture *synth_sampler_capture(const struct synth_sampler *sampler)
{
    return &sampler->capture;
}

/* In samples. It depends on the time alone, so buses that share a clock move together. */
static double jitter_at(const struct synth_sampler *sampler, double time)
{
    uint64_t state = 0;

    memcpy(&state, &time, sizeof state);
    state ^= sampler->jitter_seed;
    return (2 * synth_random_share(&state) - 1) * sampler->scene->jitter * sampler->scene->samplerate;
}

/* `at` counts samples from the start of the block. */
static void mark(uint64_t *marks, double at, uint64_t toggled)
{
    marks[at > 0 ? (int64_t)(at + (1 - ROUNDING_SLACK)) : 0] ^= toggled;
}

/* Returns false if steps are left for a later block. */
static bool mark_steps(struct synth_sampler *sampler, struct synth_bus *bus)
{
    const double rate = sampler->scene->samplerate;
    const double origin = sampler->scene->start * rate + (double)sampler->position;
    const double limit = (double)(BLOCK_SAMPLES + sampler->margin);
    const bool jitters = sampler->scene->jitter > 0;
    const uint64_t odd_wires = sampler->odd_wires;
    const struct synth_step *end = bus->wave.steps + bus->wave.count;
    const struct synth_step *step = bus->wave.steps + bus->rendered;

    for (; step < end; step++) {
        double at = step->time * rate - origin;

        if (at >= limit)
            break;
        if (jitters)
            at += jitter_at(sampler, step->time);
        mark(sampler->marks, at, step->toggled & ~odd_wires);
        for (uint64_t rest = step->toggled & odd_wires; rest; rest &= rest - 1) {
            int wire = first_wire(rest);

            mark(sampler->marks, at + sampler->delays[wire], wire_mask(sampler->positions[wire]));
        }
    }
    bus->rendered = (size_t)(step - bus->wave.steps);
    return step == end;
}

static void mark_bus(struct synth_sampler *sampler, struct synth_bus *bus)
{
    while ((!bus->wave.count || mark_steps(sampler, bus)) && !bus->exhausted) {
        bus->wave.count = bus->rendered = 0;
        bus->exhausted = !bus->type->more(bus->state, &bus->wave);
    }
}

static void narrow(void *block, unsigned unit, const uint64_t *levels)
{
    switch (unit) {
    case sizeof(uint8_t):
        for (size_t i = 0; i < BLOCK_SAMPLES; i++)
            ((uint8_t *)block)[i] = (uint8_t)levels[i];
        break;
    case sizeof(uint16_t):
        for (size_t i = 0; i < BLOCK_SAMPLES; i++)
            ((uint16_t *)block)[i] = (uint16_t)levels[i];
        break;
    case sizeof(uint32_t):
        for (size_t i = 0; i < BLOCK_SAMPLES; i++)
            ((uint32_t *)block)[i] = (uint32_t)levels[i];
        break;
    default:
        memcpy(block, levels, BLOCK_SAMPLES * sizeof *levels);
    }
}

bool synth_sampler_read(struct synth_sampler *sampler, struct samples *samples)
{
    size_t count = (size_t)MIN(sampler->capture.length - sampler->position, BLOCK_SAMPLES);
    uint64_t *marks = sampler->marks;
    uint64_t levels = sampler->levels;

    if (!count)
        return false;
    for (unsigned i = 0; i < sampler->scene->buses->len; i++)
        mark_bus(sampler, sampler->scene->buses->pdata[i]);
    for (size_t i = 0; i < BLOCK_SAMPLES; i++)
        marks[i] = levels ^= marks[i];
    sampler->levels = levels;
    synth_wiring_apply(sampler->wiring, marks, count, sampler->position);
    narrow(sampler->block, sampler->unit, marks);
    memmove(marks, marks + BLOCK_SAMPLES, 2 * sampler->margin * sizeof *marks);
    memset(marks + 2 * sampler->margin, 0, BLOCK_SAMPLES * sizeof *marks);

    *samples = (struct samples){.first = sampler->position,
                                .end = sampler->position + count,
                                .count = count,
                                .unit = sampler->unit,
                                .data = sampler->block};
    sampler->position += count;
    return true;
}
