/* The `i2c` event. */
#include "analyzer/control/hex_bytes.h"
#include "analyzer/control/i2c_bus.h"
#include "formats/units.h"

struct i2c_address_text i2c_address_text(const struct i2c_message *message)
{
    struct i2c_address_text address;
    g_snprintf(address.text, sizeof address.text, "0x%0*X", message->ten_bit ? 3 : 2, message->address);
    return address;
}

static void fields(const struct event *event, struct field_sink *sink)
{
    const struct i2c_message *message = event->data;
    sink->integer(sink, "address", message->address);
    sink->boolean(sink, "read", message->read);
    sink->boolean(sink, "ack", message->ack);
    sink->bytes(sink, "data", message->data, message->length);
    sink->boolean(sink, "data_nack", message->data_nack);
    sink->boolean(sink, "stop", message->ending == I2C_END_STOP);
    sink->boolean(sink, "ten_bit", message->ten_bit);
    sink->boolean(sink, "continued", message->continued);
}

static void summarize(const struct event *event, GString *out)
{
    static const char *const endings[] = {
        [I2C_END_STOP] = "",
        [I2C_END_RESTART] = "  (no STOP)",
        [I2C_END_CUT] = "  (cut off)",
        [I2C_END_MORE] = "  (continues)",
    };
    const struct i2c_message *message = event->data;
    g_string_append_printf(out, "%s %s%s", i2c_address_text(message).text, message->read ? "read " : "write",
                           message->ack ? "" : " NACK");
    append_hex_bytes(out, message->data, message->length);
    if (message->data_nack)
        g_string_append(out, " NACK");
    if (message->stray_bits)
        g_string_append_printf(out, " +%u bit%s", message->stray_bits, plural(message->stray_bits));
    g_string_append(out, endings[message->ending]);
}

const struct event_type i2c_event = {
    .kind = "i2c",
    .about = "an I2C message, from a START to the next one or a STOP",
    .fields = fields,
    .summarize = summarize,
};

const struct event_type i2c_fault_event = {0};
