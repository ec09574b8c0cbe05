/* Finds the commonest of some values in fixed memory. When it is full, rare values make room. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum {
    TALLY_SIZE = 32
};

struct tally_entry {
    uint64_t value;
    size_t count;
};

struct tally {
    struct tally_entry entries[TALLY_SIZE];
    size_t used;
    size_t total;
};

void tally_add(struct tally *tally, uint64_t value);

/* The smaller value wins a tie. Zeros if nothing was added. */
struct tally_entry tally_commonest(const struct tally *tally);
