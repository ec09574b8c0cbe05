/* The arguments of --chip, NAME[@ADDRESS], and of --set, [ADDRESS:]NAME=VALUE. */
#pragma once

#include "analyzer/chips/state.h"

/* Returns the name, to be freed with g_free(). Leaves *address alone if there is none. */
char *chip_option_split(const char *text, const char **address);

/* For input_options.address: what a --chip spells out, or else a built-in chip's first address; 0 if neither. */
uint16_t chip_option_likely_address(const char *text);

/* Fails unless the chip can have the address. */
bool chip_option_address(const struct chip *chip, const char *text, int *address, GError **error);

/*
 * NAME is a field or a whole, with [COPY] or for all its copies, or a register's name or index. VALUE is a number or
 * one of the field's meanings. Fails, and changes nothing, if the text is not for this chip at this address.
 */
bool setting_apply(const char *text, struct register_state *state, int address, GError **error);
