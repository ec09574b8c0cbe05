/* Records sound, and compares it under an unknown delay. */
#include "analyzer/config/tape.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_DELAY = 96, /* periods: the chip's FIFO holds 31, and a packet may wait some lines */
    MAX_LEAD = 8,   /* a burst of packets makes a tape seem to start late */
    MIN_OVERLAP = 16
};

void tape_record(struct tape *tape, double period, const int32_t *samples, size_t count, unsigned bits)
{
    count = MIN(count, TAPE_TRACKS);
    if (!tape->length && !tape->stopped) {
        tape->start = period;
        tape->bits = bits;
        tape->track_count = count;
    }
    tape->stopped |=
        tape->length == TAPE_LENGTH || bits != tape->bits || count != tape->track_count || bits > TAPE_BITS;
    if (tape->stopped)
        return;
    for (size_t track = 0; track < count; track++)
        tape->tracks[track][tape->length] = samples[track] * (1 << (TAPE_BITS - bits));
    tape->length++;
}

/* Sample i of the copy against sample i + shift of the original. Cutting and rounding both stay within one step. */
static enum agreement compare_shifted(const struct tape *copy, const int32_t *copied, const struct tape *original,
                                      const int32_t *samples, long shift)
{
    const long first = MAX(0, -shift);
    const long end = MIN((long)copy->length, (long)original->length - shift);
    if (end - first < MIN_OVERLAP)
        return CANNOT_TELL;
    const int step = 1 << (TAPE_BITS - copy->bits);
    for (long i = first; i < end; i++)
        if (abs(copied[i] - samples[i + shift]) >= step)
            return DIFFERS;
    return AGREES;
}

enum agreement tape_repeats(const struct tape *copy, size_t copy_track, const struct tape *original,
                            size_t original_track)
{
    const double offset = copy->start - original->start;
    if (copy_track >= copy->track_count || original_track >= original->track_count || fabs(offset) > TAPE_LENGTH)
        return CANNOT_TELL;
    enum agreement found = DIFFERS;
    for (long delay = -MAX_LEAD; delay <= MAX_DELAY && found != AGREES; delay++) {
        const enum agreement here = compare_shifted(copy, copy->tracks[copy_track], original,
                                                    original->tracks[original_track], lround(offset) - delay);
        found = here == DIFFERS ? found : here;
    }
    return found;
}
