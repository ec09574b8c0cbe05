/* Small additions to Jansson. */
#pragma once

#include <glib.h>
#include <jansson.h>
#include <stdint.h>

/* A string with invalid UTF-8 replaced, where json_string() would fail. NULL gives null. */
static inline json_t *json_text(const char *text)
{
    if (!text)
        return json_null();
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

static inline json_t *json_count(uint64_t count)
{
    return json_integer((json_int_t)MIN(count, INT64_MAX));
}

/* The string under a key, or "". */
static inline const char *json_get_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

/* The integer under a key, or 0. */
static inline uint64_t json_get_count(const json_t *object, const char *key)
{
    const json_int_t number = json_integer_value(json_object_get(object, key));
    return number > 0 ? (uint64_t)number : 0;
}

static inline gboolean json_text_is(const json_t *object, const char *key, const char *text)
{
    return g_str_equal(json_get_text(object, key), text);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)
