/* Events as JSON, one object a line. Written directly: building a Jansson tree for each would be ten times slower. */
#include "ui/decode/event_format.h"

#include "formats/json.h"
#include "ui/decode/numbers.h"

#include <math.h>
#include <stdlib.h>

enum {
    PUNCTUATION_CHARS = 8, /* around a key and its value */
    BYTE_CHARS = 4,        /* "255," */
    KEY_CHARS = 32,        /* are copied at a time */
    HEAD_CHARS = 256       /* the keys that every event has */
};

struct json_sink {
    struct field_sink sink;
    GString *out;
};

static GString *out_of(struct field_sink *sink)
{
    return ((struct json_sink *)sink)->out;
}

static bool needs_escapes(const char *text)
{
    for (; *text; text++)
        if (*text < ' ' || *text > '~' || *text == '"' || *text == '\\')
            return true;
    return false;
}

static void append_string(GString *out, const char *text)
{
    if (needs_escapes(text)) {
        g_autoptr(json_t) string = json_text(text);
        char *escaped = json_dumps(string, JSON_ENCODE_ANY | JSON_ENSURE_ASCII);
        g_string_append(out, escaped ? escaped : "null");
        free(escaped);
        return;
    }
    char *at = text_reserve(out, strlen(text) + 2);
    *at++ = '"';
    at = put_text(at, text);
    *at++ = '"';
    text_commit(out, at);
}

/*
 * Keys are the program's own words or field names, which need no escapes, and are too short for strlen() and memcpy()
 * to pay. Returns where the value goes.
 */
static inline char *put_key(GString *out, const char *key, size_t value_room)
{
    const size_t room = KEY_CHARS + PUNCTUATION_CHARS + value_room;
    char *at = text_reserve(out, room);
    *at = ',';
    at += at[-1] != '{';
    *at++ = '"';
    for (size_t count = 1; *key; count++) {
        *at++ = *key++;
        if (count % KEY_CHARS == 0) {
            text_commit(out, at);
            at = text_reserve(out, room);
        }
    }
    return put_text(at, "\":");
}

static inline void append_word(GString *out, const char *key, const char *word)
{
    text_commit(out, put_text(put_key(out, key, strlen(word)), word));
}

static void add_integer(struct field_sink *sink, const char *key, int64_t value)
{
    text_commit(out_of(sink), put_integer(put_key(out_of(sink), key, INTEGER_CHARS), value));
}

static void add_real(struct field_sink *sink, const char *key, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    append_word(out_of(sink), key, isfinite(value) ? g_ascii_formatd(text, sizeof text, "%.12g", value) : "null");
}

static void add_boolean(struct field_sink *sink, const char *key, bool value)
{
    char *at = put_key(out_of(sink), key, sizeof "false");
    text_commit(out_of(sink), value ? put_text(at, "true") : put_text(at, "false"));
}

static void add_text(struct field_sink *sink, const char *key, const char *value)
{
    char *at = put_key(out_of(sink), key, sizeof "null");
    text_commit(out_of(sink), value ? at : put_text(at, "null"));
    if (value)
        append_string(out_of(sink), value);
}

/* Each element ends in a comma, so the last one makes way for the bracket. */
static void close_array(GString *out, char *at)
{
    at -= at[-1] == ',';
    *at++ = ']';
    text_commit(out, at);
}

static void add_bytes(struct field_sink *sink, const char *key, const uint8_t *values, size_t count)
{
    char *at = put_key(out_of(sink), key, count * BYTE_CHARS);
    *at++ = '[';
    for (size_t i = 0; i < count; i++) {
        at = put_digits(at, values[i], 1);
        *at++ = ',';
    }
    close_array(out_of(sink), at);
}

static void add_integers(struct field_sink *sink, const char *key, const int32_t *values, size_t count)
{
    char *at = put_key(out_of(sink), key, count * INTEGER_CHARS);
    *at++ = '[';
    for (size_t i = 0; i < count; i++) {
        at = put_integer(at, values[i]);
        *at++ = ',';
    }
    close_array(out_of(sink), at);
}

static void open_object(struct field_sink *sink, const char *key)
{
    append_word(out_of(sink), key, "{");
}

static void close_object(struct field_sink *sink)
{
    g_string_append_c(out_of(sink), '}');
}

static void append_jsonl(GString *out, const struct event *event, uint64_t samplerate)
{
    char *at = put_text(text_reserve(out, HEAD_CHARS), "{\"kind\":\"");
    at = put_text(put_text(at, event->type->kind), "\",\"sample\":");
    at = put_text(put_digits(at, event->sample, 1), ",\"time\":");
    at = samplerate ? put_seconds(at, event->sample, samplerate) : put_text(at, "null");
    at = put_text(put_text(put_text(at, ",\"bus\":\""), event->bus->name), "\"");
    text_commit(out, at);

    struct json_sink json = {
        {add_integer, add_real, add_boolean, add_text, add_bytes, add_integers, open_object, close_object}, out};
    if (event->stream != NO_STREAM)
        add_integer(&json.sink, "stream", event->stream);
    event->type->fields(event, &json.sink);
    close_object(&json.sink);
}

const struct event_format jsonl_events = {"jsonl", NULL, append_jsonl};
