/* What tells the order of a lane's wires. */
#include "analyzer/video/lane_clues.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    BLANKING_TAIL = 12, /* words before a code that must repeat for it to count as blanking at all */
    CLEAR_MISFIT = 4,   /* as much as so many wrong codes */
    BLANKING_CODES = 256,
    SAMPLED_WORDS = 64 * 1024,
    HASH_SIZE = 16 * MAX_TRIPLES,
    USES_OF_A_VALUE = 12,
    LEAP = 37,
    EDGE_BEND = 96,  /* in 10 bits; anything sharper is an edge, whose height says nothing */
    PIXEL_WORDS = 4, /* from one Cb to the next */
    RECENT_CODES = 8,
    MIN_NUMBERS = 8,
    TINY_STEP = 2,
    CLEAR_CARRIES = 30
};

static const double CLEAR_DEVIATIONS = 2;
static const uint64_t HASH_FACTOR = 0x9E3779B97F4A7C15;

/* For how many words before a code the wires repeat every second word. */
static size_t steady_run(const uint64_t *code, size_t stride, size_t limit, uint64_t wires)
{
    size_t run = 2;
    while (run < limit && !((*(code - (run + 1) * stride) ^ *(code - (run - 1) * stride)) & wires))
        run++;
    return run;
}

/* A flat picture repeats too. Blanking does so from code to code, and has few bits set; none only if a wire is at
 * fault. */
static int blanking_rank(const uint64_t *code, size_t stride, size_t gap, uint64_t wires)
{
    const uint64_t first = *(code - 2 * stride) & wires;
    const uint64_t second = *(code - stride) & wires;
    const int count = wire_count(wires);
    const size_t run = steady_run(code, stride, gap, wires);
    if (run < BLANKING_TAIL || wire_count(first ^ second) > (count + 2) / 4)
        return INT32_MAX;
    return (first || second ? wire_count(first) + wire_count(second) : 3) +
           (run + SYNC_WORDS + TRAILER_WORDS < gap ? MAX_WIRES / 8 : 0);
}

/* `recent` has the codes of four lines, the newest first. */
static void gather_sequence(struct slot_clues *slot, const uint64_t recent[RECENT_CODES])
{
    const bool steady = recent[0] == recent[2] && recent[1] == recent[3] && recent[0] != recent[1];
    const uint64_t *before = recent + RECENT_CODES / 2;
    if (slot->codes.total < RECENT_CODES - 2 || !steady)
        return;
    if (recent[0] == before[0] && recent[1] == before[1]) {
        slot->has_line = true;
        memcpy(slot->line, recent, sizeof slot->line);
    } else if (recent[0] != before[0] && recent[1] != before[1] && slot->step_count < MAX_STEPS &&
               (slot->codes.total < RECENT_CODES || (before[0] == before[2] && before[1] == before[3]))) {
        slot->steps[slot->step_count][0] = before[0];
        slot->steps[slot->step_count++][1] = recent[0];
    }
}

static void gather_slot(struct slot_clues *slot, const struct trace *trace, const struct sync_set *syncs, size_t index,
                        uint64_t wires)
{
    const size_t stride = syncs->stride;
    size_t previous = 0;
    int best = INT32_MAX;
    uint64_t recent[RECENT_CODES] = {0};
    for (size_t i = 0; i < syncs->count; i++) {
        const uint64_t *code = trace->words + syncs->at[i];
        if (syncs->at[i] % stride != index)
            continue;
        memmove(recent + 1, recent, sizeof recent - sizeof recent[0]);
        recent[0] = code[PREAMBLE_WORDS * stride] & wires;
        tally_add(&slot->codes, recent[0]);
        gather_sequence(slot, recent);
        const bool look = previous && slot->codes.total < BLANKING_CODES;
        const int rank = look ? blanking_rank(code, stride, (syncs->at[i] - previous) / stride, wires) : INT32_MAX;
        previous = syncs->at[i];
        if (rank < best) {
            best = rank;
            slot->has_blanking = true;
            slot->blanking[0] = *(code - 2 * stride) & wires;
            slot->blanking[1] = *(code - stride) & wires;
        }
    }
}

