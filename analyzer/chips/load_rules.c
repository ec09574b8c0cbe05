/* Reads what a chip file requires: `timing` and `relations`, and the `summary` that shares their form. */
#include "analyzer/chips/loader.h"
#include "analyzer/chips/syntax.h"

#include <math.h>

#define SERIAL_AUDIO_LIMITS(bus)                                                                                       \
    bus ".clock_high " bus ".clock_low " bus ".sync_setup " bus ".sync_hold " bus ".sync_delay " bus                   \
        ".data_setup " bus ".data_hold " bus ".data_delay"

static const char limit_names[] =
    "i2c.scl_rate i2c.start_hold i2c.start_setup i2c.stop_setup i2c.bus_free i2c.data_setup i2c.data_hold i2c.scl_low "
    "i2c.scl_high spi.clock_rate spi.clock_duty spi.select_setup spi.select_hold spi.select_idle spi.data_setup "
    "spi.data_hold spi.write_wait spi.read_wait video.clock_rate video.clock_duty video.setup video.hold "
    "video.delay " SERIAL_AUDIO_LIMITS("audio") " " SERIAL_AUDIO_LIMITS("playback");

enum dimension {
    DIMENSION_TIME,
    DIMENSION_RATE,
    DIMENSION_SHARE,
};

static const struct unit {
    const char *name;
    double factor;
    enum dimension dimension;
    bool in_clocks;
} units[] = {
    {"ns", 1e-9, DIMENSION_TIME, false}, {"us", 1e-6, DIMENSION_TIME, false}, {"ms", 1e-3, DIMENSION_TIME, false},
    {"clocks", 1, DIMENSION_TIME, true}, {"Hz", 1, DIMENSION_RATE, false},    {"kHz", 1e3, DIMENSION_RATE, false},
    {"MHz", 1e6, DIMENSION_RATE, false}, {"%", 1e-2, DIMENSION_SHARE, false},
};

static bool load_quantity(const struct tree_node *node, enum dimension dimension, double *value, bool *in_clocks,
                          GError **error)
{
    static const char *const examples[] = {
        [DIMENSION_TIME] = "600 ns", [DIMENSION_RATE] = "400 kHz", [DIMENSION_SHARE] = "45 %"};
    if (!node || !tree_expect(node, TREE_SCALAR, error))
        return !node;
    char *end = NULL;
    const double number = g_ascii_strtod(node->text, &end);
    const bool is_number = end != node->text && isfinite(number) && number >= 0;
    end += strspn(end, " ");
    for (size_t i = 0; is_number && i < G_N_ELEMENTS(units); i++) {
        if (units[i].dimension == dimension && strcmp(end, units[i].name) == 0) {
            *value = number * units[i].factor;
            *in_clocks = units[i].in_clocks;
            return true;
        }
    }
    return tree_fail(node, error, "expected a number and a unit, such as %s, but found '%s'", examples[dimension],
                     node->text);
}

static enum dimension dimension_of(const char *name)
{
    if (g_str_has_suffix(name, "_rate"))
        return DIMENSION_RATE;
    return g_str_has_suffix(name, "_duty") ? DIMENSION_SHARE : DIMENSION_TIME;
}

static bool load_limit(struct chip *chip, struct chip_limit *limit, const struct tree_node *node, GError **error)
{
    const enum dimension dimension = dimension_of(limit->name);
    bool min_in_clocks = false;
    bool max_in_clocks = false;
    if (!tree_check_keys(node, "min max source when clock", error) ||
        !load_quantity(tree_get(node, "clock"), DIMENSION_RATE, &limit->clock, &limit->in_clocks, error) ||
        !load_quantity(tree_get(node, "min"), dimension, &limit->min, &min_in_clocks, error) ||
        !load_quantity(tree_get(node, "max"), dimension, &limit->max, &max_in_clocks, error) ||
        !tree_text(tree_get(node, "source"), &limit->source, error) ||
        !chip_expression(chip, tree_get(node, "when"), &limit->when, error))
        return false;
    limit->has_min = tree_get(node, "min");
    limit->has_max = tree_get(node, "max");
    limit->in_clocks = min_in_clocks || max_in_clocks;
    if (!limit->has_min && !limit->has_max)
        return tree_fail(node, error, "a limit needs 'min' or 'max'");
    if (limit->has_min && limit->has_max && (min_in_clocks != max_in_clocks || limit->min > limit->max))
        return tree_fail(node, error, "'min' must be at most 'max', and both or neither in clocks");
    return true;
}

