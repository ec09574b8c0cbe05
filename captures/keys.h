/*
 * The key=value:key=value text of an option. A getter returns its fallback if the key is absent or wrong; the first
 * mistake is kept for synth_keys_check(), so callers need no error paths.
 */
#pragma once

#include "formats/error.h"

#include <stdint.h>

enum {
    SYNTH_WHOLE_VALUE = -1
};

struct synth_keys;

/* `label` starts every message: "--video". A key without a value has the value 1. */
struct synth_keys *synth_keys_new(const char *label, const char *text);
void synth_keys_free(struct synth_keys *keys);

/* Fails for a wrong value, or for a key that no getter asked for. */
bool synth_keys_check(const struct synth_keys *keys, GError **error);

/* Notes a mistake that the getters cannot see. */
void synth_keys_refuse(struct synth_keys *keys, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool synth_keys_refused(const struct synth_keys *keys);

/* From now on a value is a comma list, of which getters see this item, or the last if there are fewer. */
void synth_keys_pick(struct synth_keys *keys, int item);

bool synth_key_given(struct synth_keys *keys, const char *key);

/* The text lives as long as the keys. */
const char *synth_key_text(struct synth_keys *keys, const char *key, const char *fallback);

/* Decimal or 0x hexadecimal. */
unsigned synth_key_number(struct synth_keys *keys, const char *key, unsigned fallback, unsigned min, unsigned max);

bool synth_key_flag(struct synth_keys *keys, const char *key, bool fallback);

/* The index of the value among `choices`, given as "rising|falling|both". */
unsigned synth_key_choice(struct synth_keys *keys, const char *key, const char *choices, unsigned fallback);

/* A number with an optional unit, in seconds or hertz: "-6", "600ns", "1.5ms", "44.1k", "27MHz". */
double synth_key_real(struct synth_keys *keys, const char *key, double fallback, double min, double max);

/* The same for a text that is no key's whole value. */
bool synth_parse_real(const char *text, double *value);
