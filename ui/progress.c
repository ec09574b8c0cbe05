#include "ui/progress.h"

#include <glib.h>
#include <stdio.h>
#include <unistd.h>

enum {
    REDRAW_MICROSECONDS = 100 * 1000
};

#define BAR "##############################"
#define CLEAR_TO_END "\033[K"

void progress_start(struct progress *progress, bool wanted)
{
    *progress = (struct progress){.enabled = wanted && isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb"),
                                  .start = g_get_monotonic_time()};
    progress->next = progress->start + G_USEC_PER_SEC;
}

bool progress_due(struct progress *progress)
{
    return progress->enabled && g_get_monotonic_time() >= progress->next;
}

void progress_show(struct progress *progress, double share, const char *place)
{
    const int64_t now = g_get_monotonic_time();
    progress->next = now + REDRAW_MICROSECONDS;
    progress->shown = true;
    if (share <= 0) {
        fprintf(stderr, "\rat %s" CLEAR_TO_END, place);
        return;
    }
    share = MIN(share, 1);
    const int width = (int)sizeof BAR - 1;
    const double seconds_left = (double)(now - progress->start) / G_USEC_PER_SEC * (1 - share) / share;
    fprintf(stderr, "\r[%-*.*s] %3.0f%%  at %s, %.0f s left" CLEAR_TO_END, width, (int)(share * width), BAR,
            share * 100, place, seconds_left);
}

void progress_end(struct progress *progress)
{
    if (progress->shown)
        fputs("\r" CLEAR_TO_END, stderr);
    progress->shown = false;
}
