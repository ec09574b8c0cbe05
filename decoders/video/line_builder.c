/* Makes a line of the words between two EAVs. */
#include "decoders/video/line_builder.h"

#include <glib.h>
#include <math.h>

/* A pause is a time between two words that is longer than so many periods, and a sample. */
static const double PAUSE_PERIODS = 1.6;

struct draft {
    const struct line_span *span;
    struct video_line line;
    struct line_notes notes;
    size_t code_words;
    bool next_f;
};

static bool newcomer_wins(struct newcomer *newcomer, size_t value, size_t expected)
{
    newcomer->lines = value == expected ? 0 : value == newcomer->value ? newcomer->lines + 1 : 1;
    newcomer->value = value;
    return newcomer->lines >= ADOPTION_LINES;
}

static size_t expected_active(const struct stream_layout *layout, size_t code_words, bool v)
{
    const size_t active = layout->sav_offset[v] + code_words;
    return layout->sav_offset[v] && active < layout->line_words ? layout->line_words - active : 0;
}

static void update_geometry(struct line_builder *builder, size_t code_words)
{
    struct video_stream *facts = &builder->facts;
    if (facts->line_words != builder->layout.line_words) {
        const struct line_format *format = line_format_near(builder->layout.line_words, 0);
        const bool known = format && format->standard != STANDARD_1080I;
        facts->line_words = builder->layout.line_words;
        video_stream_set_standard(facts, known ? format->standard : STANDARD_UNKNOWN);
        builder->timed_words = builder->timed_samples = 0;
    }
    facts->width = expected_active(&builder->layout, code_words, false) / 2;
}

static void update_id(struct line_builder *builder, bool in_blanking)
{
    const struct stream_layout *layout = &builder->layout;
    struct video_stream *facts = &builder->facts;
    const bool only_two_bits = facts->hd && layout->scheme.carrier && layout->scheme.id < PAIR_IDS;
    facts->id_carriers = only_two_bits ? ID_IN_SYNC_PAIR : layout->scheme.carrier;
    facts->channel_id = layout->scheme.carrier ? layout->scheme.id : NO_CHANNEL_ID;
    if (!in_blanking || layout->blanking_id == NO_CHANNEL_ID)
        return;
    facts->id_carriers |= ID_IN_BLANKING;
    if (!layout->scheme.carrier)
        facts->channel_id = layout->blanking_id;
}

void line_builder_set_layout(struct line_builder *builder, const struct word_window *window,
                             const struct stream_layout *layout, bool ids_in_blanking)
{
    *builder = (struct line_builder){.facts = builder->facts, .layout = *layout};
    builder->facts.hd = window->layout.paired;
    builder->facts.luma_codes = window->layout.luma_codes;
    builder->facts.bits = window->source.bits;
    builder->facts.luma_first = layout->luma_first;
    builder->facts.codes_swapped = layout->codes_swapped;
    builder->facts.has_line_numbers = layout->has_line_numbers;
    builder->facts.has_crc = layout->has_crc;
    update_geometry(builder, layout_code_words(&window->layout));
    update_id(builder, ids_in_blanking);
}

/* Registers can switch IDs on or off while the video runs. */
static struct code_scheme follow_scheme(struct line_builder *builder, struct draft *draft)
{
    const struct found_code *codes = draft->span->codes;
    struct line_notes *notes = &draft->notes;
    const uint16_t words[] = {codes[SAV].word, codes[EAV].word};
    notes->scheme = builder->layout.scheme;
    if (codes[SAV].present && codes[EAV].present && !code_fits(words[1], notes->scheme, notes->trusted) &&
        notes->trusted == CODE_BITS) {
        notes->sent_scheme = code_scheme_of(words, 2, CODE_BITS);
        notes->other_scheme = (words[0] ^ words[1]) & CODE_H && code_fits(words[0], notes->sent_scheme, CODE_BITS) &&
                              code_fits(words[1], notes->sent_scheme, CODE_BITS) &&
                              (notes->sent_scheme.carrier != ID_IN_SYNC_PAIR || builder->facts.hd);
    }
    const size_t key = (size_t)notes->sent_scheme.carrier * CHANNEL_IDS + (size_t)notes->sent_scheme.id + 1;
    if (newcomer_wins(&builder->scheme, notes->other_scheme ? key : 0, 0)) {
        builder->layout.scheme = notes->sent_scheme;
        update_id(builder, builder->facts.id_carriers & ID_IN_BLANKING);
    }
    return notes->other_scheme ? notes->sent_scheme : notes->scheme;
}

