/* A YAML file as a tree whose nodes know their line. Huge files, deep nesting and aliases that multiply are refused. */
#pragma once

#include "formats/error.h"

#include <stdint.h>

enum {
    TREE_MAX_BYTES = 4 * 1024 * 1024,
    TREE_MAX_DEPTH = 32,
    TREE_MAX_NODES = 500000 /* with every alias counted as a copy */
};

enum tree_kind {
    TREE_SCALAR,
    TREE_LIST,
    TREE_MAP,
};

struct tree_node {
    enum tree_kind kind;
    unsigned line;
    const char *file;
    const char *text; /* of a scalar, else NULL; valid UTF-8 without NUL */
    size_t count;     /* of a list or a map */
    const struct tree_node **items;
    const struct tree_node **keys; /* of a map: scalars, all different, in step with `items` */
};

/* Owns its nodes and their texts. */
struct tree;

/* Errors start with "FILE:LINE: ". A file may be UTF-8 or, with a byte-order mark, UTF-16. */
struct tree *tree_load(const char *path, GError **error);

/* With `head_keys` (NULL-ended, or NULL for all), reading stops at the first top-level key that is not among them. */
struct tree *tree_parse(const char *file, const void *text, size_t length, const char *const *head_keys,
                        GError **error);

/* The same for a file that is part of the program, which may be a recording (yaml_recording.h). That is not checked. */
struct tree *tree_parse_builtin(const char *file, const void *bytes, size_t length, const char *const *head_keys,
                                GError **error);

void tree_free(struct tree *tree);

const struct tree_node *tree_root(const struct tree *tree);

/* `over` laid on `under`: maps are merged key by key, lists joined, and anything else replaced. `tree` owns the result.
 */
const struct tree_node *tree_merge(struct tree *tree, const struct tree_node *under, const struct tree_node *over);

/* Sets *error to "FILE:LINE: ..." and returns false. */
bool tree_fail(const struct tree_node *node, GError **error, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The value of a key; NULL if it is missing, or if `map` is NULL or no map. */
const struct tree_node *tree_get(const struct tree_node *map, const char *key);

/* The same for a key that must be there. */
const struct tree_node *tree_require(const struct tree_node *map, const char *key, GError **error);

/* For a value that is one thing or a list of them: how many (0 for NULL), and each. */
size_t tree_length(const struct tree_node *node);
const struct tree_node *tree_item(const struct tree_node *node, size_t index);

/* All that follow accept a NULL node, as from tree_get(): they then succeed and leave *value alone. */

bool tree_expect(const struct tree_node *node, enum tree_kind kind, GError **error);

/* The node is a map with no keys but these, which have spaces between them. */
bool tree_check_keys(const struct tree_node *node, const char *keys, GError **error);

bool tree_text(const struct tree_node *node, const char **value, GError **error);
bool tree_boolean(const struct tree_node *node, bool *value, GError **error);

/* Decimal, 0x or 0b. */
bool tree_integer(const struct tree_node *node, int64_t min, int64_t max, int64_t *value, GError **error);

/* The position, from 0, among choices such as "rw|ro|wo". */
bool tree_choice(const struct tree_node *node, const char *choices, int *value, GError **error);

/* A whole text as a number in decimal, 0x or 0b, with an optional minus sign. */
bool parse_integer(const char *text, int64_t *value);
