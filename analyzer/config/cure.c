/* Searches the fields behind an answer for values that agree with the pins. */
#include "analyzer/config/cure.h"

#include "analyzer/chips/wording.h"

#include <math.h>

enum {
    MAX_TRIED_BITS = 12, /* a wider field is taken to act steadily in one direction, and is searched by halving */
    MAX_SWITCH_BITS = 2  /* of the first field of a pair */
};

/* A miss below this share of the measurement is only the rounding of a field such as ACKI. */
static const double negligible_miss = 1e-4;

struct search {
    const struct question *question;
    const struct register_state *actual;
    struct cure_judge judge;
    int forbidden; /* relations that the actual state breaks; a cure may not add to them */
    int score;     /* of the actual state */
    struct cure best;
};

/* A status question is about what the chip says, and any other about what it is told. A whole stands for its parts. */
static bool may_change(const struct search *search, const struct basis *basis, const struct chip_field *field)
{
    for (size_t i = 0; i < basis->count; i++)
        if (basis->fields[i] == field->whole)
            return false;
    return (field->parts[0]->access == ACCESS_RO) == search->question->topic->status;
}

static int count_forbidden(const struct register_state *state)
{
    int count = 0;
    for (size_t i = 0; i < state->chip->relation_count; i++) {
        const struct chip_relation *relation = &state->chip->relations[i];
        if (relation->severity != SEVERITY_ERROR || !relation->holds)
            continue;
        for (int n = 1; n <= MAX(relation->each, 1); n++) {
            const struct result holds = expression_evaluate(relation->holds, state, n, NULL);
            count += holds.known && holds.value == 0 && expression_holds(relation->when, state, n, NULL);
        }
    }
    return count;
}

/* An assumed field may mend more of the bus at one stroke, but what the driver wrote is the likelier mistake. */
static bool mends_a_write(const struct search *search, const struct cure *cure)
{
    return cure->seen && cure->score < search->score;
}

static bool is_better(const struct search *search, const struct cure *cure)
{
    const struct cure *best = &search->best;
    if (!best->count)
        return true;
    if (cure->miss != best->miss)
        return cure->miss < best->miss;
    if (mends_a_write(search, cure) != mends_a_write(search, best))
        return mends_a_write(search, cure);
    if (cure->score != best->score)
        return cure->score < best->score;
    if (cure->seen != best->seen)
        return cure->seen > best->seen;
    return cure->fields[0] == best->fields[0] && cure->step < best->step;
}

static struct answer ask_with(const struct search *search, struct register_state *trial, const struct chip_field *field,
                              uint32_t number)
{
    register_state_set(trial, field, number, NULL);
    return question_ask(search->question, trial, NULL);
}

static void try_number(struct search *search, struct register_state *trial, struct cure cure,
                       const struct chip_field *field, uint32_t number)
{
    const uint32_t actual = field_number(search->actual, field);
    if (!field_allows(field, number) || number == actual)
        return;
    const struct answer answer = ask_with(search, trial, field, number);
    const double miss = answer.miss < fabs(search->question->measured) * negligible_miss ? 0 : answer.miss;
    if (answer.agreement != AGREES || (search->best.count && miss > search->best.miss) ||
        count_forbidden(trial) > search->forbidden)
        return;
    cure.fields[cure.count] = field;
    cure.numbers[cure.count++] = number;
    cure.seen += field_origin(search->actual, field) >= ORIGIN_READ;
    cure.miss = miss;
    cure.step = MAX(number, actual) - MIN(number, actual);
    cure.score = search->judge.score(search->judge.context, trial);
    if (is_better(search, &cure))
        search->best = cure;
}

/* The number at which the miss stops falling. */
static uint32_t nearest_number(const struct search *search, struct register_state *trial,
                               const struct chip_field *field)
{
    uint32_t low = 0;
    uint32_t high = (uint32_t)((UINT64_C(1) << field->width) - 1);
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        const double here = ask_with(search, trial, field, middle).miss;
        if (ask_with(search, trial, field, middle + 1).miss < here)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Ends `start`, which `state` already has, with one more field. */
static void try_last_field(struct search *search, const struct register_state *state, struct cure start)
{
    struct basis basis = {0};
    question_ask(search->question, state, &basis);
    for (size_t i = 0; i < basis.count; i++) {
        const struct chip_field *field = basis.fields[i];
        if (!may_change(search, &basis, field) || field == start.fields[0])
            continue;
        g_autofree struct register_state *trial = register_state_copy(state);
        if (field->width > MAX_TRIED_BITS) {
            try_number(search, trial, start, field, nearest_number(search, trial, field));
            continue;
        }
        for (uint32_t number = 0; number < 1U << field->width; number++)
            try_number(search, trial, start, field, number);
    }
}

static void try_pairs_with(struct search *search, const struct chip_field *field)
{
    g_autofree struct register_state *trial = register_state_copy(search->actual);
    const int seen = field_origin(search->actual, field) >= ORIGIN_READ;
    for (uint32_t number = 0; number < 1U << field->width; number++) {
        if (!field_allows(field, number) || number == field_number(search->actual, field))
            continue;
        register_state_set(trial, field, number, NULL);
        try_last_field(search, trial, (struct cure){.fields = {field}, .numbers = {number}, .count = 1, .seen = seen});
    }
}

struct cure cure_find(const struct question *question, const struct register_state *state, struct cure_judge judge)
{
    struct search search = {.question = question,
                            .actual = state,
                            .judge = judge,
                            .forbidden = count_forbidden(state),
                            .score = judge.score(judge.context, state)};
    try_last_field(&search, state, (struct cure){0});
    if (search.best.count)
        return search.best;

    struct basis basis = {0};
    question_ask(question, state, &basis);
    for (size_t i = 0; i < basis.count; i++)
        if (may_change(&search, &basis, basis.fields[i]) && basis.fields[i]->width <= MAX_SWITCH_BITS)
            try_pairs_with(&search, basis.fields[i]);
    return search.best;
}

void cure_apply(const struct cure *cure, struct register_state *state)
{
    for (size_t i = 0; i < cure->count; i++)
        register_state_set(state, cure->fields[i], cure->numbers[i], NULL);
}

void cure_append(GString *out, const struct cure *cure, const struct register_state *cured)
{
    for (size_t i = 0; i < cure->count; i++) {
        g_string_append(out, i ? " and " : "");
        field_append_value(out, cured, cure->fields[i]);
    }
}
