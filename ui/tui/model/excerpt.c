#include "ui/tui/model/excerpt.h"

#include "analyzer/anc/anc_event.h"
#include "analyzer/video/video_bus.h"
#include "formats/json.h"
#include "ui/tui/model/timed.h"

#include <math.h>

enum {
    MARGIN_LINES = 24, /* on either side, for the bus to be found again and to lock */
    SYNC_WORDS = 4
};

/* The whole analysis knows the line already, and which stream it belongs to. */
static bool find_entry(const struct excerpt *excerpt, const struct event *event, size_t *found)
{
    const struct journal *journal = &excerpt->model->journal;
    const struct video_line *line = event->data;
    /* A recovered clock may put it a little elsewhere, but never as far as the next stream's word. */
    const uint64_t slack = (event->end - event->sample) / MAX(line->count, 1) / MAX_STREAMS / 2;
    for (*found = journal_find(journal, event->sample - MIN(slack, event->sample));
         *found < journal->sorted && journal_entry(journal, *found)->sample <= event->sample + slack; ++*found) {
        const struct lane *lane = journal_lane(journal, journal_entry(journal, *found)->lane);
        if (lane->type == &line_event && lane->bus == excerpt->bus)
            return true;
    }
    return false;
}

static void mark(struct excerpt_line *line, size_t from, size_t end, enum word_part part)
{
    for (size_t i = from; i < MIN(end, line->count); i++)
        line->words[i] = word_with_part(line->words[i], part);
}

static struct excerpt_line copy_line(const struct video_line *line, const struct entry *entry)
{
    struct excerpt_line copy = {.sample = entry->sample,
                                .last = MAX(video_line_sample(line, line->count - 1), entry->sample),
                                .entry = *entry,
                                .words = g_memdup2(line->words, line->count * sizeof *line->words),
                                .count = line->count,
                                .active = line->active,
                                .active_count = line->active_count,
                                .has_picture =
                                    video_line_has_picture(line) || (line->damaged && !line->v && !line->skipped)};
    const size_t sync = line->stream->hd ? 2 * SYNC_WORDS : SYNC_WORDS;
    mark(&copy, 0, line->hanc, PART_LINE_HEADER);
    mark(&copy, 0, MIN(sync, line->hanc), PART_SYNC);
    mark(&copy, line->hanc + line->hanc_count, line->active, PART_SYNC);
    if (!line->v && !line->skipped)
        mark(&copy, line->active, line->active + line->active_count, PART_PICTURE);
    return copy;
}

static void on_line(void *context, const struct event *event)
{
    struct excerpt *excerpt = context;
    const struct video_line *line = event->data;
    const struct journal *journal = &excerpt->model->journal;
    size_t index = 0;
    excerpt->newest = NULL;
    if (!line->count || event->bus->wires != excerpt->bus->wires || !find_entry(excerpt, event, &index))
        return;
    const struct entry *entry = journal_entry(journal, index);
    const int stream = journal_lane(journal, entry->lane)->stream;
    const struct field *field = &excerpt->fields[stream];
    if (entry->sample < field->sample || excerpt->lines[stream]->len >= field->lines || entry->sample >= field->end)
        return;
    const struct excerpt_line copy = copy_line(line, entry);
    excerpt->newest = g_array_append_val(excerpt->lines[stream], copy);
}

static void mark_packet(const struct excerpt *excerpt, int offset, int stride, size_t length)
{
    if (!excerpt->newest || offset < 0)
        return;
    struct excerpt_line *line = &g_array_index(excerpt->newest, struct excerpt_line, excerpt->newest->len - 1);
    for (size_t i = 0; i < length; i++) {
        const size_t word = (size_t)offset + i * (size_t)stride;
        mark(line, word, word + 1, part_in_packet(i, length));
    }
}

static void on_packet(void *context, const struct event *event)
{
    const struct anc *anc = event->data;
    mark_packet(context, anc->offset, anc->stride, anc->packet.length);
}

static void on_sliced_packet(void *context, const struct event *event)
{
    const struct anc_offer *offer = event->data;
    mark_packet(context, offer->offset, offer->stride, *offer->taken);
}

/* The line must be here before its packets, which the stages publish from within their own handler of it. */
static void subscribe(struct excerpt *excerpt)
{
    analysis_subscribe_first(excerpt->analysis, &line_event, on_line, excerpt);
    analysis_subscribe(excerpt->analysis, &anc_event, on_packet, excerpt);
    analysis_subscribe(excerpt->analysis, &anc_offer_event, on_sliced_packet, excerpt);
}

