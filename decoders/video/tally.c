/* Finds the commonest of some values in fixed memory. */
#include "decoders/video/tally.h"

void tally_add(struct tally *tally, uint64_t value)
{
    size_t rarest = 0;
    tally->total++;
    for (size_t i = 0; i < tally->used; i++) {
        if (tally->entries[i].value == value) {
            tally->entries[i].count++;
            return;
        }
        if (tally->entries[i].count < tally->entries[rarest].count)
            rarest = i;
    }
    if (tally->used < TALLY_SIZE)
        tally->entries[tally->used++] = (struct tally_entry){value, 1};
    else if (tally->entries[rarest].count > 1)
        tally->entries[rarest].count--;
    else
        tally->entries[rarest].value = value;
}

struct tally_entry tally_commonest(const struct tally *tally)
{
    struct tally_entry best = {0, 0};
    for (size_t i = 0; i < tally->used; i++) {
        const struct tally_entry entry = tally->entries[i];
        if (entry.count > best.count || (entry.count == best.count && entry.value < best.value))
            best = entry;
    }
    return best;
}
