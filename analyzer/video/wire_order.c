/* Puts the wires of a lane in order. */
#include "analyzer/video/wire_order.h"

enum {
    FINALISTS = 6, /* orders that fit the codes, and get polished */
    MAX_LEAVES = 512
};

static const double LEAST_GAIN = 1e-3;

struct candidate {
    struct lane lane;
    size_t misfit;
    double roughness;
};

struct enumeration {
    const struct lane_clues *clues;
    struct lane lane;
    int pool[WORD_BITS]; /* calmest first */
    bool used[WORD_BITS];
    size_t least_misfit;
    size_t leaves;
    struct candidate best[FINALISTS];
    size_t count;
};

static void swap_wires(int *first, int *second)
{
    const int wire = *first;
    *first = *second;
    *second = wire;
}

struct lane lane_reversed(const struct lane *lane)
{
    struct lane reversed = *lane;
    for (unsigned bit = 0; bit < lane->bits / 2; bit++)
        swap_wires(&reversed.wires[bit], &reversed.wires[lane->bits - 1 - bit]);
    return reversed;
}

static struct candidate rate(const struct lane_clues *clues, const struct lane *lane)
{
    return (struct candidate){*lane, lane_misfit(clues, lane, 0, SIZE_MAX), lane_roughness(clues, lane)};
}

static bool beats(const struct candidate *first, const struct candidate *second)
{
    return first->misfit != second->misfit ? first->misfit < second->misfit
                                           : first->roughness < second->roughness - LEAST_GAIN;
}

/* A wire that never changes makes any picture smoother the higher it stands, so the picture cannot place it. */
static bool both_vary(const struct lane_clues *clues, int first, int second)
{
    return wire_level(clues->varying, first) && wire_level(clues->varying, second);
}

/* The best order that one swap gives, or the same one. */
static struct candidate best_swap(const struct lane_clues *clues, const struct candidate *from)
{
    struct candidate best = *from;
    for (unsigned high = 1; high < from->lane.bits; high++) {
        for (unsigned low = 0; low < high; low++) {
            struct candidate other = *from;
            swap_wires(&other.lane.wires[low], &other.lane.wires[high]);
            other.misfit = lane_misfit(clues, &other.lane, 0, best.misfit);
            if (other.misfit > best.misfit ||
                (other.misfit == from->misfit && !both_vary(clues, other.lane.wires[low], other.lane.wires[high])))
                continue;
            other.roughness = lane_roughness(clues, &other.lane);
            if (beats(&other, &best))
                best = other;
        }
    }
    return best;
}

static struct candidate polish(const struct lane_clues *clues, struct candidate candidate)
{
    for (;;) {
        const struct candidate next = best_swap(clues, &candidate);
        if (!beats(&next, &candidate))
            return candidate;
        candidate = next;
    }
}

static void try_leaf(struct enumeration *search)
{
    const size_t misfit = lane_misfit(search->clues, &search->lane, 0, search->least_misfit);
    if (misfit > search->least_misfit)
        return;
    if (misfit < search->least_misfit)
        search->count = search->leaves = 0;
    search->least_misfit = misfit;
    if (++search->leaves > MAX_LEAVES)
        return;
    const struct candidate leaf = {search->lane, misfit, lane_roughness(search->clues, &search->lane)};
    size_t worst = 0;
    for (size_t i = 1; i < search->count; i++)
        worst = beats(&search->best[worst], &search->best[i]) ? i : worst;
    if (search->count < FINALISTS)
        search->best[search->count++] = leaf;
    else if (beats(&leaf, &search->best[worst]))
        search->best[worst] = leaf;
}

static bool are_interchangeable(const struct lane_clues *clues, int first, int second)
{
    return first == NO_WIRE || second == NO_WIRE ? first == second : wires_look_alike(clues, first, second, true);
}

/* Fills the bits from the top. Wires that the codes cannot tell apart are tried in one order only. */
static void enumerate(struct enumeration *search, unsigned placed)
{
    if (placed == NARROW_WORD_BITS) {
        try_leaf(search);
        return;
    }
    for (unsigned i = 0; i < NARROW_WORD_BITS; i++) {
        bool first_of_kind = !search->used[i];
        for (unsigned k = 0; k < i && first_of_kind; k++)
            first_of_kind = search->used[k] || !are_interchangeable(search->clues, search->pool[k], search->pool[i]);
        if (!first_of_kind)
            continue;
        search->used[i] = true;
        search->lane.wires[search->lane.bits - 1 - placed] = search->pool[i];
        enumerate(search, placed + 1);
        search->used[i] = false;
    }
}

/* Higher for a wire that is more likely one of the two below an 8-bit word: zero in every code, and dead or restless.
 */
static int64_t lowness(const struct lane_clues *clues, int wire)
{
    if (wire == NO_WIRE)
        return 0;
    if (!wires_look_alike(clues, wire, NO_WIRE, true))
        return -1;
    return wire_level(clues->varying, wire) ? clues->toggles[wire] : INT32_MAX;
}

static int64_t restlessness(const struct lane_clues *clues, int wire)
{
    return wire == NO_WIRE ? 0 : clues->toggles[wire];
}

