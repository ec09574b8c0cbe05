/* What tells the order of a lane's wires: its sync codes, line numbers and blanking, and the smoothness of its picture.
 */
#pragma once

#include "analyzer/video/sync_search.h"
#include "decoders/video/tally.h"

enum {
    CHANCE_MISFIT = 2, /* what one wrong line number gives */
    MAX_TRIPLES = 1024,
    MAX_NUMBERS = 48,
    MAX_STEPS = 8,
    MAX_CLUE_SLOTS = 3 * MAX_SLOTS
};

struct slot_clues {
    struct tally codes; /* the last words */
    bool has_blanking;
    uint64_t blanking[2];
    bool has_line;
    uint64_t line[2]; /* the two codes of a line among others like it */
    size_t step_count;
    uint64_t steps[MAX_STEPS][2]; /* a code before and after a lasting change */
    size_t number_count;
    uint64_t numbers[MAX_NUMBERS][2]; /* LN0 and LN1 of lines in a row, if it has them */
};

/* All words in here are the levels of all wires. */
struct lane_clues {
    unsigned slots;
    struct slot_clues slot[MAX_CLUE_SLOTS];
    size_t triple_count;
    uint64_t triples[MAX_TRIPLES][3]; /* distinct runs of one component of the picture that are not flat */
    uint64_t varying;                 /* the wires that change within them */
    uint32_t toggles[MAX_WIRES];      /* how often */
};

void lane_clues_gather(struct lane_clues *clues, const struct trace *trace, const struct sync_set *syncs,
                       uint64_t wires);

/* Adds the codes of another part of the capture, as further slots. There must be room. */
void lane_clues_add_slots(struct lane_clues *clues, const struct trace *trace, const struct sync_set *syncs,
                          uint64_t wires);

/* Scaled to 10 bits. */
uint16_t lane_word(const struct lane *lane, uint64_t levels);

/* Those of CODE_BITS that come from a wire, unless it is one of the `doubted`. */
uint16_t lane_trusted(const struct lane *lane, uint64_t doubted);

/* Whether a lane has the same word all through its blanking, as Y and C have when each has wires of its own. */
bool lane_is_half(const struct lane_clues *clues, const struct lane *lane);

/* How many codes and blankings make no sense in this order. It stops counting beyond `limit`. */
size_t lane_misfit(const struct lane_clues *clues, const struct lane *lane, uint64_t doubted, size_t limit);

/* Lower for an order in which the picture has small steps rather than jumps. */
double lane_roughness(const struct lane_clues *clues, const struct lane *lane);

/* Whether the picture is smoother in one order by far more than chance would make it. */
bool lane_is_clearly_smoother(const struct lane_clues *clues, const struct lane *lane, const struct lane *than);

/* Whether two wires are the same in every code, and in every line number; in the blanking too if that is asked for. */
bool wires_look_alike(const struct lane_clues *clues, int first, int second, bool in_blanking);
