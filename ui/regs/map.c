/* Lists chips, and the register map of one. */
#include "ui/regs/listing.h"

#include "analyzer/chips/wording.h"
#include "formats/json.h"
#include "ui/print.h"

enum {
    NAME_COLUMNS = 16,
    DETAIL_INDENT = 14
};

static const char *const access_names[] = {
    [ACCESS_RW] = "rw", [ACCESS_RO] = "ro", [ACCESS_WO] = "wo", [ACCESS_W1C] = "w1c"};

bool listing_matches_register(const struct listing *listing, const struct chip *chip, const struct chip_register *reg)
{
    return listing_matches(listing, chip_index_text(chip, reg->index).text) || listing_matches(listing, reg->name) ||
           listing_matches(listing, reg->label) || listing_matches(listing, reg->about);
}

bool listing_matches_field(const struct listing *listing, const struct chip_field *field)
{
    for (size_t i = 0; i < field->values.count; i++)
        if (listing_matches(listing, field->values.items[i].text))
            return true;
    return listing_matches(listing, field->name) || listing_matches(listing, field->label) ||
           listing_matches(listing, field->alias) || listing_matches(listing, field->about) ||
           (field->whole && listing_matches_field(listing, field->whole));
}

static json_t *describe_chip(const struct chip *chip)
{
    json_t *addresses = json_array();
    size_t fields = 0;
    for (size_t i = 0; i < chip->identity.address_count; i++)
        json_array_append_new(addresses, json_integer(chip->identity.addresses[i]));
    for (size_t i = 0; i < chip->register_count; i++)
        for (size_t k = 0; k < chip->registers[i].field_count; k++)
            fields += !chip->registers[i].fields[k].reserved;
    return json_pack("{ss ss ss so sb so so so so}", "name", chip->name, "title", chip->title, "about", chip->about,
                     "addresses", addresses, "spi", chip->identity.spi, "register_count",
                     json_count(chip->register_count), "field_count", json_count(fields), "whole_count",
                     json_count(chip->whole_count), "relation_count", json_count(chip->relation_count));
}

void list_chip(const struct listing *listing, const struct chip *chip)
{
    g_autoptr(json_t) object = describe_chip(chip);
    if (listing->json) {
        json_array_append(listing->json, object);
        return;
    }
    print(stdout, STYLE_BOLD, "%-8s", chip->name);
    print(stdout, STYLE_PLAIN, " %s\n", chip->about);
    print(stdout, STYLE_DIM, "%8s %zu registers, %zu fields;%s", "", chip->register_count,
          (size_t)json_get_count(object, "field_count"), chip->identity.address_count ? " I2C at" : "");
    for (size_t i = 0; i < chip->identity.address_count; i++)
        print(stdout, STYLE_DIM, " 0x%02X", chip->identity.addresses[i]);
    print(stdout, STYLE_DIM, "%s\n", chip->identity.spi ? " SPI" : "");
}

static json_t *describe_field(const struct chip_field *field)
{
    json_t *values = json_array();
    for (size_t i = 0; i < field->values.count; i++) {
        const struct meaning *meaning = &field->values.items[i];
        json_array_append_new(values, json_pack("{so so ss}", "low", json_count(meaning->low), "high",
                                                json_count(meaning->high), "meaning", meaning->text));
    }
    return json_pack("{ss? ss? si si ss so sb sb ss? ss? ss? ss? so}", "name", field->label, "alias", field->alias,
                     "shift", (int)field->shift, "width", (int)field->width, "access", access_names[field->access],
                     "reset", field->has_reset ? json_integer(field->reset) : json_null(), "volatile",
                     field->is_volatile, "self_clearing", field->self_clearing, "of",
                     field->whole ? field->whole->label : NULL, "unit", field->unit, "about", field->about, "note",
                     field->note, "values", values);
}

static void print_detail(const char *text)
{
    if (text)
        print_wrapped(stdout, "", DETAIL_INDENT, text);
}

