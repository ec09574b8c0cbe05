/* Builds a tree from libyaml's events, within limits. */
#include "formats/yaml_tree.h"

#include "formats/yaml_recording.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum {
    TEXT_CHUNK_BYTES = 16 * 1024,
    NODE_CHUNK_BYTES = 16 * 1024,
    PIECE_BYTES = 512,
    BYTES_PER_NODE = 32, /* a long text weighs as much as many nodes */
    SMALL_MAP_KEYS = 16  /* up to here, comparing all pairs of keys is quicker than hashing them */
};

struct tree {
    const struct tree_node *root;
    GStringChunk *texts;
    GPtrArray *memory;
    char *room; /* the unused rest of the last piece of memory */
    size_t room_bytes;
};

/* What an anchor stands for, and what a copy of it costs. */
struct anchor {
    const struct tree_node *node;
    size_t nodes;
    unsigned height;
};

struct builder {
    struct tree *tree;
    const char *file;
    const char *unread;
    size_t unread_bytes;
    bool recorded;
    const char *const *head_keys;
    yaml_parser_t parser;
    yaml_event_t event;
    GHashTable *anchors;
    GPtrArray *stack; /* the children of the collections that are open */
    size_t nodes;
    unsigned deepest;
    bool stopped;
    GError **error;
};

static void *tree_alloc(struct tree *tree, size_t size)
{
    if (size > tree->room_bytes) {
        tree->room_bytes = MAX(size, NODE_CHUNK_BYTES);
        tree->room = g_malloc(tree->room_bytes);
        g_ptr_array_add(tree->memory, tree->room);
    }
    tree->room += size;
    tree->room_bytes -= size;
    return tree->room - size;
}

/* With room for `count` items and keys. */
static struct tree_node *node_new(struct tree *tree, struct tree_node model, size_t count)
{
    const size_t pointers = model.kind == TREE_MAP ? 2 * count : count;
    struct tree_node *node = tree_alloc(tree, sizeof *node + pointers * sizeof(void *));
    *node = model;
    node->count = count;
    node->items = (const struct tree_node **)(node + 1);
    node->keys = model.kind == TREE_MAP ? node->items + count : NULL;
    return node;
}

static struct tree_node here(const struct builder *builder, enum tree_kind kind)
{
    return (struct tree_node){
        .kind = kind, .file = builder->file, .line = (unsigned)builder->event.start_mark.line + 1};
}

static const struct tree_node *refuse(const struct builder *builder, const char *reason)
{
    const struct tree_node place = here(builder, TREE_SCALAR);
    tree_fail(&place, builder->error, "%s", reason);
    return NULL;
}

/* libyaml decodes all that it is given at once, which is wasted if only the head is wanted. */
static int read_piece(void *context, unsigned char *buffer, size_t size, size_t *length)
{
    struct builder *builder = context;
    *length = MIN(MIN(size, (size_t)PIECE_BYTES), builder->unread_bytes);
    memcpy(buffer, builder->unread, *length);
    builder->unread += *length;
    builder->unread_bytes -= *length;
    return 1;
}

static bool next_event(struct builder *builder)
{
    yaml_parser_t *parser = &builder->parser;
    if (builder->recorded) {
        builder->unread = yaml_replay_event(builder->unread, &builder->event);
        return true;
    }
    yaml_event_delete(&builder->event);
    if (yaml_parser_parse(parser, &builder->event))
        return true;
    const char *problem = parser->problem ? parser->problem : "out of memory";
    if (parser->error == YAML_READER_ERROR)
        return fail(builder->error, "%s: %s at byte %zu; save it as UTF-8", builder->file, problem,
                    parser->problem_offset);
    if (parser->context)
        return fail(builder->error, "%s:%zu: %s %s from line %zu", builder->file, parser->problem_mark.line + 1,
                    problem, parser->context, parser->context_mark.line + 1);
    return fail(builder->error, "%s:%zu: %s", builder->file, parser->problem_mark.line + 1, problem);
}

static const struct tree_node *build_scalar(struct builder *builder)
{
    const char *text = (const char *)builder->event.data.scalar.value;
    if (strlen(text) != builder->event.data.scalar.length)
        return refuse(builder, "a text holds a NUL character");
    builder->nodes += builder->event.data.scalar.length / BYTES_PER_NODE;
    struct tree_node *node = node_new(builder->tree, here(builder, TREE_SCALAR), 0);
    node->text = builder->recorded ? text : g_string_chunk_insert(builder->tree->texts, text);
    return node;
}

