/* A loaded chip's memory, and looking things up in it. */
#include "analyzer/chips/loader.h"

#include <stdio.h>

static void free_copies(void *copies)
{
    g_slist_free(copies);
}

static void free_tree(void *tree)
{
    tree_free(tree);
}

struct chip *chip_new(void)
{
    struct chip *chip = g_new0(struct chip, 1);
    chip->name = chip->identity.name;
    chip->title = chip->identity.title;
    chip->store = g_new0(struct chip_store, 1);
    chip->store->trees = g_ptr_array_new_with_free_func(free_tree);
    chip->store->memory = g_ptr_array_new_with_free_func(g_free);
    chip->store->fields = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_copies);
    chip->store->templates = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    chip->store->defines = g_hash_table_new(g_str_hash, g_str_equal);
    chip->store->sections = g_hash_table_new(NULL, NULL);
    return chip;
}

void chip_free(struct chip *chip)
{
    if (!chip)
        return;
    struct chip_store *store = chip->store;
    g_hash_table_unref(store->sections);
    g_hash_table_unref(store->defines);
    g_hash_table_unref(store->templates);
    g_hash_table_unref(store->fields);
    g_ptr_array_unref(store->memory);
    g_ptr_array_unref(store->trees);
    g_free(store);
    g_free(chip);
}

void *chip_keep(struct chip *chip, void *memory)
{
    g_ptr_array_add(chip->store->memory, memory);
    return memory;
}

void *chip_alloc(struct chip *chip, size_t count, size_t size)
{
    chip->store->bytes += count * size;
    return chip_keep(chip, g_malloc0_n(MAX(count, 1), size));
}

bool chip_has_room(const struct chip *chip, const struct tree_node *node, GError **error)
{
    return chip->store->bytes <= MAX_CHIP_BYTES ||
           tree_fail(node, error, "with all its copies, the chip takes more than %d MB",
                     MAX_CHIP_BYTES / (1024 * 1024));
}

/* The text with each {n} replaced. Free with g_free(). */
static char *with_copy_number(const char *text, int copy)
{
    char number[sizeof "-2147483648"];
    snprintf(number, sizeof number, "%d", copy);
    GString *result = g_string_new(text);
    g_string_replace(result, "{n}", number, 0);
    return g_string_free(result, FALSE);
}

const char *chip_text_of_copy(struct chip *chip, const char *text, int copy)
{
    if (copy == NO_COPY || !text)
        return text;
    chip->store->bytes += strlen(text);
    return has_copy_number(text) ? chip_keep(chip, with_copy_number(text, copy)) : text;
}

bool chip_add_name(struct chip *chip, const char *name, const struct chip_field *field, const struct tree_node *node,
                   GError **error)
{
    GSList *copies = g_hash_table_lookup(chip->store->fields, name);
    for (const GSList *link = copies; link; link = link->next) {
        const struct chip_field *other = link->data;
        if (other->copy == field->copy || other->copy == NO_COPY || field->copy == NO_COPY)
            return tree_fail(node, error, "the name %s is used twice", name);
    }
    GSList *longer = g_slist_append(copies, unconst(field));
    if (!copies)
        g_hash_table_insert(chip->store->fields, unconst(name), longer);
    return true;
}

const struct chip_field *copy_among(const GSList *copies, int copy)
{
    if (copies && !copies->next)
        return copies->data;
    for (; copies; copies = copies->next) {
        const struct chip_field *field = copies->data;
        if (field->copy == copy)
            return field;
    }
    return NULL;
}

const struct chip_field *chip_field(const struct chip *chip, const char *name, int copy)
{
    g_autofree char *numbered = has_copy_number(name) ? with_copy_number(name, copy) : NULL;
    return copy_among(g_hash_table_lookup(chip->store->fields, numbered ? numbered : name), copy);
}

const struct expression *chip_define(const struct chip *chip, const char *name)
{
    const struct chip_define *define = g_hash_table_lookup(chip->store->defines, name);
    return define ? define->expression : NULL;
}

const void *chip_section(const struct chip *chip, const struct chip_section *section)
{
    return g_hash_table_lookup(chip->store->sections, section);
}

bool chip_has_address(const struct chip_identity *identity, int address)
{
    for (size_t i = 0; i < identity->address_count; i++)
        if (identity->addresses[i] == address)
            return true;
    return false;
}

static int compare_index(const void *key, const void *element)
{
    const unsigned index = *(const unsigned *)key;
    const struct chip_register *reg = element;
    return index < reg->index ? -1 : index >= reg->index + reg->length;
}

const struct chip_register *chip_register_at(const struct chip *chip, unsigned index)
{
    return bsearch(&index, chip->registers, chip->register_count, sizeof *chip->registers, compare_index);
}

struct index_text chip_index_text(const struct chip *chip, unsigned index)
{
    struct index_text result;
    snprintf(result.text, sizeof result.text, chip->identity.index_bytes > 1 ? "0x%03X" : "0x%02X", index);
    return result;
}

const char *meaning_of(const struct meanings *meanings, uint32_t number)
{
    for (size_t i = 0; i < meanings->count; i++)
        if (number >= meanings->items[i].low && number <= meanings->items[i].high)
            return meanings->items[i].text;
    return NULL;
}