static void clear_line(void *line)
{
    g_free(((struct excerpt_line *)line)->words);
}

static void drop_lines(struct excerpt *excerpt)
{
    g_clear_pointer(&excerpt->analysis, analysis_free);
    g_clear_pointer(&excerpt->options[0], g_free);
    for (size_t stream = 0; stream < MAX_STREAMS; stream++)
        g_clear_pointer(&excerpt->lines[stream], g_array_unref);
}

static void choose_span(struct excerpt *excerpt)
{
    excerpt->first = NO_SAMPLE;
    excerpt->end = 0;
    for (size_t stream = 0; stream < MAX_STREAMS; stream++) {
        excerpt->lines[stream] = g_array_new(FALSE, FALSE, sizeof(struct excerpt_line));
        g_array_set_clear_func(excerpt->lines[stream], clear_line);
        const struct field *field = &excerpt->fields[stream];
        if (!field->lines)
            continue;
        const uint64_t margin = (field->end - field->sample) / field->lines * MARGIN_LINES;
        excerpt->first = MIN(excerpt->first, field->sample - MIN(margin, field->sample));
        excerpt->end = MAX(excerpt->end, field->end + margin);
    }
}

bool excerpt_request(struct excerpt *excerpt, const struct model *model, const struct source *source,
                     const struct bus *bus, const struct field *const fields[MAX_STREAMS], GError **error)
{
    bool same = excerpt->bus == bus;
    for (int stream = 0; stream < MAX_STREAMS; stream++) {
        const struct field wanted = fields[stream] ? *fields[stream] : (struct field){0};
        same &= wanted.sample == excerpt->fields[stream].sample && wanted.end == excerpt->fields[stream].end;
        excerpt->fields[stream] = wanted;
    }
    if (same)
        return true;

    drop_lines(excerpt);
    excerpt->model = model;
    excerpt->bus = bus;
    choose_span(excerpt);
    const json_t *described = json_array_get(json_object_get(model->report, "buses"), bus->index);
    excerpt->options[0] = bus->wires ? g_strdup(json_get_text(described, "option")) : NULL;
    if (!excerpt->end || !reader_seek(&excerpt->reader, source, excerpt->first, error))
        return !excerpt->end;
    const struct analysis_options options = {.buses = (const char *const *)excerpt->options};
    excerpt->analysis = analysis_new(source->input, &options, error);
    if (excerpt->analysis)
        subscribe(excerpt);
    return excerpt->analysis != NULL;
}

/* Cuts a block to the span. Returns false if nothing is left of it. */
static bool trim(const struct excerpt *excerpt, struct block *block)
{
    if (block->kind == BLOCK_END || block_sample(block) >= excerpt->end) {
        block->kind = BLOCK_END;
        return true;
    }
    if (block->kind != BLOCK_SAMPLES)
        return block_sample(block) >= excerpt->first;
    const struct samples *samples = &block->samples;
    if (samples->end <= excerpt->first)
        return false;
    block->samples = samples_slice(samples, MAX(samples->first, excerpt->first), MIN(samples->end, excerpt->end));
    return true;
}

bool excerpt_work(struct excerpt *excerpt, const struct source *source, int64_t deadline, GError **error)
{
    bool good = true;
    while (excerpt->analysis && g_get_monotonic_time() < deadline) {
        struct block block;
        good = reader_read(&excerpt->reader, source, &block, error);
        if (good && trim(excerpt, &block))
            analysis_feed(excerpt->analysis, &block);
        if (!good || block.kind == BLOCK_END)
            g_clear_pointer(&excerpt->analysis, analysis_free);
    }
    return good;
}

void excerpt_clear(struct excerpt *excerpt)
{
    drop_lines(excerpt);
    reader_clear(&excerpt->reader);
    *excerpt = (struct excerpt){0};
}

size_t excerpt_find_line(const struct excerpt *excerpt, int stream, uint64_t sample)
{
    const size_t begun = timed_count_until(excerpt->lines[stream], sample);
    return begun ? begun - 1 : 0;
}

static double samples_per_word(const struct excerpt_line *line)
{
    return (double)MAX(line->last - line->sample, 1) / (double)MAX(line->count - 1, 1);
}

uint64_t line_sample_of_word(const struct excerpt_line *line, size_t word)
{
    return line->sample + (uint64_t)round((double)word * samples_per_word(line));
}

size_t line_word_at_sample(const struct excerpt_line *line, uint64_t sample)
{
    const double word = round((double)(MAX(sample, line->sample) - line->sample) / samples_per_word(line));
    return (size_t)MIN(word, (double)(line->count - 1));
}