static const struct tree_node *build_alias(struct builder *builder, unsigned depth)
{
    const struct anchor *anchor = g_hash_table_lookup(builder->anchors, builder->event.data.alias.anchor);
    if (!anchor)
        return refuse(builder, "an alias has no finished anchor before it");
    builder->nodes += anchor->nodes;
    builder->deepest = MAX(builder->deepest, depth + anchor->height);
    if (builder->nodes > TREE_MAX_NODES)
        return refuse(builder, "aliases multiply into too many values");
    if (builder->deepest > TREE_MAX_DEPTH)
        return refuse(builder, "aliases are nested too deeply");
    return anchor->node;
}

static bool check_map(const struct tree_node *map, GError **error)
{
    g_autoptr(GHashTable) seen = map->count > SMALL_MAP_KEYS ? g_hash_table_new(g_str_hash, g_str_equal) : NULL;
    for (size_t i = 0; i < map->count; i++) {
        const struct tree_node *key = map->keys[i];
        if (key->kind != TREE_SCALAR)
            return tree_fail(key, error, "a key must be plain text; put quotes around a text that starts with { or [");
        bool repeated = seen && !g_hash_table_add(seen, (void *)(uintptr_t)key->text);
        for (size_t k = 0; !seen && k < i; k++)
            repeated |= strcmp(map->keys[k]->text, key->text) == 0;
        if (repeated)
            return tree_fail(key, error, "the key '%s' is given twice", key->text);
    }
    return true;
}

static const struct tree_node *close_collection(struct builder *builder, struct tree_node model, unsigned base)
{
    void *const *children = builder->stack->pdata + base;
    const size_t step = model.kind == TREE_MAP ? 2 : 1;
    struct tree_node *node = node_new(builder->tree, model, (builder->stack->len - base) / step);
    for (size_t i = 0; i < node->count; i++) {
        node->items[i] = children[step * i + step - 1];
        if (node->keys)
            node->keys[i] = children[step * i];
    }
    g_ptr_array_set_size(builder->stack, (int)base);
    return model.kind != TREE_MAP || check_map(node, builder->error) ? node : NULL;
}

static bool ends_head(const struct builder *builder)
{
    return builder->head_keys && builder->event.type == YAML_SCALAR_EVENT &&
           !g_strv_contains(builder->head_keys, (const char *)builder->event.data.scalar.value);
}

static const struct tree_node *build(struct builder *builder, unsigned depth);

static const struct tree_node *build_collection(struct builder *builder, enum tree_kind kind, unsigned depth)
{
    const struct tree_node model = here(builder, kind);
    const unsigned base = builder->stack->len;
    while (next_event(builder)) {
        builder->stopped = depth == 0 && kind == TREE_MAP && builder->stack->len % 2 == 0 && ends_head(builder);
        if (builder->stopped || builder->event.type == YAML_SEQUENCE_END_EVENT ||
            builder->event.type == YAML_MAPPING_END_EVENT)
            return close_collection(builder, model, base);
        const struct tree_node *child = build(builder, depth + 1);
        if (!child)
            break;
        g_ptr_array_add(builder->stack, (void *)(uintptr_t)child);
    }
    return NULL;
}

/* The node that starts with the present event. */
static const struct tree_node *build(struct builder *builder, unsigned depth)
{
    const yaml_event_type_t type = builder->event.type;
    if (type == YAML_ALIAS_EVENT)
        return build_alias(builder, depth);
    if (depth > TREE_MAX_DEPTH)
        return refuse(builder, "values are nested too deeply");
    const size_t nodes_before = builder->nodes++;
    if (builder->nodes > TREE_MAX_NODES)
        return refuse(builder, "the file has too many values");

    yaml_char_t **anchor_name = yaml_anchor_of(&builder->event);
    g_autofree char *name = anchor_name && *anchor_name ? g_strdup((const char *)*anchor_name) : NULL;
    const unsigned deepest_before = builder->deepest;
    builder->deepest = depth;
    const struct tree_node *node =
        type == YAML_SCALAR_EVENT
            ? build_scalar(builder)
            : build_collection(builder, type == YAML_MAPPING_START_EVENT ? TREE_MAP : TREE_LIST, depth);
    if (node && name) {
        const struct anchor anchor = {node, builder->nodes - nodes_before, builder->deepest - depth};
        g_hash_table_insert(builder->anchors, g_steal_pointer(&name), g_memdup2(&anchor, sizeof anchor));
    }
    builder->deepest = MAX(builder->deepest, deepest_before);
    return node;
}

