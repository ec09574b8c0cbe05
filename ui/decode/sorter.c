#include "ui/decode/sorter.h"

struct line {
    uint64_t sample;
    int source; /* orders the events of one sample, whichever bus was fed first */
    uint32_t start;
    uint32_t length;
};

void sorter_init(struct sorter *sorter, FILE *file)
{
    *sorter = (struct sorter){.file = file,
                              .text = g_string_new(NULL),
                              .spare = g_string_new(NULL),
                              .lines = g_array_new(FALSE, FALSE, sizeof(struct line)),
                              .in_order = true};
}

void sorter_clear(struct sorter *sorter)
{
    g_string_free(sorter->text, TRUE);
    g_string_free(sorter->spare, TRUE);
    g_array_unref(sorter->lines);
}

static int compare_lines(const void *left, const void *right)
{
    const struct line *a = left;
    const struct line *b = right;
    if (a->sample != b->sample)
        return a->sample < b->sample ? -1 : 1;
    return a->source - b->source;
}

static struct line *line_at(const struct sorter *sorter, guint index)
{
    return &g_array_index(sorter->lines, struct line, index);
}

void sorter_add(struct sorter *sorter, const struct event *event, size_t start)
{
    g_string_append_c(sorter->text, '\n');
    const struct line line = {event->sample, (int)event->bus->index * MAX_STREAMS + MAX(event->stream, 0),
                              (uint32_t)start, (uint32_t)(sorter->text->len - start)};
    if (sorter->lines->len && compare_lines(line_at(sorter, sorter->lines->len - 1), &line) > 0)
        sorter->in_order = false;
    g_array_append_val(sorter->lines, line);
    if (sorter->text->len > SORTER_MAX_BYTES)
        sorter_write(sorter, 0);
}

bool sorter_is_due(const struct sorter *sorter)
{
    return sorter->text->len >= 2 * sorter->held + SORTER_BATCH_BYTES;
}

/* Lays the text out in the order of the lines. */
static void put_in_order(struct sorter *sorter)
{
    g_array_sort(sorter->lines, compare_lines); /* stable */
    GString *sorted = g_string_truncate(sorter->spare, 0);
    for (guint i = 0; i < sorter->lines->len; i++) {
        struct line *line = line_at(sorter, i);
        g_string_append_len(sorted, sorter->text->str + line->start, line->length);
        line->start = (uint32_t)sorted->len - line->length;
    }
    sorter->spare = sorter->text;
    sorter->text = sorted;
    sorter->in_order = true;
}

void sorter_write(struct sorter *sorter, uint64_t settled)
{
    if (!sorter->in_order)
        put_in_order(sorter);
    const size_t overflow = sorter->text->len > SORTER_MAX_BYTES ? SORTER_MAX_BYTES / 2 : 0;
    guint count = sorter->lines->len;
    while (count && line_at(sorter, count - 1)->sample >= settled && line_at(sorter, count - 1)->start >= overflow)
        count--;
    const uint32_t bytes = count ? line_at(sorter, count - 1)->start + line_at(sorter, count - 1)->length : 0;

    fwrite(sorter->text->str, 1, bytes, sorter->file);
    g_string_erase(sorter->text, 0, bytes);
    if (count)
        g_array_remove_range(sorter->lines, 0, count);
    for (guint i = 0; i < sorter->lines->len; i++)
        line_at(sorter, i)->start -= bytes;
    sorter->held = sorter->text->len;
}
