/* Keeps the changes of the slow wires beside a video bus. */
#include "decoders/video/pin_log.h"

void pin_log_init(struct pin_log *log, uint64_t wires)
{
    edge_scanner_init(&log->scanner, wires);
    log->changes = wires ? g_array_new(FALSE, FALSE, sizeof(struct edge)) : NULL;
}

void pin_log_clear(struct pin_log *log)
{
    g_clear_pointer(&log->changes, g_array_unref);
}

void pin_log_feed(struct pin_log *log, const struct samples *samples)
{
    if (!log->changes)
        return;
    edge_scanner_load(&log->scanner, samples);
    for (struct edge edge; edge_scanner_next(&log->scanner, &edge);)
        g_array_append_val(log->changes, edge);
}

/* The last change at or before a sample, or the first of all. */
static guint find_change(const GArray *changes, uint64_t sample)
{
    guint low = 0;
    for (guint span = changes->len; span > 1; span -= span / 2)
        low += g_array_index(changes, struct edge, low + span / 2).sample <= sample ? span / 2 : 0;
    return low;
}

void pin_log_forget_before(struct pin_log *log, uint64_t sample)
{
    if (log->changes && log->changes->len)
        g_array_remove_range(log->changes, 0, find_change(log->changes, sample));
}

struct pin_trace pin_log_trace(const struct pin_log *log, int wire, const struct video_line *line)
{
    const GArray *changes = log->changes;
    const uint64_t samples = line->end - line->start;
    if (!changes || !changes->len || !samples || !line->count)
        return (struct pin_trace){0};
    const uint64_t lag = PIN_SLACK_WORDS * samples / line->count;
    guint next = find_change(changes, line->start + lag);
    const bool start = wire_level(g_array_index(changes, struct edge, next++).levels, wire);
    struct pin_trace trace = {.start = start, .middle = start};
    for (; next < changes->len && g_array_index(changes, struct edge, next).sample <= line->end + lag; next++) {
        const struct edge *edge = &g_array_index(changes, struct edge, next);
        if (!wire_level(edge->changed, wire))
            continue;
        const bool level = wire_level(edge->levels, wire);
        const size_t word = ((edge->sample - line->start) * line->count + samples - 1) / samples;
        *(level ? &trace.rise : &trace.fall) = (int)word;
        trace.middle = word <= line->active + line->active_count / 2 ? level : trace.middle;
        trace.edges++;
    }
    return trace;
}
