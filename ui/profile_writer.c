/* Writes the profile of a board from a capture that is known to be good. */
#include "ui/profile_writer.h"

#include "analyzer/chips/devices.h"
#include "analyzer/policy/profile.h"
#include "formats/json.h"
#include "formats/safe_text.h"

#include <string.h>

enum {
    RATE_DIGITS = 6
};

/* What another capture of a good board must repeat. Counts and levels are of this one alone. */
static const char *const bus_keys[] = {"format", "clocks_per_frame", "mode", NULL};
static const char *const audio_keys[] = {"rate", "bits", "slots", NULL};
static const char *const stream_keys[] = {"standard", "channel_id", "width", "line_words", NULL};

/* JSON's quoting is YAML's too. */
static void put_value(FILE *file, const json_t *value)
{
    if (json_is_array(value))
        fprintf(file, "%zu", json_array_size(value));
    else if (json_is_real(value))
        fprintf(file, "%.*g", RATE_DIGITS, json_real_value(value));
    else
        json_dumpf(value, file, JSON_ENCODE_ANY);
}

static void put_item(FILE *file, const char *text)
{
    g_autofree char *harmless = safe_text(text);
    g_autoptr(json_t) value = json_string(harmless);
    fputs("  - ", file);
    put_value(file, value);
    fputc('\n', file);
}

/* A profile's paths count from its own folder. */
static char *path_from_profile(const char *path, const char *profile)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autofree char *profile_folder = g_path_get_dirname(profile);
    g_autofree char *folder = g_canonicalize_filename(profile_folder, NULL);
    const size_t length = strlen(folder);
    return g_strdup(g_str_has_prefix(absolute, folder) && absolute[length] == '/' ? absolute + length + 1 : absolute);
}

static void put_list(FILE *file, const char *key, const char *const *values, const char *profile)
{
    if (values && *values)
        fprintf(file, "%s:\n", key);
    for (; values && *values; values++) {
        const bool is_file = g_str_equal(key, "configs") || (g_str_equal(key, "chips") && strpbrk(*values, "/."));
        g_autofree char *text = is_file ? path_from_profile(*values, profile) : g_strdup(*values);
        put_item(file, text);
    }
}

static void append_signal(GString *option, const char *key, const json_t *names, const struct capture *capture)
{
    int wires[MAX_WIRES];
    size_t count = 0;
    if (json_is_string(names))
        wires[count++] = capture_find_wire(capture, json_string_value(names));
    for (; count < MIN(json_array_size(names), MAX_WIRES); count++)
        wires[count] = capture_find_wire(capture, json_string_value(json_array_get(names, count)));
    if (count)
        bus_spec_append_wires(option, key, capture, wires, count);
}

/* What the user said, or else the wires alone: a format that the profile forced could not be checked by it. */
static char *bus_option(const struct bus *bus, const json_t *object)
{
    if (bus_spec_text(bus->spec) || !bus->wires)
        return g_strdup(bus_spec_text(bus->spec));
    GString *option = g_string_new(bus->type->name);
    for (const struct bus_key *key = bus->type->keys; key->name; key++) {
        if (key->kind == KEY_WIRE || key->kind == KEY_WIRES)
            append_signal(option, key->name, json_object_get(json_object_get(object, "signals"), key->name),
                          analysis_capture(bus->analysis));
    }
    return g_string_free(option, FALSE);
}

static void put_options(FILE *file, const struct analysis *analysis, const json_t *buses, const char *profile)
{
    const struct analysis_options *given = analysis_options(analysis);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (size_t i = 0; i < json_array_size(buses); i++) {
        g_autofree char *option = bus_option(analysis_bus(analysis, i), json_array_get(buses, i));
        if (option)
            g_strv_builder_add(builder, option);
    }
    g_auto(GStrv) options = g_strv_builder_end(builder);
    put_list(file, "buses", (const char *const *)options, profile);

    for (size_t i = 0; i < devices_count(analysis); i++) {
        const struct device *device = devices_get(analysis, i);
        if (!device_stands(device) || device->recognition != RECOGNISED_BY_ID)
            continue;
        g_autofree char *option = device->address == NO_ADDRESS
                                      ? g_strdup(device->chip->name)
                                      : g_strdup_printf("%s@0x%02X", device->chip->name, (unsigned)device->address);
        g_strv_builder_add(builder, option);
    }
    for (const char *const *chip = given->chips; chip && *chip; chip++)
        g_strv_builder_add(builder, *chip);
    g_auto(GStrv) chips = g_strv_builder_end(builder);
    put_list(file, "chips", (const char *const *)chips, profile);
    put_list(file, "configs", given->configs, profile);
    put_list(file, "sets", given->sets, profile);
}