static void find_lone_task_bits(const struct line_builder *builder, struct draft *draft)
{
    struct code_note *eav = &draft->notes.codes[EAV];
    struct code_note *sav = &draft->notes.codes[SAV];
    const struct found_code *next = &draft->span->next;
    if (!eav->present || !sav->present || !((eav->word ^ sav->word) & CODE_TASK & draft->notes.trusted))
        return;
    eav->lone_task = builder->follows ? (eav->word ^ builder->last_code) & CODE_TASK : !(eav->word & CODE_TASK);
    sav->lone_task = !eav->lone_task && (next->present ? (sav->word ^ next->word) & CODE_TASK : eav->word & CODE_TASK);
}

static bool is_sound(const struct code_note *code)
{
    return code->present && code->reading.errors <= 1;
}

/* Takes F and V from the EAV, or from the SAV if it must. */
static void read_codes(struct line_builder *builder, struct draft *draft)
{
    const struct line_span *span = draft->span;
    struct line_notes *notes = &draft->notes;
    const struct code_scheme scheme = follow_scheme(builder, draft);
    for (int kind = SAV; kind <= EAV; kind++) {
        const struct found_code *code = &span->codes[kind];
        if (code->present)
            notes->codes[kind] = (struct code_note){.present = true,
                                                    .wrong_kind = code->wrong_kind,
                                                    .one_lane = code->one_lane,
                                                    .word = code->word,
                                                    .reading = code_read(code->word, scheme, notes->trusted)};
    }
    find_lone_task_bits(builder, draft);

    const struct code_note *eav = &notes->codes[EAV];
    const struct code_note *sav = &notes->codes[SAV];
    const struct code_note *best = is_sound(eav) || !sav->present ? eav : sav;
    uint16_t word = best->present ? best->reading.expected : builder->last_code;
    const uint16_t next = span->next.present ? code_read(span->next.word, scheme, notes->trusted).flags : word;
    if (is_sound(eav) && is_sound(sav) && span->next.present) {
        const unsigned odd = (sav->reading.flags ^ word) & (CODE_F | CODE_V) & notes->trusted;
        const unsigned stray_eav = builder->follows ? odd & (word ^ builder->last_code) & (word ^ next) : 0;
        notes->flags_differ = (odd & (sav->reading.flags ^ next)) || stray_eav;
        word ^= (uint16_t)stray_eav;
    }
    word ^= best->lone_task ? CODE_TASK : 0;
    draft->line.f = word & CODE_F;
    draft->line.v = word & CODE_V;
    draft->line.video_loss = ~word & CODE_TASK & notes->trusted;
    draft->next_f = next & CODE_F;
    builder->last_code = word;
}

/* Sets where the horizontal blanking and the active part are. */
static void divide_line(const struct line_builder *builder, struct draft *draft)
{
    struct video_line *line = &draft->line;
    const struct line_span *span = draft->span;
    const size_t wanted = expected_active(&builder->layout, draft->code_words, line->v);
    const size_t sav = span->codes[SAV].present ? span->sav_at : builder->layout.sav_offset[line->v];
    const bool has_active = span->headless || sav;
    const size_t whole_pairs = builder->facts.hd ? ~(size_t)1 : SIZE_MAX;
    const size_t head = draft->code_words + (builder->facts.has_line_numbers ? 2 * TRAILER_WORDS : 0);

    draft->notes.codes[SAV].at = sav;
    line->hanc = span->headless ? 0 : MIN(head, line->count) & whole_pairs;
    line->hanc_count = has_active ? (MAX(MIN(sav, line->count), line->hanc) - line->hanc) & whole_pairs : 0;
    line->active = (has_active ? MIN(sav + draft->code_words, line->count) : line->count) & whole_pairs;
    line->active_count = has_active ? line->count - line->active : 0;
    if (span->cut)
        line->active_count = MIN(line->active_count, wanted);
    line->active_whole =
        line->active_count && line->active_count == wanted && !span->shift && sav == (sav & whole_pairs);
}

static const uint16_t *fetch_words(const struct line_builder *builder, struct word_window *window,
                                   const struct video_line *line)
{
    const uint16_t *words = window_at(window, line->position);
    if (line->stride == 1 && !builder->facts.luma_first)
        return words;
    window->kernels.demultiplex(words, line->stride, line->count, window->scratch);
    if (builder->facts.luma_first && builder->facts.hd)
        window->kernels.swap_pairs(window->scratch, line->count / 2);
    else if (builder->facts.luma_first && !line->v)
        window->kernels.swap_pairs(window->scratch + line->active, line->active_count / 2);
    return window->scratch;
}