static void print_meanings(const struct chip_field *field)
{
    g_autoptr(GString) text = g_string_new(NULL);
    field_append_choices(text, field);
    print_detail(text->len ? text->str : NULL);
    if (field->note)
        g_string_printf(text, "Note: %s", field->note);
    print_detail(field->note ? text->str : NULL);
}

static void print_field(const struct chip_field *field)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (field->width > 1)
        g_string_printf(text, "%u-", field->shift + field->width - 1);
    g_string_append_printf(text, "%u", field->shift);
    print(stdout, STYLE_DIM, "       %-5s  ", text->str);
    print(stdout, field->name ? STYLE_PLAIN : STYLE_DIM, "%-*s", NAME_COLUMNS, field->name ? field->name : "reserved");

    g_string_printf(text, "%s", access_names[field->access]);
    if (field->has_reset)
        g_string_append_printf(text, field->reset < 10 ? ", reset %u" : ", reset 0x%02X", field->reset);
    if (field->self_clearing || (field->is_volatile && field->access == ACCESS_RW))
        g_string_append(text, field->self_clearing ? ", clears itself" : ", volatile");
    if (field->alias)
        g_string_append_printf(text, ", also %s", field->alias);
    const struct chip_field *described = field->whole && !field->about ? field->whole : field;
    if (described->unit)
        g_string_append_printf(text, ", %s", described->unit);
    print(stdout, STYLE_DIM, " %s", text->str);
    print(stdout, STYLE_PLAIN, "%s%s\n", described->about ? "  " : "", described->about ? described->about : "");
    print_meanings(field);
    if (field->whole && field->part_shift == 0)
        print_meanings(field->whole);
}

static void print_register(const struct chip *chip, const struct chip_register *reg, unsigned chosen)
{
    print(stdout, STYLE_BOLD, "\n%-6s %s", chip_index_text(chip, reg->index).text, reg->label);
    if (reg->length > 1)
        print(stdout, STYLE_DIM, "  %u bytes, %s", reg->length, access_names[reg->access]);
    else if (reg->has_reset == UINT8_MAX)
        print(stdout, STYLE_DIM, "  reset 0x%02X", reg->reset);
    print(stdout, STYLE_PLAIN, "%s%s\n", reg->about ? "  " : "", reg->about ? reg->about : "");
    if (reg->note)
        print_wrapped(stdout, "       Note:", DETAIL_INDENT, reg->note);
    for (size_t i = 0; i < reg->field_count; i++)
        if (chosen & 1U << i)
            print_field(&reg->fields[i]);
}

static json_t *describe_register(const struct chip_register *reg, unsigned chosen)
{
    json_t *fields = json_array();
    for (size_t i = 0; i < reg->field_count; i++)
        if (chosen & 1U << i)
            json_array_append_new(fields, describe_field(&reg->fields[i]));
    return json_pack("{si ss si ss? ss? so}", "reg", (int)reg->index, "name", reg->label, "length", (int)reg->length,
                     "about", reg->about, "note", reg->note, "fields", fields);
}

void list_map(const struct listing *listing, const struct chip *chip)
{
    g_autoptr(json_t) registers = json_array();
    size_t shown = 0;
    list_chip(listing, chip);
    for (const struct chip_register *reg = chip->registers; reg < chip->registers + chip->register_count; reg++) {
        unsigned chosen = listing_matches_register(listing, chip, reg) ? UINT8_MAX : 0;
        for (size_t i = 0; i < reg->field_count; i++)
            chosen |= (unsigned)listing_matches_field(listing, &reg->fields[i]) << i;
        if (chosen && listing->json)
            json_array_append_new(registers, describe_register(reg, chosen));
        else if (chosen)
            print_register(chip, reg, chosen);
        shown += chosen != 0;
    }
    if (listing->json)
        json_object_set(json_array_get(listing->json, json_array_size(listing->json) - 1), "registers", registers);
    else if (!shown)
        print(stdout, STYLE_PLAIN, "\nNo register or field matches.\n");
}
