/* The storage behind a wave. */
#include "captures/wave.h"

#include <glib.h>
#include <stdlib.h>

void synth_wave_grow(struct synth_wave *wave)
{
    wave->room = MAX(2 * wave->room, 256);
    wave->steps = g_renew(struct synth_step, wave->steps, wave->room);
}

static int compare_steps(const void *left, const void *right)
{
    const struct synth_step *a = left;
    const struct synth_step *b = right;

    return (a->time > b->time) - (a->time < b->time);
}

void synth_wave_sort(struct synth_wave *wave)
{
    if (wave->count)
        qsort(wave->steps, wave->count, sizeof *wave->steps, compare_steps);
}
