/* The `line` event, for people and for scripts. */
#include "analyzer/video/video_bus.h"

static void fields(const struct event *event, struct field_sink *sink)
{
    const struct video_line *line = event->data;
    if (line->number == NO_LINE_NUMBER)
        sink->text(sink, "number", NULL);
    else
        sink->integer(sink, "number", line->number);
    sink->integer(sink, "f", line->f);
    sink->integer(sink, "v", line->v);
    sink->integer(sink, "words", (int64_t)line->count);
    sink->integer(sink, "active_words", line->skipped ? 0 : (int64_t)line->active_count);
    sink->boolean(sink, "whole", line->whole);
}

static void summarize(const struct event *event, GString *out)
{
    const struct video_line *line = event->data;
    if (line->number != NO_LINE_NUMBER)
        g_string_append_printf(out, "%d  ", line->number);
    g_string_append_printf(out, "F=%d V=%d  %zu words, ", line->f, line->v, line->count);
    if (line->skipped)
        g_string_append(out, "skipped");
    else
        g_string_append_printf(out, "%zu active", line->active_count);
    g_string_append(out, line->video_loss ? ", no video" : "");
    g_string_append(out, !line->whole ? ", cut" : line->damaged ? ", damaged" : "");
}

const struct event_type line_event = {"line", "a video line, from its EAV to the next", fields, summarize};
