/* Turns a few bytes into a capture that is well-formed on the outside, so that mutations reach the deep decoders. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

struct body {
    const uint8_t *at;
    const uint8_t *end;
};

/* Each writes the file, and returns the -I option that reads it, or NULL. */
typedef const char *shape_function(struct body body, const char *path);

/* The bytes as they are. */
shape_function shape_verbatim;

/* A zip archive with the right sizes and CRCs. Members end at a form feed, and the first line of each is its name. */
shape_function shape_members;

/* Eight wires. Each pair of bytes gives their levels and for how long they hold. */
shape_function shape_wires;

/* An I2C log. Each message is a byte with its direction, chip and length, and then its data. */
shape_function shape_messages;

/* A video bus. A byte of flags, then 16-bit tokens that are each a 10-bit word or a copy of earlier ones. */
shape_function shape_words;
