/* What stages add to a bus's object in the report. */
#pragma once

#include "formats/json.h"

/* Appends to the list under a key, which it makes if need be. Takes the item over. */
void json_append_to(json_t *object, const char *key, json_t *item);

/* Adds a line for people to `details`. It names the stream (or NO_STREAM) if the bus has several. */
void bus_add_detail(json_t *bus, int stream, const char *format, ...) G_GNUC_PRINTF(3, 4);