/* Takes the two words after every second code, if the first of them is new in each line and the second is steady. */
static bool gather_numbers(struct slot_clues *slot, const struct trace *trace, const struct sync_set *syncs,
                           size_t index, size_t parity, uint64_t wires)
{
    const size_t stride = syncs->stride;
    size_t seen = 0;
    size_t count = 0;
    size_t odd = 0;
    for (size_t i = 0; i + stride < syncs->count && count < MAX_NUMBERS; i++) {
        if (syncs->at[i] % stride != index || seen++ % 2 != parity)
            continue;
        const uint64_t *after = trace->words + MIN(syncs->at[i] + SYNC_WORDS * stride, trace->count - 1 - stride);
        uint64_t *number = slot->numbers[count];
        number[0] = after[0] & wires;
        number[1] = after[stride] & wires;
        odd += count && (number[0] == slot->numbers[count - 1][0] || number[1] != slot->numbers[count - 1][1]);
        count++;
    }
    slot->number_count = count >= MIN_NUMBERS && odd <= 1 ? count : 0;
    return slot->number_count;
}

/* Keeps the sample of the picture varied: one edge that runs through every line must not outvote the rest. */
struct variety {
    bool triples[HASH_SIZE];
    uint8_t values[HASH_SIZE];
};

static size_t hash_of(uint64_t value)
{
    value *= HASH_FACTOR;
    return ((value ^ value >> 32) * HASH_FACTOR >> 32) % HASH_SIZE;
}

static void add_triple(struct lane_clues *clues, const uint64_t triple[3], uint64_t wires, struct variety *variety)
{
    const uint64_t varying = (triple[0] ^ triple[1]) | (triple[1] ^ triple[2]);
    if (triple[0] == triple[1])
        return;
    for (int i = 0; i < 3; i++)
        if (!triple[i] || triple[i] == wires || variety->values[hash_of(triple[i])] >= USES_OF_A_VALUE)
            return;
    bool *seen = &variety->triples[hash_of(triple[0] + HASH_FACTOR * triple[1])];
    if (*seen)
        return;
    *seen = true;
    for (int i = 0; i < 3; i++)
        variety->values[hash_of(triple[i])]++;
    memcpy(clues->triples[clues->triple_count++], triple, sizeof clues->triples[0]);
    clues->varying |= varying;
    for (uint64_t rest = triple[0] ^ triple[1]; rest; rest &= rest - 1)
        clues->toggles[first_wire(rest)]++;
}

/* Goes through the words after a code in leaps, so that a quota covers the whole width. */
static void sample_stretch(struct lane_clues *clues, const uint64_t *code, size_t stride, size_t length, uint64_t wires,
                           struct variety *variety)
{
    const size_t head = SYNC_WORDS + TRAILER_WORDS;
    const size_t span = length - head - 2 * PIXEL_WORDS;
    const size_t quota = MIN(clues->triple_count + MAX_TRIPLES / 8, MAX_TRIPLES);
    for (size_t start = 0; start < LEAP && clues->triple_count < quota; start++) {
        for (size_t at = head + start; at < head + span; at += LEAP) {
            const size_t apart = (at % 2 ? PIXEL_WORDS / 2 : PIXEL_WORDS) * stride;
            const uint64_t *first = code + at * stride;
            if (clues->triple_count < quota)
                add_triple(clues, (const uint64_t[]){first[0] & wires, first[apart] & wires, first[2 * apart] & wires},
                           wires, variety);
        }
    }
}

/* Samples some of the long stretches between two codes of a slot, but none that starts with a packet. */
static void gather_picture(struct lane_clues *clues, const struct trace *trace, const struct sync_set *syncs,
                           uint64_t wires)
{
    struct variety variety = {0};
    const size_t stride = syncs->stride;
    const size_t span = syncs->at[syncs->count - 1] - syncs->at[0];
    size_t previous[MAX_SLOTS] = {0};
    size_t sampled = 0;
    for (size_t i = 0; i < syncs->count; i++) {
        const size_t start = previous[syncs->at[i] % stride];
        const size_t length = (syncs->at[i] - start) / stride;
        const uint64_t *code = trace->words + start;
        previous[syncs->at[i] % stride] = syncs->at[i];
        if (!start || length < 2 * MIN_LINE_WORDS || sampled > SAMPLED_WORDS * (syncs->at[i] - syncs->at[0]) / span ||
            !(code[SYNC_WORDS * stride] & wires) || !(code[(SYNC_WORDS + TRAILER_WORDS) * stride] & wires))
            continue;
        sample_stretch(clues, code, stride, length, wires, &variety);
        sampled += length;
    }
}

