/* The timing reference codes of BT.656 and BT.1120. */
#include "decoders/video/sync_code.h"

enum {
    LN0_BITS = 7,
    LN0_FIELD = 0x1FC,
    LN1_FIELD = 0x03C,
    LN1_MARK = 0x200
};

static unsigned protection(uint16_t flags)
{
    const unsigned f = (flags & CODE_F) != 0;
    const unsigned v = (flags & CODE_V) != 0;
    const unsigned h = (flags & CODE_H) != 0;
    return ((v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h)) << NARROW_SHIFT;
}

uint16_t code_word(uint16_t flags, struct code_scheme scheme)
{
    const unsigned id = (unsigned)scheme.id << NARROW_SHIFT;
    if (scheme.carrier == ID_IN_SYNC)
        return (uint16_t)(flags | id);
    if (scheme.carrier == ID_IN_SYNC_PAIR)
        return (uint16_t)(flags | (protection(flags) & ~(unsigned)CODE_PAIR) | id);
    return (uint16_t)(flags | protection(flags));
}

static struct code_reading read_as(uint16_t word, uint16_t flags, struct code_scheme scheme, uint16_t trusted)
{
    const uint16_t expected = code_word(flags, scheme) | (word & CODE_TASK);
    return (struct code_reading){flags, expected, __builtin_popcount((word ^ expected) & trusted)};
}

struct code_reading code_read(uint16_t word, struct code_scheme scheme, uint16_t trusted)
{
    struct code_reading best = read_as(word, word & CODE_FLAGS, scheme, trusted);
    for (uint16_t flags = 0; best.errors && flags <= CODE_FLAGS; flags += CODE_H) {
        const struct code_reading other = read_as(word, flags, scheme, trusted);
        if (other.errors < best.errors)
            best = other;
    }
    return best;
}

static size_t count_fitting(const uint16_t *words, size_t count, struct code_scheme scheme, uint16_t trusted)
{
    const bool flags_trusted = (trusted & CODE_FLAGS) == CODE_FLAGS;
    size_t fitting = 0;
    for (size_t i = 0; i < count; i++)
        fitting += flags_trusted ? code_fits(words[i], scheme, trusted) : !code_read(words[i], scheme, trusted).errors;
    return fitting;
}

struct code_scheme code_scheme_of(const uint16_t *words, size_t count, uint16_t trusted)
{
    struct code_scheme best = {0, 0};
    size_t most = count_fitting(words, count, best, trusted);
    for (int i = 0; most < count && i < CHANNEL_IDS + PAIR_IDS; i++) {
        const struct code_scheme scheme = {i < CHANNEL_IDS ? ID_IN_SYNC : ID_IN_SYNC_PAIR, i % CHANNEL_IDS};
        const size_t fitting = count_fitting(words, count, scheme, trusted);
        if (fitting > most) {
            most = fitting;
            best = scheme;
        }
    }
    return best;
}

static bool are_blanking_levels(uint16_t chroma, uint16_t luma, uint16_t trusted)
{
    return !(((chroma ^ BLANK_CHROMA) | (luma ^ BLANK_LUMA)) & LEVEL_BITS & trusted);
}

int blanking_id(uint16_t first, uint16_t second, uint16_t trusted)
{
    const bool levels = are_blanking_levels(first, second, trusted) || are_blanking_levels(second, first, trusted);
    return levels && !((first ^ second) & CODE_NIBBLE & trusted) ? code_nibble(first & trusted) : NO_CHANNEL_ID;
}

bool is_blanking(const uint16_t *words, size_t stride, size_t count, uint16_t trusted)
{
    if (count < 2 || blanking_id(words[0], words[stride], trusted) == NO_CHANNEL_ID)
        return false;
    for (size_t i = 2; i < count; i++)
        if ((words[i * stride] ^ words[(i - 2) * stride]) & trusted)
            return false;
    return true;
}

int line_number_read(uint16_t low, uint16_t high)
{
    if (nine_bit_word(low) != low || (high & ~LN1_FIELD & CODE_BITS) != LN1_MARK)
        return NO_LINE_NUMBER;
    return ((low & LN0_FIELD) | (high & LN1_FIELD) << LN0_BITS) >> NARROW_SHIFT;
}
