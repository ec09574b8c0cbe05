/* A progress bar on standard error, if that is a terminal and the work takes over a second. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct progress {
    bool enabled;
    bool shown;
    int64_t start;
    int64_t next;
};

void progress_start(struct progress *progress, bool wanted);

/* Whether it is time for progress_show(). */
bool progress_due(struct progress *progress);

/* `share` is from 0 to 1, or negative if unknown. */
void progress_show(struct progress *progress, double share, const char *place);

/* Wipes it off the screen. */
void progress_end(struct progress *progress);
