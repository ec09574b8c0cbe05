/* Finds a chip's file, joins it with the one it includes, and reads its top level. */
#include "analyzer/chips/builtin.h"
#include "analyzer/chips/loader.h"

enum {
    CHIP_FORMAT = 1,
    MAX_I2C_ADDRESS = 0x7F,
    MAX_INDEX_BYTES = 2
};

#define CHIP_SECTION(name) extern const struct chip_section name;
#include "analyzer/chips/sections.def"
#undef CHIP_SECTION

static const struct chip_section *const sections[] = {
#define CHIP_SECTION(name) &(name),
#include "analyzer/chips/sections.def"
#undef CHIP_SECTION
    NULL,
};

static const char *const head_keys[] = {"format", "name", "title", "about", "include", "i2c", "spi", "id", NULL};

static const struct builtin_file *find_builtin(const char *name)
{
    for (const struct builtin_file *file = builtin_chip_files; file->name; file++)
        if (g_ascii_strcasecmp(file->name, name) == 0)
            return file;
    return NULL;
}

static struct tree *parse_builtin(const struct builtin_file *file, const char *const *keys, GError **error)
{
    g_autofree char *path = g_strconcat(file->name, ".yaml", NULL);
    return tree_parse_builtin(path, file->text, file->length, keys, error);
}

/* The top-level map, laid over that of the included file, which may itself include another. */
static const struct tree_node *join_includes(struct chip *chip, struct tree *tree, const char *const *keys,
                                             GError **error)
{
    g_ptr_array_add(chip->store->trees, tree);
    const struct tree_node *root = tree_root(tree);
    const struct tree_node *format = tree_require(root, "format", error);
    const struct tree_node *include = tree_get(root, "include");
    int64_t version = 0;
    if (!format || !tree_integer(format, 1, INT32_MAX, &version, error) || !tree_expect(include, TREE_SCALAR, error))
        return NULL;
    if (version > CHIP_FORMAT) {
        tree_fail(format, error, "format %s needs a later vdscope; this one reads format %d", format->text,
                  CHIP_FORMAT);
        return NULL;
    }
    if (!include)
        return root;
    const struct builtin_file *file = find_builtin(include->text);
    if (!file) {
        tree_fail(include, error, "no built-in file is called '%s'", include->text);
        return NULL;
    }
    struct tree *included = parse_builtin(file, keys, error);
    const struct tree_node *under = included ? join_includes(chip, included, keys, error) : NULL;
    return under ? tree_merge(tree, under, root) : NULL;
}

static bool load_word(const struct tree_node *node, char word[CHIP_NAME_SIZE], GError **error)
{
    if (!node || !tree_expect(node, TREE_SCALAR, error))
        return false;
    bool plain = node->text[0] && strlen(node->text) < CHIP_NAME_SIZE;
    for (const char *c = node->text; *c; c++)
        plain &= g_ascii_isalnum(*c) || strchr(" _-+./", *c);
    if (!plain)
        return tree_fail(node, error, "a chip's name has 1 to %d letters, digits and dashes", CHIP_NAME_SIZE - 1);
    g_strlcpy(word, node->text, CHIP_NAME_SIZE);
    return true;
}

static bool load_i2c(struct chip_identity *identity, const struct tree_node *i2c, GError **error)
{
    const struct tree_node *addresses = tree_get(i2c, "addresses");
    int64_t index_bytes = i2c ? 1 : MAX_INDEX_BYTES;
    if (!tree_check_keys(i2c, "addresses index_bytes increments", error) ||
        (i2c && !tree_require(i2c, "addresses", error)) ||
        !tree_integer(tree_get(i2c, "index_bytes"), 1, MAX_INDEX_BYTES, &index_bytes, error))
        return false;
    identity->index_bytes = (unsigned)index_bytes;
    if (tree_length(addresses) > MAX_CHIP_ADDRESSES)
        return tree_fail(addresses, error, "a chip has at most %d addresses", MAX_CHIP_ADDRESSES);
    for (size_t i = 0; i < tree_length(addresses); i++) {
        int64_t address = 0;
        if (!tree_integer(tree_item(addresses, i), 0, MAX_I2C_ADDRESS, &address, error))
            return false;
        if (!chip_has_address(identity, (int)address))
            identity->addresses[identity->address_count++] = (uint8_t)address;
    }
    return true;
}

static bool load_id(struct chip_identity *identity, const struct tree_node *node, GError **error)
{
    int64_t index = 0;
    int64_t mask = UINT8_MAX;
    int64_t value = 0;
    if (!tree_check_keys(node, "at mask value", error) || !tree_require(node, "at", error) ||
        !tree_require(node, "value", error) ||
        !tree_integer(tree_get(node, "at"), 0, chip_last_index(identity), &index, error) ||
        !tree_integer(tree_get(node, "mask"), 1, UINT8_MAX, &mask, error) ||
        !tree_integer(tree_get(node, "value"), 0, UINT8_MAX, &value, error))
        return false;
    if (value & ~mask)
        return tree_fail(node, error, "the value has bits outside the mask");
    size_t slot = 0; /* A later entry for the same register replaces an included one. */
    while (slot < identity->id_count && identity->ids[slot].index != index)
        slot++;
    if (slot == MAX_CHIP_IDS)
        return tree_fail(node, error, "a chip has at most %d ID registers", MAX_CHIP_IDS);
    identity->ids[slot] = (struct chip_id){(unsigned)index, (uint8_t)mask, (uint8_t)value};
    identity->id_count = MAX(identity->id_count, slot + 1);
    return true;
}

