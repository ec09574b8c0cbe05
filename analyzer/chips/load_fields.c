/* Reads the `fields` of a register. */
#include "analyzer/chips/loader.h"

#define FIELD_KEYS                                                                                                     \
    "bits name alias first about note access reset values open says unit show signed of part reserved also volatile "  \
    "self_clearing resets"

bool load_range(const struct tree_node *node, uint32_t max, struct meaning *range, GError **error)
{
    if (!tree_expect(node, TREE_SCALAR, error))
        return false;
    const char *dash = strchr(node->text, '-');
    g_autofree char *before = dash ? g_strndup(node->text, (size_t)(dash - node->text)) : NULL;
    int64_t first = 0;
    int64_t second = 0;
    if (!parse_integer(dash ? before : node->text, &first) || !parse_integer(dash ? dash + 1 : node->text, &second) ||
        second < 0 || MAX(first, second) > max)
        return tree_fail(node, error, "expected a number or a range within 0-%u, but found '%s'", max, node->text);
    range->low = (uint32_t)MIN(first, second);
    range->high = (uint32_t)MAX(first, second);
    return true;
}

static bool load_meanings(struct chip *chip, const struct chip_field *field, const struct tree_node *node,
                          const struct tree_node *enums, struct meanings *meanings, GError **error)
{
    if (!node)
        return true;
    const struct tree_node *map = node->kind == TREE_SCALAR ? tree_get(enums, node->text) : node;
    if (!map)
        return tree_fail(node, error, "'enums' has no entry '%s'", node->text);
    if (!tree_expect(map, TREE_MAP, error))
        return false;
    if (map->count > MAX_MEANINGS)
        return tree_fail(map, error, "a field has at most %d meanings", MAX_MEANINGS);
    struct meaning *items = chip_alloc(chip, map->count, sizeof *items);
    for (size_t i = 0; i < map->count; i++) {
        /* A shared map may go beyond a narrow field. */
        if (!load_range(map->keys[i], map == node ? field_max(field) : UINT32_MAX, &items[i], error) ||
            !tree_text(map->items[i], &items[i].text, error))
            return false;
        if (!items[i].text[0])
            return tree_fail(map->keys[i], error, "%s has no meaning", map->keys[i]->text);
        items[i].text = chip_text_of_copy(chip, items[i].text, field->copy);
        if (!chip_has_room(chip, node, error))
            return false;
    }
    *meanings = (struct meanings){items, map->count};
    return true;
}

bool load_meaning_keys(struct chip *chip, struct chip_field *field, const struct field_source *source, GError **error)
{
    const struct tree_node *node = source->node;
    if (!tree_text(tree_get(node, "about"), &field->about, error) ||
        !tree_text(tree_get(node, "note"), &field->note, error) ||
        !tree_text(tree_get(node, "unit"), &field->unit, error) ||
        !tree_boolean(tree_get(node, "open"), &field->open, error) ||
        !tree_boolean(tree_get(node, "signed"), &field->is_signed, error))
        return false;
    field->about = chip_text_of_copy(chip, field->about, field->copy);
    return chip_has_room(chip, node, error) &&
           load_meanings(chip, field, tree_get(node, "values"), source->enums, &field->values, error) &&
           load_meanings(chip, field, tree_get(node, "says"), source->enums, &field->says, error);
}

static bool load_reset(struct chip_field *field, const struct field_source *source, GError **error)
{
    const struct tree_node *node = tree_get(source->node, "reset");
    if (node && node->kind == TREE_LIST) {
        if (node->count != source->copies)
            return tree_fail(node, error, "%zu reset values for %zu copies", node->count, source->copies);
        node = node->items[source->position];
    }
    int64_t reset = 0;
    if (!tree_integer(node, 0, field_max(field), &reset, error))
        return false;
    field->has_reset = node || field->reserved;
    field->reset = (uint8_t)reset;
    return true;
}

static bool load_also(struct chip *chip, struct chip_field *field, const struct tree_node *node, GError **error)
{
    if (!node)
        return true;
    if (!field->reserved)
        return tree_fail(node, error, "'also' is for reserved bits");
    if (tree_length(node) > MAX_MEANINGS)
        return tree_fail(node, error, "'also' has at most %d numbers", MAX_MEANINGS);
    struct meaning *items = chip_alloc(chip, tree_length(node), sizeof *items);
    for (size_t i = 0; i < tree_length(node); i++) {
        items[i].text = "allowed";
        if (!load_range(tree_item(node, i), field_max(field), &items[i], error))
            return false;
    }
    field->also = (struct meanings){items, tree_length(node)};
    return true;
}

static bool load_behavior(struct chip_field *field, const struct tree_node *node, GError **error)
{
    int access = (int)field->reg->access;
    if (!tree_choice(tree_get(node, "access"), ACCESS_CHOICES, &access, error) ||
        !tree_boolean(tree_get(node, "reserved"), &field->reserved, error) ||
        !tree_boolean(tree_get(node, "volatile"), &field->is_volatile, error) ||
        !tree_boolean(tree_get(node, "self_clearing"), &field->self_clearing, error) ||
        !tree_boolean(tree_get(node, "resets"), &field->resets, error))
        return false;
    field->access = (enum access)access;
    field->is_volatile |= access == ACCESS_RO || access == ACCESS_W1C;
    return true;
}

