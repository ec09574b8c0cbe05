#include "analyzer/check.h"

#include "analyzer/stage.h"

#include <string.h>

static bool same_fault(const struct place *a, const struct place *b)
{
    return a->bus == b->bus && a->stream == b->stream && a->cause == b->cause && a->severity == b->severity;
}

/* A full list still takes a finding that is graver than all in it, so that the verdict is right. */
static struct finding *find_earlier(const struct check *check, const struct place *place)
{
    struct finding *last_as_grave = NULL;
    for (guint i = 0; i < check->findings->len; i++) {
        struct finding *finding = check->findings->pdata[i];
        if (same_fault(&finding->place, place))
            return finding;
        if (finding->place.severity == place->severity)
            last_as_grave = finding;
    }
    return check->findings->len >= MAX_FINDINGS_PER_RULE ? last_as_grave : NULL;
}

static void count_breach(struct finding *finding, uint64_t sample)
{
    if (finding->count++ < MAX_REPEATS_KEPT)
        g_array_append_val(finding->repeats, sample);
}

static void finding_free(void *data)
{
    struct finding *finding = data;
    g_array_unref(finding->repeats);
    g_free(finding->message);
    g_free(finding->source);
    g_free(finding->hint);
    g_free(finding);
}

G_GNUC_PRINTF(2, 0) static void replace_text(char **text, const char *format, va_list arguments)
{
    char *replacement = g_strdup_vprintf(format, arguments); /* first, as the old text may be an argument */
    g_free(*text);
    *text = replacement;
}

struct finding *check_fail(struct check *check, struct place place, const char *format, ...)
{
    check->checked++;
    if (place.severity == SEVERITY_DEFAULT)
        place.severity = check->rule->severity;
    if (!check->findings)
        check->findings = g_ptr_array_new_with_free_func(finding_free);
    struct finding *finding = find_earlier(check, &place);
    if (finding) {
        count_breach(finding, place.sample);
        return NULL;
    }

    finding = g_new0(struct finding, 1);
    finding->place = place;
    finding->repeats = g_array_new(FALSE, FALSE, sizeof(uint64_t));
    count_breach(finding, place.sample);
    va_list arguments;
    va_start(arguments, format);
    replace_text(&finding->message, format, arguments);
    va_end(arguments);
    g_ptr_array_add(check->findings, finding);
    return finding;
}

void finding_set_message(struct finding *finding, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (finding)
        replace_text(&finding->message, format, arguments);
    va_end(arguments);
}

void finding_set_hint(struct finding *finding, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (finding)
        replace_text(&finding->hint, format, arguments);
    va_end(arguments);
}

void finding_set_source(struct finding *finding, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (finding)
        replace_text(&finding->source, format, arguments);
    va_end(arguments);
}

void check_clear(struct check *check)
{
    g_clear_pointer(&check->findings, g_ptr_array_unref);
}

const char *severity_name(enum severity severity)
{
    return severity == SEVERITY_ERROR ? "error" : severity == SEVERITY_WARNING ? "warning" : "info";
}

static int compare_rules(const void *a, const void *b)
{
    return strcmp((*(const struct rule *const *)a)->id, (*(const struct rule *const *)b)->id);
}

GPtrArray *rules_list(void)
{
    GPtrArray *rules = g_ptr_array_new();
    for (const struct stage *const *stage = stages; *stage; stage++)
        for (size_t i = 0; i < (*stage)->rule_count; i++)
            g_ptr_array_add(rules, (void *)(uintptr_t)((*stage)->rules + i)); /* GLib has no array of const */
    g_ptr_array_sort(rules, compare_rules);
    return rules;
}

const struct rule *rule_find(const char *id)
{
    for (const struct stage *const *stage = stages; *stage; stage++)
        for (size_t i = 0; i < (*stage)->rule_count; i++)
            if (strcmp((*stage)->rules[i].id, id) == 0)
                return &(*stage)->rules[i];
    return NULL;
}
