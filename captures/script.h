/* The words of the scripts for I2C and SPI. */
#pragma once

#include "captures/bus.h"

enum synth_token_kind {
    SYNTH_WRITE = 'w',
    SYNTH_READ = 'r',
    SYNTH_BYTE = 'b',
    SYNTH_IDLE = '+',
    SYNTH_STRETCH = '~',
    SYNTH_GLITCH = '^',
    SYNTH_RESTART = ',',
    SYNTH_STOP = ';',
};

struct synth_token {
    enum synth_token_kind kind;
    unsigned value;  /* an address or a byte */
    unsigned digits; /* that it was written with */
    unsigned answer; /* behind = */
    unsigned bits;   /* behind /, else 8 */
    bool contrary;   /* ! */
    double seconds;
};

/* Parses the key `script` into tokens that end in one SYNTH_STOP. Free with g_array_unref(). */
GArray *synth_script_parse(struct synth_keys *keys, const char *fallback);

/* What playing a script once has shown. */
struct synth_rehearsal {
    const GArray *starts; /* of double: when each message begins */
    double seconds;
    unsigned repeats;
};

/* Claims a fault, due at the start of the message that its key `message` names. NULL if there is none. */
struct synth_fault *synth_script_fault(struct synth_bus *bus, const struct synth_rehearsal *rehearsal,
                                       const char *name);

/* The key `repeat`. */
unsigned synth_script_repeats(struct synth_keys *keys);
