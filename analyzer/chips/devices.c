/* The list of an analysis's devices, and the stage that keeps it. */
#include "analyzer/chips/roster.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* How far a measured clock may be from the one that a limit is given for. */
static const double clock_tolerance = 0.05;

static const struct rule rules[] = {
    [RULE_CHIP] = {"reg.chip", SEVERITY_INFO, "The chip at each address is known",
                   "Several chips answer at the same addresses, and only their ID registers or --chip tell them apart. "
                   "Until then, their registers have no names and are not checked.",
                   "the chips' datasheets", "The driver does not read the ID, or did so before the capture.",
                   "no traffic to an address of a known chip"},
    [RULE_DEVICE_ID] = {"reg.device_id", SEVERITY_ERROR, "The ID registers show the expected chip",
                        "Each read of an ID register is compared with the datasheet of the chip given with --chip. "
                        "After a mismatch, nothing else is judged by that datasheet.",
                        "the chip's datasheet",
                        "Another chip is fitted, --chip names the wrong one, or the chip is held in reset.",
                        "no ID register was read"},
    [RULE_TRANSACTION] = {"reg.transaction", SEVERITY_WARNING, "Transfers have the form that the chip expects",
                          "An I2C write holds the whole register index. An SPI transfer is a command word whose unused "
                          "bits are 0, followed by whole 16-bit data words.",
                          "the chip's datasheet",
                          "A driver written for a one-byte index, or an SPI controller that lifts the chip select "
                          "between words.",
                          "no traffic to a known chip"},
    [RULE_CONFIG] = {"reg.config", SEVERITY_WARNING, "Each --config file was read in full",
                     "What could not be read from a --config file is missing from the register state.", "vdscope",
                     "Script lines with variables or loops, or a file that was cut short.", "no --config was given"},
};

static const struct roster *roster_of(const struct analysis *analysis)
{
    return analysis_stage_state(analysis, &devices_stage);
}

struct device *roster_add(struct roster *roster, const struct chip *chip, enum recognition recognition, int address)
{
    if (roster->count == MAX_DEVICES)
        return NULL;
    struct device *device = &roster->devices[roster->count];
    *device = (struct device){.index = roster->count++,
                              .chip = chip,
                              .recognition = recognition,
                              .address = address,
                              .state = register_state_new(chip),
                              .last_write = NO_SAMPLE};
    if (roster->started)
        roster_prepare(roster, device);
    return device;
}

const struct chip *roster_chip(struct roster *roster, const char *name, GError **error)
{
    struct chip *chip = g_hash_table_lookup(roster->chips, name);
    if (!chip && (chip = chip_load(name, error)))
        g_hash_table_insert(roster->chips, g_strdup(name), chip);
    return chip;
}

const GArray *roster_identities(struct roster *roster)
{
    if (!roster->identities)
        roster->identities = chip_identities();
    return roster->identities;
}

size_t devices_count(const struct analysis *analysis)
{
    return roster_of(analysis)->count;
}

const struct device *devices_get(const struct analysis *analysis, size_t index)
{
    return &roster_of(analysis)->devices[index];
}

uint64_t devices_version(const struct analysis *analysis)
{
    const struct roster *roster = roster_of(analysis);
    uint64_t version = 0;
    for (size_t i = 0; i < roster->count; i++)
        version += roster->devices[i].state->version + roster->devices[i].refuted;
    return version;
}

const struct device *devices_find(const struct analysis *analysis, const struct bus *bus, int address)
{
    const struct roster *roster = roster_of(analysis);
    for (const struct device *device = roster->devices; device < roster->devices + roster->count; device++)
        if (device->bus == bus && device->address == address && !device->refuted)
            return device;
    return NULL;
}

const struct chip *devices_spelled_out(const struct analysis *analysis, int address)
{
    const GArray *named = roster_of(analysis)->named;
    for (size_t i = 0; address != NO_ADDRESS && i < named->len; i++)
        if (g_array_index(named, struct named_chip, i).address == address)
            return g_array_index(named, struct named_chip, i).chip;
    return NULL;
}

const struct chip_limit *device_limit(const struct device *device, const char *name, double clock)
{
    const struct chip *chip = device->chip;
    for (const struct chip_limit *limit = chip->limits; limit != chip->limits + chip->limit_count; limit++)
        if (strcmp(limit->name, name) == 0 && (limit->clock == 0 || fabs(clock / limit->clock - 1) < clock_tolerance) &&
            expression_holds(limit->when, device->state, 1, NULL))
            return limit;
    return NULL;
}

enum severity device_severity(const struct device *device, const struct basis *basis, enum severity severity)
{
    const bool sure = device->recognition != RECOGNISED_BY_ADDRESS && (!basis || basis->seen);
    return sure ? severity : MIN(severity, SEVERITY_WARNING);
}

struct device_name device_name(const struct device *device)
{
    struct device_name name;
    if (device->address == NO_ADDRESS)
        g_strlcpy(name.text, device->chip->title, sizeof name.text);
    else
        snprintf(name.text, sizeof name.text, "%s at 0x%02X", device->chip->identity.title, (uint8_t)device->address);
    return name;
}

const struct device *devices_first_alike(const struct analysis *analysis, const struct device *device)
{
    const struct device *first = roster_of(analysis)->devices;
    while (first->chip != device->chip || first->bus != device->bus || first->recognition != device->recognition)
        first++;
    return first;
}

void devices_append_names(GString *out, const struct analysis *analysis, uint64_t set)
{
    for (uint64_t rest = set; rest; rest &= rest - 1) {
        const struct device *device = devices_get(analysis, (size_t)__builtin_ctzll(rest));
        if (rest == set)
            g_string_append(out, device_name(device).text);
        else if (device->address != NO_ADDRESS)
            g_string_append_printf(out, ", 0x%02X", (unsigned)device->address);
    }
}

static void free_chip(void *chip)
{
    chip_free(chip);
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    struct roster *roster = state;
    roster->analysis = analysis;
    roster->checks = checks;
    roster->chips = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_chip);
    roster->named = g_array_new(FALSE, FALSE, sizeof(struct named_chip));
    roster->endpoints = g_ptr_array_new_with_free_func(endpoint_free);
    roster_listen(roster, analysis);
    return roster_take_options(roster, analysis_options(analysis), error);
}

static void finish(void *state)
{
    roster_report_unknown(state);
}

static void report(const void *state, json_t *object)
{
    roster_describe(state, object);
}

static void release(void *state)
{
    struct roster *roster = state;
    for (size_t i = 0; i < roster->count; i++) {
        g_free(roster->devices[i].state);
        g_free(roster->devices[i].initial);
    }
    g_clear_pointer(&roster->endpoints, g_ptr_array_unref);
    g_clear_pointer(&roster->named, g_array_unref);
    g_clear_pointer(&roster->identities, g_array_unref);
    g_clear_pointer(&roster->chips, g_hash_table_unref);
}

const struct stage devices_stage = {
    .phase = PHASE_STATE,
    .rules = rules,
    .rule_count = G_N_ELEMENTS(rules),
    .state_size = sizeof(struct roster),
    .start = start,
    .finish = finish,
    .report = report,
    .release = release,
};
