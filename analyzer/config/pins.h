/* The `pins` section of a chip file: what each pin should do, given the registers. docs/chip-files.md has the keys. */
#pragma once

#include "analyzer/chips/expression.h"

enum pin_section {
    PINS_PORTS,
    PINS_CHANNELS,
    PINS_STATUS,
    PINS_CLOCKS,
    PINS_RECORD,
    PINS_MIX,
    PINS_PLAYBACK,
    PINS_SDI_AUDIO,
    PINS_SIDE,
    PINS_IRQ,
    PIN_SECTIONS
};

enum pin_key {
#define PIN_KEY(constant, name) PIN_##constant,
#include "analyzer/config/pin_keys.def"
#undef PIN_KEY
    PIN_KEYS
};

/* The values of a side pin's `carries`. */
enum pin_signal {
    SIGNAL_HS,
    SIGNAL_VS,
    SIGNAL_FIELD,
    SIGNAL_H_ACTIVE,
    SIGNAL_ACTIVE,
    SIGNAL_NO_VIDEO,
    SIGNAL_AUDIO_MIX,
    SIGNAL_LEVEL,
    SIGNAL_CLOCK,
    SIGNAL_HS_AND_VS,
    SIGNAL_V_ACTIVE,
    SIGNAL_DATA_VALID,
    SIGNAL_OTHER,
};

/* What an option's `for` can name. A stream is of a set of these, which is empty while its standard is unknown. */
enum video_kind {
    VIDEO_525 = 1 << 0,
    VIDEO_625 = 1 << 1,
    VIDEO_SD = 1 << 2,
    VIDEO_HD = 1 << 3,
};

enum {
    MAX_PIN_COPIES = 16,
    MAX_CLAIM_OPTIONS = 16,
    PIN_NAME_SIZE = 32
};

struct claim_option {
    const struct expression *when; /* or NULL */
    const struct expression *is;
    unsigned video; /* a video_kind, or 0 for all */
};

/* The value of one key. The pin may do what any of the options says that applies. */
struct claim {
    struct claim_option *options;
    size_t count;       /* 0 if the file leaves the key out */
    const char *source; /* the datasheet's section, or NULL */
};

/* A pin or a port, or with `each` several alike. */
struct pin_group {
    const char *name; /* may hold {n} */
    int each;         /* at least 1 */
    struct claim claims[PIN_KEYS];
    struct meanings names; /* of the numbers of `input` */
};

/* The groups of a section. Only `clocks` and `side` can have more than one. */
const struct pin_group *pins_groups(const struct chip *chip, enum pin_section section, size_t *count);

/* The first of them, or NULL. */
const struct pin_group *pins_group(const struct chip *chip, enum pin_section section);

struct pin_name {
    char text[PIN_NAME_SIZE];
};
struct pin_name pin_name(const struct pin_group *group, int n);

struct claim_values {
    double values[MAX_CLAIM_OPTIONS];
    size_t count;
    bool open; /* an option that may apply rests on a field without a value, so there may be more */
};

/* The values of the options that apply. `video` is a set of video_kind, and `basis` may be NULL. */
struct claim_values claim_evaluate(const struct claim *claim, const struct register_state *state, int n, unsigned video,
                                   struct basis *basis);

/* The first value of a key, for a stream of unknown standard. The group may be NULL. */
struct result pin_value(const struct pin_group *group, enum pin_key key, const struct register_state *state, int n,
                        struct basis *basis);

/* The same as a whole number, or `fallback` if it has none. */
int pin_number(const struct pin_group *group, enum pin_key key, const struct register_state *state, int n, int fallback,
               struct basis *basis);
