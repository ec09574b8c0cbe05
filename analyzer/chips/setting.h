/* The argument of --set: [ADDRESS:]NAME=VALUE. */
#pragma once

#include "analyzer/chips/state.h"

/*
 * NAME is a field or a whole, with [COPY] or for all its copies, or a register's name or index. VALUE is a number or one
 * of the field's meanings. Fails, and changes nothing, if the text is not for this chip at this address.
 */
bool setting_apply(const char *text, struct register_state *state, int address, GError **error);
