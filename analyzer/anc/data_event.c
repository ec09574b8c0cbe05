/* The `data` event, and the events that take captions and teletext to their decoders. */
#include "analyzer/anc/data_event.h"

#include "analyzer/bus.h"
#include "formats/safe_text.h"

#include <string.h>

void publish_derived(const struct event *carrier, const struct event_type *type, const void *data)
{
    struct event event = *carrier;
    event.type = type;
    event.data = data;
    analysis_publish(carrier->bus->analysis, &event);
}

void data_publish(const struct event *carrier, const char *service, const char *key, const char *text)
{
    publish_derived(carrier, &data_event, &(struct data){.service = service, .key = key, .text = text});
}

static void data_fields(const struct event *event, struct field_sink *sink)
{
    const struct data *data = event->data;
    sink->text(sink, "service", data->service);
    sink->text(sink, "key", data->key);
    sink->text(sink, "text", data->text);
}

static void data_summarize(const struct event *event, GString *out)
{
    const struct data *data = event->data;
    g_string_append(out, data->service);
    if (data->key)
        g_string_append_printf(out, " %s", data->key);
    g_string_append(out, *data->text ? ": " : ": (cleared)");
    for (const char *row = data->text; *row;) {
        const size_t length = strcspn(row, "\n");
        safe_text_append(out, row, length);
        row += length;
        if (*row && *++row)
            g_string_append(out, " / ");
    }
}

const struct event_type data_event = {
    .kind = "data",
    .about = "a change in captions, teletext, time code or other data that the video carries",
    .fields = data_fields,
    .summarize = data_summarize,
};

const struct event_type caption_pair_event = {0};
const struct event_type teletext_packet_event = {0};
