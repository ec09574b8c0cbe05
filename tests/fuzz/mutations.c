#include "tests/fuzz/mutations.h"

#include "formats/json.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_JSON_CHANGES = 8
};

struct piece {
    gssize first;
    gssize length;
};

static size_t below(GRand *random, size_t limit)
{
    return limit ? g_rand_int(random) % limit : 0;
}

static bool is_in_number(char c)
{
    return g_ascii_isdigit(c) || c == '.';
}

static bool is_in_word(char c)
{
    return g_ascii_isalnum(c) || c == '_';
}

static bool is_in_line(char c)
{
    return c != '\n';
}

/* A run of such characters, at or behind a random place; it may be empty. */
static struct piece pick(GRand *random, const GString *text, bool (*belongs)(char c))
{
    size_t first = below(random, text->len);
    while (first < text->len && !belongs(text->str[first]))
        first++;
    size_t end = first;
    while (end < text->len && belongs(text->str[end]))
        end++;
    while (first && end > first && belongs(text->str[first - 1]))
        first--;
    return (struct piece){(gssize)first, (gssize)(end - first)};
}

static char *pick_text(GRand *random, const GString *text, bool (*belongs)(char c))
{
    const struct piece piece = pick(random, text, belongs);
    return g_strndup(text->str + piece.first, (size_t)piece.length);
}

static void replace(GString *text, struct piece piece, const char *with)
{
    g_string_insert(g_string_erase(text, piece.first, piece.length), piece.first, with);
}

static const char *edge_number(GRand *random)
{
    static const char *const edges[] = {"0",
                                        "1",
                                        "-1",
                                        "9",
                                        "33",
                                        "64",
                                        "65",
                                        "256",
                                        "65536",
                                        "2147483647",
                                        "-2147483648",
                                        "4294967295",
                                        "4294967296",
                                        "9223372036854775807",
                                        "18446744073709551615",
                                        "1e18",
                                        "1e308",
                                        "1e-308",
                                        "0.5"};
    return edges[below(random, G_N_ELEMENTS(edges))];
}

void mutate_number(GRand *random, GString *text)
{
    const struct piece number = pick(random, text, is_in_number);
    if (number.length)
        replace(text, number, edge_number(random));
}

void mutate_word(GRand *random, GString *text)
{
    g_autofree char *word = pick_text(random, text, is_in_word);
    replace(text, pick(random, text, is_in_word), word);
}

void mutate_line(GRand *random, GString *text)
{
    g_autofree char *line = pick_text(random, text, is_in_line);
    const struct piece place = pick(random, text, is_in_line);
    if (g_rand_boolean(random))
        replace(text, place, "");
    else
        g_string_insert(g_string_insert_c(text, place.first, '\n'), place.first, line);
}

static void gather_containers(json_t *value, GPtrArray *containers) // NOLINT(misc-no-recursion)
{
    if (json_array_size(value) || json_object_size(value))
        g_ptr_array_add(containers, value);
    for (size_t i = 0; i < json_array_size(value); i++)
        gather_containers(json_array_get(value, i), containers);
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
        gather_containers(json_object_iter_value(at), containers);
}

static void change_value(GRand *random, json_t *root)
{
    static const char *const others[] = {"null", "true", "\"\"", "\"<&\\n\\u00e9\"", "[]", "{}", "[[],1]", "[{}]"};
    g_autoptr(GPtrArray) containers = g_ptr_array_new();
    gather_containers(root, containers);
    if (!containers->len)
        return;
    json_t *container = containers->pdata[below(random, containers->len)];
    const char *source = g_rand_boolean(random) ? edge_number(random) : others[below(random, G_N_ELEMENTS(others))];
    json_t *value = json_loads(source, JSON_DECODE_ANY, NULL); /* NULL for a number that is too large */
    if (json_is_array(container)) {
        json_array_set_new(container, below(random, json_array_size(container)), value);
        return;
    }
    void *at = json_object_iter(container);
    for (size_t steps = below(random, json_object_size(container)); steps; steps--)
        at = json_object_iter_next(container, at);
    if (value)
        json_object_iter_set_new(container, at, value);
    else
        json_object_del(container, json_object_iter_key(at));
}

bool mutate_json(GRand *random, GString *text)
{
    const size_t start = strcspn(text->str, "\n");
    g_autoptr(json_t) root = json_loads(text->str + start, 0, NULL);
    if (!root)
        return false;
    for (size_t count = 1 + below(random, MAX_JSON_CHANGES); count; count--)
        change_value(random, root);
    char *changed = json_dumps(root, JSON_COMPACT);
    g_string_append(g_string_truncate(text, start + 1), changed ? changed : "");
    free(changed);
    return true;
}
