#include "ui/tui/model/history.h"

#include "analyzer/anc/data_event.h"
#include "analyzer/video/video_bus.h"
#include "ui/tui/model/timed.h"

#include <string.h>

enum {
    MAX_ACCESSES = 2 * 1000 * 1000,
    MAX_TEXT_BYTES = 16 * 1024 * 1024,
    TOPIC_BYTES = 256, /* roughly, beside its texts */
    SHORTEST_FIELD_LINES = 200,
    LONGEST_FIELD_LINES = 1250
};

static void on_register(void *context, const struct event *event)
{
    struct history *history = context;
    const struct reg_data *data = event->data;
    if (history->access_count == MAX_ACCESSES) {
        history->overflowed = true;
        return;
    }
    GArray **accesses = &history->accesses[data->device->index];
    if (!*accesses)
        *accesses = g_array_new(FALSE, FALSE, sizeof(struct past_access));
    const struct past_access access = {event->sample, data->access.index, data->access.value, data->access.read};
    g_array_append_val(*accesses, access);
    history->access_count++;
}

static void free_topic(void *data)
{
    struct topic *topic = data;
    g_array_unref(topic->texts);
    g_free(topic->name);
    g_free(topic->key);
    g_free(topic);
}

/* So that row 2 comes before row 10. */
static int compare_names(const void *a, const void *b, void *context G_GNUC_UNUSED)
{
    return strverscmp(a, b);
}

static void on_data(void *context, const struct event *event)
{
    struct history *history = context;
    const struct data *data = event->data;
    if (history->text_bytes > MAX_TEXT_BYTES) {
        history->overflowed = true;
        return;
    }
    const char *key = data->key ? data->key : "";
    g_autofree char *name = g_strdup_printf("%s.%d %s %s", event->bus->name, event->stream, data->service, key);
    struct topic *topic = g_tree_lookup(history->topics, name);
    if (!topic) {
        topic = g_new(struct topic, 1);
        *topic =
            (struct topic){g_steal_pointer(&name), event->bus,    event->stream,
                           data->service,          g_strdup(key), g_array_new(FALSE, FALSE, sizeof(struct past_text))};
        g_tree_insert(history->topics, topic->name, topic);
        history->text_bytes += TOPIC_BYTES;
    }
    const struct past_text text = {event->sample, g_string_chunk_insert(history->texts, data->text)};
    g_array_append_val(topic->texts, text);
    history->text_bytes += sizeof text + strlen(data->text);
}

/* Without F or line numbers to go by, a frame starts with its vertical blanking. */
static bool starts_a_field(const struct field *last, bool last_is_first, const struct video_line *line)
{
    if (line->f != last->f || last->lines >= LONGEST_FIELD_LINES)
        return true;
    if (!line->stream->progressive)
        return false;
    if (line->stream->has_line_numbers && line->number != NO_LINE_NUMBER)
        return line->number == 1;
    return line->v && !last->last_v && (last_is_first || last->lines >= SHORTEST_FIELD_LINES);
}

static void on_line(void *context, const struct event *event)
{
    struct history *history = context;
    const struct video_line *line = event->data;
    GArray **slot = &history->fields[event->bus->index][event->stream];
    if (!*slot)
        *slot = g_array_new(FALSE, FALSE, sizeof(struct field));
    GArray *fields = *slot;
    if (!fields->len || starts_a_field(&g_array_index(fields, struct field, fields->len - 1), fields->len == 1, line)) {
        const struct field fresh = {.sample = event->sample, .f = line->f};
        g_array_append_val(fields, fresh);
    }
    struct field *field = &g_array_index(fields, struct field, fields->len - 1);
    field->end = event->end;
    field->lines++;
    field->picture_lines += video_line_has_picture(line);
    field->last_v = line->v;
}

void history_start(struct history *history, struct analysis *analysis)
{
    history->topics = g_tree_new_full(compare_names, NULL, NULL, free_topic);
    history->texts = g_string_chunk_new(BUFSIZ);
    analysis_subscribe(analysis, &reg_event, on_register, history);
    analysis_subscribe(analysis, &data_event, on_data, history);
    analysis_subscribe(analysis, &line_event, on_line, history);
}

void history_clear(struct history *history)
{
    for (size_t device = 0; device < MAX_DEVICES; device++)
        g_clear_pointer(&history->accesses[device], g_array_unref);
    for (size_t bus = 0; bus < MAX_BUSES; bus++)
        for (size_t stream = 0; stream < MAX_STREAMS; stream++)
            g_clear_pointer(&history->fields[bus][stream], g_array_unref);
    g_clear_pointer(&history->topics, g_tree_unref);
    g_clear_pointer(&history->texts, g_string_chunk_free);
}

const struct field *history_field(const struct history *history, const struct bus *bus, int stream, uint64_t sample)
{
    GArray *fields = history->fields[bus->index][stream];
    if (!fields)
        return NULL;
    const size_t begun = timed_count_until(fields, sample);
    return &g_array_index(fields, struct field, begun ? begun - 1 : 0);
}

double history_line_length(const struct history *history, const struct bus *bus, uint64_t sample)
{
    const struct field *field = history_field(history, bus, 0, sample);
    return field ? (double)(field->end - field->sample) / field->lines : 0;
}
