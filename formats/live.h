/* Logic analyzers, through libsigrok. */
#pragma once

#include "formats/error.h"

/* As the user wrote them, in sigrok-cli's spelling; NULL if left out. */
struct live_options {
    char *driver;    /* NAME[:conn=...] */
    char **settings; /* each KEY=VALUE[:KEY=VALUE...] */
    char *samplerate;
    char *channels;
    char *time;
    char *samples;
    char *trigger;
    gboolean continuous;
};

/* What input_open() uses for input_options.live. */
extern const struct input_format live_format;

struct live_device {
    char *driver; /* the argument of --driver that picks it */
    char *name;
    char **channels; /* the logic ones */
};

/* The logic analyzers that one driver finds, or all for NULL, as an array of pointers that frees them. */
GPtrArray *live_scan(const char *driver, GError **error);