void lane_clues_add_slots(struct lane_clues *clues, const struct trace *trace, const struct sync_set *syncs,
                          uint64_t wires)
{
    for (size_t index = 0; index < syncs->stride; index++) {
        struct slot_clues *slot = &clues->slot[clues->slots++];
        memset(slot, 0, sizeof *slot);
        gather_slot(slot, trace, syncs, index, wires);
        const bool half = slot->has_blanking && slot->blanking[0] == slot->blanking[1];
        if (half && !gather_numbers(slot, trace, syncs, index, 0, wires))
            gather_numbers(slot, trace, syncs, index, 1, wires);
    }
}

void lane_clues_gather(struct lane_clues *clues, const struct trace *trace, const struct sync_set *syncs,
                       uint64_t wires)
{
    memset(clues, 0, sizeof *clues);
    lane_clues_add_slots(clues, trace, syncs, wires);
    gather_picture(clues, trace, syncs, wires);
}

uint16_t lane_word(const struct lane *lane, uint64_t levels)
{
    unsigned word = 0;
    for (unsigned bit = 0; bit < lane->bits; bit++)
        word |= (unsigned)wire_level(levels, lane->wires[bit]) << bit;
    return (uint16_t)(word << (WORD_BITS - lane->bits));
}

uint16_t lane_trusted(const struct lane *lane, uint64_t doubted)
{
    return lane_word(lane, ~doubted) & CODE_BITS;
}

static bool slot_is_half(const struct slot_clues *slot, const struct lane *lane)
{
    return slot->has_blanking && lane_word(lane, slot->blanking[0]) == lane_word(lane, slot->blanking[1]);
}

bool lane_is_half(const struct lane_clues *clues, const struct lane *lane)
{
    return clues->slots == 1 && slot_is_half(&clues->slot[0], lane);
}

static bool blanking_fits(const struct slot_clues *slot, const struct lane *lane, uint16_t trusted)
{
    const uint16_t first = lane_word(lane, slot->blanking[0]);
    const uint16_t second = lane_word(lane, slot->blanking[1]);
    if ((first | second) & WORD_MASK & ~CODE_BITS)
        return false;
    return blanking_id(first, first == second ? first ^ BLANK_CHROMA ^ BLANK_LUMA : second, trusted) != NO_CHANNEL_ID;
}

/* A code that was seen only once may be a bit error, so it has no say. */
static size_t codes_misfit(const struct slot_clues *slot, const struct lane *lane, uint16_t trusted)
{
    uint16_t words[TALLY_SIZE] = {0};
    size_t counts[TALLY_SIZE];
    size_t used = 0;
    for (size_t i = 0; i < slot->codes.used; i++) {
        words[used] = lane_word(lane, slot->codes.entries[i].value);
        counts[used] = slot->codes.entries[i].count;
        used += counts[used] > 1;
    }
    const struct code_scheme scheme = code_scheme_of(words, used, trusted);
    size_t misfit = scheme.carrier == ID_IN_SYNC_PAIR && !slot_is_half(slot, lane); /* rare in SD */
    for (size_t i = 0; i < used; i++)
        misfit += words[i] & ~CODE_BITS || code_read(words[i], scheme, trusted).errors ? counts[i] : 0;
    return misfit;
}

/* The codes of a line differ in H alone, and F changes only in the vertical blanking, or seldom at its edge. */
static size_t sequence_misfit(const struct slot_clues *slot, const struct lane *lane, uint16_t trusted)
{
    const unsigned difference = lane_word(lane, slot->line[0] ^ slot->line[1]);
    size_t misfit = slot->has_line && (difference ^ CODE_H) & (CODE_TASK | CODE_FLAGS) & trusted ? CLEAR_MISFIT : 0;
    for (size_t i = 0; i < slot->step_count && trusted & CODE_V; i++) {
        const unsigned before = lane_word(lane, slot->steps[i][0]);
        const unsigned after = lane_word(lane, slot->steps[i][1]);
        if ((before ^ after) & CODE_F & trusted && !(before & after & CODE_V))
            misfit += (before | after) & CODE_V ? 1 : CLEAR_MISFIT;
    }
    return misfit;
}

static size_t numbers_misfit(const struct slot_clues *slot, const struct lane *lane)
{
    size_t misfit = 0;
    int before = NO_LINE_NUMBER;
    for (size_t i = 0; i < slot->number_count; i++) {
        const int number = line_number_read(lane_word(lane, slot->numbers[i][0]), lane_word(lane, slot->numbers[i][1]));
        misfit += i && (number == NO_LINE_NUMBER || (number != before + 1 && number != 1));
        before = number;
    }
    return misfit;
}

