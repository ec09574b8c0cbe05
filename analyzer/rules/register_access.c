/* Judges each register write, and each read against what was written. */
#include "analyzer/chips/devices.h"
#include "analyzer/chips/wording.h"
#include "analyzer/stage.h"
#include "formats/units.h"

enum {
    READ_ONLY,
    RESERVED,
    UNKNOWN,
    GATHERED_RULES,
    VALUE = GATHERED_RULES,
    READBACK,
};

#define NO_WRITES "no register of a known chip was written"

static const struct rule rules[] = {
    [READ_ONLY] =
        {"reg.read_only", SEVERITY_WARNING, "Read-only registers are not written",
         "A write to a register that has no writable bit. All such writes to one kind of chip are one finding.",
         "the chip's datasheet", "Mostly a table that is written in one sweep, which does no harm; else a wrong index.",
         NO_WRITES},
    [RESERVED] = {"reg.reserved", SEVERITY_WARNING, "Reserved bits keep their value",
                  "A write gives reserved or fixed bits a value that is neither the datasheet's nor the one that was "
                  "read from them. All such writes to one kind of chip are one finding.",
                  "the chip's datasheet", "Settings copied from a related chip, or undocumented ones from the vendor.",
                  NO_WRITES},
    [UNKNOWN] =
        {"reg.unknown", SEVERITY_WARNING, "Writes stay on the register map",
         "A write to an index that the datasheet does not list. All such writes to one kind of chip are one finding.",
         "the chip's datasheet", "Settings copied from a related chip, or a burst that runs too far.", NO_WRITES},
    [VALUE] = {"reg.value", SEVERITY_ERROR, "Fields get values that the datasheet defines",
               "A write gives a field a number that has no meaning for it.", "the chip's datasheet",
               "A value shifted into the wrong bits, or one that only a related chip has.",
               "no field with a list of values was written"},
    [READBACK] = {"reg.readback", SEVERITY_ERROR, "Registers read as they were written",
                  "A read differs from the last write, in bits that are not volatile, self-clearing or reserved.",
                  "the chip's datasheet",
                  "The chip was reset or has no clock, a second master wrote to it, or the bus corrupts bits.",
                  "no register was read after it was written"},
};

enum {
    MAX_LISTED = 8,
    MAX_LISTED_WITH_BITS = 4
};

/* The registers of the devices of one kind that broke one rule. */
struct gathering {
    struct finding *finding;
    uint64_t devices;
    GHashTable *indexes;
    GString *list;
};

struct access_rules {
    const struct analysis *analysis;
    struct check *checks;
    struct gathering gatherings[MAX_DEVICES][GATHERED_RULES];
};

static struct finding *breach(struct access_rules *self, int rule, const struct event *event, uint64_t cause)
{
    const struct reg_data *data = event->data;
    struct place place = place_of(event);
    place.sample = data->access.sample;
    place.cause = cause * MAX_DEVICES +
                  (rule < GATHERED_RULES ? devices_first_alike(self->analysis, data->device) : data->device)->index;
    place.severity = device_severity(data->device, NULL, rules[rule].severity);
    struct finding *finding = check_fail(&self->checks[rule], place, "%s", rules[rule].title);
    finding_set_source(finding, "%s datasheet, register map", data->device->chip->title);
    if (data->device->recognition == RECOGNISED_BY_ADDRESS)
        finding_set_hint(finding, GUESSED_HINT, data->device->chip->title, data->device->chip->name);
    return finding;
}

/* `wrong` has the reserved bits that were changed, if that is the breach. */
static void gather(struct access_rules *self, int rule, const struct event *event, uint8_t wrong)
{
    static const char *const faults[] = {[READ_ONLY] = "written though read-only",
                                         [RESERVED] = "written with other values in reserved bits",
                                         [UNKNOWN] = "written though not on the map"};
    const struct reg_data *data = event->data;
    struct gathering *gathering = &self->gatherings[devices_first_alike(self->analysis, data->device)->index][rule];
    struct finding *finding = breach(self, rule, event, 0);
    if (finding && !gathering->finding)
        *gathering = (struct gathering){finding, 0, g_hash_table_new(NULL, NULL), g_string_new(NULL)};
    if (!gathering->finding)
        return;
    const uint64_t devices = gathering->devices | UINT64_C(1) << data->device->index;
    const bool is_new = g_hash_table_add(gathering->indexes, GUINT_TO_POINTER(data->access.index));
    if (!is_new && devices == gathering->devices)
        return;
    gathering->devices = devices;
    const unsigned count = g_hash_table_size(gathering->indexes);
    const unsigned most = wrong ? MAX_LISTED_WITH_BITS : MAX_LISTED;
    if (is_new && count <= most) {
        g_string_append_printf(gathering->list, "%s%s", count > 1 ? ", " : "",
                               chip_index_text(data->device->chip, data->access.index).text);
        if (data->reg)
            g_string_append_printf(gathering->list, " %s", data->reg->label);
        if (wrong)
            g_string_append_printf(gathering->list, " = 0x%02X (bits 0x%02X)", data->access.value, wrong);
    }
    g_autoptr(GString) names = g_string_new(NULL);
    devices_append_names(names, self->analysis, devices);
    finding_set_message(gathering->finding, "%s: %u register%s %s: %s%s", names->str, count, plural(count),
                        faults[rule], gathering->list->str, count > most ? ", ..." : "");
}

