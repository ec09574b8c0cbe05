/* When each recent word of a bus was latched. It keeps the latch's masks, so it costs nothing for each word. */
#pragma once

#include <stddef.h>
#include <stdint.h>

struct time_mark {
    uint64_t clock;  /* how many came before */
    uint64_t sample; /* of bit 0 */
    uint64_t edges;  /* a bit for each clock; if there is none, all up to the next mark share the sample */
};

struct word_times {
    struct time_mark *marks;
    size_t count;
    size_t capacity;
    unsigned lane_shift; /* 1 if a clock latches two words */
};

/* Where to write up to `count` more marks. Add those that were written to times->count. */
struct time_mark *word_times_reserve(struct word_times *times, size_t count);

static inline void word_times_add(struct word_times *times, struct time_mark mark)
{
    *word_times_reserve(times, 1) = mark;
    times->count++;
}

/* Of the word at this position on the bus; of the nearest one, if it is forgotten or yet to come. */
uint64_t word_times_sample(const struct word_times *times, uint64_t position);

void word_times_forget_before(struct word_times *times, uint64_t position);
void word_times_clear(struct word_times *times);
