/* Parses key=value lists, and remembers which keys were asked for. */
#include "captures/keys.h"

#include <math.h>
#include <string.h>

struct synth_keys {
    char *label;
    GHashTable *values;
    GPtrArray *known; /* the keys asked for, in that order */
    GStringChunk *texts;
    int item;
    char *mistake;
};

struct synth_keys *synth_keys_new(const char *label, const char *text)
{
    struct synth_keys *keys = g_new(struct synth_keys, 1);
    g_auto(GStrv) pairs = g_strsplit(text, ":", -1);

    *keys = (struct synth_keys){
        .label = g_strdup(label),
        .values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
        .known = g_ptr_array_new_with_free_func(g_free),
        .texts = g_string_chunk_new(1),
        .item = SYNTH_WHOLE_VALUE,
    };
    for (char **pair = pairs; *pair; pair++) {
        const char *equals = strchr(*pair, '=');

        if (**pair)
            g_hash_table_insert(keys->values, g_strndup(*pair, strcspn(*pair, "=")),
                                g_strdup(equals ? equals + 1 : "1"));
    }
    return keys;
}

void synth_keys_free(struct synth_keys *keys)
{
    if (!keys)
        return;
    g_free(keys->label);
    g_hash_table_unref(keys->values);
    g_ptr_array_unref(keys->known);
    g_string_chunk_free(keys->texts);
    g_free(keys->mistake);
    g_free(keys);
}

static bool is_known(const struct synth_keys *keys, const char *key)
{
    return g_ptr_array_find_with_equal_func(keys->known, key, g_str_equal, NULL);
}

bool synth_keys_check(const struct synth_keys *keys, GError **error)
{
    GHashTableIter pairs;
    void *key = NULL;

    if (keys->mistake)
        return fail(error, "%s: %s", keys->label, keys->mistake);
    g_hash_table_iter_init(&pairs, keys->values);
    while (g_hash_table_iter_next(&pairs, &key, NULL)) {
        if (is_known(keys, key))
            continue;
        g_autoptr(GString) list = g_string_new(keys->known->len ? "" : " none");
        for (unsigned i = 0; i < keys->known->len; i++)
            g_string_append_printf(list, " %s", (const char *)keys->known->pdata[i]);
        return fail(error, "%s: unknown key '%s'; the keys here are:%s", keys->label, (const char *)key, list->str);
    }
    return true;
}

void synth_keys_refuse(struct synth_keys *keys, const char *format, ...)
{
    va_list arguments;

    if (keys->mistake)
        return;
    va_start(arguments, format);
    keys->mistake = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

bool synth_keys_refused(const struct synth_keys *keys)
{
    return keys->mistake != NULL;
}

void synth_keys_pick(struct synth_keys *keys, int item)
{
    keys->item = item;
}

const char *synth_key_text(struct synth_keys *keys, const char *key, const char *fallback)
{
    const char *value = g_hash_table_lookup(keys->values, key);

    if (!is_known(keys, key))
        g_ptr_array_add(keys->known, g_strdup(key));
    if (!value)
        return fallback;
    if (keys->item == SYNTH_WHOLE_VALUE)
        return value;
    for (int i = 0; i < keys->item && strchr(value, ','); i++)
        value = strchr(value, ',') + 1;
    return g_string_chunk_insert_len(keys->texts, value, (gssize)strcspn(value, ","));
}

bool synth_key_given(struct synth_keys *keys, const char *key)
{
    return synth_key_text(keys, key, NULL) != NULL;
}

unsigned synth_key_number(struct synth_keys *keys, const char *key, unsigned fallback, unsigned min, unsigned max)
{
    const char *text = synth_key_text(keys, key, NULL);
    guint64 value = 0;

    if (!text)
        return fallback;
    bool hex = g_ascii_strncasecmp(text, "0x", 2) == 0;
    if (g_ascii_string_to_unsigned(hex ? text + 2 : text, hex ? 16 : 10, min, max, &value, NULL))
        return (unsigned)value;
    synth_keys_refuse(keys, "%s=%s is not a whole number from %u to %u", key, text, min, max);
    return fallback;
}

bool synth_key_flag(struct synth_keys *keys, const char *key, bool fallback)
{
    return synth_key_number(keys, key, fallback, 0, 1) != 0;
}

unsigned synth_key_choice(struct synth_keys *keys, const char *key, const char *choices, unsigned fallback)
{
    const char *text = synth_key_text(keys, key, NULL);

    if (!text)
        return fallback;
    g_auto(GStrv) names = g_strsplit(choices, "|", -1);
    for (unsigned i = 0; names[i]; i++)
        if (g_ascii_strcasecmp(names[i], text) == 0)
            return i;
    synth_keys_refuse(keys, "%s=%s is not one of %s", key, text, choices);
    return fallback;
}

bool synth_parse_real(const char *text, double *value)
{
    static const struct {
        const char *name;
        double factor;
    } units[] = {
        {"", 1},    {"s", 1},     {"ms", 1e-3}, {"us", 1e-6}, {"ns", 1e-9}, {"ps", 1e-12}, {"hz", 1},
        {"k", 1e3}, {"khz", 1e3}, {"m", 1e6},   {"mhz", 1e6}, {"g", 1e9},   {"ghz", 1e9},
    };
    char *unit = NULL;
    double number = g_ascii_strtod(text, &unit);

    if (unit == text || !isfinite(number))
        return false;
    unit += strspn(unit, " ");
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        if (g_ascii_strcasecmp(unit, units[i].name) == 0) {
            *value = number * units[i].factor;
            return true;
        }
    }
    return false;
}

double synth_key_real(struct synth_keys *keys, const char *key, double fallback, double min, double max)
{
    const char *text = synth_key_text(keys, key, NULL);
    double value = 0;

    if (!text)
        return fallback;
    if (synth_parse_real(text, &value) && value >= min && value <= max)
        return value;
    synth_keys_refuse(keys, "%s=%s is not a quantity from %g to %g", key, text, min, max);
    return fallback;
}
