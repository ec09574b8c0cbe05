/* Adds the chips and their register state to the report. */
#include "analyzer/chips/describe.h"

#include "analyzer/bus_details.h"
#include "analyzer/chips/roster.h"
#include "analyzer/chips/wording.h"
#include "formats/json.h"

enum {
    MAX_STATUS_LINES = 8
};

static json_t *integer_if(bool condition, uint64_t value)
{
    return condition ? json_integer((json_int_t)value) : json_null();
}

json_t *field_describe(const struct register_state *state, const struct chip_field *field)
{
    const enum origin origin = field_origin(state, field);
    const uint32_t number = field_number(state, field);
    g_autoptr(GString) meaning = g_string_new(NULL);
    const bool has_meaning = origin != ORIGIN_UNKNOWN && field_append_meaning(meaning, state, field, number);
    return json_pack("{ss? so ss ss?}", "name", field->label, "value", integer_if(origin != ORIGIN_UNKNOWN, number),
                     "origin", origin_name(origin), "meaning", has_meaning ? meaning->str : NULL);
}

static json_t *register_describe(const struct register_state *state, const struct chip_register *reg,
                                 uint64_t samplerate)
{
    const struct register_cell *cell = &state->cells[reg->number];
    const enum origin origin = register_origin(state, reg);
    json_t *fields = json_array();
    for (size_t i = 0; i < reg->field_count; i++)
        if (reg->fields[i].name)
            json_array_append_new(fields, field_describe(state, &reg->fields[i]));
    g_autoptr(GString) status = g_string_new(NULL);
    const bool has_status = cell->read && register_append_status(status, reg, cell->value);
    const bool timed = cell->sample != NO_SAMPLE && samplerate;
    return json_pack("{si ss so ss so so so ss? so}", "reg", (int)reg->index, "name", reg->label, "value",
                     integer_if(origin != ORIGIN_UNKNOWN, cell->value), "origin", origin_name(origin), "sample",
                     integer_if(cell->sample != NO_SAMPLE, cell->sample), "time",
                     timed ? json_real((double)cell->sample / (double)samplerate) : json_null(), "source",
                     json_text(cell->source), "status", has_status ? status->str : NULL, "fields", fields);
}

static json_t *summary_describe(const struct register_state *state, bool all)
{
    json_t *summary = json_array();
    g_autoptr(GPtrArray) sentences = state_sentences(state);
    for (size_t i = 0; i < sentences->len; i++) {
        const struct sentence *sentence = sentences->pdata[i];
        if (all || !sentence->assumed)
            json_array_append_new(summary, json_pack("{ss sb}", "text", sentence->text, "assumed", sentence->assumed));
    }
    return summary;
}

json_t *device_describe(const struct device *device, uint64_t samplerate, bool all)
{
    static const char *const recognitions[] = {
        [RECOGNISED_BY_ADDRESS] = "address", [RECOGNISED_BY_ID] = "id", [RECOGNISED_BY_OPTION] = "option"};
    const struct chip *chip = device->chip;
    const struct register_state *state = device->state;
    const enum origin least = all ? ORIGIN_UNKNOWN : ORIGIN_READ;
    json_t *registers = json_array();
    json_t *wholes = json_array();
    for (size_t i = 0; i < chip->register_count; i++)
        if (register_origin(state, &chip->registers[i]) >= least)
            json_array_append_new(registers, register_describe(state, &chip->registers[i], samplerate));
    for (size_t i = 0; i < chip->whole_count; i++)
        if (field_origin(state, chip->wholes[i]) >= least)
            json_array_append_new(wholes, field_describe(state, chip->wholes[i]));
    return json_pack("{ss ss ss? so ss sb sI sI so so so}", "name", chip->name, "title", chip->title, "bus",
                     device->bus ? device->bus->name : NULL, "address",
                     integer_if(device->address != NO_ADDRESS, (uint64_t)device->address), "recognised",
                     recognitions[device->recognition], "refuted", device->refuted, "reads", (json_int_t)device->reads,
                     "writes", (json_int_t)device->writes, "summary", summary_describe(state, all), "registers",
                     registers, "wholes", wholes);
}

const char *recognition_text(const struct device *device)
{
    static const char *const texts[] = {[RECOGNISED_BY_ADDRESS] = "from its address",
                                        [RECOGNISED_BY_ID] = "from its ID register",
                                        [RECOGNISED_BY_OPTION] = "from --chip"};
    return device->refuted ? "but its ID says otherwise" : texts[device->recognition];
}

static void add_to_summary(const struct endpoint *endpoint, json_t *bus)
{
    const struct device *device = endpoint->device;
    g_autoptr(GString) summary = g_string_new(json_string_value(json_object_get(bus, "summary")));
    if (device && device_stands(device)) {
        g_string_append_printf(summary, ", %s (%s)", device_name(device).text, recognition_text(device));
    } else if (endpoint_is_ambiguous(endpoint)) {
        g_autofree char *titles = endpoint_candidates(endpoint, false);
        g_string_append_printf(summary, ", %s at 0x%02X (--chip tells which)", titles, (unsigned)endpoint->address);
    }
    json_object_set_new(bus, "summary", json_string(summary->str));
}

static bool is_id_register(const struct chip_identity *identity, const struct chip_register *reg)
{
    for (size_t i = 0; i < identity->id_count; i++)
        if (identity->ids[i].index == reg->index)
            return true;
    return false;
}

/* What the status registers said when they were last read. */
static void add_status(const struct device *device, json_t *bus)
{
    const struct chip *chip = device->chip;
    g_autoptr(GString) status = g_string_new(NULL);
    size_t shown = 0;
    for (const struct chip_register *reg = chip->registers; reg < chip->registers + chip->register_count; reg++) {
        const struct register_cell *cell = &device->state->cells[reg->number];
        if (cell->read_sample == NO_SAMPLE || is_id_register(&chip->identity, reg) ||
            !register_append_status(g_string_truncate(status, 0), reg, cell->value))
            continue;
        if (shown++ == MAX_STATUS_LINES) {
            bus_add_detail(bus, NO_STREAM, "%s has more status; `vdscope regs` shows it", device_name(device).text);
            return;
        }
        bus_add_detail(bus, NO_STREAM, "%s, %s: %s", device_name(device).text, reg->name, status->str);
    }
}

void roster_describe(const struct roster *roster, json_t *report)
{
    json_t *chips = json_array();
    for (const struct device *device = roster->devices; device < roster->devices + roster->count; device++)
        if (device_stands(device))
            json_array_append_new(chips,
                                  device_describe(device, analysis_capture(roster->analysis)->samplerate, false));
    json_object_set_new(report, "chips", chips);
    for (size_t i = 0; i < roster->endpoints->len; i++) {
        const struct endpoint *endpoint = roster->endpoints->pdata[i];
        if (!endpoint->bus)
            continue;
        json_t *bus = json_array_get(json_object_get(report, "buses"), endpoint->bus->index);
        add_to_summary(endpoint, bus);
        if (endpoint->device && !endpoint->device->refuted)
            add_status(endpoint->device, bus);
    }
}
