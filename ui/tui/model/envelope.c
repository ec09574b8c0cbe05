#include "ui/tui/model/envelope.h"

#include <glib.h>
#include <limits.h>
#include <string.h>

void envelope_start(struct envelope *envelope, uint64_t first, unsigned shift, size_t count, bool stretches)
{
    envelope_clear(envelope);
    *envelope = (struct envelope){
        .first = first, .shift = shift, .count = count, .cells = g_new0(struct cell, count), .stretches = stretches};
}

void envelope_clear(struct envelope *envelope)
{
    g_free(envelope->cells);
    *envelope = (struct envelope){0};
}

static struct cell join(struct cell earlier, struct cell later)
{
    return (struct cell){earlier.high | later.high, earlier.low | later.low,
                         later.high | later.low ? later.last : earlier.last};
}

static struct cell steady(uint64_t levels)
{
    return (struct cell){levels, ~levels, levels};
}

static void stretch(struct envelope *envelope)
{
    const size_t half = envelope->count / 2;
    for (size_t i = 0; i < half; i++)
        envelope->cells[i] = join(envelope->cells[2 * i], envelope->cells[2 * i + 1]);
    memset(envelope->cells + half, 0, half * sizeof *envelope->cells);
    envelope->shift++;
}

/* Of at least one entry. It takes eight bytes at a time, whatever their size, and then folds those into one. */
static struct cell summarize(const struct samples *samples)
{
    const size_t per_word = sizeof(uint64_t) / samples->unit;
    const size_t words = samples->count / per_word;
    uint64_t high = 0;
    uint64_t low = 0;
    for (size_t i = 0; i < words; i++) {
        uint64_t word = 0;
        memcpy(&word, (const uint8_t *)samples->data + i * sizeof word, sizeof word);
        high |= word;
        low |= ~word;
    }
    for (unsigned bits = MAX_WIRES / 2; bits >= samples->unit * CHAR_BIT; bits /= 2) {
        high |= high >> bits;
        low |= low >> bits;
    }
    struct cell cell = {high, low, 0};
    for (size_t entry = MIN(words * per_word, samples->count - 1); entry < samples->count; entry++)
        cell = join(cell, steady(samples_levels(samples, entry)));
    return cell;
}

static void add_piece(struct envelope *envelope, struct cell *cell, const struct samples *piece)
{
    if (envelope->has_levels && (!piece->count || samples_time(piece, 0) > piece->first))
        *cell = join(*cell, steady(envelope->levels));
    if (!piece->count)
        return;
    *cell = join(*cell, summarize(piece));
    envelope->levels = cell->last;
    envelope->has_levels = true;
}

void envelope_add(struct envelope *envelope, const struct samples *samples)
{
    while (envelope->stretches && (samples->end - envelope->first) >> envelope->shift >= envelope->count)
        stretch(envelope);
    const size_t earlier = samples_find(samples, envelope->first);
    if (earlier) {
        envelope->levels = samples_levels(samples, earlier - 1);
        envelope->has_levels = true;
    }
    for (uint64_t first = MAX(samples->first, envelope->first); first < samples->end;) {
        const uint64_t index = (first - envelope->first) >> envelope->shift;
        if (index >= envelope->count)
            return;
        const uint64_t end = MIN(envelope->first + ((index + 1) << envelope->shift), samples->end);
        const struct samples piece = samples_slice(samples, first, end);
        add_piece(envelope, &envelope->cells[index], &piece);
        first = end;
    }
}

struct cell envelope_read(const struct envelope *envelope, uint64_t first, uint64_t end)
{
    struct cell cell = {0};
    if (end <= envelope->first)
        return cell;
    const uint64_t last = (end - 1 - envelope->first) >> envelope->shift;
    for (uint64_t i = (MAX(first, envelope->first) - envelope->first) >> envelope->shift;
         i <= last && i < envelope->count; i++)
        cell = join(cell, envelope->cells[i]);
    return cell;
}
