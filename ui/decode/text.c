/* Events as lines for people. */
#include "ui/decode/event_format.h"

#include "formats/safe_text.h"
#include "formats/units.h"

#include <string.h>

void event_append_summary(GString *out, const struct event *event)
{
    const size_t start = out->len;
    event->type->summarize(event, out);
    size_t plain = start;
    while (g_ascii_isprint(out->str[plain]))
        plain++;
    if (plain == out->len)
        return;
    const size_t length = out->len - plain;
    g_autofree char *rest = g_memdup2(out->str + plain, length + 1);
    safe_text_append(g_string_truncate(out, plain), rest, length);
}

static void append_text(GString *out, const struct event *event, uint64_t samplerate)
{
    char source[2 * BUS_NAME_SIZE];
    if (event->stream == NO_STREAM)
        g_strlcpy(source, event->bus->name, sizeof source);
    else
        g_snprintf(source, sizeof source, "%s.%d", event->bus->name, event->stream);
    g_string_append_printf(out, "%12s  %-8s  %-5s  ", format_moment(event->sample, samplerate).text, source,
                           event->type->kind);
    event_append_summary(out, event);
}

const struct event_format text_events = {"text", NULL, append_text};
