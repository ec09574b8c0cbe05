/* vdscope regs: a chip's register map, its state after a capture, or how two states differ. */
#include "analyzer/chips/setting.h"
#include "analyzer/stage.h"
#include "formats/json.h"
#include "ui/command.h"
#include "ui/print.h"
#include "ui/regs/listing.h"
#include "ui/session.h"

extern const struct command regs_command;

struct request {
    struct session_options options;
    struct listing listing;
    char *diff;
};

static void separate(const struct listing *listing, size_t position)
{
    if (position > 0 && !listing->json)
        putchar('\n');
}

static bool show_chips(const struct listing *listing, GError **error)
{
    g_autoptr(GArray) identities = chip_identities();
    for (size_t i = 0; i < identities->len; i++) {
        struct chip *chip = chip_load(g_array_index(identities, struct chip_identity, i).name, error);
        if (!chip)
            return false;
        separate(listing, listing->pattern ? i : 0);
        (listing->pattern ? list_map : list_chip)(listing, chip);
        chip_free(chip);
    }
    return true;
}

static void show_against_reset(const struct listing *listing, const struct device *device, const char *name)
{
    g_autofree struct register_state *reset = register_state_new(device->chip);
    list_differences(listing, device, (struct side){name, device->state}, (struct side){"reset", reset});
}

/* Without a capture: the state that --set gives, or the summary of the reset values. */
static bool show_settings(const struct request *request, const struct chip *chip, int address, GError **error)
{
    g_autofree struct register_state *state = register_state_new(chip);
    for (char **text = request->options.sets; text && *text; text++) {
        if (!setting_apply(*text, state, address, error)) {
            g_prefix_error(error, "--set %s: ", *text);
            return false;
        }
    }
    const struct device device = {
        .chip = chip, .recognition = RECOGNISED_BY_OPTION, .address = address, .state = state};
    if (request->diff)
        show_against_reset(&request->listing, &device, SOURCE_SET);
    else
        list_state(&request->listing, &device, 0);
    return true;
}

static bool show_maps(const struct request *request, char **names, GError **error)
{
    if (request->diff && !g_str_equal(request->diff, "reset"))
        return fail(error, "--diff needs a capture to compare with %s", request->diff);
    if (!names && (request->options.sets || request->diff || request->listing.summary_only))
        return fail(error, "name a capture, or a chip with --chip");
    if (!names)
        return show_chips(&request->listing, error);
    bool good = true;
    for (size_t i = 0; good && names[i]; i++) {
        const char *address_text = NULL;
        int address = NO_ADDRESS;
        g_autofree char *name = chip_option_split(names[i], &address_text);
        struct chip *chip = chip_load(name, error);
        good = chip && (!address_text || chip_option_address(chip, address_text, &address, error));
        separate(&request->listing, good ? i : 0);
        if (good && (request->options.sets || request->diff || request->listing.summary_only))
            good = show_settings(request, chip, address, error);
        else if (good)
            list_map(&request->listing, chip);
        chip_free(chip);
    }
    return good;
}

/* Runs a capture, and gives its devices in an array to be freed with g_ptr_array_unref(). NULL if it has none. */
static GPtrArray *read_devices(struct session *session, const char *path, const struct session_options *options,
                               GError **error)
{
    if (!session_open(session, path, options, error) || !session_run(session, error))
        return NULL;
    session_warn(session);
    GPtrArray *devices = g_ptr_array_new();
    for (size_t i = 0; i < devices_count(session->analysis); i++)
        if (device_stands(devices_get(session->analysis, i)))
            g_ptr_array_add(devices, (void *)(uintptr_t)devices_get(session->analysis, i));
    if (devices->len)
        return devices;
    g_ptr_array_unref(devices);
    const GPtrArray *doubts = analysis_check(session->analysis, "reg.chip")->findings;
    const struct finding *doubt = doubts ? doubts->pdata[0] : NULL;
    fail(error, "%s: no chip was recognised; %s", path,
         doubt && doubt->hint ? doubt->hint : "name it with --chip, from those that `vdscope regs` lists");
    return NULL;
}

/* Takes the device of the same kind at the same address out of a list; or, with `anywhere`, one at any address. */
static const struct device *take_partner(GPtrArray *others, const struct device *device, bool anywhere)
{
    for (unsigned i = 0; i < others->len; i++) {
        const struct device *other = others->pdata[i];
        if (g_str_equal(other->chip->name, device->chip->name) &&
            other->chip->register_count == device->chip->register_count &&
            (anywhere || other->address == device->address))
            return g_ptr_array_steal_index(others, i);
    }
    return NULL;
}

static bool show_pairs(const struct request *request, const char *path, const GPtrArray *devices, GPtrArray *others,
                       GError **error)
{
    const struct device *partners[MAX_DEVICES] = {0};
    size_t shown = 0;
    for (size_t i = 0; i < devices->len; i++)
        partners[i] = take_partner(others, devices->pdata[i], false);
    for (size_t i = 0; i < devices->len; i++) {
        const struct device *device = devices->pdata[i];
        const struct device *partner = partners[i] ? partners[i] : take_partner(others, device, true);
        if (!partner) {
            complain("the %s is only in %s", device_name(device).text, path);
            continue;
        }
        separate(&request->listing, shown++);
        list_differences(&request->listing, device, (struct side){path, device->state},
                         (struct side){request->diff, partner->state});
    }
    for (size_t i = 0; i < others->len; i++)
        complain("the %s is only in %s", device_name(others->pdata[i]).text, request->diff);
    return shown || fail(error, "%s and %s have no chip in common", path, request->diff);
}