/* Passes over an event that only marks a start or an end. */
static bool skip_event(struct builder *builder)
{
    if (!next_event(builder))
        return false;
    return next_event(builder);
}

static const struct tree_node *build_document(struct builder *builder)
{
    if (!skip_event(builder))
        return NULL;
    if (builder->event.type != YAML_DOCUMENT_START_EVENT)
        return refuse(builder, "the file is empty");
    const struct tree_node *root = next_event(builder) ? build(builder, 0) : NULL;
    if (!root || builder->stopped)
        return root;
    if (!skip_event(builder))
        return NULL;
    return builder->event.type == YAML_STREAM_END_EVENT ? root : refuse(builder, "a second document starts here");
}

static struct tree *build_tree(struct builder *builder, const char *file)
{
    struct tree *tree = g_new0(struct tree, 1);
    tree->texts = g_string_chunk_new(TEXT_CHUNK_BYTES);
    tree->memory = g_ptr_array_new_with_free_func(g_free);
    builder->tree = tree;
    builder->file = g_string_chunk_insert(tree->texts, file);
    builder->anchors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    builder->stack = g_ptr_array_sized_new(SMALL_MAP_KEYS);

    tree->root = build_document(builder);

    g_ptr_array_unref(builder->stack);
    g_hash_table_unref(builder->anchors);
    if (!tree->root)
        g_clear_pointer(&tree, tree_free);
    return tree;
}

struct tree *tree_parse(const char *file, const void *text, size_t length, const char *const *head_keys, GError **error)
{
    if (length > TREE_MAX_BYTES) {
        fail(error, "%s: larger than the %d MB that a YAML file may have", file, TREE_MAX_BYTES / (1024 * 1024));
        return NULL;
    }
    struct builder builder = {.unread = text, .unread_bytes = length, .head_keys = head_keys, .error = error};
    if (!yaml_parser_initialize(&builder.parser)) {
        fail(error, "%s: out of memory", file);
        return NULL;
    }
    yaml_parser_set_input(&builder.parser, read_piece, &builder);
    struct tree *tree = build_tree(&builder, file);
    yaml_event_delete(&builder.event);
    yaml_parser_delete(&builder.parser);
    return tree;
}

struct tree *tree_parse_builtin(const char *file, const void *bytes, size_t length, const char *const *head_keys,
                                GError **error)
{
    if (!is_yaml_recording(bytes))
        return tree_parse(file, bytes, length, head_keys, error);
    return build_tree(&(struct builder){.unread = bytes, .recorded = true, .head_keys = head_keys, .error = error},
                      file);
}

struct tree *tree_load(const char *path, GError **error)
{
    FILE *file = fopen(path, "rbe");
    if (!file) {
        fail(error, "%s: %s", path, g_strerror(errno));
        return NULL;
    }
    g_autofree char *text = g_malloc(TREE_MAX_BYTES + 1);
    const size_t length = fread(text, 1, TREE_MAX_BYTES + 1, file);
    const bool whole = !ferror(file) || fail(error, "%s: %s", path, g_strerror(errno));
    fclose(file);
    return whole ? tree_parse(path, text, length, NULL, error) : NULL;
}

void tree_free(struct tree *tree)
{
    if (!tree)
        return;
    g_ptr_array_unref(tree->memory);
    g_string_chunk_free(tree->texts);
    g_free(tree);
}

const struct tree_node *tree_root(const struct tree *tree)
{
    return tree->root;
}

const struct tree_node *tree_merge(struct tree *tree, const struct tree_node *under, const struct tree_node *over)
{
    if (under->kind != over->kind || over->kind == TREE_SCALAR)
        return over;
    struct tree_node *merged = node_new(tree, *over, under->count + over->count);
    merged->count = 0;
    for (size_t i = 0; i < under->count; i++) {
        const struct tree_node *other = merged->keys ? tree_get(over, under->keys[i]->text) : NULL;
        if (merged->keys)
            merged->keys[merged->count] = under->keys[i];
        merged->items[merged->count++] = other ? tree_merge(tree, under->items[i], other) : under->items[i];
    }
    for (size_t i = 0; i < over->count; i++) {
        if (merged->keys && tree_get(under, over->keys[i]->text))
            continue;
        if (merged->keys)
            merged->keys[merged->count] = over->keys[i];
        merged->items[merged->count++] = over->items[i];
    }
    return merged;
}
