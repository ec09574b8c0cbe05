/* The lists of bus types, event types and stages, from their .def files. */
#include "analyzer/stage.h"

#define BUS_TYPE(name) extern const struct bus_type name;
#define EVENT_TYPE(name) extern const struct event_type name;
#define STAGE(name) extern const struct stage name;
#include "analyzer/bus_types.def"
#include "analyzer/event_types.def"
#include "analyzer/stages.def"
#undef BUS_TYPE
#undef EVENT_TYPE
#undef STAGE

#define BUS_TYPE(name) &(name),
#define EVENT_TYPE(name) &(name),
#define STAGE(name) &(name),

const struct bus_type *const bus_types[] = {
#include "analyzer/bus_types.def"
    NULL};

const struct event_type *const event_types[] = {
#include "analyzer/event_types.def"
    NULL};

const struct stage *const stages[] = {
#include "analyzer/stages.def"
    NULL};
