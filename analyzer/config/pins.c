/* Reads the `pins` section of a chip file, and evaluates its claims. */
#include "analyzer/config/pins.h"

#include "analyzer/chips/section.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#define COMMON_KEYS "name each source sources "
#define AUDIO_KEYS                                                                                                     \
    COMMON_KEYS "enabled master inverted format clocks rate slots bits coding delay lsb_first packed input own empty " \
                "sdi_input sdi_right names"

struct section_form {
    const char *name;
    bool by_pin; /* a map from pin names to groups */
    const char *keys;
};

static const struct section_form forms[PIN_SECTIONS] = {
    [PINS_PORTS] = {"ports", false,
                    COMMON_KEYS "enabled word_bits sync_codes streams channel_1 channel_2 channel_3 channel_4 id_mode "
                                "id_optional bus_bits luma_first word_rate width_divisor lines_divisor"},
    [PINS_CHANNELS] = {"channels", false,
                       COMMON_KEYS "id word_rate width lines total_lines lowest highest_luma highest_chroma task_b "
                                   "marks_loss codes_swapped"},
    [PINS_STATUS] = {"status", false, COMMON_KEYS "lost total_lines width frame_rate progressive"},
    [PINS_CLOCKS] = {"clocks", true, COMMON_KEYS "port dedicated enabled rate delay inverted"},
    [PINS_RECORD] = {"record", false, AUDIO_KEYS},
    [PINS_MIX] = {"mix", false, AUDIO_KEYS},
    [PINS_PLAYBACK] = {"playback", false, AUDIO_KEYS},
    [PINS_SDI_AUDIO] = {"sdi_audio", false, COMMON_KEYS "enabled group left right high_definition"},
    [PINS_SIDE] = {"side", true, COMMON_KEYS "channel enabled carries active pulse"},
    [PINS_IRQ] = {"irq", false, COMMON_KEYS "driven enabled active pulsed cleared_by_read cleared_by_write"},
};

static const char *const key_names[PIN_KEYS] = {
#define PIN_KEY(constant, name) name,
#include "analyzer/config/pin_keys.def"
#undef PIN_KEY
};

struct pins {
    struct pin_group *groups[PIN_SECTIONS];
    size_t counts[PIN_SECTIONS];
};

static bool add_options(struct chip *chip, struct claim *claim, struct claim_option option,
                        const struct tree_node *values, GError **error)
{
    for (size_t i = 0; i < tree_length(values); i++) {
        const struct tree_node *value = tree_item(values, i);
        if (claim->count == MAX_CLAIM_OPTIONS)
            return tree_fail(value, error, "a key of pins can have at most %d values", MAX_CLAIM_OPTIONS);
        if (!chip_expression(chip, value, &option.is, error))
            return false;
        claim->options[claim->count++] = option;
    }
    return true;
}

static bool parse_option(struct chip *chip, struct claim *claim, const struct tree_node *node, GError **error)
{
    struct claim_option option = {0};
    if (node->kind != TREE_MAP)
        return add_options(chip, claim, option, node, error);

    int kind = -1;
    if (!tree_check_keys(node, "when for is", error) || !tree_require(node, "is", error) ||
        !chip_expression(chip, tree_get(node, "when"), &option.when, error) ||
        !tree_choice(tree_get(node, "for"), "525|625|sd|hd", &kind, error))
        return false;
    option.video = kind < 0 ? 0 : 1U << kind;
    return add_options(chip, claim, option, tree_get(node, "is"), error);
}

static bool parse_claim(struct chip *chip, struct claim *claim, const struct tree_node *node, GError **error)
{
    if (node)
        claim->options = chip_alloc(chip, MAX_CLAIM_OPTIONS, sizeof *claim->options);
    for (size_t i = 0; i < tree_length(node); i++)
        if (!parse_option(chip, claim, tree_item(node, i), error))
            return false;
    return true;
}

static bool parse_names(struct chip *chip, struct meanings *names, const struct tree_node *node, GError **error)
{
    if (!node)
        return true;
    if (!tree_expect(node, TREE_MAP, error))
        return false;
    struct meaning *items = chip_alloc(chip, node->count, sizeof *items);
    for (size_t i = 0; i < node->count; i++) {
        int64_t number = 0;
        if (!tree_integer(node->keys[i], 0, UINT8_MAX, &number, error) ||
            !tree_text(node->items[i], &items[i].text, error))
            return false;
        items[i].low = items[i].high = (uint32_t)number;
    }
    *names = (struct meanings){items, node->count};
    return true;
}

