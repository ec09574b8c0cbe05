/* Finds where a lost or an extra clock turns a multiplex, so that no majority is taken across that place. */
#pragma once

#include <stddef.h>

/* Of the places of all sync codes, the first from which every slot is out of rhythm; `count` if there is none. */
size_t slip_find(const size_t *at, size_t count, unsigned slots);
