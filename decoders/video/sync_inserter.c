/* Writes the sync codes that timing pins stand for into a bus's blanking. */
#include "decoders/video/sync_inserter.h"

#include <glib.h>
#include <string.h>

enum {
    HELD_LINES = 2,
    END_SLACK = 32, /* words by which a line may end early or late, and the pins still be believed at once */
    NOWHERE = 0
};

void sync_inserter_init(struct sync_inserter *inserter, const struct sync_pins *pins, unsigned lanes)
{
    *inserter = (struct sync_inserter){.pins = *pins, .lanes = lanes};
    inserter->words = g_new(uint16_t, HELD_LINES * pins->line_words + FRAMER_ROOM);
}

void sync_inserter_clear(struct sync_inserter *inserter)
{
    g_clear_pointer(&inserter->words, g_free);
}

/* The words from the start of a line on. */
struct stretch {
    const struct sync_inserter *inserter;
    uint16_t *words;
    size_t count;
};

static bool is_active(const struct stretch *stretch, enum sync_pin pin, size_t word)
{
    const struct sync_inserter *inserter = stretch->inserter;
    return ((unsigned)stretch->words[word + inserter->lanes - 1] >> WORD_BITS ^ inserter->pins.inverted) >> pin & 1;
}

/* The first word in a range at which a pin takes a state, or NOWHERE. */
static size_t find_edge(const struct stretch *stretch, enum sync_pin pin, bool active, size_t from, size_t to)
{
    const unsigned lanes = stretch->inserter->lanes;
    for (size_t word = MAX(from, lanes); word < MIN(to, stretch->count); word += lanes)
        if (is_active(stretch, pin, word) == active && is_active(stretch, pin, word - lanes) != active)
            return word;
    return NOWHERE;
}

/* Where in a range the pins end a line: with the valid data, or else at the usual distance from the line pulse. */
static size_t find_end(const struct stretch *stretch, size_t from, size_t to)
{
    const size_t lead = stretch->inserter->pins.line_lead;
    const size_t end = find_edge(stretch, SYNC_PIN_VALID, false, from, to);
    if (end != NOWHERE || !lead || to <= lead)
        return end;
    const size_t pulse = find_edge(stretch, SYNC_PIN_LINE, true, MAX(from, lead) - lead, to - lead);
    return pulse == NOWHERE ? NOWHERE : pulse + lead;
}

/* One stray pulse does not move the lines; pins that stay elsewhere do. */
static size_t line_length(struct sync_inserter *inserter, const struct stretch *stretch)
{
    const size_t usual = inserter->pins.line_words;
    size_t end = find_end(stretch, usual - END_SLACK, usual + END_SLACK);
    inserter->misses = end == NOWHERE ? MIN(inserter->misses + 1, HELD_LINES + 1) : 0;
    if (inserter->misses > HELD_LINES)
        end = find_end(stretch, END_SLACK, usual + END_SLACK);
    return end == NOWHERE ? usual : end;
}

static void put_code(const struct stretch *stretch, size_t at, uint16_t flags)
{
    const unsigned lanes = stretch->inserter->lanes;
    const uint16_t code[SYNC_WORDS] = {WORD_MASK, 0, 0, CODE_TASK | code_word(flags, (struct code_scheme){0})};
    for (size_t i = 0; i < (size_t)SYNC_WORDS * lanes && at + i < stretch->count; i++)
        stretch->words[at + i] = code[i / lanes];
}

/* The words up to `end` for which the data is valid without a break. */
static size_t valid_run(const struct stretch *stretch, size_t end)
{
    const unsigned lanes = stretch->inserter->lanes;
    size_t start = end;
    while (start >= lanes && is_active(stretch, SYNC_PIN_VALID, start - lanes))
        start -= lanes;
    return end - start;
}

/* The line may go on beyond the stretch. One that is cut before its active part gets no codes, as its V is unknown. */
static void mark_line(struct sync_inserter *inserter, const struct stretch *stretch, size_t length, bool headless)
{
    struct sync_pins *pins = &inserter->pins;
    const size_t code = (size_t)SYNC_WORDS * inserter->lanes;
    const size_t seen = MIN(length, stretch->count);
    const size_t run = valid_run(stretch, seen);
    if (run && seen == length && !headless && run + 2 * code <= length)
        pins->active_words = run;
    if (pins->active_words + (headless ? code : 2 * code) > length || seen <= length - pins->active_words)
        return;

    const size_t start = length - pins->active_words;
    const size_t middle = MIN(start + pins->active_words / 4 * 2, seen - inserter->lanes);
    const bool blank = !is_active(stretch, SYNC_PIN_VALID, middle) || is_active(stretch, SYNC_PIN_VERTICAL, middle);
    const uint16_t flags = (is_active(stretch, SYNC_PIN_FIELD, middle) ? CODE_F : 0) | (blank ? CODE_V : 0);
    if (!headless)
        put_code(stretch, 0, flags | CODE_H);
    put_code(stretch, start - code, flags);
}

static void hand_over(struct framer *framer, const uint16_t *words, size_t count)
{
    for (size_t done = 0; done < count; done += FRAMER_ROOM) {
        const size_t piece = MIN(count - done, FRAMER_ROOM);
        uint16_t *room = framer_room(framer);
        for (size_t i = 0; i < piece; i++)
            room[i] = words[done + i] & WORD_MASK;
        framer_commit(framer, piece);
    }
}

/* Returns how many words are ready. */
static size_t take_line(struct sync_inserter *inserter, const struct stretch *stretch)
{
    const size_t usual = inserter->pins.line_words;
    const bool headless = !inserter->locked;
    const size_t length = headless ? find_end(stretch, 0, usual + END_SLACK) : line_length(inserter, stretch);
    if (length == NOWHERE)
        return MIN(usual, stretch->count);
    inserter->locked = true;
    mark_line(inserter, stretch, length, headless);
    return MIN(length, stretch->count);
}

static void take_lines(struct sync_inserter *inserter, struct framer *framer, size_t least)
{
    struct stretch rest = {inserter, inserter->words, inserter->count};
    while (rest.count >= least) {
        const size_t ready = take_line(inserter, &rest);
        hand_over(framer, rest.words, ready);
        rest.words += ready;
        rest.count -= ready;
    }
    memmove(inserter->words, rest.words, rest.count * sizeof *rest.words);
    inserter->count = rest.count;
}

void sync_inserter_commit(struct sync_inserter *inserter, struct framer *framer, size_t count)
{
    memcpy(inserter->words + inserter->count, framer_room(framer), count * sizeof *inserter->words);
    inserter->count += count;
    if (inserter->count >= HELD_LINES * inserter->pins.line_words)
        take_lines(inserter, framer, HELD_LINES * inserter->pins.line_words);
}

uint64_t sync_inserter_pending(const struct sync_inserter *inserter, const struct framer *framer)
{
    return inserter->count ? word_times_sample(&framer->window.times, framer->window.end) : UINT64_MAX;
}

void sync_inserter_drain(struct sync_inserter *inserter, struct framer *framer)
{
    take_lines(inserter, framer, 1);
    inserter->locked = false;
    inserter->misses = 0;
}
