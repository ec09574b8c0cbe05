#include "analyzer/bus_spec.h"

#include "analyzer/bus.h"
#include "analyzer/wire_list.h"

#include <string.h>

struct bus_value {
    bool given;
    int number;
    struct wire_list list;
};

struct bus_spec {
    const struct bus_type *type;
    char *text;
    uint64_t named;
    struct bus_value *values; /* one for each of the type's keys */
};

/* Splits only at the colons before a key, since channel names may hold colons too. */
static char **split_keys(const char *text)
{
    GPtrArray *pieces = g_ptr_array_new();
    const char *start = text;
    for (const char *colon = strchr(text, ':'); colon; colon = strchr(colon + 1, ':')) {
        if (start != text && colon[1 + strspn(colon + 1, "abcdefghijklmnopqrstuvwxyz_")] != '=')
            continue;
        g_ptr_array_add(pieces, g_strndup(start, (size_t)(colon - start)));
        start = colon + 1;
    }
    g_ptr_array_add(pieces, g_strdup(start));
    g_ptr_array_add(pieces, NULL);
    return (char **)g_ptr_array_free(pieces, FALSE);
}

static const struct bus_type *find_type(const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (const struct bus_type *const *type = bus_types; *type; type++) {
        if (g_ascii_strcasecmp((*type)->name, name) == 0)
            return *type;
        g_string_append_printf(known, " %s", (*type)->name);
    }
    fail(error, "there is no bus type '%s'; the types are%s", name, known->str);
    return NULL;
}

/* The key's position, or that of the list's end. */
static size_t key_index(const struct bus_type *type, const char *name)
{
    size_t index = 0;
    while (type->keys && type->keys[index].name && strcmp(type->keys[index].name, name) != 0)
        index++;
    return index;
}

static bool parse_wires(struct bus_spec *spec, const struct bus_key *key, const char *text, struct wire_list *list,
                        const struct capture *capture, GError **error)
{
    if (!wire_list_parse(list, text, capture, error))
        return false;
    if (key->kind == KEY_WIRE && list->count != 1)
        return fail(error, "%s takes one channel, not %zu", key->name, list->count);
    if (key->kind == KEY_WIRES && (list->count < (size_t)key->min || list->count > (size_t)key->max))
        return fail(error, "%s takes %d to %d channels, not %zu", key->name, key->min, key->max, list->count);
    for (size_t i = 0; i < list->count; i++) {
        if (wire_level(spec->named, list->wires[i]))
            return fail(error, "channel %s is named twice", capture_wire_name(capture, list->wires[i]));
        spec->named |= wire_mask(list->wires[i]);
    }
    return true;
}

static bool parse_number(const struct bus_key *key, const char *text, int *number, GError **error)
{
    gint64 value = 0;
    if (!g_ascii_string_to_signed(text, 10, key->min, key->max, &value, NULL))
        return fail(error, "%s is a number from %d to %d, not '%s'", key->name, key->min, key->max, text);
    *number = (int)value;
    return true;
}

static bool parse_choice(const struct bus_key *key, const char *text, int *number, GError **error)
{
    g_auto(GStrv) choices = g_strsplit(key->choices, "|", -1);
    for (*number = 0; choices[*number]; (*number)++)
        if (g_ascii_strcasecmp(choices[*number], text) == 0)
            return true;
    return fail(error, "%s is one of %s, not '%s'", key->name, key->choices, text);
}

static bool refuse_key(const struct bus_type *type, const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (const struct bus_key *key = type->keys; key && key->name; key++)
        g_string_append_printf(known, " %s", key->name);
    return fail(error, "%s has no key '%s'; its keys are%s", type->name, name, known->str);
}

