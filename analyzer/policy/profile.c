/* Reads a board's profile. Whatever is wrong in it is refused with its line, before any capture is opened. */
#include "analyzer/policy/profile.h"

#include "formats/pattern.h"

#include <string.h>

bool rules_match(const char *rules, const char *id)
{
    return (g_str_has_prefix(id, rules) && id[strlen(rules)] == '.') || g_pattern_match_simple(rules, id);
}

bool rules_exist(const char *rules, GError **error)
{
    g_autoptr(GPtrArray) all = rules_list();
    for (guint i = 0; i < all->len; i++) {
        if (rules_match(rules, ((const struct rule *)all->pdata[i])->id))
            return true;
    }
    return fail(error, "there is no rule '%s'; `vdscope rules` lists them", rules);
}

enum severity severity_named(const char *name)
{
    for (enum severity severity = SEVERITY_INFO; severity <= SEVERITY_ERROR; severity++) {
        if (strcmp(severity_name(severity), name) == 0)
            return severity;
    }
    return SEVERITY_DEFAULT;
}

static bool read_severity(const struct tree_node *node, enum severity *severity, GError **error)
{
    int choice = 0;
    if (!tree_choice(node, "info|warning|error", &choice, error))
        return false;
    if (node)
        *severity = (enum severity)(SEVERITY_INFO + choice);
    return true;
}

static bool read_rules(const struct tree_node *node, const char **rules, GError **error)
{
    g_autoptr(GError) unknown = NULL;
    return tree_text(node, rules, error) &&
           (rules_exist(*rules, &unknown) || tree_fail(node, error, "%s", unknown->message));
}

static bool is_never_path(G_GNUC_UNUSED const char *text)
{
    return false;
}

static bool is_relative_path(const char *text)
{
    return !g_path_is_absolute(text);
}

static bool is_relative_chip_file(const char *text)
{
    return is_relative_path(text) && strpbrk(text, "/.");
}

/* Files are found beside the profile, so that it works from any folder. */
static bool read_options(const struct profile *profile, const char *key, bool (*is_relative)(const char *text),
                         char ***options, GError **error)
{
    const struct tree_node *node = tree_get(tree_root(profile->tree), key);
    g_autofree char *folder = g_path_get_dirname(profile->path);
    *options = g_new0(char *, tree_length(node) + 1);
    for (size_t i = 0; i < tree_length(node); i++) {
        const char *text = NULL;
        if (!tree_text(tree_item(node, i), &text, error))
            return false;
        (*options)[i] =
            is_relative(text) && strcmp(folder, ".") != 0 ? g_build_filename(folder, text, NULL) : g_strdup(text);
    }
    return true;
}

static bool check_values(const struct tree_node *map, enum tree_kind kind, GError **error)
{
    if (!tree_expect(map, TREE_MAP, error))
        return false;
    for (size_t i = 0; map && i < map->count; i++) {
        if (!tree_expect(map->items[i], kind, error))
            return false;
    }
    return true;
}

static bool read_expectations(struct profile *profile, const struct tree_node *node, GError **error)
{
    profile->expected_buses = tree_get(node, "buses");
    profile->expected_fields = tree_get(node, "fields");
    profile->expected_rules = tree_get(node, "rules");
    if (!tree_check_keys(node, "buses fields rules", error) ||
        !check_values(profile->expected_buses, TREE_MAP, error) ||
        !check_values(profile->expected_fields, TREE_SCALAR, error))
        return false;
    for (size_t i = 0; i < tree_length(profile->expected_rules); i++) {
        const char *rules = NULL;
        if (!read_rules(tree_item(profile->expected_rules, i), &rules, error))
            return false;
    }
    return true;
}

static bool read_overrides(struct profile *profile, const struct tree_node *node, GError **error)
{
    if (!node || !tree_expect(node, TREE_MAP, error))
        return !node;
    profile->override_count = node->count;
    profile->overrides = g_new0(struct override, node->count);
    for (size_t i = 0; i < node->count; i++) {
        if (!read_rules(node->keys[i], &profile->overrides[i].rules, error) ||
            !read_severity(node->items[i], &profile->overrides[i].severity, error))
            return false;
    }
    return true;
}

