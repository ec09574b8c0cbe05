#include "analyzer/vbi/vbi_event.h"

#include "decoders/vbi/meaning.h"

enum {
    CHARACTER_BITS = 0x7F,
    SHORT_CONTENT = 4 /* up to here, it is shown as numbers too */
};

static const char *const source_names[] = {
    [VBI_FROM_PACKET] = "packet", [VBI_FROM_RAM] = "ram", [VBI_FROM_RAW] = "raw"};

const struct device *vbi_slicer(const struct analysis *analysis)
{
    const struct device *found = NULL;
    for (size_t i = 0; i < devices_count(analysis); i++) {
        const struct device *device = devices_get(analysis, i);
        if (device->refuted || !chip_field(device->chip, "ANCEN", NO_COPY))
            continue;
        if (found)
            return NULL;
        found = device;
    }
    return found;
}

static void fields(const struct event *event, struct field_sink *sink)
{
    const struct vbi *vbi = event->data;
    const struct vbi_line *line = vbi->line;
    if (line->number)
        sink->integer(sink, "line", line->number);
    else
        sink->text(sink, "line", NULL);
    sink->integer(sink, "field", line->second_field ? 2 : 1);
    sink->text(sink, "service", line->service->family);
    sink->text(sink, "name", line->service->name);
    sink->bytes(sink, "data", line->payload, line->length);
    sink->text(sink, "source", source_names[vbi->source]);
    if (vbi->packet)
        sink->integer(sink, "layout", vbi->packet->layout);
    else
        sink->text(sink, "layout", NULL);
    sink->boolean(sink, "intact", vbi_is_intact(vbi));
    sink->boolean(sink, "flagged", vbi->packet && vbi->packet->flagged);
}

static void append_content(GString *out, const struct vbi_line *line)
{
    const uint8_t *content = vbi_content(line);
    const size_t count = line->service->content_bytes;
    for (size_t i = 0; count <= SHORT_CONTENT && i < count; i++)
        g_string_append_printf(out, "%02X ", content[i]);
    g_string_append_c(out, '"');
    for (size_t i = 0; i < count; i++) {
        const char character = (char)(content[i] & CHARACTER_BITS);
        g_string_append_c(out, g_ascii_isprint(character) ? character : '.');
    }
    g_string_append_c(out, '"');
}

static void summarize(const struct event *event, GString *out)
{
    const struct vbi *vbi = event->data;
    const struct vbi_line *line = vbi->line;
    if (line->number)
        g_string_append_printf(out, "line %d, ", line->number);
    g_string_append_printf(out, "field %d  %s  ", line->second_field ? 2 : 1, line->service->name);
    if (!vbi_append_meaning(out, line))
        append_content(out, line);
    if (vbi->source != VBI_FROM_PACKET)
        g_string_append(out, vbi->source == VBI_FROM_RAM ? "  (from the VBI RAM)" : "  (from raw samples)");
    if (!vbi_is_intact(vbi))
        g_string_append(out, vbi->packet->bad_parity ? "  BAD PARITY" : "  BAD CHECKSUM");
    else if (vbi->packet && vbi->packet->flagged)
        g_string_append(out, "  flagged as faulty by the slicer");
}

const struct event_type vbi_event_type = {
    .kind = "vbi",
    .about = "a line of teletext, captions or other VBI data",
    .fields = fields,
    .summarize = summarize,
};