/* Vertical scaling drops a line by leaving out a pair of codes, or by filling it with zeros. */
static void find_missing_codes(struct line_builder *builder, const struct word_window *window, struct draft *draft)
{
    struct video_line *line = &draft->line;
    const struct line_span *span = draft->span;
    const uint16_t *active = line->words + line->active;
    const struct word_pattern zeros = {draft->notes.trusted, 0, 0};
    const bool codeless = !span->codes[SAV].present && (!span->codes[EAV].present || !span->next.present);
    const bool zeroed =
        line->active_count && window->kernels.find_unlike(active, line->active_count, zeros) == line->active_count;
    line->skipped =
        (zeroed && !line->v) || (codeless && is_blanking(active, 1, line->active_count, draft->notes.trusted));

    draft->notes.codes[SAV].missing = !span->codes[SAV].present && !line->skipped && !span->cut;
    draft->notes.codes[EAV].missing =
        !span->codes[EAV].present && !span->headless && !line->skipped && !builder->last_skipped && !span->cut;
    builder->last_skipped = line->skipped;
}

static void follow_length(struct line_builder *builder, struct draft *draft)
{
    const size_t count = draft->line.count;
    const struct line_format *near = line_format_near(count, LINE_SLACK);
    const bool possible = near ? near->words == count : count >= MIN_LINE_WORDS;
    if (!newcomer_wins(&builder->length, count, builder->layout.line_words) || !possible ||
        count * draft->line.stride > MAX_LINE_SPAN)
        return;
    builder->layout.line_words = count;
    if (draft->span->codes[SAV].present)
        builder->layout.sav_offset[0] = builder->layout.sav_offset[1] = draft->span->sav_at;
    draft->notes.new_length = true;
}

/* In vertical blanking the SAV may stand anywhere (raw VBI lines), so there only a near miss counts. */
static void follow_width(struct line_builder *builder, struct draft *draft)
{
    const bool v = draft->line.v;
    const size_t at = draft->span->sav_at;
    size_t *expected = &builder->layout.sav_offset[v];
    const bool near = at + LINE_SLACK >= *expected && at <= *expected + LINE_SLACK;
    if (!v && !builder->layout.picture_seen && !near) {
        *expected = at;
    } else if (newcomer_wins(&builder->sav_offset[v], at, *expected)) {
        *expected = at;
        draft->notes.new_width = true;
    }
    builder->layout.picture_seen |= !v;
    if (!v || (near && at != builder->layout.sav_offset[0]))
        draft->notes.expected_active = expected_active(&builder->layout, draft->code_words, v);
}

static void judge_geometry(struct line_builder *builder, struct draft *draft)
{
    struct video_line *line = &draft->line;
    const struct line_span *span = draft->span;
    const size_t expected = builder->layout.line_words;
    if (!span->headless && !span->cut) {
        follow_length(builder, draft);
        builder->locked |=
            draft->notes.new_length || (line->count + LINE_SLACK >= expected && line->count <= expected + LINE_SLACK);
        /* With neither H nor protection bits, an EAV cannot be told from an SAV for sure. */
        builder->locked &= draft->notes.trusted & CODE_H || builder->layout.scheme.carrier != ID_IN_SYNC;
        draft->notes.judged = builder->locked;
    }
    draft->notes.expected_words = builder->layout.line_words;
    draft->notes.slip = span->slip;
    if (draft->notes.judged && line->count == builder->layout.line_words && span->codes[SAV].present && !span->shift)
        follow_width(builder, draft);
    if (draft->notes.expected_active || draft->notes.new_length)
        update_geometry(builder, draft->code_words);
    line->whole = draft->notes.judged;
}

static void read_blanking_id(struct line_builder *builder, struct draft *draft)
{
    const struct video_line *line = &draft->line;
    const uint16_t *end = line->words + line->hanc + line->hanc_count;
    const bool readable = line->whole && !line->damaged && line->hanc_count >= SYNC_WORDS &&
                          is_blanking(end - SYNC_WORDS, 1, SYNC_WORDS, CODE_BITS);
    draft->notes.blanking_id = readable ? code_nibble(end[-1]) : NO_CHANNEL_ID;
    if (readable &&
        newcomer_wins(&builder->blanking, (size_t)draft->notes.blanking_id, (size_t)builder->layout.blanking_id)) {
        builder->layout.blanking_id = draft->notes.blanking_id;
        update_id(builder, draft->notes.blanking_id > 0);
    }
}

