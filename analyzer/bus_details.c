/* What stages add to a bus's object in the report. */
#include "analyzer/bus_details.h"

#include "analyzer/event.h"

void json_append_to(json_t *object, const char *key, json_t *item)
{
    if (!json_object_get(object, key))
        json_object_set_new(object, key, json_array());
    json_array_append_new(json_object_get(object, key), item);
}

void bus_add_detail(json_t *bus, int stream, const char *format, ...)
{
    g_autoptr(GString) line = g_string_new(NULL);
    if (stream != NO_STREAM && json_array_size(json_object_get(bus, "streams")) > 1)
        g_string_printf(line, "stream %d, ", stream);
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(line, format, arguments);
    va_end(arguments);
    json_append_to(bus, "details", json_text(line->str));
}