static void judge(struct access_rules *self, int rule, const struct event *event, bool broken, uint8_t wrong)
{
    if (broken)
        gather(self, rule, event, wrong);
    else
        check_pass(&self->checks[rule]);
}

static uint8_t wrong_reserved_bits(const struct reg_data *data)
{
    uint8_t wrong = 0;
    for (size_t i = 0; i < data->reg->field_count; i++) {
        const struct chip_field *field = &data->reg->fields[i];
        const uint32_t number = field_in_byte(field, data->access.value);
        const bool as_read = data->before.read & field->mask && number == field_in_byte(field, data->before.value);
        if (field->reserved && !as_read && !meaning_of(&field->also, number))
            wrong |= (data->access.value ^ data->reg->reset) & field->mask;
    }
    return wrong;
}

static uint64_t field_cause(const struct chip_field *field)
{
    return (uint64_t)field->reg->index * REGISTER_BITS + field->shift;
}

static void judge_value(struct access_rules *self, const struct event *event, const struct chip_field *field)
{
    const struct reg_data *data = event->data;
    const uint32_t number = field_in_byte(field, data->access.value);
    if (field_allows(field, number)) {
        check_pass(&self->checks[VALUE]);
        return;
    }
    struct finding *finding = breach(self, VALUE, event, field_cause(field));
    if (!finding)
        return;
    finding_set_message(finding, "%s: %s = %u is not defined; 0x%02X was written to register %s",
                        device_name(data->device).text, field->label, number, data->access.value,
                        chip_index_text(data->device->chip, data->access.index).text);
    g_autoptr(GString) values = g_string_new(NULL);
    field_append_choices(values, field);
    if (!finding->hint)
        finding_set_hint(finding, "%s takes %s", field->name, values->str);
}

static bool takes_writes(const struct chip_register *reg)
{
    return reg && !register_is_read_only(reg);
}

/* SPI writes registers in pairs, so it cannot leave out the neighbour of the one that is meant. */
static bool only_fills_word(const struct reg_data *data)
{
    return data->device->address == NO_ADDRESS && !takes_writes(data->reg) &&
           takes_writes(chip_register_at(data->device->chip, data->access.index ^ 1));
}

static void judge_write(struct access_rules *self, const struct event *event)
{
    const struct reg_data *data = event->data;
    const struct chip_register *reg = data->reg;
    if (only_fills_word(data))
        return;
    judge(self, UNKNOWN, event, !reg, 0);
    if (!reg)
        return;
    judge(self, READ_ONLY, event, register_is_read_only(reg), 0);
    if (register_is_read_only(reg))
        return;
    const uint8_t wrong = wrong_reserved_bits(data);
    judge(self, RESERVED, event, wrong, wrong);
    for (size_t i = 0; i < reg->field_count; i++)
        if (reg->fields[i].values.count && reg->fields[i].mask & reg->writable)
            judge_value(self, event, &reg->fields[i]);
}

static void judge_read(struct access_rules *self, const struct event *event)
{
    const struct reg_data *data = event->data;
    const struct chip_register *reg = data->reg;
    const struct register_cell *before = &data->before;
    const uint8_t compared = reg ? reg->holding & before->written : 0;
    const uint8_t wrong = (before->value ^ data->access.value) & compared;
    if (compared && !wrong)
        check_pass(&self->checks[READBACK]);
    struct finding *finding = wrong ? breach(self, READBACK, event, 0) : NULL;
    if (!finding)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    if (before->sample != NO_SAMPLE)
        g_string_append_printf(text, "at %s",
                               format_moment(before->sample, analysis_capture(self->analysis)->samplerate).text);
    else
        g_string_append_printf(text, "by %s", before->source);
    const char *separator = ": ";
    for (const struct chip_field *field = reg->fields; field < reg->fields + reg->field_count; field++) {
        if (field->mask & wrong) {
            g_string_append_printf(text, "%s%s is %u, not %u", separator, field->label,
                                   field_in_byte(field, data->access.value), field_in_byte(field, before->value));
            separator = "; ";
        }
    }
    finding_set_message(finding, "%s: register %s %s reads 0x%02X, but was set to 0x%02X %s",
                        device_name(data->device).text, chip_index_text(data->device->chip, reg->index).text,
                        reg->label, data->access.value, before->value, text->str);
}

static void on_reg(void *context, const struct event *event)
{
    const struct reg_data *data = event->data;
    if (data->device->refuted)
        return;
    if (data->access.read)
        judge_read(context, event);
    else
        judge_write(context, event);
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct access_rules *self = state;
    self->analysis = analysis;
    self->checks = checks;
    analysis_subscribe(analysis, &reg_event, on_reg, self);
    return true;
}

static void release(void *state)
{
    struct access_rules *self = state;
    for (size_t device = 0; device < MAX_DEVICES; device++) {
        for (size_t rule = 0; rule < GATHERED_RULES; rule++) {
            const struct gathering *gathering = &self->gatherings[device][rule];
            if (gathering->finding) {
                g_hash_table_unref(gathering->indexes);
                g_string_free(gathering->list, TRUE);
            }
        }
    }
}

const struct stage register_access_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = G_N_ELEMENTS(rules),
    .state_size = sizeof(struct access_rules),
    .start = start,
    .release = release,
};
