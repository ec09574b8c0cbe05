/* Finds where a lost or an extra clock turns a multiplex. */
#include "decoders/video/slip.h"

#include "decoders/video/sync_code.h"

struct rhythm {
    size_t codes;
    size_t earlier[2];
    size_t line;         /* from one code to the next but one */
    size_t broken_from;  /* the code that was off */
    size_t broken_until; /* the place by which every other slot will have had one too */
};

/* Skipped lines keep the rhythm. */
static void follow(struct rhythm *rhythm, const size_t *at, size_t code)
{
    const size_t line = at[code] - rhythm->earlier[0];
    const bool off = rhythm->codes > 2 && line % rhythm->line && rhythm->line % line;
    if (off && at[code] >= rhythm->broken_until) {
        rhythm->broken_from = code;
        rhythm->broken_until = at[code] + 2 * rhythm->line;
    }
    rhythm->line = line;
    rhythm->earlier[0] = rhythm->earlier[1];
    rhythm->earlier[1] = at[code];
    rhythm->codes++;
}

size_t slip_find(const size_t *at, size_t count, unsigned slots)
{
    struct rhythm rhythms[MAX_SLOTS] = {{0}};
    for (size_t code = 0; code < count && slots > 1; code++) {
        follow(&rhythms[at[code] % slots], at, code);
        size_t first = code;
        unsigned live = 0;
        unsigned broken = 0;
        for (const struct rhythm *rhythm = rhythms; rhythm < rhythms + slots; rhythm++) {
            live += rhythm->codes > 0;
            if (at[code] < rhythm->broken_until) {
                broken++;
                first = rhythm->broken_from < first ? rhythm->broken_from : first;
            }
        }
        if (live > 1 && broken == live)
            return first;
    }
    return count;
}
