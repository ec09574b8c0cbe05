/* The keys and the text of the `reg` event. */
#include "analyzer/chips/devices.h"
#include "analyzer/chips/wording.h"
#include "formats/units.h"

static void fields(const struct event *event, struct field_sink *sink)
{
    const struct reg_data *data = event->data;
    const struct chip_register *reg = data->reg;
    sink->text(sink, "chip", data->device->chip->name);
    if (data->device->address == NO_ADDRESS)
        sink->text(sink, "address", NULL);
    else
        sink->integer(sink, "address", data->device->address);
    sink->boolean(sink, "read", data->access.read);
    sink->integer(sink, "reg", data->access.index);
    sink->text(sink, "name", reg ? reg->name : NULL);
    sink->integer(sink, "value", data->access.value);
    sink->open(sink, "fields");
    for (size_t i = 0; reg && i < reg->field_count; i++)
        if (reg->fields[i].name)
            sink->integer(sink, reg->fields[i].name, field_in_byte(&reg->fields[i], data->access.value));
    sink->close(sink);
    sink->integer(sink, "access_sample", (int64_t)data->access.sample);
}

/* A part is shown as its whole, once, unless it has meanings of its own or the rest of the whole is unknown. */
static void append_field(GString *out, const struct reg_data *data, const struct chip_field *field)
{
    const struct register_state *state = data->device->state;
    const struct chip_field *whole = field->whole;
    const uint32_t number = field_in_byte(field, data->access.value);
    if (whole && !field->values.count && field_origin(state, whole) != ORIGIN_UNKNOWN &&
        field_number(state, field) == number) {
        for (const struct chip_field *earlier = data->reg->fields; earlier < field; earlier++)
            if (earlier->whole == whole)
                return;
        g_string_append_printf(out, "  %s=", whole->name);
        field_append_number(out, state, whole, field_number(state, whole));
    } else if (field->name) {
        g_string_append_printf(out, "  %s=", field->name);
        field_append_number(out, state, field, number);
    }
}

static void append_register(GString *out, const struct reg_data *data)
{
    const struct chip_register *reg = data->reg;
    g_string_append_printf(out, " %s", reg->label);
    if (reg->length > 1)
        g_string_append_printf(out, "+%u", data->access.index - reg->index);
    g_string_append_printf(out, " = 0x%02X ", data->access.value);
    const size_t bare = out->len;
    g_string_append(out, "  ");
    const bool explained = data->access.read && register_append_status(out, reg, data->access.value);
    if (!explained)
        g_string_truncate(out, bare);
    for (size_t i = 0; i < reg->field_count && !reg->port; i++) {
        const struct chip_field *field = &reg->fields[i];
        const bool ignored = !data->access.read && field->access == ACCESS_RO;
        /* A flag that says nothing is as it should be, but a wider field's number is worth showing. */
        const bool said = explained && !field->whole && field->says.count &&
                          (field->width == 1 || meaning_of(&field->says, field_in_byte(field, data->access.value)));
        if (!ignored && !said)
            append_field(out, data, field);
    }
    if (!data->access.read && register_is_read_only(reg))
        g_string_append(out, "  (read-only)");
    if (out->len == bare)
        g_string_truncate(out, bare - 1);
}

static void summarize(const struct event *event, GString *out)
{
    const struct reg_data *data = event->data;
    const struct device *device = data->device;
    g_string_append(out, device->chip->title);
    if (device->address != NO_ADDRESS)
        g_string_append_printf(out, "@%02X", (unsigned)device->address);
    g_string_append_printf(out, "  %s  %s", data->access.read ? "read " : "write",
                           chip_index_text(device->chip, data->access.index).text);
    if (data->reg)
        append_register(out, data);
    else
        g_string_append_printf(out, " = 0x%02X   (not on the map)", data->access.value);
    if (data->access.sample != event->sample)
        g_string_append_printf(
            out, "  (at %s, before the chip was known)",
            format_moment(data->access.sample, analysis_capture(event->bus->analysis)->samplerate).text);
}

const struct event_type reg_event = {
    .kind = "reg",
    .about = "a register byte read or written",
    .fields = fields,
    .summarize = summarize,
};
