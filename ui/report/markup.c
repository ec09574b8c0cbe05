/* Writes XML and HTML in which text from a capture stays text. */
#include "ui/report/markup.h"

#include "formats/safe_text.h"

static json_t *clean_string(const json_t *string)
{
    g_autoptr(GString) text = g_string_new(NULL);
    safe_text_append(text, json_string_value(string), json_string_length(string));
    /* Valid in UTF-8, but not in XML. */
    g_string_replace(text, "\xEF\xBF\xBE", "\\ufffe", 0);
    g_string_replace(text, "\xEF\xBF\xBF", "\\uffff", 0);
    return json_string(text->str);
}

static void clean_within(json_t *value)
{
    size_t index = 0;
    json_t *item = NULL;
    json_array_foreach (value, index, item) {
        if (json_is_string(item))
            json_array_set_new(value, index, clean_string(item));
        else
            clean_within(item);
    }
    for (void *member = json_object_iter(value); member; member = json_object_iter_next(value, member)) {
        item = json_object_iter_value(member);
        if (json_is_string(item))
            json_object_iter_set_new(value, member, clean_string(item));
        else
            clean_within(item);
    }
}

json_t *markup_clean(const json_t *report)
{
    json_t *copy = json_deep_copy(report);
    clean_within(copy);
    return copy;
}

void markup(FILE *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    fputs(text, file);
}