static void sort_wires(const struct lane_clues *clues, int *wires, unsigned count,
                       int64_t (*key)(const struct lane_clues *, int))
{
    for (unsigned i = 1; i < count; i++)
        for (unsigned k = i; k > 0 && key(clues, wires[k]) < key(clues, wires[k - 1]); k--)
            swap_wires(&wires[k], &wires[k - 1]);
}

static struct candidate best_of_all(const struct lane_clues *clues, const struct lane *given)
{
    struct enumeration search = {
        .clues = clues, .lane = *given, .least_misfit = lane_misfit(clues, given, 0, SIZE_MAX)};
    for (unsigned bit = 0; bit < given->bits; bit++)
        search.pool[bit] = given->wires[given->bits - 1 - bit];
    if (given->bits == WORD_BITS) {
        sort_wires(clues, search.pool, WORD_BITS, lowness);
        search.lane.wires[0] = search.pool[WORD_BITS - 1];
        search.lane.wires[1] = search.pool[WORD_BITS - 2];
    }
    sort_wires(clues, search.pool, NARROW_WORD_BITS, restlessness);
    enumerate(&search, 0);

    struct candidate best = rate(clues, given);
    for (size_t i = 0; i < search.count; i++) {
        const struct candidate polished = polish(clues, search.best[i]);
        if (beats(&polished, &best))
            best = polished;
    }
    return best;
}

/* Another order must explain the codes fully, or nearly all that the first does not. Else they are simply wrong. */
static bool explains(const struct candidate *other, const struct candidate *first)
{
    return first->misfit > CHANCE_MISFIT && other->misfit * 4 < first->misfit;
}

struct lane wire_order_solve(const struct lane_clues *clues, const struct lane *given, bool likely)
{
    const struct candidate first = rate(clues, given);
    const struct lane backwards = lane_reversed(given);
    const struct candidate reversed = rate(clues, &backwards);
    const struct candidate swapped = best_swap(clues, &first);
    const struct candidate *near = &first;
    if (explains(&reversed, &first) && reversed.misfit <= swapped.misfit)
        near = &reversed;
    else if (explains(&swapped, &first) || lane_is_clearly_smoother(clues, &swapped.lane, given))
        near = &swapped;
    if (likely && near == &first && !first.misfit)
        return *given;

    const struct candidate best = best_of_all(clues, given);
    const bool as_good = best.misfit <= near->misfit;
    const bool smoother = likely ? lane_is_clearly_smoother(clues, &best.lane, &near->lane) : beats(&best, near);
    const bool credible = !likely || best.misfit <= CHANCE_MISFIT;
    return credible && (explains(&best, near) || (as_good && smoother)) ? best.lane : near->lane;
}

/* Trades wires between the lanes while both pictures together get smoother and the codes no worse. */
static bool trade_wires(const struct lane_clues *clues, struct candidate lanes[2])
{
    bool traded = false;
    for (unsigned first = 0; first < lanes[0].lane.bits; first++) {
        for (unsigned second = 0; second < lanes[1].lane.bits; second++) {
            struct lane others[2] = {lanes[0].lane, lanes[1].lane};
            if (!wires_look_alike(clues, others[0].wires[first], others[1].wires[second], false))
                continue;
            swap_wires(&others[0].wires[first], &others[1].wires[second]);
            const struct candidate rated[2] = {rate(clues, &others[0]), rate(clues, &others[1])};
            const struct candidate before = {.misfit = lanes[0].misfit + lanes[1].misfit,
                                             .roughness = lanes[0].roughness + lanes[1].roughness};
            const struct candidate after = {.misfit = rated[0].misfit + rated[1].misfit,
                                            .roughness = rated[0].roughness + rated[1].roughness};
            if (beats(&after, &before) &&
                (after.misfit < before.misfit || both_vary(clues, others[0].wires[first], others[1].wires[second]))) {
                lanes[0] = rated[0];
                lanes[1] = rated[1];
                traded = true;
            }
        }
    }
    return traded;
}

void wire_order_split(const struct lane_clues *clues, uint64_t wires, struct lane lanes[2])
{
    lanes[0].bits = lanes[1].bits = (unsigned)wire_count(wires) / 2;
    unsigned dealt = 0;
    while (wires) {
        const int kind = first_wire(wires);
        for (uint64_t rest = wires; rest; rest &= rest - 1) {
            if (wires_look_alike(clues, kind, first_wire(rest), false)) {
                lanes[dealt % 2].wires[dealt / 2] = first_wire(rest);
                wires &= ~wire_mask(first_wire(rest));
                dealt++;
            }
        }
    }
    struct candidate rated[2] = {rate(clues, &lanes[0]), rate(clues, &lanes[1])};
    for (int round = 0; round < FINALISTS; round++) {
        for (int i = 0; i < 2; i++)
            rated[i] = best_of_all(clues, &rated[i].lane);
        if (!trade_wires(clues, rated))
            break;
    }
    lanes[0] = rated[0].lane;
    lanes[1] = rated[1].lane;
}
