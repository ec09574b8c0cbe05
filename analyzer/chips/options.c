/* Takes --chip, --config and --set, in that order. */
#include "analyzer/chips/roster.h"

#include "analyzer/chips/setting.h"

#include <string.h>

static bool collide(const struct named_chip *left, const struct named_chip *right)
{
    if (left->address != NO_ADDRESS || right->address != NO_ADDRESS)
        return left->address == right->address;
    for (size_t i = 0; i < left->chip->identity.address_count; i++)
        if (chip_has_address(&right->chip->identity, left->chip->identity.addresses[i]))
            return true;
    return false;
}

static bool take_chip(struct roster *roster, const char *text, GError **error)
{
    if (g_ascii_strcasecmp(text, "none") == 0) {
        roster->no_guessing = true;
        return true;
    }
    const char *address = NULL;
    g_autofree char *name = chip_option_split(text, &address);
    struct named_chip named = {roster_chip(roster, name, error), NO_ADDRESS};
    if (!named.chip || (address && !chip_option_address(named.chip, address, &named.address, error)))
        return false;
    for (size_t i = 0; i < roster->named->len; i++) {
        const struct named_chip *other = &g_array_index(roster->named, struct named_chip, i);
        if (strcmp(other->chip->name, named.chip->name) == 0 && other->address == named.address)
            return true;
        if (collide(other, &named))
            return fail(error, "the %s and the %s would answer at the same address; give each its own, as NAME@ADDRESS",
                        other->chip->title, named.chip->title);
    }
    g_array_append_val(roster->named, named);
    return roster_add(roster, named.chip, RECOGNISED_BY_OPTION, named.address) ||
           fail(error, "more than %d chips", MAX_DEVICES);
}

/* What the reader of a --config had to say would else be lost with that analysis. */
static void pass_on_notices(struct roster *roster, const struct analysis *nested, const char *path)
{
    g_autoptr(GArray) findings = analysis_findings(nested);
    struct check *check = &roster->checks[RULE_CONFIG];
    check_pass(check);
    for (size_t i = 0; i < findings->len; i++) {
        const struct ruled_finding *item = &g_array_index(findings, struct ruled_finding, i);
        const struct place place = {.stream = NO_STREAM,
                                    .cause = check->checked,
                                    .severity = MIN(item->finding->place.severity, SEVERITY_WARNING)};
        if (g_str_has_prefix(item->rule->id, "capture."))
            check_fail(check, place, "--config %s: %s", path, item->finding->message);
    }
}

/* For a log that does not say which chip it is of. */
static uint16_t first_address(const struct roster *roster)
{
    if (roster->named->len == 0)
        return 0;
    const struct named_chip *named = &g_array_index(roster->named, struct named_chip, 0);
    return named->address == NO_ADDRESS ? named->chip->identity.addresses[0] : (uint16_t)named->address;
}

static bool take_config(struct roster *roster, const char *path, GError **error)
{
    static const char *const no_chips[] = {"none", NULL};
    static const struct analysis_options options = {.chips = no_chips};
    const struct input_options input_options = {.address = first_address(roster)};
    struct input *input = input_open(path, &input_options, error);
    if (!input)
        return false;
    struct analysis *nested = analysis_new(input, &options, error);
    const uint64_t transfers = roster->transfers;
    bool ok = nested;
    if (nested) {
        roster->source = path;
        roster_listen(roster, nested);
        ok = analysis_run(nested, error) &&
             (roster->transfers > transfers || fail(error, "%s: no I2C or SPI traffic was found in it", path));
        roster->source = NULL;
        roster_forget_indexes(roster);
        if (ok)
            pass_on_notices(roster, nested, path);
        analysis_free(nested);
    }
    input_close(input);
    return ok;
}

static bool take_setting(struct roster *roster, const char *text, GError **error)
{
    if (roster->count == 0)
        return fail(error, "the chip is not known; name it with --chip");
    g_autoptr(GError) first_error = NULL;
    bool taken = false;
    for (struct device *device = roster->devices; device < roster->devices + roster->count; device++)
        taken |= setting_apply(text, device->state, device->address, first_error ? NULL : &first_error);
    if (!taken)
        g_propagate_error(error, g_steal_pointer(&first_error));
    return taken;
}

void roster_prepare(const struct roster *roster, struct device *device)
{
    const struct analysis_options *options = analysis_options(roster->analysis);
    for (const char *const *text = options ? options->sets : NULL; text && *text; text++)
        setting_apply(*text, device->state, device->address, NULL);
    device->initial = register_state_copy(device->state);
}

bool roster_take_options(struct roster *roster, const struct analysis_options *options, GError **error)
{
    for (const char *const *text = options ? options->chips : NULL; text && *text; text++) {
        if (!take_chip(roster, *text, error)) {
            g_prefix_error(error, "--chip: ");
            return false;
        }
    }
    for (const char *const *path = options ? options->configs : NULL; path && *path; path++) {
        if (!take_config(roster, *path, error)) {
            g_prefix_error(error, "--config ");
            return false;
        }
    }
    for (const char *const *text = options ? options->sets : NULL; text && *text; text++) {
        if (!take_setting(roster, *text, error)) {
            g_prefix_error(error, "--set %s: ", *text);
            return false;
        }
    }
    for (size_t i = 0; i < roster->count; i++)
        roster->devices[i].initial = register_state_copy(roster->devices[i].state);
    roster->started = true;
    return true;
}
