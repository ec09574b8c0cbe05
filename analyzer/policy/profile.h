/* A board's profile: how to read its captures, what must be in them, and which findings count. See docs/compliance.md.
 */
#pragma once

#include "analyzer/check.h"
#include "formats/yaml_tree.h"

enum {
    PROFILE_FORMAT = 1
};

struct waiver {
    const char *rules; /* see rules_match() */
    const char *match; /* a pattern for the finding's message, or NULL */
    const char *bus;   /* or NULL */
    const char *reason;
    uint64_t at_most; /* repeats */
    unsigned line;
};

struct override {
    const char *rules;
    enum severity severity;
};

/* It is never changed once loaded, so threads may share it. Any pointer may be NULL. */
struct profile {
    char *path;
    const char *name;

    /* As the options of these names. Paths are already relative to the working folder. */
    char **buses;
    char **chips;
    char **configs;
    char **sets;
    const char *input_format;

    const struct tree_node *expected_buses;  /* a map of a bus's name to what its object in the report must hold */
    const struct tree_node *expected_fields; /* a map of scalars, spelled as for --set */
    const struct tree_node *expected_rules;  /* ids */

    enum severity fail_on;
    struct override *overrides;
    size_t override_count;
    struct waiver *waivers;
    size_t waiver_count;

    struct tree *tree;
};

struct profile *profile_load(const char *path, GError **error);
void profile_free(struct profile *profile);

/* Whether a rule's id is, or is of the family, or fits the shell pattern: "i2c.nack", "i2c.timing", "*.crc". */
bool rules_match(const char *rules, const char *id);

/* Fails if no rule matches. */
bool rules_exist(const char *rules, GError **error);

/* SEVERITY_DEFAULT for any other name. */
enum severity severity_named(const char *name);
