/* Puts fields and register state into words. */
#include "analyzer/chips/wording.h"

#include "formats/units.h"

#include <math.h>
#include <string.h>

void append_number(GString *out, double number)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(out, g_ascii_formatd(text, sizeof text, "%.12g", round(number * 1e3) / 1e3));
}

bool field_append_meaning(GString *out, const struct register_state *state, const struct chip_field *field,
                          uint32_t number)
{
    const char *meaning = field_allows(field, number) ? meaning_of(&field->values, number) : "undefined";
    if (meaning) {
        g_string_append(out, meaning);
        return true;
    }
    const struct result shown = field_shown(state, field, number);
    if (!shown.known || (!field->unit && !field->show && shown.value == number))
        return false;
    append_number(out, shown.value);
    if (field->unit)
        g_string_append_printf(out, " %s", field->unit);
    return true;
}

void field_append_number(GString *out, const struct register_state *state, const struct chip_field *field,
                         uint32_t number)
{
    if (field->unit && !field->show && !field->is_signed && !field->values.count) {
        field_append_meaning(out, state, field, number);
        return;
    }
    g_string_append_printf(out, field->width > REGISTER_BITS && field->values.count && number >= 10 ? "0x%X" : "%u",
                           number);
    const size_t bare = out->len;
    g_string_append(out, " (");
    if (field_append_meaning(out, state, field, number))
        g_string_append_c(out, ')');
    else
        g_string_truncate(out, bare);
}

void field_append_choices(GString *out, const struct chip_field *field)
{
    for (size_t i = 0; i < field->values.count; i++) {
        const struct meaning *meaning = &field->values.items[i];
        g_string_append_printf(out, meaning->low > UINT8_MAX ? "%s0x%X" : "%s%u", i ? ", " : "", meaning->low);
        if (meaning->high != meaning->low)
            g_string_append_printf(out, "-%u", meaning->high);
        g_string_append_printf(out, " (%s)", meaning->text);
    }
}

void field_append_value(GString *out, const struct register_state *state, const struct chip_field *field)
{
    g_string_append_printf(out, "%s = ", field->label);
    if (field_origin(state, field) == ORIGIN_UNKNOWN)
        g_string_append(out, "unknown");
    else
        field_append_number(out, state, field, field_number(state, field));
}

void field_append_origin(GString *out, const struct register_state *state, const struct chip_field *field,
                         uint64_t samplerate)
{
    const struct chip_register *reg = field_last_register(state, field);
    const struct register_cell *cell = &state->cells[reg->number];
    const struct index_text index = chip_index_text(state->chip, reg->index);
    const enum origin origin = field_origin(state, field);
    if (origin < ORIGIN_READ) {
        g_string_append_printf(out, "%s (register %s)", origin == ORIGIN_ASSUMED ? "assumed from reset" : "never seen",
                               index.text);
        return;
    }
    if (origin == ORIGIN_WRITTEN && g_strcmp0(cell->source, SOURCE_SET) == 0) {
        g_string_append(out, "given with " SOURCE_SET);
        return;
    }
    const bool read = origin == ORIGIN_READ;
    const uint64_t sample = read ? cell->read_sample : cell->sample;
    g_string_append_printf(out, "%s register %s", read ? "read from" : "written to", index.text);
    if (sample != NO_SAMPLE)
        g_string_append_printf(out, " at %s", format_moment(sample, samplerate).text);
    else if (cell->source)
        g_string_append_printf(out, " by %s", cell->source);
}

void field_append_objection(GString *out, const struct register_state *state, const struct chip_field *field,
                            const struct chip_field *part, uint64_t samplerate)
{
    g_string_append(out, ", but ");
    field_append_value(out, state, field);
    g_string_append(out, field_origin(state, field) == ORIGIN_ASSUMED ? " is only " : " was ");
    field_append_origin(out, state, part, samplerate);
}

const char *list_separator(size_t position, size_t count)
{
    if (position == 0)
        return "";
    return position + 1 == count ? " and " : ", ";
}

static bool cell_differs(const struct register_state *from, const struct register_state *to, size_t number)
{
    return from->cells[number].value != to->cells[number].value || from->cells[number].valid != to->cells[number].valid;
}

void state_append_writes(GString *out, const struct register_state *from, const struct register_state *to)
{
    const struct chip *chip = to->chip;
    size_t count = 0;
    size_t last = 0;
    bool one_value = true;
    for (size_t i = 0; i < chip->register_count; i++) {
        if (cell_differs(from, to, i)) {
            one_value &= !count++ || to->cells[i].value == to->cells[last].value;
            last = i;
        }
    }
    for (size_t i = 0, position = 0; i < chip->register_count; i++) {
        if (!cell_differs(from, to, i))
            continue;
        g_string_append(out, list_separator(position, count));
        if (!position++ || !one_value)
            g_string_append_printf(out, "0x%02X to register%s ", to->cells[i].value, one_value ? plural(count) : "");
        g_string_append(out, chip_index_text(chip, chip->registers[i].index).text);
    }
}

bool register_append_status(GString *out, const struct chip_register *reg, uint8_t byte)
{
    bool any = false;
    for (const struct chip_field *field = reg->fields; field < reg->fields + reg->field_count; field++) {
        const char *phrase = meaning_of(&field->says, field_in_byte(field, byte));
        if (!phrase)
            continue;
        if (any)
            g_string_append(out, ", ");
        else if (reg->of_channel)
            g_string_append_printf(out, "CH%d: ", reg->copy);
        g_string_append(out, phrase);
        any = true;
    }
    return any;
}

GPtrArray *state_sentences(const struct register_state *state)
{
    GPtrArray *sentences = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < state->chip->summary_count; i++) {
        const struct chip_relation *entry = &state->chip->summary[i];
        for (int n = 1; n <= MAX(entry->each, 1); n++) {
            struct basis basis = {0};
            g_string_truncate(text, 0);
            if (!expression_holds(entry->when, state, n, &basis) ||
                !phrase_append(text, entry->message, state, n, &basis))
                continue;
            struct sentence *sentence = g_malloc(sizeof *sentence + text->len + 1);
            sentence->assumed = !basis.seen;
            memcpy(sentence->text, text->str, text->len + 1);
            g_ptr_array_add(sentences, sentence);
        }
    }
    return sentences;
}