static bool parse_group(struct chip *chip, struct pin_group *group, const struct tree_node *node, const char *keys,
                        GError **error)
{
    const struct tree_node *sources = tree_get(node, "sources");
    const char *source = NULL;
    int64_t each = 1;
    if (!tree_check_keys(node, keys, error) || !tree_check_keys(sources, keys, error) ||
        !tree_text(tree_get(node, "name"), &group->name, error) ||
        !tree_text(tree_get(node, "source"), &source, error) ||
        !tree_integer(tree_get(node, "each"), 1, MAX_PIN_COPIES, &each, error))
        return false;
    group->each = (int)each;

    for (size_t key = 0; key < PIN_KEYS; key++) {
        struct claim *claim = &group->claims[key];
        claim->source = source;
        if (!parse_claim(chip, claim, tree_get(node, key_names[key]), error) ||
            !tree_text(tree_get(sources, key_names[key]), &claim->source, error))
            return false;
    }
    return parse_names(chip, &group->names, tree_get(node, "names"), error);
}

static bool parse_section(struct chip *chip, struct pins *pins, enum pin_section section, const struct tree_node *node,
                          GError **error)
{
    const struct section_form *form = &forms[section];
    if (!node)
        return true;
    if (!tree_expect(node, TREE_MAP, error))
        return false;
    pins->counts[section] = form->by_pin ? node->count : 1;
    pins->groups[section] = chip_alloc(chip, pins->counts[section], sizeof(struct pin_group));
    for (size_t i = 0; i < pins->counts[section]; i++) {
        struct pin_group *group = &pins->groups[section][i];
        group->name = form->by_pin ? node->keys[i]->text : form->name;
        if (!parse_group(chip, group, form->by_pin ? node->items[i] : node, form->keys, error))
            return false;
    }
    return true;
}

/* The mix line runs on the record line's clocks, and all three lines name their inputs alike. */
static void inherit_from_record(struct pins *pins)
{
    const struct pin_group *record = pins->groups[PINS_RECORD];
    struct pin_group *mix = pins->groups[PINS_MIX];
    struct pin_group *playback = pins->groups[PINS_PLAYBACK];
    if (!record)
        return;
    for (size_t key = 0; mix && key < PIN_KEYS; key++)
        if (!mix->claims[key].count)
            mix->claims[key] = record->claims[key];
    if (mix && !mix->names.count)
        mix->names = record->names;
    if (playback && !playback->names.count)
        playback->names = record->names;
}

static const void *parse_pins(struct chip *chip, const struct tree_node *node, GError **error)
{
    if (!tree_check_keys(node, "ports channels status clocks record mix playback sdi_audio side irq", error))
        return NULL;
    struct pins *pins = chip_alloc(chip, 1, sizeof *pins);
    for (enum pin_section section = 0; section < PIN_SECTIONS; section++)
        if (!parse_section(chip, pins, section, tree_get(node, forms[section].name), error))
            return NULL;
    inherit_from_record(pins);
    return pins;
}

const struct chip_section pins_section = {"pins", parse_pins};

const struct pin_group *pins_groups(const struct chip *chip, enum pin_section section, size_t *count)
{
    const struct pins *pins = chip_section(chip, &pins_section);
    *count = pins ? pins->counts[section] : 0;
    return *count ? pins->groups[section] : NULL;
}

const struct pin_group *pins_group(const struct chip *chip, enum pin_section section)
{
    size_t count = 0;
    return pins_groups(chip, section, &count);
}

struct pin_name pin_name(const struct pin_group *group, int n)
{
    static const char mark[] = "{n}";
    struct pin_name name;
    const char *at = strstr(group->name, mark);
    if (at)
        g_snprintf(name.text, sizeof name.text, "%.*s%d%s", (int)(at - group->name), group->name, n, at + strlen(mark));
    else
        g_strlcpy(name.text, group->name, sizeof name.text);
    return name;
}

struct claim_values claim_evaluate(const struct claim *claim, const struct register_state *state, int n, unsigned video,
                                   struct basis *basis)
{
    struct claim_values found = {0};
    for (size_t i = 0; i < claim->count; i++) {
        const struct claim_option *option = &claim->options[i];
        if (option->video && !(option->video & video)) {
            found.open |= !video;
            continue;
        }
        struct result result = expression_evaluate(option->when, state, n, basis);
        if (result.known && result.value == 0)
            continue;
        if (result.known)
            result = expression_evaluate(option->is, state, n, basis);
        if (result.known)
            found.values[found.count++] = result.value;
        else
            found.open = true;
    }
    return found;
}

struct result pin_value(const struct pin_group *group, enum pin_key key, const struct register_state *state, int n,
                        struct basis *basis)
{
    if (!group)
        return (struct result){0};
    const struct claim_values found = claim_evaluate(&group->claims[key], state, n, 0, basis);
    return (struct result){found.values[0], found.count > 0};
}

int pin_number(const struct pin_group *group, enum pin_key key, const struct register_state *state, int n, int fallback,
               struct basis *basis)
{
    const struct result result = pin_value(group, key, state, n, basis);
    return result.known && fabs(result.value) < INT_MAX ? (int)lround(result.value) : fallback;
}
