/* When each recent word of a bus was latched. */
#include "decoders/video/word_times.h"

#include "decoders/video/line.h"

#include <glib.h>
#include <string.h>

struct time_mark *word_times_reserve(struct word_times *times, size_t count)
{
    if (times->count + count > times->capacity) {
        times->capacity = 2 * (times->count + count);
        times->marks = g_renew(struct time_mark, times->marks, times->capacity);
    }
    return times->marks + times->count;
}

/* The last mark at or before a clock, or the first of all. */
static size_t find_mark(const struct word_times *times, uint64_t clock)
{
    size_t low = 0;
    for (size_t span = times->count; span > 1; span -= span / 2)
        low += times->marks[low + span / 2].clock <= clock ? span / 2 : 0;
    return low;
}

uint64_t word_times_sample(const struct word_times *times, uint64_t position)
{
    if (!times->count)
        return 0;
    const uint64_t clock = position >> times->lane_shift;
    const struct time_mark *mark = &times->marks[find_mark(times, clock)];
    uint64_t edges = mark->edges;
    for (uint64_t at = mark->clock; at < clock && (edges & (edges - 1)); at++)
        edges &= edges - 1;
    return mark->sample + (edges ? (unsigned)__builtin_ctzll(edges) : 0);
}

void word_times_forget_before(struct word_times *times, uint64_t position)
{
    const size_t first = find_mark(times, position >> times->lane_shift);
    if (!first)
        return;
    times->count -= first;
    memmove(times->marks, times->marks + first, times->count * sizeof *times->marks);
}

void word_times_clear(struct word_times *times)
{
    g_free(times->marks);
    *times = (struct word_times){0};
}

uint64_t video_line_sample(const struct video_line *line, size_t word)
{
    return word_times_sample(line->times, line->position + word * line->stride);
}
