#include "ui/report/report_format.h"

#include <string.h>

#define REPORT_FORMAT(name) extern const struct report_format name;
#include "ui/report/report_formats.def"
#undef REPORT_FORMAT

static const struct report_format *const formats[] = {
#define REPORT_FORMAT(name) &(name),
#include "ui/report/report_formats.def"
#undef REPORT_FORMAT
    NULL};

const struct report_format *report_format_find(const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (const struct report_format *const *format = formats; *format; format++) {
        if (strcmp((*format)->name, name) == 0)
            return *format;
        g_string_append_printf(known, " %s", (*format)->name);
    }
    fail(error, "--format: there is no report format '%s'; the formats are%s", name, known->str);
    return NULL;
}

const struct report_format *report_format_for(const char *path)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    for (const struct report_format *const *format = formats; *format; format++) {
        if (g_str_has_suffix(lower, (*format)->suffix))
            return *format;
    }
    return NULL;
}