size_t lane_misfit(const struct lane_clues *clues, const struct lane *lane, uint64_t doubted, size_t limit)
{
    const uint16_t trusted = lane_trusted(lane, doubted);
    size_t misfit = 0;
    for (size_t i = 0; i < clues->slots && misfit <= limit; i++)
        misfit += clues->slot[i].has_blanking && !blanking_fits(&clues->slot[i], lane, trusted) ? CLEAR_MISFIT : 0;
    for (size_t i = 0; i < clues->slots && misfit <= limit; i++)
        misfit += sequence_misfit(&clues->slot[i], lane, trusted);
    for (size_t i = 0; i < clues->slots && misfit <= limit; i++)
        misfit += codes_misfit(&clues->slot[i], lane, trusted);
    for (size_t i = 0; i < clues->slots && misfit <= limit && trusted == CODE_BITS; i++)
        misfit += numbers_misfit(&clues->slot[i], lane);
    return misfit;
}

/* By the second difference, so that a ramp of any slope is smooth. */
static double triple_roughness(const struct gather_plan *plan, const uint64_t triple[3], unsigned bits)
{
    const int bend = gather_word(plan, triple[0]) - 2 * gather_word(plan, triple[1]) + gather_word(plan, triple[2]);
    return log2f((float)(1 + (MIN(abs(bend), EDGE_BEND) >> (WORD_BITS - bits))));
}

static int first_step(const struct gather_plan *plan, const uint64_t triple[3], unsigned bits)
{
    return abs(gather_word(plan, triple[0]) - gather_word(plan, triple[1])) >> (WORD_BITS - bits);
}

/*
 * Many bits that flip for a tiny step are a carry, which chance seldom makes in a wrong order. Edges and stripes, which
 * any order can make look smaller, have no say here.
 */
static int carry_evidence(const struct gather_plan *plan, const uint64_t triple[3], unsigned bits)
{
    const unsigned flipped = gather_word(plan, triple[0] ^ triple[1]);
    return first_step(plan, triple, bits) <= TINY_STEP ? __builtin_popcount(flipped) - 1 : 0;
}

double lane_roughness(const struct lane_clues *clues, const struct lane *lane)
{
    struct gather_plan plan;
    lane_plan(lane, NO_WIRE, &plan);
    double sum = 0;
    for (size_t i = 0; i < clues->triple_count; i++)
        sum += triple_roughness(&plan, clues->triples[i], lane->bits) -
               carry_evidence(&plan, clues->triples[i], lane->bits);
    return sum;
}

bool lane_is_clearly_smoother(const struct lane_clues *clues, const struct lane *lane, const struct lane *than)
{
    struct gather_plan plans[2];
    lane_plan(lane, NO_WIRE, &plans[0]);
    lane_plan(than, NO_WIRE, &plans[1]);
    double sum = 0;
    double squares = 0;
    int won = 0;
    int lost = 0;
    for (size_t i = 0; i < clues->triple_count; i++) {
        const uint64_t *triple = clues->triples[i];
        const double gain =
            triple_roughness(&plans[1], triple, lane->bits) - triple_roughness(&plans[0], triple, lane->bits);
        const int carries =
            carry_evidence(&plans[0], triple, lane->bits) - carry_evidence(&plans[1], triple, lane->bits);
        sum += gain;
        squares += gain * gain;
        won += carries > 0 && first_step(&plans[1], triple, lane->bits) > 2 * TINY_STEP ? carries : 0;
        lost -= carries < 0 && first_step(&plans[0], triple, lane->bits) > 2 * TINY_STEP ? carries : 0;
    }
    return sum > CLEAR_DEVIATIONS * sqrt(squares) && won >= CLEAR_CARRIES + 2 * lost;
}

bool wires_look_alike(const struct lane_clues *clues, int first, int second, bool in_blanking)
{
    for (const struct slot_clues *slot = clues->slot; slot < clues->slot + clues->slots; slot++) {
        for (size_t i = 0; i < slot->codes.used; i++) {
            const struct tally_entry code = slot->codes.entries[i];
            if (code.count > 1 && wire_level(code.value, first) != wire_level(code.value, second))
                return false;
        }
        for (size_t i = 0; i < slot->number_count; i++)
            if (wire_level(slot->numbers[i][0], first) != wire_level(slot->numbers[i][0], second))
                return false;
        for (int i = 0; in_blanking && i < 2; i++)
            if (wire_level(slot->blanking[i], first) != wire_level(slot->blanking[i], second))
                return false;
    }
    return true;
}