static bool show_capture(const struct request *request, const char *path, GError **error)
{
    struct session session = {0};
    struct session other = {0};
    g_autoptr(GPtrArray) devices = read_devices(&session, path, &request->options, error);
    bool good = devices;
    if (good && request->diff && !g_str_equal(request->diff, "reset")) {
        g_autoptr(GPtrArray) others = read_devices(&other, request->diff, &request->options, error);
        good = others && show_pairs(request, path, devices, others, error);
    } else {
        for (size_t i = 0; good && i < devices->len; i++) {
            separate(&request->listing, i);
            if (request->diff)
                show_against_reset(&request->listing, devices->pdata[i], path);
            else
                list_state(&request->listing, devices->pdata[i], input_capture(session.input)->samplerate);
        }
    }
    session_close(&other);
    session_close(&session);
    return good;
}

static bool names_a_chip(const char *operand)
{
    g_autoptr(GArray) identities = chip_identities();
    for (size_t i = 0; i < identities->len; i++)
        if (g_ascii_strcasecmp(g_array_index(identities, struct chip_identity, i).name, operand) == 0)
            return !g_file_test(operand, G_FILE_TEST_EXISTS);
    return false;
}

static bool show(struct request *request, char **operands, GError **error)
{
    char **configs = request->options.configs;
    if (!operands[0] && configs) {
        /* The last one serves as the capture. */
        g_autofree char *last = g_steal_pointer(&configs[g_strv_length(configs) - 1]);
        return show_capture(request, last, error);
    }
    if (!operands[0])
        return show_maps(request, request->options.chips, error);
    if (!operands[1] && names_a_chip(operands[0]))
        return show_maps(request, operands, error);
    const char *path = session_one_capture(&request->options, operands, error);
    return path && show_capture(request, path, error);
}

static bool show_as(struct request *request, char **operands, const char *format, const char *match, GError **error)
{
    struct listing *listing = &request->listing;
    const bool as_json = g_strcmp0(format, "json") == 0;
    if (format && !as_json && !g_str_equal(format, "text"))
        return fail(error, "unknown format '%s'; choose text or json", format);
    if (match)
        listing->pattern = pattern_new(match, PATTERN_ANY_CASE, error);
    if (match && !listing->pattern)
        return false;
    g_autoptr(json_t) document = json_pack("{si s[]}", "schema", 1, "chips");
    listing->json = as_json ? json_object_get(document, "chips") : NULL;
    const bool good = show(request, operands, error) && (!match || pattern_check(listing->pattern, error));
    if (good && as_json && json_dumpf(document, stdout, JSON_INDENT(2)) == 0)
        putchar('\n');
    g_clear_pointer(&listing->pattern, pattern_free);
    return good;
}

static enum exit_status run(char **argv, GError **error)
{
    struct request request = {0};
    g_autofree char *match = NULL;
    g_autofree char *format = NULL;
    gboolean all = FALSE;
    gboolean summary = FALSE;
    const GOptionEntry entries[] = {
        {"match", 'm', 0, G_OPTION_ARG_FILENAME, &match, "Only what matches, by name, index, description or meaning",
         "PCRE"},
        {"diff", 'd', 0, G_OPTION_ARG_FILENAME, &request.diff, "The fields that differ from another capture, or reset",
         "OTHER|reset"},
        {"summary", 's', 0, G_OPTION_ARG_NONE, &summary, "Only what the chip is set up to do, in plain words", NULL},
        {"all", 'a', 0, G_OPTION_ARG_NONE, &all, "Also the registers that were neither written nor read", NULL},
        {"format", 'f', 0, G_OPTION_ARG_FILENAME, &format, "text (the default) or json", "FORMAT"},
        {0},
    };
    g_auto(GStrv) operands = command_parse(&regs_command, argv, entries, session_option_group(&request.options), error);
    request.listing = (struct listing){.all = all, .summary_only = summary};
    const bool good = operands && show_as(&request, operands, format, match, error);
    session_options_clear(&request.options);
    g_free(request.diff);
    return good ? EXIT_PASS : EXIT_TROUBLE;
}

const struct command regs_command = {
    .name = "regs",
    .operands = "[CAPTURE]",
    .about = "show a chip's register map, or its state after a capture",
    .examples = "Examples:\n"
                "  vdscope regs                                 the built-in chips\n"
                "  vdscope regs --chip tw2867 --match 'CHMD|0x9E'\n"
                "  vdscope regs --chip tw2867 boot.sr           what the driver left in the registers\n"
                "  vdscope regs good.sr --diff broken.sr\n"
                "  vdscope regs boot.sr --diff reset\n",
    .run = run,
};
