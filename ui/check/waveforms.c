/* The changes on a bus's wires around each finding, for the report. */
#include "ui/check/evidence.h"

#include "analyzer/bus.h"
#include "formats/json.h"

#include <stdlib.h>
#include <string.h>

enum {
    SIDE = 40,          /* changes kept before a finding, and after it */
    REACH = 256 * 1024, /* how far they are looked for among dense samples */
    WORTH_A_SEEK = 16 * 1024 * 1024,
    MAX_WAVEFORMS = 100,
    MAX_SHOWN_WIRES = 32,
};

struct change {
    uint64_t sample;
    uint64_t levels;
};

struct watch {
    json_t *finding;
    uint64_t sample;
    uint64_t wires;
    struct change changes[2 * SIDE + 1]; /* the first gives the levels at the start */
    size_t count;
    size_t after;
    uint64_t end;
    bool done;
};

static void note_levels(struct watch *watch, uint64_t sample, uint64_t levels)
{
    if (watch->count && watch->changes[watch->count - 1].levels == levels)
        return;
    if (sample <= watch->sample && watch->count > SIDE)
        memmove(watch->changes, watch->changes + 1, --watch->count * sizeof *watch->changes);
    watch->changes[watch->count++] = (struct change){sample, levels};
    watch->after += sample > watch->sample;
    watch->done = watch->after == SIDE;
}

static uint64_t reach_back(const struct watch *watch)
{
    return watch->sample > REACH ? watch->sample - REACH : 0;
}

static void watch_block(struct watch *watch, const struct samples *samples)
{
    const uint64_t first = samples->at ? samples->first : MAX(samples->first, reach_back(watch));
    const uint64_t end = samples->at ? samples->end : MIN(samples->end, watch->sample + REACH);
    for (size_t i = first < end ? samples_find(samples, first) : samples->count;
         i < samples->count && samples_time(samples, i) < end && !watch->done; i++)
        note_levels(watch, samples_time(samples, i), samples_levels(samples, i) & watch->wires);
    watch->end = watch->done ? watch->changes[watch->count - 1].sample : end;
    watch->done |= end < samples->end;
}

static int compare_samples(const void *left, const void *right)
{
    const uint64_t a = *(const uint64_t *)left;
    const uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* How far to show either way. One long pause must not squeeze all else into a line. */
static uint64_t half_span(const struct watch *watch)
{
    uint64_t gaps[2 * SIDE];
    if (watch->count < 4)
        return NO_SAMPLE / 2;
    for (size_t i = 1; i < watch->count; i++)
        gaps[i - 1] = watch->changes[i].sample - watch->changes[i - 1].sample;
    qsort(gaps, watch->count - 1, sizeof *gaps, compare_samples);
    return MIN(gaps[(watch->count - 1) * 3 / 4], NO_SAMPLE / 2 / SIDE) * SIDE;
}

/* Bit i of a level is wire i of the list. */
static json_t *describe_levels(uint64_t levels, uint64_t wires)
{
    uint64_t packed = 0;
    for (unsigned bit = 0; wires; wires &= wires - 1, bit++)
        packed |= (uint64_t)wire_level(levels, first_wire(wires)) << bit;
    return json_count(packed);
}

static json_t *describe_watch(const struct watch *watch, const struct capture *capture)
{
    const uint64_t span = half_span(watch);
    const uint64_t first = MAX(watch->changes[0].sample, watch->sample > span ? watch->sample - span : 0);
    const uint64_t end = MIN(watch->end, watch->sample + span);
    json_t *names = json_array();
    json_t *samples = json_array();
    json_t *levels = json_array();
    for (uint64_t rest = watch->wires; rest; rest &= rest - 1)
        json_array_append_new(names, json_text(capture_wire_name(capture, first_wire(rest))));
    for (size_t i = 0; i < watch->count && watch->changes[i].sample < end; i++) {
        if (i + 1 < watch->count && watch->changes[i + 1].sample <= first)
            continue;
        json_array_append_new(samples, json_count(MAX(watch->changes[i].sample, first)));
        json_array_append_new(levels, describe_levels(watch->changes[i].levels, watch->wires));
    }
    return json_pack("{so so so so}", "wires", names, "samples", samples, "levels", levels, "end", json_count(end));
}

static uint64_t wires_of(const struct analysis *analysis, const json_t *finding)
{
    /* These findings are about the whole capture, not about a place in it. */
    if (rules_match("profile", json_get_text(finding, "rule")))
        return 0;
    for (size_t i = 0; i < analysis_bus_count(analysis); i++) {
        const struct bus *bus = analysis_bus(analysis, i);
        if (json_text_is(finding, "bus", bus->name))
            return wire_count(bus->wires) <= MAX_SHOWN_WIRES ? bus->wires : 0;
    }
    return 0;
}

/* The first sample that any watch still needs, or NO_SAMPLE. */
static uint64_t first_needed(const GArray *watches)
{
    uint64_t needed = NO_SAMPLE;
    for (guint i = 0; i < watches->len; i++) {
        const struct watch *watch = &g_array_index(watches, struct watch, i);
        if (!watch->done)
            needed = MIN(needed, reach_back(watch));
    }
    return needed;
}

static bool read_again(struct input *input, GArray *watches)
{
    struct block block = {.kind = BLOCK_SAMPLES};
    uint64_t sought = 0;
    for (uint64_t needed; (needed = first_needed(watches)) != NO_SAMPLE;) {
        const bool far = needed > sought && needed > block.samples.end + WORTH_A_SEEK;
        if (far && input_can_seek(input) && !input_seek(input, sought = needed, NULL))
            return false;
        if (!input_read(input, &block, NULL))
            return false;
        if (block.kind != BLOCK_SAMPLES)
            break;
        for (guint i = 0; i < watches->len; i++) {
            if (!g_array_index(watches, struct watch, i).done)
                watch_block(&g_array_index(watches, struct watch, i), &block.samples);
        }
    }
    return true;
}

static struct input *reopen(const struct analysis *analysis, const struct session_options *options)
{
    const char *path = input_path(analysis_input(analysis));
    if (options->live.driver)
        return options->save ? input_open(options->save, NULL, NULL) : NULL;
    return session_can_reread(path, options) ? session_open_input(path, options, NULL) : NULL;
}

void waveforms_add(const struct analysis *analysis, const struct session_options *options, json_t *findings)
{
    g_autoptr(GArray) watches = g_array_new(FALSE, FALSE, sizeof(struct watch));
    for (size_t i = 0; i < json_array_size(findings) && watches->len < MAX_WAVEFORMS; i++) {
        json_t *finding = json_array_get(findings, i);
        const struct watch watch = {
            .finding = finding, .sample = json_get_count(finding, "sample"), .wires = wires_of(analysis, finding)};
        if (watch.wires)
            g_array_append_val(watches, watch);
    }
    /* A report without waveforms is better than none, so a second reading that fails is passed over. */
    struct input *input = watches->len ? reopen(analysis, options) : NULL;
    const bool read = input && read_again(input, watches);
    for (guint i = 0; read && i < watches->len; i++) {
        const struct watch *watch = &g_array_index(watches, struct watch, i);
        if (watch->count && watch->end >= watch->sample)
            json_object_set_new(watch->finding, "waveform", describe_watch(watch, input_capture(input)));
    }
    input_close(input);
}
