/* Lists the state of a device's registers, and the differences between two states. */
#include "ui/regs/listing.h"

#include "analyzer/chips/describe.h"
#include "analyzer/chips/wording.h"
#include "formats/json.h"
#include "formats/units.h"
#include "ui/print.h"

#include <inttypes.h>

enum {
    NAME_COLUMNS = 18,
    VALUE_COLUMNS = 44
};

/* What stands for a field in a list: its whole, or itself where that says more. NULL for reserved bits. */
static const struct chip_field *shown_as(const struct register_state *state, const struct chip_field *field)
{
    if (field->whole && !field->values.count && field_origin(state, field->whole) != ORIGIN_UNKNOWN)
        return field->whole;
    return field->name ? field : NULL;
}

static bool is_chosen(const struct listing *listing, const struct register_state *state,
                      const struct chip_register *reg)
{
    if (!listing->pattern)
        return listing->all || register_origin(state, reg) >= ORIGIN_READ;
    bool chosen = listing_matches_register(listing, state->chip, reg);
    for (size_t i = 0; i < reg->field_count; i++)
        chosen |= listing_matches_field(listing, &reg->fields[i]);
    return chosen;
}

static void print_summary(const struct register_state *state)
{
    g_autoptr(GPtrArray) sentences = state_sentences(state);
    if (sentences->len)
        print(stdout, STYLE_BOLD, "\nSet-up\n");
    for (size_t i = 0; i < sentences->len; i++) {
        const struct sentence *sentence = sentences->pdata[i];
        print(stdout, sentence->assumed ? STYLE_DIM : STYLE_PLAIN, "  %s%s\n", sentence->text,
              sentence->assumed ? " (assumed)" : "");
    }
}

static void print_heading(const struct register_state *state, const struct chip_register *reg, uint64_t samplerate)
{
    const struct register_cell *cell = &state->cells[reg->number];
    const enum origin origin = register_origin(state, reg);
    print(stdout, STYLE_BOLD, "  %-6s %-*s ", chip_index_text(state->chip, reg->index).text, NAME_COLUMNS, reg->label);
    if (origin == ORIGIN_UNKNOWN)
        print(stdout, STYLE_DIM, "?   ");
    else
        print(stdout, STYLE_BOLD, "0x%02X", cell->value);
    print(stdout, origin >= ORIGIN_READ ? STYLE_INFO : STYLE_DIM, "  %s", origin_name(origin));
    if (cell->sample != NO_SAMPLE)
        print(stdout, STYLE_DIM, " at %s", format_moment(cell->sample, samplerate).text);
    else if (cell->source)
        print(stdout, STYLE_DIM, " by %s", cell->source);
    g_autoptr(GString) status = g_string_new(NULL);
    const bool has_status = cell->read && register_append_status(status, reg, cell->value);
    print(stdout, STYLE_PLAIN, "%s%s\n", has_status ? "  " : "", status->str);
}

static void print_register(const struct listing *listing, const struct register_state *state,
                           const struct chip_register *reg, uint64_t samplerate)
{
    const bool every_field = listing_matches_register(listing, state->chip, reg);
    const struct chip_field *previous = NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    print_heading(state, reg, samplerate);
    for (size_t i = 0; i < reg->field_count; i++) {
        const struct chip_field *field = shown_as(state, &reg->fields[i]);
        if (!field || field == previous || !(every_field || listing_matches_field(listing, &reg->fields[i])))
            continue;
        previous = field;
        const enum origin origin = field_origin(state, field);
        field_append_value(g_string_truncate(text, 0), state, field);
        if (origin != register_origin(state, reg) && origin != ORIGIN_UNKNOWN)
            g_string_append_printf(text, "  [%s]", origin_name(origin));
        print(stdout, origin >= ORIGIN_READ ? STYLE_PLAIN : STYLE_DIM, "           %s\n", text->str);
    }
}

static void add_state(const struct listing *listing, const struct device *device, uint64_t samplerate)
{
    json_t *object = device_describe(device, samplerate, true);
    json_t *chosen = json_array();
    for (size_t i = 0; i < device->chip->register_count && !listing->summary_only; i++)
        if (is_chosen(listing, device->state, &device->chip->registers[i]))
            json_array_append(chosen, json_array_get(json_object_get(object, "registers"), i));
    json_object_set_new(object, "registers", chosen);
    json_array_append_new(listing->json, object);
}

