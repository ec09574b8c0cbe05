/* Settles the order of a lane by its CRCs. A CRC is linear, so each wire's share is worked out once for each bit. */
#include "analyzer/video/crc_order.h"

enum {
    LINES = 8,
    MIN_LINES = 2,
    CRC_AT = SYNC_WORDS + 2, /* from the EAV */
    CRC_WORD_BITS = 9,
    MAX_ORDERS = 1024 * 1024
};

struct crc_line {
    uint32_t shares[MAX_WIRES][WORD_BITS];
    uint64_t sent[2];
};

struct crc_search {
    struct crc_line lines[LINES];
    size_t count;
    uint64_t choices[WORD_BITS];
    struct lane lane;
    size_t orders;
};

static void measure_line(struct crc_line *line, const uint64_t *words, size_t stride, size_t count, uint64_t wires)
{
    for (uint64_t rest = wires; rest; rest &= rest - 1) {
        const int wire = first_wire(rest);
        for (unsigned bit = 0; bit < WORD_BITS; bit += 2) {
            struct crc_pair crc = {{0, 0}};
            for (size_t i = 0; i < count; i++) {
                const unsigned word = (unsigned)wire_level(words[i * stride], wire) << bit;
                crc = crc18_continue(crc, (const uint16_t[]){(uint16_t)word, (uint16_t)(word << 1)}, 1);
            }
            line->shares[wire][bit] = crc.lane[0];
            line->shares[wire][bit + 1] = crc.lane[1];
        }
    }
    line->sent[0] = words[count * stride];
    line->sent[1] = words[(count + 1) * stride];
}

static void measure_lines(struct crc_search *search, const struct trace *trace, const struct sync_set *syncs,
                          uint64_t wires)
{
    const size_t stride = syncs->stride;
    for (size_t i = stride; i + stride < syncs->count && search->count < LINES; i++) {
        const size_t active = syncs->at[i - stride] + SYNC_WORDS * stride;
        const size_t eav = syncs->at[i];
        if (i < search->count * syncs->count / LINES || eav <= active || (eav - active) % stride ||
            eav + (CRC_AT + 1) * stride >= trace->count ||
            !(lane_word(&search->lane, trace->words[eav + PREAMBLE_WORDS * stride]) & CODE_H))
            continue;
        measure_line(&search->lines[search->count++], trace->words + active, stride, (eav - active) / stride + CRC_AT,
                     wires);
    }
}

static bool line_matches(const struct crc_line *line, const struct lane *lane)
{
    uint32_t crc = 0;
    for (unsigned bit = 0; bit < WORD_BITS; bit++)
        crc ^= line->shares[lane->wires[bit]][bit];
    return lane_word(lane, line->sent[0]) == nine_bit_word(crc) &&
           lane_word(lane, line->sent[1]) == nine_bit_word(crc >> CRC_WORD_BITS);
}

/* One line of many may have a real error. */
static bool lines_match(const struct crc_search *search)
{
    const size_t allowed = search->count == LINES;
    size_t wrong = 0;
    for (size_t i = 0; i < search->count && wrong <= allowed; i++)
        wrong += !line_matches(&search->lines[i], &search->lane);
    return wrong <= allowed;
}

static bool try_orders(struct crc_search *search, unsigned bit, uint64_t used)
{
    if (bit == WORD_BITS) {
        search->orders++;
        return lines_match(search);
    }
    for (uint64_t rest = search->choices[bit] & ~used; rest && search->orders < MAX_ORDERS; rest &= rest - 1) {
        search->lane.wires[bit] = first_wire(rest);
        if (try_orders(search, bit + 1, used | wire_mask(first_wire(rest))))
            return true;
    }
    return false;
}

bool crc_order_settle(const struct trace *trace, const struct sync_set *syncs, const struct lane_clues *clues,
                      uint64_t wires, struct lane *lane)
{
    if (wire_count(lane_wires(lane)) != WORD_BITS || !clues->slot[0].number_count)
        return false;
    g_autofree struct crc_search *search = g_new0(struct crc_search, 1);
    search->lane = *lane;
    for (unsigned bit = 0; bit < WORD_BITS; bit++)
        for (uint64_t rest = wires; rest; rest &= rest - 1)
            if (wires_look_alike(clues, lane->wires[bit], first_wire(rest), true))
                search->choices[bit] |= wire_mask(first_wire(rest));
    measure_lines(search, trace, syncs, wires | lane_wires(lane));
    if (search->count < MIN_LINES || !(lines_match(search) || try_orders(search, 0, 0)))
        return false;
    *lane = search->lane;
    return true;
}
