/* An event's fields as pairs of texts, for CSV and for the detail pane. */
#pragma once

#include "analyzer/event.h"

typedef void (*field_visitor)(void *context, const char *key, const char *value);

/* Bytes are in hex, and null is "". The members of an object come without the object's own key. */
void field_list_each(const struct event *event, field_visitor visit, void *context);