void list_state(const struct listing *listing, const struct device *device, uint64_t samplerate)
{
    const struct chip *chip = device->chip;
    if (listing->json) {
        add_state(listing, device, samplerate);
        return;
    }
    print(stdout, STYLE_BOLD, "%s", device_name(device).text);
    print(stdout, STYLE_PLAIN, "%s%s (%s): %" PRIu64 " byte%s written, %" PRIu64 " read\n", device->bus ? " on " : "",
          device->bus ? device->bus->name : "", recognition_text(device), device->writes, plural(device->writes),
          device->reads);
    if (!listing->pattern || listing->summary_only)
        print_summary(device->state);
    if (listing->summary_only)
        return;
    size_t shown = 0;
    print(stdout, STYLE_BOLD, "\nRegisters\n");
    for (const struct chip_register *reg = chip->registers; reg < chip->registers + chip->register_count; reg++) {
        if (is_chosen(listing, device->state, reg)) {
            print_register(listing, device->state, reg, samplerate);
            shown++;
        }
    }
    if (listing->pattern && !shown)
        print(stdout, STYLE_PLAIN, "  No register or field matches.\n");
    else if (!listing->pattern && shown < chip->register_count)
        print(stdout, STYLE_DIM,
              "  The other %zu were not seen, and are assumed to be as after reset; --all lists them.\n",
              chip->register_count - shown);
}

/* The same field in the other side's chip, which was loaded apart from the same file. */
static const struct chip_field *counterpart(const struct chip *other, const struct chip_field *field)
{
    const struct chip_field *part = field->parts[0];
    const struct chip_field *twin = &other->registers[part->reg->number].fields[part - part->reg->fields];
    return part == field ? twin : twin->whole;
}

/* A value that is unknown on one side differs only from one that was written on the other. */
static bool differs(struct side left, struct side right, const struct chip_field *field)
{
    const struct chip_field *twin = counterpart(right.state->chip, field);
    const enum origin ours = field_origin(left.state, field);
    const enum origin theirs = field_origin(right.state, twin);
    if (ours == ORIGIN_UNKNOWN || theirs == ORIGIN_UNKNOWN)
        return MAX(ours, theirs) == ORIGIN_WRITTEN;
    return field_number(left.state, field) != field_number(right.state, twin);
}

static char *value_text(const struct register_state *state, const struct chip_field *field)
{
    const enum origin origin = field_origin(state, field);
    GString *text = g_string_new(origin == ORIGIN_UNKNOWN ? "unknown" : NULL);
    if (origin != ORIGIN_UNKNOWN)
        field_append_number(text, state, field, field_number(state, field));
    if (origin == ORIGIN_ASSUMED)
        g_string_append(text, ", assumed");
    return g_string_free(text, FALSE);
}

static void list_difference(json_t *differences, struct side left, struct side right, const struct chip_register *reg,
                            const struct chip_field *field)
{
    const struct chip_field *twin = counterpart(right.state->chip, field);
    g_autofree char *name = field->label ? g_strdup(field->label) : g_strdup_printf("reserved 0x%02X", field->mask);
    if (differences) {
        json_array_append_new(differences,
                              json_pack("{si ss so so}", "reg", (int)reg->index, "name", name, "left",
                                        field_describe(left.state, field), "right", field_describe(right.state, twin)));
        return;
    }
    g_autofree char *ours = value_text(left.state, field);
    g_autofree char *theirs = value_text(right.state, twin);
    print(stdout, STYLE_BOLD, "  %-6s %-*s", chip_index_text(left.state->chip, reg->index).text, NAME_COLUMNS, name);
    print(stdout, STYLE_PLAIN, " %-*s  %s\n", VALUE_COLUMNS, ours, theirs);
}

void list_differences(const struct listing *listing, const struct device *device, struct side left, struct side right)
{
    const struct chip *chip = left.state->chip;
    json_t *differences = listing->json ? json_array() : NULL;
    g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
    if (!differences)
        print(stdout, STYLE_BOLD, "%-*s %-*s  %s\n", (int)sizeof "  0x0000" + NAME_COLUMNS, device_name(device).text,
              VALUE_COLUMNS, left.name, right.name);
    for (const struct chip_register *reg = chip->registers; reg < chip->registers + chip->register_count; reg++) {
        for (const struct chip_field *part = reg->fields; part != reg->fields + reg->field_count; part++) {
            const struct chip_field *field = part->name ? shown_as(left.state, part) : part;
            if (differs(left, right, part) &&
                (listing_matches_register(listing, chip, reg) || listing_matches_field(listing, part)) &&
                g_hash_table_add(listed, (void *)(uintptr_t)field))
                list_difference(differences, left, right, reg, field);
        }
    }
    if (differences)
        json_array_append_new(listing->json,
                              json_pack("{ss so so so so}", "name", chip->name, "address",
                                        device->address == NO_ADDRESS ? json_null() : json_integer(device->address),
                                        "left", json_text(left.name), "right", json_text(right.name), "differences",
                                        differences));
    else if (g_hash_table_size(listed) == 0)
        print(stdout, STYLE_PLAIN, "  No field differs.\n");
}
