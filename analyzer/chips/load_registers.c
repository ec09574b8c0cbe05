/* Reads `registers`, and joins fields into `wholes`. */
#include "analyzer/chips/loader.h"

enum {
    MAX_REGISTERS = 8192,
    MAX_WHOLE_BITS = 32
};

/* One copy of an entry of `registers`. */
struct placed {
    unsigned index;
    struct field_source source;
};

static int compare_placed(const void *left, const void *right)
{
    return (int)((const struct placed *)left)->index - (int)((const struct placed *)right)->index;
}

/* An entry from another file than the one that has its index replaces that: the included entries come first. */
static bool place_register(GArray *list, const struct placed *placed, GError **error)
{
    const struct tree_node *node = placed->source.node;
    for (size_t i = 0; i < list->len; i++) {
        struct placed *other = &g_array_index(list, struct placed, i);
        if (other->index != placed->index)
            continue;
        if (other->source.node->file == node->file)
            return tree_fail(node, error, "register 0x%02X is also on line %u", placed->index,
                             other->source.node->line);
        *other = *placed;
        return true;
    }
    if (list->len == MAX_REGISTERS)
        return tree_fail(node, error, "a chip has at most %d registers", MAX_REGISTERS);
    g_array_append_vals(list, placed, 1);
    return true;
}

static bool place_copies(const struct chip *chip, GArray *list, struct field_source source, GError **error)
{
    const struct tree_node *at = tree_require(source.node, "at", error);
    if (!at || !tree_require(source.node, "name", error) ||
        !tree_check_keys(source.node, "at name first about note access length port channels fields", error))
        return false;
    source.copies = tree_length(at);
    for (source.position = 0; source.position < source.copies; source.position++) {
        int64_t index = 0;
        if (!tree_integer(tree_item(at, source.position), 0, chip_last_index(&chip->identity), &index, error) ||
            !place_register(list, &(struct placed){(unsigned)index, source}, error))
            return false;
    }
    return true;
}

static bool load_register(struct chip *chip, struct chip_register *reg, const struct field_source *source,
                          GArray *loaded, GError **error)
{
    const struct tree_node *node = source->node;
    int64_t first = 1;
    int64_t length = 1;
    int access = ACCESS_RW;
    bool channels = true;
    if (!tree_integer(tree_get(node, "first"), 0, MAX_COPY, &first, error) ||
        !tree_integer(tree_get(node, "length"), 1, chip_last_index(&chip->identity) - reg->index + 1, &length, error) ||
        !tree_choice(tree_get(node, "access"), ACCESS_CHOICES, &access, error) ||
        !tree_text(tree_get(node, "name"), &reg->name, error) ||
        !tree_text(tree_get(node, "about"), &reg->about, error) ||
        !tree_text(tree_get(node, "note"), &reg->note, error) ||
        !tree_boolean(tree_get(node, "channels"), &channels, error) ||
        !tree_boolean(tree_get(node, "port"), &reg->port, error))
        return false;
    const bool has_copies = tree_get(node, "at")->kind == TREE_LIST || tree_get(node, "first");
    reg->copy = has_copies ? (int)first + (int)source->position : NO_COPY;
    if (reg->copy > MAX_COPY)
        return tree_fail(node, error, "copies are numbered up to %d", MAX_COPY);
    if (!has_copies && has_copy_number(reg->name))
        return tree_fail(node, error, "%s has {n}, but there are no copies", reg->name);
    reg->of_channel = has_copies && channels;
    reg->length = (unsigned)length;
    reg->access = (enum access)access;
    reg->label = !has_copies || has_copy_number(reg->name)
                     ? chip_text_of_copy(chip, reg->name, reg->copy)
                     : chip_keep(chip, g_strdup_printf("%s[%d]", reg->name, reg->copy));
    reg->name = chip_text_of_copy(chip, reg->name, reg->copy);
    reg->about = chip_text_of_copy(chip, reg->about, reg->copy);

    struct field_source fields = *source;
    fields.node = tree_get(node, "fields");
    if (!fields.node == !tree_get(node, "length"))
        return tree_fail(node, error, "a register has either 'fields' or a 'length'");
    if (fields.node)
        return load_fields(chip, reg, &fields, loaded, error);
    reg->fields = chip_alloc(chip, 0, sizeof *reg->fields); /* adding even 0 to NULL is undefined */
    return true;
}

bool load_registers(struct chip *chip, const struct tree_node *root, GArray *loaded, GError **error)
{
    const struct tree_node *entries = tree_require(root, "registers", error);
    if (!entries || !tree_expect(entries, TREE_LIST, error))
        return false;
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(struct placed));
    for (size_t i = 0; i < entries->count; i++)
        if (!place_copies(chip, list,
                          (struct field_source){.node = entries->items[i], .enums = tree_get(root, "enums")}, error))
            return false;
    g_array_sort(list, compare_placed);

    struct chip_register *registers = chip_alloc(chip, list->len, sizeof *registers);
    chip->registers = registers;
    chip->register_count = list->len;
    for (size_t i = 0; i < list->len; i++) {
        const struct placed *placed = &g_array_index(list, struct placed, i);
        registers[i].number = i;
        registers[i].index = placed->index;
        if (i > 0 && registers[i - 1].index + registers[i - 1].length > placed->index)
            return tree_fail(placed->source.node, error, "register 0x%02X lies within the buffer %s", placed->index,
                             registers[i - 1].name);
        if (!load_register(chip, &registers[i], &placed->source, loaded, error))
            return false;
    }
    return true;
}

