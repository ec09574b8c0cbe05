#include "ui/field_list.h"

#include <inttypes.h>

struct list_sink {
    struct field_sink sink;
    field_visitor visit;
    void *context;
};

static void add_text(struct field_sink *sink, const char *key, const char *value)
{
    const struct list_sink *list = (const struct list_sink *)sink;
    list->visit(list->context, key, value ? value : "");
}

static void add_integer(struct field_sink *sink, const char *key, int64_t value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(text, sizeof text, "%" PRId64, value);
    add_text(sink, key, text);
}

static void add_real(struct field_sink *sink, const char *key, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    add_text(sink, key, g_ascii_formatd(text, sizeof text, "%.9g", value));
}

static void add_boolean(struct field_sink *sink, const char *key, bool value)
{
    add_text(sink, key, value ? "true" : "false");
}

static void add_bytes(struct field_sink *sink, const char *key, const uint8_t *values, size_t count)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(text, "%s%02X", i ? " " : "", values[i]);
    add_text(sink, key, text->str);
}

static void add_integers(struct field_sink *sink, const char *key, const int32_t *values, size_t count)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(text, "%s%" PRId32, i ? " " : "", values[i]);
    add_text(sink, key, text->str);
}

static void open_object(struct field_sink *sink G_GNUC_UNUSED, const char *key G_GNUC_UNUSED)
{
}

static void close_object(struct field_sink *sink G_GNUC_UNUSED)
{
}

void field_list_each(const struct event *event, field_visitor visit, void *context)
{
    struct list_sink list = {
        {add_integer, add_real, add_boolean, add_text, add_bytes, add_integers, open_object, close_object},
        visit,
        context};
    event->type->fields(event, &list.sink);
}