bool load_name(struct chip *chip, struct chip_field *field, const struct tree_node *node, GError **error)
{
    if (!tree_expect(node, TREE_SCALAR, error))
        return false;
    if (field->copy == NO_COPY && has_copy_number(node->text))
        return tree_fail(node, error, "%s has {n}, but there are no copies", node->text);
    const char *name = chip_text_of_copy(chip, node->text, field->copy);
    if (!name[0] || name[strspn(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_")])
        return tree_fail(node, error, "the name '%s' may have only letters, digits and _", name);
    if (field->name) {
        field->alias = name;
    } else {
        field->name = name;
        field->label = field->copy == NO_COPY || name != node->text
                           ? name
                           : chip_keep(chip, g_strdup_printf("%s[%d]", name, field->copy));
    }
    return chip_add_name(chip, name, field, node, error);
}

static bool load_names(struct chip *chip, struct chip_field *field, const struct tree_node *node, GError **error)
{
    const struct tree_node *name = tree_get(node, "name");
    const struct tree_node *alias = tree_get(node, "alias");
    const bool is_part = tree_get(node, "of");
    if (field->reserved && (name || is_part))
        return tree_fail(node, error, "reserved bits have no 'name' and no 'of'");
    if (!name && !is_part && !field->reserved)
        return tree_fail(node, error, "a field needs 'name', 'of' or 'reserved: true'");
    if (!name && alias)
        return tree_fail(alias, error, "an alias needs a name beside it");
    if (!is_part && tree_get(node, "part"))
        return tree_fail(node, error, "'part' needs 'of' beside it");
    return (!name || load_name(chip, field, name, error)) && (!alias || load_name(chip, field, alias, error));
}

static void add_to_masks(struct chip_register *reg, const struct chip_field *field)
{
    const bool takes_value = field->access == ACCESS_RW || field->access == ACCESS_WO;
    reg->reset |= (uint8_t)(field->reset << field->shift);
    if (field->has_reset)
        reg->has_reset |= field->mask;
    if (field->access != ACCESS_RO && !field->reserved)
        reg->writable |= field->mask;
    if (takes_value && !field->self_clearing)
        reg->stored |= field->mask;
    if (field->access != ACCESS_WO)
        reg->readable |= field->mask;
    if (field->access == ACCESS_RW && !field->reserved && !field->is_volatile && !field->self_clearing && !reg->port)
        reg->holding |= field->mask;
    if (field->resets)
        reg->resets |= field->mask;
}

/* A field before it has its place in the register's array. */
struct slot {
    struct field_source source;
    struct meaning bits;
    int copy;
};

/* Puts each copy of an entry of `fields` into the slot of its highest bit. */
static bool place_entry(const struct chip_register *reg, const struct field_source *entry, struct slot *slots,
                        unsigned *covered, GError **error)
{
    const struct tree_node *bits = tree_require(entry->node, "bits", error);
    const struct tree_node *first_node = tree_get(entry->node, "first");
    int64_t first = 1;
    if (!bits || !tree_check_keys(entry->node, FIELD_KEYS, error) ||
        !tree_integer(first_node, 0, MAX_COPY - REGISTER_BITS, &first, error))
        return false;
    for (size_t i = 0; i < tree_length(bits); i++) {
        struct slot slot = {.source = *entry, .copy = reg->copy};
        if (!load_range(tree_item(bits, i), REGISTER_BITS - 1, &slot.bits, error))
            return false;
        const unsigned mask = (2U << slot.bits.high) - (1U << slot.bits.low);
        if (*covered & mask)
            return tree_fail(bits, error, "bits %s of %s belong to two fields", tree_item(bits, i)->text, reg->name);
        *covered |= mask;
        if (bits->kind == TREE_LIST || first_node)
            slot.copy = (int)first + (int)i;
        if (bits->kind == TREE_LIST) {
            slot.source.position = i;
            slot.source.copies = bits->count;
        }
        slots[slot.bits.high] = slot;
    }
    return true;
}

static bool load_field(struct chip *chip, struct chip_field *field, const struct slot *slot, GError **error)
{
    const struct tree_node *node = slot->source.node;
    field->copy = slot->copy;
    field->shift = slot->bits.low;
    field->width = slot->bits.high - slot->bits.low + 1;
    field->mask = (uint8_t)(field_max(field) << field->shift);
    field->parts = chip_alloc(chip, 1, sizeof *field->parts);
    field->parts[field->part_count++] = field;
    return load_behavior(field, node, error) && load_reset(field, &slot->source, error) &&
           load_also(chip, field, tree_get(node, "also"), error) && load_names(chip, field, node, error) &&
           load_meaning_keys(chip, field, &slot->source, error);
}

bool load_fields(struct chip *chip, struct chip_register *reg, const struct field_source *list, GArray *loaded,
                 GError **error)
{
    struct slot slots[REGISTER_BITS] = {0};
    unsigned covered = 0;
    size_t count = 0;
    if (!tree_expect(list->node, TREE_LIST, error))
        return false;
    for (size_t i = 0; i < list->node->count; i++) {
        struct field_source entry = *list;
        entry.node = list->node->items[i];
        if (!place_entry(reg, &entry, slots, &covered, error))
            return false;
        count += tree_length(tree_get(entry.node, "bits"));
    }
    if (covered != UINT8_MAX)
        return tree_fail(list->node, error, "no field of %s has bit %d; mark unused bits 'reserved: true'", reg->name,
                         __builtin_ctz(~covered));

    struct chip_field *fields = chip_alloc(chip, count, sizeof *fields);
    reg->fields = fields;
    for (size_t bit = REGISTER_BITS; bit-- > 0;) {
        if (!slots[bit].source.node)
            continue;
        const struct loaded_field entry = {&fields[reg->field_count++], slots[bit].source.node};
        entry.field->reg = reg;
        if (!load_field(chip, entry.field, &slots[bit], error))
            return false;
        add_to_masks(reg, entry.field);
        g_array_append_val(loaded, entry);
    }
    return true;
}