static void read_numbers(const struct line_builder *builder, struct draft *draft)
{
    const uint16_t *trailer = draft->line.words + draft->code_words;
    if (draft->span->headless || draft->line.count < draft->code_words + TRAILER_WORDS ||
        !builder->facts.has_line_numbers)
        draft->notes.codes[EAV].present &= !builder->facts.has_line_numbers;
    else
        for (int lane = 0; lane < 2; lane++)
            draft->notes.sent_number[lane] = line_number_read(trailer[lane], trailer[lane + 2]);
}

static void find_pause(const struct word_window *window, struct draft *draft, double period)
{
    const uint64_t step = UINT64_C(1) << window->times.lane_shift;
    const uint64_t end = draft->span->start + draft->line.count * draft->line.stride;
    const double limit = PAUSE_PERIODS * period * (double)step / draft->line.stride + (double)window->source.resolution;
    uint64_t before = word_times_sample(&window->times, draft->span->start);
    for (uint64_t position = draft->span->start + step; position <= end; position += step) {
        const uint64_t sample = word_times_sample(&window->times, position);
        if ((double)(sample - before) > limit && sample - before > draft->notes.pause) {
            draft->notes.pause = sample - before;
            draft->notes.pause_at = before;
        }
        before = sample;
    }
}

/* Measures the word rate on the lines that keep the usual pace, and looks for a pause in the others. */
static void time_line(struct line_builder *builder, const struct word_window *window, struct draft *draft)
{
    const struct video_line *line = &draft->line;
    const uint64_t samples = line->end - line->start;
    const double period = builder->timed_words ? (double)builder->timed_samples / (double)builder->timed_words
                                               : (double)window->samplerate * line->stride / window->source.word_rate;
    const double excess = (double)samples - period * (double)line->count;
    const bool usual = fabs(excess) <= period / 2 / line->stride + 2 * (double)window->source.resolution;
    if (!usual && excess > 0 && builder->pace.lines < ADOPTION_LINES)
        find_pause(window, draft, period);
    if (newcomer_wins(&builder->pace, usual, true) && !draft->notes.pause && builder->pace.lines == ADOPTION_LINES)
        builder->timed_words = builder->timed_samples = 0;
    if (draft->notes.pause || !samples)
        return;
    builder->timed_words += line->count;
    builder->timed_samples += samples;

    struct video_stream *facts = &builder->facts;
    facts->word_rate = (double)window->samplerate * (double)builder->timed_words / (double)builder->timed_samples;
    const struct raster *raster = facts->raster;
    if (!raster && line_format_near(facts->line_words, 0))
        raster = raster_of(STANDARD_1080I);
    if (raster)
        facts->frame_rate = facts->word_rate / (double)facts->line_words / raster->lines;
}

void line_builder_emit(struct line_builder *builder, struct word_window *window, const struct line_span *span)
{
    const unsigned stride = window->layout.slots;
    const size_t available = (size_t)(window->end - span->start + stride - 1) / stride;
    struct draft draft = {
        .span = span,
        .line = {.stream = &builder->facts,
                 .count = MIN(MIN(span->count, available), MAX_LINE_WORDS),
                 .follows = builder->follows,
                 .notes = &draft.notes,
                 .times = &window->times,
                 .position = span->start,
                 .stride = stride},
        .notes = {.trusted = window->source.trusted},
        .code_words = layout_code_words(&window->layout),
    };
    struct video_line *line = &draft.line;

    line->start = video_line_sample(line, 0);
    line->end = video_line_sample(line, line->count);
    read_codes(builder, &draft);
    judge_geometry(builder, &draft);
    divide_line(builder, &draft);
    line->words = fetch_words(builder, window, line);
    line->damaged = span->shift || window->source.broken || (!builder->locked && !span->headless && !span->cut) ||
                    (line->whole && line->count != draft.notes.expected_words) ||
                    (draft.notes.expected_active && !line->active_whole) ||
                    (!window->layout.luma_codes && (span->codes[EAV].one_lane || span->codes[SAV].one_lane));
    find_missing_codes(builder, window, &draft);
    read_blanking_id(builder, &draft);
    read_numbers(builder, &draft);
    field_tracker_step(&builder->fields, &builder->facts, line, &draft.notes, draft.next_f);
    if (line->whole && window->samplerate)
        time_line(builder, window, &draft);

    builder->follows = !span->cut && (builder->locked || span->headless);
    builder->facts.lines++;
    window->sink.line(window->sink.context, line);
}
