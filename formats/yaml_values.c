/* Takes typed values out of a YAML tree, and names the line of one that is wrong. */
#include "formats/yaml_tree.h"

#include <inttypes.h>
#include <string.h>

bool tree_fail(const struct tree_node *node, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return fail(error, "%s:%u: %s", node->file, node->line, reason);
}

const struct tree_node *tree_get(const struct tree_node *map, const char *key)
{
    for (size_t i = 0; map && map->kind == TREE_MAP && i < map->count; i++)
        if (map->keys[i]->text[0] == key[0] && strcmp(map->keys[i]->text, key) == 0)
            return map->items[i];
    return NULL;
}

const struct tree_node *tree_require(const struct tree_node *map, const char *key, GError **error)
{
    if (!tree_expect(map, TREE_MAP, error))
        return NULL;
    const struct tree_node *value = tree_get(map, key);
    if (!value)
        tree_fail(map, error, "the key '%s' is missing", key);
    return value;
}

size_t tree_length(const struct tree_node *node)
{
    if (!node)
        return 0;
    return node->kind == TREE_LIST ? node->count : 1;
}

const struct tree_node *tree_item(const struct tree_node *node, size_t index)
{
    return node->kind == TREE_LIST ? node->items[index] : node;
}

bool tree_expect(const struct tree_node *node, enum tree_kind kind, GError **error)
{
    static const char *const names[] = {
        [TREE_SCALAR] = "a single value", [TREE_LIST] = "a list", [TREE_MAP] = "a map of keys"};
    return !node || node->kind == kind ||
           tree_fail(node, error, "expected %s, but found %s", names[kind], names[node->kind]);
}

/* The position of a word among words with a separator between them, or -1. */
static int word_position(const char *words, char separator, const char *word)
{
    const size_t length = strlen(word);
    for (int position = 0;; position++) {
        const char *end = strchrnul(words, separator);
        if ((size_t)(end - words) == length && memcmp(words, word, length) == 0)
            return position;
        if (!*end)
            return -1;
        words = end + 1;
    }
}

bool tree_check_keys(const struct tree_node *node, const char *keys, GError **error)
{
    if (!tree_expect(node, TREE_MAP, error))
        return false;
    for (size_t i = 0; node && i < node->count; i++)
        if (word_position(keys, ' ', node->keys[i]->text) < 0)
            return tree_fail(node->keys[i], error, "unknown key '%s'; the keys here are: %s", node->keys[i]->text,
                             keys);
    return true;
}

bool tree_text(const struct tree_node *node, const char **value, GError **error)
{
    if (!tree_expect(node, TREE_SCALAR, error))
        return false;
    if (node)
        *value = node->text;
    return true;
}

bool tree_choice(const struct tree_node *node, const char *choices, int *value, GError **error)
{
    if (!node || !tree_expect(node, TREE_SCALAR, error))
        return !node;
    const int position = word_position(choices, '|', node->text);
    if (position < 0)
        return tree_fail(node, error, "expected %s, but found '%s'", choices, node->text);
    *value = position;
    return true;
}

bool tree_boolean(const struct tree_node *node, bool *value, GError **error)
{
    int choice = 0;
    if (!tree_choice(node, "false|true", &choice, error))
        return false;
    if (node)
        *value = choice;
    return true;
}

bool parse_integer(const char *text, int64_t *value)
{
    const bool negative = *text == '-';
    text += negative;
    int base = 10;
    if (text[0] == '0' && g_ascii_tolower(text[1]) == 'x')
        base = 16;
    else if (text[0] == '0' && g_ascii_tolower(text[1]) == 'b')
        base = 2;
    if (base != 10)
        text += 2;
    int64_t number = 0;
    do {
        const int digit = g_ascii_xdigit_value(*text);
        if (digit < 0 || digit >= base || number > (INT64_MAX - digit) / base)
            return false;
        number = number * base + digit;
    } while (*++text);
    *value = negative ? -number : number;
    return true;
}

bool tree_integer(const struct tree_node *node, int64_t min, int64_t max, int64_t *value, GError **error)
{
    if (!node || !tree_expect(node, TREE_SCALAR, error))
        return !node;
    int64_t number = 0;
    if (!parse_integer(node->text, &number) || number < min || number > max)
        return tree_fail(node, error, "expected a number from %" PRId64 " to %" PRId64 ", but found '%s'", min, max,
                         node->text);
    *value = number;
    return true;
}
