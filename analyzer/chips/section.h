/* A further top-level key of chip files, read by the code that uses it. Each is listed in sections.def. */
#pragma once

#include "analyzer/chips/chip.h"
#include "formats/yaml_tree.h"

struct chip_section {
    const char *key;

    /*
     * Called last, for a file that has the key, with the included file's value merged in. The nodes' texts last as long
     * as the chip. Returns memory from chip_alloc(), or NULL after tree_fail().
     */
    const void *(*parse)(struct chip *chip, const struct tree_node *node, GError **error);
};

/* What `parse` returned; NULL if the chip's file lacks the key. */
const void *chip_section(const struct chip *chip, const struct chip_section *section);

/* Zeroed, and freed with the chip. */
void *chip_alloc(struct chip *chip, size_t count, size_t size);

/* These compile a scalar into the chip's memory. For a NULL node they succeed and leave the result alone. */
bool chip_expression(struct chip *chip, const struct tree_node *node, const struct expression **expression,
                     GError **error);
bool chip_phrase(struct chip *chip, const struct tree_node *node, const struct phrase **phrase, GError **error);
