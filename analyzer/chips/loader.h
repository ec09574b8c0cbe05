/* What the parts of the chip loader share. */
#pragma once

#include "analyzer/chips/section.h"

#include <string.h>

#define ACCESS_CHOICES "rw|ro|wo|w1c"

enum {
    MAX_MEANINGS = 256,
    MAX_NAMED_ENTRIES = 2048, /* of `enums`, and of `wholes` */
    MAX_CHIP_BYTES = 32 * 1024 * 1024
};

struct chip_define {
    const struct tree_node *node;
    const struct expression *expression;
    bool compiling;
};

struct chip_store {
    GPtrArray *trees;
    GPtrArray *memory;
    size_t bytes;
    GHashTable *fields;    /* name or alias to a GSList of its copies */
    GHashTable *templates; /* a name with {n} to its fields by n */
    GHashTable *defines;   /* name to struct chip_define */
    GHashTable *sections;  /* struct chip_section to what it parsed */
    unsigned nesting;      /* of the expression that is being compiled, through its defines */
};

/* A field or a whole with its entry in the file, for the later passes. */
struct loaded_field {
    struct chip_field *field;
    const struct tree_node *node;
};

/* GLib's containers take no const pointers. */
static inline void *unconst(const void *pointer)
{
    return (void *)(uintptr_t)pointer;
}

/* An empty chip. */
struct chip *chip_new(void);

/* Makes memory from g_malloc() the chip's. */
void *chip_keep(struct chip *chip, void *memory);

/* Fails once the chip has outgrown MAX_CHIP_BYTES, as copies of copies can make a small file do. */
bool chip_has_room(const struct chip *chip, const struct tree_node *node, GError **error);

static inline bool has_copy_number(const char *text)
{
    return text && strstr(text, "{n}");
}

/* The same in the chip's memory, and the text itself if it is NULL or has no {n}. */
const char *chip_text_of_copy(struct chip *chip, const char *text, int copy);

/* Lets chip_field() find a field by a name. Fails if that name and copy are taken. */
bool chip_add_name(struct chip *chip, const char *name, const struct chip_field *field, const struct tree_node *node,
                   GError **error);

/* Gives a field its name and label, or with a second call its alias. */
bool load_name(struct chip *chip, struct chip_field *field, const struct tree_node *node, GError **error);

/* Among the copies that share a name. */
const struct chip_field *copy_among(const GSList *copies, int copy);

/* Reads "5" or "7-4", in either order. */
bool load_range(const struct tree_node *node, uint32_t max, struct meaning *range, GError **error);

/* Which copy of an entry of `fields` or `wholes` is being read. */
struct field_source {
    const struct tree_node *node;
    const struct tree_node *enums;
    size_t position; /* in a list of reset values */
    size_t copies;
};

/* What fields and wholes have in common: about, note, values, says, open, signed and unit. Needs width and copy. */
bool load_meaning_keys(struct chip *chip, struct chip_field *field, const struct field_source *source, GError **error);

/* The fields of a register, and its masks. Each is added to `loaded`. */
bool load_fields(struct chip *chip, struct chip_register *reg, const struct field_source *list, GArray *loaded,
                 GError **error);

/* These take the file's top-level map, and run in this order. */
bool load_registers(struct chip *chip, const struct tree_node *root, GArray *loaded, GError **error);
bool load_wholes(struct chip *chip, const struct tree_node *root, GArray *loaded, GError **error);
bool load_defines(struct chip *chip, const struct tree_node *root, GError **error);
bool load_limits(struct chip *chip, const struct tree_node *root, GError **error);
bool load_relations(struct chip *chip, const struct tree_node *root, GError **error);