static bool parse_key(struct bus_spec *spec, char *piece, const struct capture *capture, GError **error)
{
    char *equals = strchr(piece, '=');
    if (!equals || !equals[1])
        return fail(error, "'%s' is not of the form key=value", piece);
    *equals = '\0';
    const size_t index = key_index(spec->type, piece);
    if (!spec->type->keys || !spec->type->keys[index].name)
        return refuse_key(spec->type, piece, error);

    const struct bus_key *key = &spec->type->keys[index];
    struct bus_value *value = &spec->values[index];
    if (value->given)
        return fail(error, "%s is given twice", key->name);
    value->given = true;
    if (key->kind == KEY_NUMBER)
        return parse_number(key, equals + 1, &value->number, error);
    if (key->kind == KEY_CHOICE)
        return parse_choice(key, equals + 1, &value->number, error);
    return parse_wires(spec, key, equals + 1, &value->list, capture, error);
}

struct bus_spec *bus_spec_parse(const char *text, const struct capture *capture, GError **error)
{
    g_auto(GStrv) pieces = split_keys(text);
    const struct bus_type *type = find_type(pieces[0], error);
    struct bus_spec *spec = type ? bus_spec_empty(type) : NULL;
    for (char **piece = pieces + 1; spec && *piece; piece++)
        if (!parse_key(spec, *piece, capture, error))
            g_clear_pointer(&spec, bus_spec_free);
    if (spec)
        spec->text = g_strdup(text);
    else
        g_prefix_error(error, "--bus %s: ", text);
    return spec;
}

struct bus_spec *bus_spec_empty(const struct bus_type *type)
{
    struct bus_spec *spec = g_new0(struct bus_spec, 1);
    spec->type = type;
    spec->values = g_new0(struct bus_value, key_index(type, "") + 1); /* the extra one answers for unknown keys */
    return spec;
}

void bus_spec_free(struct bus_spec *spec)
{
    if (!spec)
        return;
    g_free(spec->values);
    g_free(spec->text);
    g_free(spec);
}

/* Without the capture it is not known which commas and dashes belong to a name, so both readings are listed. */
static void add_possible_names(GStrvBuilder *names, const char *value)
{
    g_strv_builder_add(names, value);
    g_auto(GStrv) parts = g_strsplit_set(value, ",-", -1);
    for (char **part = parts; *part && parts[1]; part++)
        g_strv_builder_add(names, *part);
}

char **bus_spec_channel_names(const char *const *texts)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (; texts && *texts; texts++) {
        g_auto(GStrv) pieces = split_keys(*texts);
        const struct bus_type *type = find_type(pieces[0], NULL);
        for (char **piece = pieces + 1; type && type->keys && *piece; piece++) {
            g_auto(GStrv) pair = g_strsplit(*piece, "=", 2);
            const struct bus_key *key = pair[0] && pair[1] ? &type->keys[key_index(type, pair[0])] : NULL;
            if (key && key->name && (key->kind == KEY_WIRE || key->kind == KEY_WIRES))
                add_possible_names(names, pair[1]);
        }
    }
    return g_strv_builder_end(names);
}

const struct bus_type *bus_spec_type(const struct bus_spec *spec)
{
    return spec->type;
}

const char *bus_spec_text(const struct bus_spec *spec)
{
    return spec->text;
}

uint64_t bus_spec_named_wires(const struct bus_spec *spec)
{
    return spec->named;
}

static const struct bus_value *value_of(const struct bus_spec *spec, const char *key)
{
    return &spec->values[key_index(spec->type, key)];
}

int bus_spec_wire(const struct bus_spec *spec, const char *key)
{
    const struct wire_list *list = &value_of(spec, key)->list;
    return list->count ? list->wires[0] : NO_WIRE;
}

const int *bus_spec_wires(const struct bus_spec *spec, const char *key, size_t *count)
{
    const struct wire_list *list = &value_of(spec, key)->list;
    *count = list->count;
    return list->wires;
}

int bus_spec_number(const struct bus_spec *spec, const char *key, int fallback)
{
    const struct bus_value *value = value_of(spec, key);
    return value->given ? value->number : fallback;
}

void bus_spec_append_wires(GString *text, const char *key, const struct capture *capture, const int *wires,
                           size_t count)
{
    if (!count || wires[0] == NO_WIRE)
        return;
    g_string_append_printf(text, ":%s=", key);
    for (size_t i = 0; i < count; i++) {
        if (i)
            g_string_append_c(text, ',');
        wire_append_name(text, capture, wires[i]);
    }
}