static void put_keys(FILE *file, const json_t *object, const char *const *keys, const char **separator)
{
    for (; *keys; keys++) {
        const json_t *value = json_object_get(object, *keys);
        if (!value || json_is_null(value))
            continue;
        fprintf(file, "%s%s: ", *separator, *keys);
        put_value(file, value);
        *separator = ", ";
    }
}

static void put_bus(FILE *file, const json_t *bus)
{
    const json_t *streams = json_object_get(bus, "streams");
    const char *separator = "";
    fprintf(file, "    %s:%s", json_get_text(bus, "name"), json_array_size(streams) ? "\n      streams:\n" : " {");
    for (size_t i = 0; i < json_array_size(streams); i++) {
        separator = "";
        fputs("        - {", file);
        put_keys(file, json_array_get(streams, i), stream_keys, &separator);
        fputs("}\n", file);
    }
    if (json_array_size(streams))
        return;
    put_keys(file, bus, bus_keys, &separator);
    if (json_text_is(bus, "type", "audio"))
        put_keys(file, bus, audio_keys, &separator);
    fputs("}\n", file);
}

/* The settings that the driver made: written, steady, and not as after reset. */
static void put_field(FILE *file, const struct device *device, const struct chip_field *field,
                      const struct register_state *reset, const char **heading)
{
    const uint32_t number = field_number(device->state, field);
    const struct chip_field *part = field->parts[0];
    if (field_origin(device->state, field) != ORIGIN_WRITTEN || number == field_number(reset, field) ||
        part->access != ACCESS_RW || part->is_volatile || part->self_clearing)
        return;
    fprintf(file, "%s    \"", *heading);
    if (device->address != NO_ADDRESS)
        fprintf(file, "0x%02X:", (unsigned)device->address);
    fprintf(file, "%s\": %u\n", field->label, (unsigned)number);
    *heading = "";
}

static void put_fields(FILE *file, const struct device *device, const char **heading)
{
    const struct chip *chip = device->chip;
    g_autofree struct register_state *reset = register_state_new(chip);
    for (const struct chip_register *reg = chip->registers; reg < chip->registers + chip->register_count; reg++) {
        for (const struct chip_field *field = reg->fields; field != reg->fields + reg->field_count; field++) {
            if (field->name && (!field->whole || field == field->whole->parts[0]))
                put_field(file, device, field->whole ? field->whole : field, reset, heading);
        }
    }
}

static void put_expectations(FILE *file, const struct analysis *analysis, const json_t *capture)
{
    size_t index = 0;
    const json_t *item = NULL;
    fputs("\nexpect:\n  buses:\n", file);
    json_array_foreach (json_object_get(capture, "buses"), index, item) {
        if (json_is_true(json_object_get(item, "decoded")))
            put_bus(file, item);
    }
    const char *heading = "  fields:\n";
    for (size_t i = 0; i < devices_count(analysis); i++) {
        if (device_stands(devices_get(analysis, i)))
            put_fields(file, devices_get(analysis, i), &heading);
    }
    fputs("  rules:\n", file);
    json_array_foreach (json_object_get(capture, "rules"), index, item) {
        /* Whether a time can be decided changes with the phase of the sampling. A breach fails all the same. */
        const char *id = json_get_text(item, "id");
        if (json_text_is(item, "status", "pass") && !rules_match("capture", id) && !rules_match("*.timing.*", id))
            fprintf(file, "    - %s\n", id);
    }
}

void profile_write(const struct analysis *analysis, const char *input_format, const char *path, FILE *file)
{
    g_autoptr(json_t) capture = analysis_report(analysis);
    g_autofree char *source = safe_text(json_get_text(capture, "file"));
    fprintf(file, "# What %s shows. Remove whatever may differ from one good board to the next.\nformat: %d\n\n",
            source, PROFILE_FORMAT);
    if (input_format) {
        g_autoptr(json_t) value = json_text(input_format);
        fputs("input_format: ", file);
        put_value(file, value);
        fputc('\n', file);
    }
    put_options(file, analysis, json_object_get(capture, "buses"), path);
    put_expectations(file, analysis, capture);
    fputs("\n# waivers:\n#   - {rule: i2c.nack, match: \"0x50\", reason: \"The EEPROM is not fitted.\"}\n", file);
}