bool load_limits(struct chip *chip, const struct tree_node *root, GError **error)
{
    const struct tree_node *timing = tree_get(root, "timing");
    if (!tree_check_keys(timing, limit_names, error))
        return false;
    size_t count = 0;
    for (size_t i = 0; timing && i < timing->count; i++)
        count += tree_length(timing->items[i]);
    struct chip_limit *limits = chip_alloc(chip, count, sizeof *limits);
    chip->limits = limits;
    for (size_t i = 0; timing && i < timing->count; i++) {
        for (size_t k = 0; k < tree_length(timing->items[i]); k++) {
            struct chip_limit *limit = &limits[chip->limit_count++];
            limit->name = timing->keys[i]->text;
            if (!load_limit(chip, limit, tree_item(timing->items[i], k), error))
                return false;
        }
    }
    return true;
}

static bool uses_n(const struct expression *expression)
{
    return expression && expression->uses_n;
}

/* What a relation and a sentence of the summary have in common. */
static bool load_statement(struct chip *chip, struct chip_relation *relation, const struct tree_node *node,
                           const char *text_key, GError **error)
{
    int64_t each = 0;
    if (!tree_require(node, text_key, error) || !tree_integer(tree_get(node, "each"), 1, MAX_COPY, &each, error) ||
        !chip_expression(chip, tree_get(node, "when"), &relation->when, error) ||
        !chip_expression(chip, tree_get(node, "holds"), &relation->holds, error) ||
        !chip_phrase(chip, tree_get(node, text_key), &relation->message, error))
        return false;
    relation->each = (int)each;
    if (!each && (uses_n(relation->when) || uses_n(relation->holds)))
        return tree_fail(node, error, "n is used, but 'each' does not say how far it counts");
    return true;
}

static bool load_relation(struct chip *chip, struct chip_relation *relation, const struct tree_node *node,
                          GError **error)
{
    const struct tree_node *agree = tree_get(node, "agree");
    int severity = SEVERITY_ERROR - SEVERITY_INFO;
    if (!tree_check_keys(node, "each when holds agree severity message hint source", error) ||
        !load_statement(chip, relation, node, "message", error) ||
        !tree_choice(tree_get(node, "severity"), "info|warning|error", &severity, error) ||
        !chip_phrase(chip, tree_get(node, "hint"), &relation->hint, error) ||
        !tree_text(tree_get(node, "source"), &relation->source, error))
        return false;
    relation->severity = (enum severity)(SEVERITY_INFO + severity);
    relation->agree_count = tree_length(agree);
    if (!relation->holds == !relation->agree_count)
        return tree_fail(node, error, "a relation has either 'holds' or 'agree'");
    relation->agree = chip_alloc(chip, relation->agree_count, sizeof *relation->agree);
    for (size_t i = 0; i < relation->agree_count; i++)
        if (!chip_expression(chip, tree_item(agree, i), &relation->agree[i], error))
            return false;
    return true;
}

bool load_relations(struct chip *chip, const struct tree_node *root, GError **error)
{
    const struct tree_node *relation_list = tree_get(root, "relations");
    const struct tree_node *summary_list = tree_get(root, "summary");
    if (!tree_expect(relation_list, TREE_LIST, error) || !tree_expect(summary_list, TREE_LIST, error))
        return false;
    chip->relation_count = tree_length(relation_list);
    chip->summary_count = tree_length(summary_list);
    struct chip_relation *relations = chip_alloc(chip, chip->relation_count, sizeof *relations);
    struct chip_relation *summary = chip_alloc(chip, chip->summary_count, sizeof *summary);
    chip->relations = relations;
    chip->summary = summary;
    for (size_t i = 0; i < chip->relation_count; i++)
        if (!load_relation(chip, &relations[i], relation_list->items[i], error))
            return false;
    for (size_t i = 0; i < chip->summary_count; i++)
        if (!tree_check_keys(summary_list->items[i], "each when says", error) ||
            !load_statement(chip, &summary[i], summary_list->items[i], "says", error))
            return false;
    return true;
}
