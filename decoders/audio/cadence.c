/* Follows the length, the sync pulse and the pace of audio frames, and tells a fault from a change of format. */
#include "decoders/audio/cadence.h"

#include <math.h>

enum {
    SETTLING_FRAMES = 8, /* odd in the same way, to be a new format */
    LONGEST_FAULT = 32   /* frames */
};

#define PACE_TOLERANCE 0.02
#define DROPOUT_SHARE 0.25 /* of a frame, beyond what its clocks account for */

static bool same_pace(const struct audio_cadence *cadence, const struct audio_shape *one,
                      const struct audio_shape *other)
{
    return one->samples == 0 ||
           fabs(one->samples - other->samples) <= one->samples * PACE_TOLERANCE + 2 * (double)cadence->resolution;
}

static bool same_shape(const struct audio_cadence *cadence, const struct audio_shape *one,
                       const struct audio_shape *other)
{
    return one->clocks == other->clocks && one->sync_high == other->sync_high && same_pace(cadence, one, other);
}

static enum audio_fault_kind diagnose(const struct audio_cadence *cadence, const struct audio_shape *seen)
{
    const struct audio_shape *shape = &cadence->shape;
    const double clock = shape->samples / (double)shape->clocks;
    if (cadence->narrow_pulses && seen->clocks < shape->clocks && fabs(seen->samples - shape->samples) < clock / 2 + 1)
        return AUDIO_MISSED_PULSES;
    if (clock > 0 && seen->samples > clock * (double)seen->clocks + shape->samples * DROPOUT_SHARE)
        return AUDIO_DROPOUT;
    if (seen->clocks != shape->clocks)
        return AUDIO_WRONG_LENGTH;
    return seen->sync_high != shape->sync_high ? AUDIO_WRONG_SYNC : AUDIO_WRONG_PACE;
}

/* Nobody sets a format up to be a clock or two off the last one. */
static enum audio_fault_kind diagnose_change(const struct audio_shape *before, const struct audio_shape *after)
{
    if (before->clocks != after->clocks)
        return audio_clocks_amiss(after->clocks) ? AUDIO_WRONG_LENGTH : AUDIO_NEW_SHAPE;
    const bool lopsided = audio_shape_is_square(after) && 2 * after->sync_high != after->clocks;
    return lopsided && before->sync_high != after->sync_high ? AUDIO_WRONG_SYNC : AUDIO_NEW_SHAPE;
}

static void count_frame(struct audio_cadence *cadence, const struct audio_period *period)
{
    cadence->runs += !cadence->frames || period->start != cadence->last_end;
    cadence->frames++;
    cadence->samples += period->end - period->start;
    cadence->last_end = period->end;
    if (cadence->resolution)
        cadence->shape.samples = (double)cadence->samples / (double)cadence->frames;
}

/* What comes before the first regular frame is start-up, and no fault. */
bool audio_cadence_break(struct audio_cadence *cadence)
{
    const bool faulty = cadence->odd && cadence->frames;
    cadence->odd = cadence->alike = 0;
    return faulty;
}

struct cadence_verdict audio_cadence_add(struct audio_cadence *cadence, const struct audio_period *period)
{
    const struct audio_shape seen = {period->clocks, period->sync_high,
                                     cadence->resolution ? (double)(period->end - period->start) : 0};
    struct cadence_verdict verdict = {.usable = seen.clocks == cadence->shape.clocks};
    if (same_shape(cadence, &cadence->shape, &seen)) {
        verdict.faulty = audio_cadence_break(cadence);
        count_frame(cadence, period);
        return verdict;
    }
    if (cadence->odd++ == 0)
        cadence->fault = (struct audio_fault){diagnose(cadence, &seen), period->start, 0, cadence->shape, seen};
    cadence->fault.end = period->end;
    cadence->alike = cadence->alike && same_shape(cadence, &cadence->last_odd, &seen) ? cadence->alike + 1 : 1;
    cadence->last_odd = seen;

    if (cadence->alike >= SETTLING_FRAMES && seen.clocks >= AUDIO_MIN_CLOCKS && seen.clocks <= AUDIO_MAX_CLOCKS) {
        cadence->fault.kind = diagnose_change(&cadence->shape, &seen);
        cadence->fault.seen = cadence->shape = seen;
        verdict = (struct cadence_verdict){.usable = true, .changed = true, .faulty = audio_cadence_break(cadence)};
        cadence->frames = cadence->samples = cadence->runs = 0;
        count_frame(cadence, period);
    } else if (cadence->odd >= LONGEST_FAULT) {
        verdict.faulty = audio_cadence_break(cadence);
    }
    verdict.usable &= cadence->frames > 0;
    return verdict;
}
