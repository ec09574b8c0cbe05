/* Answers questions, and puts their measurements into words. */
#include "analyzer/config/question.h"

#include "formats/units.h"

#include <math.h>

struct answer answer_better(struct answer first, struct answer second)
{
    static const int rank[] = {[AGREES] = 2, [CANNOT_TELL] = 1, [DIFFERS] = 0};
    if (first.agreement != second.agreement)
        return rank[second.agreement] > rank[first.agreement] ? second : first;
    return second.miss < first.miss ? second : first;
}

static struct answer compare_value(const struct question *question, double expected)
{
    const double excess = question->measured - expected;
    const enum comparison comparison = question->topic->comparison;
    const bool within = (comparison == MEASURED_AT_LEAST || excess <= question->tolerance) &&
                        (comparison == MEASURED_AT_MOST || -excess <= question->tolerance);
    return (struct answer){within ? AGREES : DIFFERS, fabs(excess), {expected, true}};
}

struct answer question_compare(const struct question *question, const struct register_state *state, struct basis *basis)
{
    const struct claim_values found = claim_evaluate(question->claim, state, question->n, question->video, basis);
    struct claim_values divisors = {.values = {1}, .count = 1};
    if (question->divisor && question->divisor->count)
        divisors = claim_evaluate(question->divisor, state, question->unit, question->video, basis);

    const bool open = found.open || divisors.open || !found.count || !divisors.count;
    struct answer best = {.agreement = open ? CANNOT_TELL : DIFFERS, .miss = INFINITY};
    for (size_t i = 0; i < found.count; i++)
        for (size_t j = 0; j < divisors.count; j++)
            best = answer_better(best, compare_value(question, found.values[i] / divisors.values[j]));
    return best;
}

struct answer question_ask(const struct question *question, const struct register_state *state, struct basis *basis)
{
    return (question->topic->ask ? question->topic->ask : question_compare)(question, state, basis);
}

void topic_append_value(GString *out, const struct topic *topic, double value)
{
    if (topic->words && value >= 0 && value < (double)topic->word_count)
        g_string_append(out, topic->words[(size_t)value]);
    else if (topic->unit)
        g_string_append_printf(out, "%.4g %s%s", value, topic->unit, topic->counted && value != 1 ? "s" : "");
    else if (topic->words)
        g_string_append_printf(out, "%g", value);
    else
        g_string_append(out, format_hertz(value).text);
}

void question_append_measured(GString *out, const struct question *question)
{
    g_string_append_printf(out, "%s ", question->topic->verb);
    if (question->topic->describe)
        question->topic->describe(question, out);
    else
        topic_append_value(out, question->topic, question->measured);
}

enum agreement sheet_add(struct sheet *sheet, struct question question)
{
    if (!question.claim->count || sheet->count == MAX_QUESTIONS)
        return CANNOT_TELL;
    question.unit = sheet->unit;
    question.subject = sheet->subject;
    const enum agreement agreement = question_ask(&question, sheet->state, NULL).agreement;
    sheet->questions[sheet->count] = question;
    sheet->agreements[sheet->count++] = agreement;
    if (agreement == DIFFERS)
        sheet->score += MAX(question.topic->weight, 1);
    return agreement;
}