static bool load_identity(struct chip_identity *identity, const struct tree_node *root, GError **error)
{
    const struct tree_node *name = tree_require(root, "name", error);
    const struct tree_node *title = tree_get(root, "title");
    const struct tree_node *ids = tree_get(root, "id");
    if (!load_word(name, identity->name, error) || !load_word(title ? title : name, identity->title, error) ||
        !load_i2c(identity, tree_get(root, "i2c"), error))
        return false;
    identity->spi = tree_get(root, "spi");
    if (!identity->spi && !identity->address_count)
        return tree_fail(root, error, "the chip needs I2C addresses under 'i2c', or 'spi'");
    for (size_t i = 0; i < tree_length(ids); i++)
        if (!load_id(identity, tree_item(ids, i), error))
            return false;
    return true;
}

static bool check_named_entries(const struct tree_node *map, GError **error)
{
    return tree_expect(map, TREE_MAP, error) && (!map || map->count <= MAX_NAMED_ENTRIES ||
                                                 tree_fail(map, error, "more than %d entries", MAX_NAMED_ENTRIES));
}

static bool check_top_keys(const struct tree_node *root, GError **error)
{
    g_autoptr(GString) keys = g_string_new(
        "format name title about include i2c spi id timing enums registers wholes defines relations summary");
    for (const struct chip_section *const *section = sections; *section; section++)
        g_string_append_printf(keys, " %s", (*section)->key);
    return tree_check_keys(root, keys->str, error) && check_named_entries(tree_get(root, "enums"), error) &&
           check_named_entries(tree_get(root, "wholes"), error);
}

static bool load_sections(struct chip *chip, const struct tree_node *root, GError **error)
{
    for (const struct chip_section *const *section = sections; *section; section++) {
        const struct tree_node *node = tree_get(root, (*section)->key);
        const void *parsed = node ? (*section)->parse(chip, node, error) : NULL;
        if (node && !parsed)
            return false;
        g_hash_table_insert(chip->store->sections, unconst(*section), unconst(parsed));
    }
    return true;
}

/* A `show` may name any field, so it is compiled once all have their names. */
static bool load_shows(struct chip *chip, GArray *loaded, GError **error)
{
    for (size_t i = 0; i < loaded->len; i++) {
        const struct loaded_field *entry = &g_array_index(loaded, struct loaded_field, i);
        if (!chip_expression(chip, tree_get(entry->node, "show"), &entry->field->show, error))
            return false;
    }
    return true;
}

static bool load_all(struct chip *chip, const struct tree_node *root, GError **error)
{
    g_autoptr(GArray) loaded = g_array_new(FALSE, FALSE, sizeof(struct loaded_field));
    chip->about = "";
    return check_top_keys(root, error) && load_identity(&chip->identity, root, error) &&
           tree_text(tree_get(root, "about"), &chip->about, error) && load_registers(chip, root, loaded, error) &&
           load_wholes(chip, root, loaded, error) && load_defines(chip, root, error) &&
           load_shows(chip, loaded, error) &&
           chip_expression(chip, tree_get(tree_get(root, "i2c"), "increments"), &chip->increments, error) &&
           load_limits(chip, root, error) && load_relations(chip, root, error) && load_sections(chip, root, error);
}

GArray *chip_identities(void)
{
    GArray *identities = g_array_new(FALSE, FALSE, sizeof(struct chip_identity));
    for (const struct builtin_file *file = builtin_chip_files; file->name; file++) {
        struct chip *chip = chip_new();
        struct tree *tree = parse_builtin(file, head_keys, NULL);
        const struct tree_node *root = tree ? join_includes(chip, tree, head_keys, NULL) : NULL;
        /* A file without a name is there only to be included. */
        if (root && load_identity(&chip->identity, root, NULL))
            g_array_append_val(identities, chip->identity);
        chip_free(chip);
    }
    return identities;
}

static struct tree *parse_named(const char *name, GError **error)
{
    if (strchr(name, '/') || g_str_has_suffix(name, ".yaml") || g_str_has_suffix(name, ".yml"))
        return tree_load(name, error);
    const struct builtin_file *file = find_builtin(name);
    if (file)
        return parse_builtin(file, NULL, error);

    g_autoptr(GArray) identities = chip_identities();
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t i = 0; i < identities->len; i++)
        g_string_append_printf(names, "%s, ", g_array_index(identities, struct chip_identity, i).name);
    fail(error, "unknown chip '%s'; choose %sor the path of a .yaml file", name, names->str);
    return NULL;
}

struct chip *chip_from_tree(struct tree *tree, GError **error)
{
    struct chip *chip = chip_new();
    const struct tree_node *root = join_includes(chip, tree, NULL, error);
    if (!root || !load_all(chip, root, error))
        g_clear_pointer(&chip, chip_free);
    return chip;
}

struct chip *chip_load(const char *name, GError **error)
{
    struct tree *tree = parse_named(name, error);
    return tree ? chip_from_tree(tree, error) : NULL;
}
