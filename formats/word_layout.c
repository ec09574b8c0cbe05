/*
 * Tells the width and byte order of the words in a dump. Read the right way, a sync code is a run of adjacent bits that
 * are all ones, then all zeros twice, then not; and where streams take turns, each of them has such codes.
 */
#include "formats/word_layout.h"

#include <glib.h>

enum {
    MIN_BUS_BITS = 8,
    FLAG_BITS = 4, /* the top of a code's fourth word: 1, F, V and H */
    MAX_TURNS = 4,
    MIN_CODES = 2,
    MARGIN = 8,        /* a layout must beat a simpler one by an eighth, so that a chance match decides nothing */
    MAX_PADDED = 0x0F, /* the top byte of a word of up to 12 bits */
};

struct score {
    uint64_t bits;  /* of all codes */
    uint64_t wires; /* that take part in one */
};

static GArray *read_words(const uint8_t *bytes, size_t length, struct word_layout layout)
{
    GArray *words = g_array_sized_new(FALSE, FALSE, sizeof(uint64_t), (guint)(length / layout.width));
    g_array_set_size(words, (guint)(length / layout.width));
    for (guint i = 0; i < words->len; i++, bytes += layout.width) {
        uint64_t word = 0;
        for (unsigned byte = 0; byte < layout.width; byte++)
            word = word << CHAR_BIT | bytes[layout.big_endian ? byte : layout.width - 1 - byte];
        g_array_index(words, uint64_t, i) = word;
    }
    return words;
}

/* The bits that lie in runs of MIN_BUS_BITS or more. */
static uint64_t long_runs(uint64_t bits)
{
    for (int shift = 1; shift < MIN_BUS_BITS; shift *= 2)
        bits &= bits >> shift;
    for (int shift = 1; shift < MIN_BUS_BITS; shift *= 2)
        bits |= bits << shift;
    return bits;
}

static struct score score_turns(const uint64_t *words, size_t count, size_t turns)
{
    struct score score = {0};
    unsigned turns_seen = 0;
    for (size_t i = 0; i + 3 * turns < count; i++) {
        const uint64_t run = long_runs(words[i] & ~(words[i + turns] | words[i + 2 * turns]));
        if (words[i + 3 * turns] & run & ~(run >> FLAG_BITS)) {
            score.bits += (uint64_t)__builtin_popcountll(run);
            score.wires |= run;
            turns_seen |= 1U << i % turns;
        }
    }
    return turns_seen == (1U << turns) - 1 ? score : (struct score){0};
}

static struct score score_layout(const uint8_t *bytes, size_t length, struct word_layout layout)
{
    g_autoptr(GArray) words = read_words(bytes, length, layout);
    struct score best = {0};
    for (size_t turns = 1; turns <= MAX_TURNS; turns *= 2) {
        const struct score score = score_turns((const uint64_t *)(void *)words->data, words->len, turns);
        if (score.bits > best.bits)
            best = score;
    }
    return best;
}

/* Without sync codes, as with a stuck wire, the unused top of each word still gives a wide word away. */
static struct word_layout guess_from_padding(const uint8_t *bytes, size_t length, unsigned width)
{
    uint8_t lanes[sizeof(uint32_t)] = {0};
    for (size_t i = 0; i < length; i++)
        lanes[i % sizeof lanes] |= bytes[i];
    const bool padded[] = {lanes[0] <= MAX_PADDED, lanes[1] <= MAX_PADDED, lanes[2] <= MAX_PADDED,
                           lanes[3] <= MAX_PADDED};
    struct word_layout layout = {.width = 1, .big_endian = padded[0] && !padded[3]};
    if (padded[0] != padded[3])
        layout.width = padded[0] == padded[2] && padded[1] == padded[3] ? sizeof(uint16_t) : sizeof(uint32_t);
    if (width)
        layout.width = width;
    return layout;
}

struct word_layout word_layout_guess(const uint8_t *bytes, size_t length, unsigned width)
{
    static const struct word_layout layouts[] = {
        {1, false, true, 0}, {2, false, true, 0}, {2, true, true, 0}, {4, false, true, 0}, {4, true, true, 0},
    };
    struct word_layout best = {0};
    struct score best_score = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(layouts); i++) {
        if (width && layouts[i].width != width)
            continue;
        const struct score score = score_layout(bytes, length, layouts[i]);
        /* A bus within one byte reads as well in either order. It is then taken to be in the low bits. */
        const bool lower =
            layouts[i].width == best.width && score.bits == best_score.bits && score.wires < best_score.wires;
        if (score.bits > best_score.bits + best_score.bits / MARGIN || lower) {
            best = layouts[i];
            best_score = score;
        }
    }
    best.score = best_score.bits;
    return best_score.bits >= MIN_CODES * MIN_BUS_BITS ? best : guess_from_padding(bytes, length, width);
}