/* The entry of `wholes` with this name, or with {n} in place of a number in it. */
static const struct tree_node *whole_entry(const struct tree_node *wholes, const char *name)
{
    const struct tree_node *entry = tree_get(wholes, name);
    for (const char *digit = name; !entry && (digit = strpbrk(digit, G_CSET_DIGITS)); digit++) {
        g_autofree char *general =
            g_strdup_printf("%.*s{n}%s", (int)(digit - name), name, digit + strspn(digit, G_CSET_DIGITS));
        entry = tree_get(wholes, general);
    }
    return entry;
}

/* The whole that a field is a part of. A new one is added to `loaded`. */
static struct chip_field *whole_of(struct chip *chip, const struct loaded_field *part, const struct tree_node *wholes,
                                   GArray *loaded, GError **error)
{
    const struct tree_node *of = tree_get(part->node, "of");
    if (!tree_expect(of, TREE_SCALAR, error))
        return NULL;
    const char *name = chip_text_of_copy(chip, of->text, part->field->copy);
    const struct chip_field *known = chip_field(chip, name, part->field->copy);
    if (known && !known->reg && (known->copy == part->field->copy || name != of->text))
        return unconst(known);

    const struct loaded_field entry = {chip_alloc(chip, 1, sizeof(struct chip_field)), whole_entry(wholes, name)};
    if (!entry.node) {
        tree_fail(of, error, "'wholes' has no entry %s", of->text);
        return NULL;
    }
    entry.field->copy = part->field->copy;
    entry.field->parts = chip_alloc(chip, MAX_WHOLE_BITS, sizeof *entry.field->parts);
    g_array_append_val(loaded, entry);
    return load_name(chip, entry.field, of, error) ? entry.field : NULL;
}

static uint64_t bits_of_parts(const struct chip_field *whole)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < whole->part_count; i++)
        bits |= (uint64_t)field_max(whole->parts[i]) << whole->parts[i]->part_shift;
    return bits;
}

static bool join_part(struct chip *chip, const struct loaded_field *part, struct chip_field *whole, GError **error)
{
    struct chip_field *field = part->field;
    const struct tree_node *node = tree_require(part->node, "part", error);
    struct meaning bits = {0};
    if (!node || !load_range(node, MAX_WHOLE_BITS - 1, &bits, error))
        return false;
    if (bits.high - bits.low + 1 != field->width)
        return tree_fail(node, error, "part %s does not have the field's %u bits", node->text, field->width);
    if (bits_of_parts(whole) & (uint64_t)field_max(field) << bits.low)
        return tree_fail(node, error, "part %s of %s is given twice", node->text, whole->label);
    field->whole = whole;
    field->part_shift = bits.low;
    whole->parts[whole->part_count++] = field;
    whole->width = MAX(whole->width, bits.high + 1);
    if (!field->name) {
        g_autofree char *range =
            field->width > 1 ? g_strdup_printf("[%u:%u]", bits.high, bits.low) : g_strdup_printf("[%u]", bits.low);
        field->name = chip_keep(chip, g_strconcat(whole->name, range, NULL));
        field->label = chip_keep(chip, g_strconcat(whole->label, range, NULL));
    }
    return true;
}

bool load_wholes(struct chip *chip, const struct tree_node *root, GArray *loaded, GError **error)
{
    const struct tree_node *wholes = tree_get(root, "wholes");
    const size_t field_count = loaded->len;
    for (size_t i = 0; i < field_count; i++) {
        const struct loaded_field part = g_array_index(loaded, struct loaded_field, i);
        if (!tree_get(part.node, "of"))
            continue;
        struct chip_field *whole = whole_of(chip, &part, wholes, loaded, error);
        if (!whole || !join_part(chip, &part, whole, error))
            return false;
    }

    chip->wholes = chip_alloc(chip, loaded->len - field_count, sizeof *chip->wholes);
    for (size_t i = field_count; i < loaded->len; i++) {
        const struct loaded_field *whole = &g_array_index(loaded, struct loaded_field, i);
        const struct field_source source = {.node = whole->node, .enums = tree_get(root, "enums")};
        if (!tree_check_keys(whole->node, "about note unit show signed values open", error) ||
            !load_meaning_keys(chip, whole->field, &source, error))
            return false;
        if (bits_of_parts(whole->field) != field_max(whole->field))
            return tree_fail(whole->node, error, "no field holds bit %d of %s",
                             __builtin_ctzll(~bits_of_parts(whole->field)), whole->field->label);
        chip->wholes[chip->whole_count++] = whole->field;
    }
    return true;
}