static bool check_pattern(const struct tree_node *node, GError **error)
{
    g_autoptr(GError) cause = NULL;
    if (node)
        pattern_free(pattern_new(node->text, PATTERN_EXACT_CASE, &cause));
    return !cause || tree_fail(node, error, "%s", cause->message);
}

static bool read_waiver(const struct tree_node *node, struct waiver *waiver, GError **error)
{
    int64_t at_most = INT64_MAX;
    waiver->line = node->line;
    if (!tree_check_keys(node, "rule match bus at_most reason", error) || !tree_require(node, "rule", error) ||
        !tree_require(node, "reason", error) || !read_rules(tree_get(node, "rule"), &waiver->rules, error) ||
        !tree_text(tree_get(node, "match"), &waiver->match, error) || !check_pattern(tree_get(node, "match"), error) ||
        !tree_text(tree_get(node, "bus"), &waiver->bus, error) ||
        !tree_integer(tree_get(node, "at_most"), 1, INT64_MAX, &at_most, error) ||
        !tree_text(tree_get(node, "reason"), &waiver->reason, error))
        return false;
    waiver->at_most = (uint64_t)at_most;
    return waiver->reason[strspn(waiver->reason, " \t\n")] || tree_fail(node, error, "a waiver needs a reason");
}

static bool read_waivers(struct profile *profile, const struct tree_node *node, GError **error)
{
    profile->waiver_count = tree_length(node);
    profile->waivers = g_new0(struct waiver, profile->waiver_count);
    for (size_t i = 0; i < profile->waiver_count; i++) {
        if (!read_waiver(tree_item(node, i), &profile->waivers[i], error))
            return false;
    }
    return true;
}

static bool check_format(const struct tree_node *root, GError **error)
{
    const struct tree_node *node = tree_expect(root, TREE_MAP, error) ? tree_require(root, "format", error) : NULL;
    int64_t format = 0;
    return node && tree_integer(node, 0, INT64_MAX, &format, error) &&
           (format == PROFILE_FORMAT ||
            tree_fail(node, error, "this vdscope reads profiles of format %d, not %s", PROFILE_FORMAT, node->text));
}

static bool read_profile(struct profile *profile, GError **error)
{
    const struct tree_node *root = tree_root(profile->tree);
    return check_format(root, error) &&
           tree_check_keys(root, "format name buses chips configs sets input_format expect fail_on severity waivers",
                           error) &&
           tree_text(tree_get(root, "name"), &profile->name, error) &&
           read_options(profile, "buses", is_never_path, &profile->buses, error) &&
           read_options(profile, "chips", is_relative_chip_file, &profile->chips, error) &&
           read_options(profile, "configs", is_relative_path, &profile->configs, error) &&
           read_options(profile, "sets", is_never_path, &profile->sets, error) &&
           tree_text(tree_get(root, "input_format"), &profile->input_format, error) &&
           read_expectations(profile, tree_get(root, "expect"), error) &&
           read_severity(tree_get(root, "fail_on"), &profile->fail_on, error) &&
           read_overrides(profile, tree_get(root, "severity"), error) &&
           read_waivers(profile, tree_get(root, "waivers"), error);
}

struct profile *profile_load(const char *path, GError **error)
{
    struct profile *profile = g_new0(struct profile, 1);
    profile->path = g_strdup(path);
    profile->tree = tree_load(path, error);
    if (profile->tree && read_profile(profile, error))
        return profile;
    profile_free(profile);
    return NULL;
}

void profile_free(struct profile *profile)
{
    if (!profile)
        return;
    g_strfreev(profile->buses);
    g_strfreev(profile->chips);
    g_strfreev(profile->configs);
    g_strfreev(profile->sets);
    g_free(profile->overrides);
    g_free(profile->waivers);
    g_clear_pointer(&profile->tree, tree_free);
    g_free(profile->path);
    g_free(profile);
}
