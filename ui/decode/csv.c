/* Events as CSV, with the same columns for every kind. */
#include "ui/decode/event_format.h"

#include "formats/safe_text.h"
#include "ui/decode/numbers.h"
#include "ui/field_list.h"

#define FORMULA_STARTS "=+-@"

/* A spreadsheet would run a cell that starts like a formula, so such a one gets an apostrophe. */
static void append_cell(GString *out, const char *text)
{
    const char first = text[strspn(text, " ")];
    g_string_append(out, first && strchr(FORMULA_STARTS, first) ? ",\"'" : ",\"");
    for (; *text; text++) {
        if (*text == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *text);
    }
    g_string_append_c(out, '"');
}

static void append_field(void *context, const char *key, const char *value)
{
    GString *cell = context;
    g_string_append_printf(cell, "%s%s=", cell->len ? "; " : "", key);
    safe_text_append(cell, value, strlen(value));
}

static void append_csv(GString *out, const struct event *event, uint64_t samplerate)
{
    char *at = put_text(put_digits(text_reserve(out, INTEGER_CHARS + SECONDS_CHARS), event->sample, 1), ",");
    text_commit(out, samplerate ? put_seconds(at, event->sample, samplerate) : at);
    g_string_append_printf(out, ",%s,", event->bus->name);
    if (event->stream != NO_STREAM)
        g_string_append_printf(out, "%d", event->stream);
    g_string_append_printf(out, ",%s", event->type->kind);

    g_autoptr(GString) cell = g_string_new(NULL);
    event_append_summary(cell, event);
    append_cell(out, cell->str);
    field_list_each(event, append_field, g_string_truncate(cell, 0));
    append_cell(out, cell->str);
}

const struct event_format csv_events = {"csv", "sample,time,bus,stream,kind,text,fields", append_csv};
