/* Reads the arguments of --chip and --set. */
#include "analyzer/chips/setting.h"

#include "formats/yaml_tree.h"

#include <string.h>

char *chip_option_split(const char *text, const char **address)
{
    const char *at = strrchr(text, '@');
    /* A path may hold an @ of its own. */
    if (!at || strpbrk(at, "/."))
        return g_strdup(text);
    *address = at + 1;
    return g_strndup(text, (size_t)(at - text));
}

uint16_t chip_option_likely_address(const char *text)
{
    const char *address = NULL;
    g_autofree char *name = chip_option_split(text, &address);
    int64_t number = 0;
    if (address)
        return parse_integer(address, &number) && number > 0 && number <= INT8_MAX ? (uint16_t)number : 0;
    g_autoptr(GArray) identities = chip_identities();
    for (size_t i = 0; i < identities->len; i++) {
        const struct chip_identity *identity = &g_array_index(identities, struct chip_identity, i);
        if (g_ascii_strcasecmp(identity->name, name) == 0 && identity->address_count > 0)
            return identity->addresses[0];
    }
    return 0;
}

bool chip_option_address(const struct chip *chip, const char *text, int *address, GError **error)
{
    const struct chip_identity *identity = &chip->identity;
    int64_t number = 0;
    if (!parse_integer(text, &number) || number < 0 || number > UINT8_MAX)
        return fail(error, "'%s' is no I2C address; write it like 0x28", text);
    *address = (int)number;
    if (chip_has_address(identity, *address))
        return true;
    if (chip_has_address(identity, *address >> 1))
        return fail(error, "%s is an 8-bit address; give the 7-bit one, 0x%02X", text, (unsigned)*address >> 1);
    g_autoptr(GString) list = g_string_new(NULL);
    for (size_t i = 0; i < identity->address_count; i++)
        g_string_append_printf(list, "%s0x%02X", i ? ", " : "", identity->addresses[i]);
    return fail(error, "a %s cannot be at %s; its addresses are: %s", chip->title, text,
                list->len ? list->str : "none");
}

static bool is_called(const char *name, const char *wanted)
{
    return name && g_ascii_strcasecmp(name, wanted) == 0;
}

static void collect_field(GPtrArray *fields, const struct chip_field *field, const char *name)
{
    if (is_called(field->name, name) || is_called(field->label, name) || is_called(field->alias, name))
        g_ptr_array_add(fields, (void *)(uintptr_t)field);
}

/* Wholes come first, since HACTIVE[1] is channel 1's and not bit 1. */
static GPtrArray *fields_called(const struct chip *chip, const char *name)
{
    GPtrArray *fields = g_ptr_array_new();
    for (size_t i = 0; i < chip->whole_count; i++)
        collect_field(fields, chip->wholes[i], name);
    const bool is_whole = fields->len;
    for (size_t i = 0; !is_whole && i < chip->register_count; i++)
        for (size_t k = 0; k < chip->registers[i].field_count; k++)
            collect_field(fields, &chip->registers[i].fields[k], name);
    return fields;
}

static bool parse_value(const struct chip_field *field, const char *text, uint32_t *value, GError **error)
{
    int64_t number = 0;
    if (parse_integer(text, &number)) {
        const int64_t lowest = field->is_signed ? -(int64_t)(field_max(field) / 2) - 1 : 0;
        *value = (uint32_t)number & field_max(field);
        return (number >= lowest && number <= field_max(field)) ||
               fail(error, "%s does not fit into the %u-bit field %s", text, field->width, field->name);
    }
    for (size_t i = 0; i < field->values.count; i++) {
        if (is_called(field->values.items[i].text, text)) {
            *value = field->values.items[i].low;
            return true;
        }
    }
    return fail(error, "'%s' is neither a number nor a meaning of %s", text, field->name);
}

static bool set_registers(struct register_state *state, const char *name, const char *text, GError **error)
{
    const struct chip *chip = state->chip;
    int64_t index = -1;
    int64_t value = 0;
    bool found = false;
    const bool by_index = parse_integer(name, &index);
    for (const struct chip_register *reg = chip->registers; reg < chip->registers + chip->register_count; reg++) {
        if (by_index ? reg->index != index : !is_called(reg->name, name) && !is_called(reg->label, name))
            continue;
        if (!parse_integer(text, &value) || value < 0 || value > UINT8_MAX)
            return fail(error, "a register takes a number from 0 to 0xFF, not '%s'", text);
        for (const struct chip_field *field = reg->fields; field != reg->fields + reg->field_count; field++)
            register_state_set(state, field, field_in_byte(field, (uint8_t)value), SOURCE_SET);
        found = true;
    }
    return found || fail(error, "the %s has no field or register %s; `vdscope regs --chip %s` lists them", chip->title,
                         name, chip->name);
}

bool setting_apply(const char *text, struct register_state *state, int address, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(text, "=", 2);
    if (g_strv_length(sides) != 2)
        return fail(error, "expected FIELD=VALUE");
    char *name = g_strstrip(sides[0]);
    const char *value = g_strstrip(sides[1]);
    char *colon = g_ascii_isdigit(*name) ? strchr(name, ':') : NULL;
    if (colon) {
        int64_t wanted = 0;
        *colon = '\0';
        if (!parse_integer(name, &wanted) || wanted < 0 || wanted != address)
            return fail(error, "no chip is known at %s; name it with --chip NAME@%s", name, name);
        name = colon + 1;
    }
    g_autoptr(GPtrArray) fields = fields_called(state->chip, name);
    if (fields->len == 0)
        return set_registers(state, name, value, error);
    uint32_t number = 0;
    if (!parse_value(fields->pdata[0], value, &number, error))
        return false;
    for (size_t i = 0; i < fields->len; i++)
        register_state_set(state, fields->pdata[i], number, SOURCE_SET);
    return true;
}
