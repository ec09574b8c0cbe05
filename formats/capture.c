#include "formats/capture.h"

#include <glib.h>
#include <string.h>

enum {
    SHORTEST_RUN = 3, /* of names that are worth shortening */
    MAX_INDEX_DIGITS = 6
};

/* A name around its last number: "vd[", 3, "]". */
struct numbered_name {
    size_t prefix_length;
    int number; /* -1 if there is none */
    const char *suffix;
};

static struct numbered_name split_name(const char *name)
{
    size_t end = strlen(name);
    while (end && !g_ascii_isdigit(name[end - 1]))
        end--;
    size_t start = end;
    while (start && g_ascii_isdigit(name[start - 1]))
        start--;
    const bool numbered = start < end && end - start <= MAX_INDEX_DIGITS;
    return (struct numbered_name){start, numbered ? (int)g_ascii_strtoll(name + start, NULL, 10) : -1, name + end};
}

static void clear_channel(struct channel *channel)
{
    g_free(channel->name);
    g_free(channel->vector);
    *channel = (struct channel){0};
}

void capture_add_channel(struct capture *capture, int wire, const char *name)
{
    char *valid = g_utf8_make_valid(name, -1);
    struct channel *channel = &capture->channels[wire];
    clear_channel(channel);
    channel->name = valid;
    capture->wires |= wire_mask(wire);

    const struct numbered_name parts = split_name(valid);
    if (parts.number >= 0 && parts.prefix_length > 1 && valid[parts.prefix_length - 1] == '[' &&
        strcmp(parts.suffix, "]") == 0) {
        channel->vector = g_strchomp(g_strndup(valid, parts.prefix_length - 1));
        channel->vector_index = parts.number;
    }
}

void capture_clear(struct capture *capture)
{
    for (int wire = 0; wire < MAX_WIRES; wire++)
        clear_channel(&capture->channels[wire]);
    *capture = (struct capture){0};
}

int capture_find_wire(const struct capture *capture, const char *name)
{
    int found = NO_WIRE;
    for (uint64_t rest = capture->wires; rest; rest &= rest - 1) {
        const int wire = first_wire(rest);
        if (strcmp(capture->channels[wire].name, name) == 0)
            return wire;
        if (found == NO_WIRE && g_ascii_strcasecmp(capture->channels[wire].name, name) == 0)
            found = wire;
    }
    return found;
}

/* Whether `next` is `name` with its number raised by `step`. */
static bool name_follows(const char *name, const char *next, int step)
{
    const struct numbered_name a = split_name(name);
    const struct numbered_name b = split_name(next);
    return a.number >= 0 && b.number >= 0 && b.number == a.number + step && a.prefix_length == b.prefix_length &&
           memcmp(name, next, a.prefix_length) == 0 && strcmp(a.suffix, b.suffix) == 0;
}

static size_t run_length(const struct capture *capture, const int *wires, size_t count, int step)
{
    size_t length = 1;
    while (length < count &&
           name_follows(capture->channels[wires[length - 1]].name, capture->channels[wires[length]].name, step))
        length++;
    return length;
}

char *capture_list_names(const struct capture *capture, const int *wires, size_t count)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++) {
        const size_t rising = run_length(capture, wires + i, count - i, 1);
        const size_t falling = run_length(capture, wires + i, count - i, -1);
        const size_t run = MAX(rising, falling);
        g_string_append_printf(text, "%s%s", i ? " " : "", capture->channels[wires[i]].name);
        if (run >= SHORTEST_RUN) {
            i += run - 1;
            g_string_append_printf(text, "..%s", capture->channels[wires[i]].name);
        }
    }
    return g_string_free(text, FALSE);
}

char *capture_wire_names(const struct capture *capture, uint64_t wires)
{
    int list[MAX_WIRES];
    size_t count = 0;
    for (uint64_t rest = wires & capture->wires; rest; rest &= rest - 1)
        list[count++] = first_wire(rest);
    return count ? capture_list_names(capture, list, count) : g_strdup("");
}
