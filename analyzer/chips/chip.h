/* What a chip file says: registers, fields, limits and relations. docs/chip-files.md describes the format. */
#pragma once

#include "analyzer/check.h"
#include "formats/error.h"

enum {
    REGISTER_BITS = 8,
    MAX_COPY = 32, /* the highest number of a copy */
    NO_COPY = -1,
    MAX_CHIP_ADDRESSES = 16,
    MAX_CHIP_IDS = 8,
    CHIP_NAME_SIZE = 32
};

struct expression;
struct phrase;
struct tree;

enum access {
    ACCESS_RW,
    ACCESS_RO,
    ACCESS_WO,
    ACCESS_W1C,
};

struct meaning {
    uint32_t low;
    uint32_t high;
    const char *text;
};

struct meanings {
    const struct meaning *items;
    size_t count;
};

/* Some bits of one register, or a whole: a value that is split over such fields. Each channel's copy is its own. */
struct chip_field {
    const char *name;  /* NULL for reserved bits */
    const char *label; /* as an expression spells it: "CHMD1", "HACTIVE[2]" */
    const char *alias;
    const char *about;
    const char *note;
    int copy; /* or NO_COPY */
    unsigned width;

    /* The fields that hold its bits: of a whole, its parts; else itself alone. */
    const struct chip_field **parts;
    size_t part_count;

    struct meanings values;
    struct meanings says;
    bool open;
    bool is_signed;
    const char *unit;
    const struct expression *show;

    /* The rest is zero in a whole. */
    const struct chip_register *reg;
    unsigned shift;
    uint8_t mask; /* in the register */
    enum access access;
    bool has_reset;
    uint8_t reset;
    bool reserved;
    struct meanings also; /* what else reserved bits may be given */
    bool is_volatile;
    bool self_clearing;
    bool resets;
    const struct chip_field *whole; /* that it is a part of, or NULL */
    unsigned part_shift;            /* where it stands in that */
};

struct chip_register {
    size_t number; /* in chip.registers */
    unsigned index;
    unsigned length; /* above 1 for a buffer, which has no fields */
    const char *name;
    const char *label; /* with its copy, where the name does not tell: "BRIGHT[2]" */
    const char *about;
    const char *note;
    int copy; /* or NO_COPY */
    enum access access;
    bool of_channel; /* its copy is the number of a channel */
    bool port;
    const struct chip_field *fields; /* highest bits first */
    size_t field_count;

    /* Masks of its bits. */
    uint8_t reset;
    uint8_t has_reset;
    uint8_t writable; /* named, and not read-only */
    uint8_t stored;   /* a write sets their value */
    uint8_t readable; /* a read shows their value */
    uint8_t holding;  /* a read must show what was written */
    uint8_t resets;   /* writing 1 resets the chip's registers */
};

struct chip_id {
    unsigned index;
    uint8_t mask;
    uint8_t value;
};

/* In seconds, hertz, or a share from 0 to 1. */
struct chip_limit {
    const char *name; /* "i2c.start_hold" */
    bool has_min;
    bool has_max;
    double min;
    double max;
    const char *source; /* the datasheet's section; may be NULL */
    bool in_clocks;     /* min and max count periods of the bus's clock */
    double clock;       /* the rate that it applies to, or 0 */
    const struct expression *when;
};

/* An entry of `relations`, or one of `summary`, which has only each, when and message. */
struct chip_relation {
    int each; /* 0 if it is not repeated */
    const struct expression *when;
    const struct expression *holds;
    const struct expression **agree;
    size_t agree_count;
    enum severity severity;
    const struct phrase *message;
    const struct phrase *hint;
    const char *source;
};

/* Enough to recognise a chip by. It is read from the first lines of its file alone. */
struct chip_identity {
    char name[CHIP_NAME_SIZE];  /* "tw2867" */
    char title[CHIP_NAME_SIZE]; /* "TW2867" */
    uint8_t addresses[MAX_CHIP_ADDRESSES];
    size_t address_count;
    unsigned index_bytes;
    bool spi;
    struct chip_id ids[MAX_CHIP_IDS];
    size_t id_count;
};

struct chip {
    struct chip_identity identity;
    const char *name; /* as in `identity` */
    const char *title;
    const char *about;
    const struct expression *increments;   /* NULL: always */
    const struct chip_register *registers; /* by rising index */
    size_t register_count;
    const struct chip_field **wholes;
    size_t whole_count;
    const struct chip_limit *limits;
    size_t limit_count;
    const struct chip_relation *relations;
    size_t relation_count;
    const struct chip_relation *summary;
    size_t summary_count;
    struct chip_store *store; /* its memory and its names */
};

/* A built-in chip by its name in any letter case, or a file by a path that has a slash or ends in .yaml or .yml. */
struct chip *chip_load(const char *name, GError **error);
void chip_free(struct chip *chip);

/* The same for a file that is parsed already. It takes the tree over, also if it fails. */
struct chip *chip_from_tree(struct tree *tree, GError **error);

/* The built-in chips: an array of struct chip_identity. Free with g_array_unref(). */
GArray *chip_identities(void);

bool chip_has_address(const struct chip_identity *identity, int address);

static inline unsigned chip_last_index(const struct chip_identity *identity)
{
    return identity->index_bytes > 1 ? UINT16_MAX : UINT8_MAX;
}

/* The register or buffer that holds an index; NULL off the map. */
const struct chip_register *chip_register_at(const struct chip *chip, unsigned index);

/*
 * A field or a whole by its name or alias; NULL if there is none. `copy` picks among those that share the name, and is
 * ignored if there is only one. A name with "{n}" in it gets `copy` in that place.
 */
const struct chip_field *chip_field(const struct chip *chip, const char *name, int copy);

/* An entry of `defines`, or NULL. */
const struct expression *chip_define(const struct chip *chip, const char *name);

/* "0xCA", or "0x03A" for a chip with a two-byte index. */
struct index_text {
    char text[sizeof "0xFFFFFFFF"];
};
struct index_text chip_index_text(const struct chip *chip, unsigned index);

/* NULL if the number has none. */
const char *meaning_of(const struct meanings *meanings, uint32_t number);

static inline bool register_is_read_only(const struct chip_register *reg)
{
    return reg->field_count ? !reg->writable && (reg->access == ACCESS_RO || !reg->stored) : reg->access == ACCESS_RO;
}

/* A field's number in a byte of its register. */
static inline uint32_t field_in_byte(const struct chip_field *field, uint8_t byte)
{
    return (uint32_t)(byte & field->mask) >> field->shift;
}

static inline uint32_t field_max(const struct chip_field *field)
{
    return (uint32_t)((UINT64_C(1) << field->width) - 1);
}

/* Whether the datasheet defines this number for the field. */
static inline bool field_allows(const struct chip_field *field, uint32_t number)
{
    return !field->values.count || field->open || meaning_of(&field->values, number);
}
