/* Words the findings of the cross-checks, and the settings that the pins imply. */
#include "analyzer/config/verdict.h"

#include "analyzer/chips/wording.h"
#include "analyzer/config/cure.h"

#include <string.h>

static int score_state(const void *context, const struct register_state *state)
{
    const struct watch *watch = context;
    struct sheet sheet;
    return watch_pose(watch, state, watch->unit, &sheet) ? sheet.score : G_MAXINT;
}

static struct cure find_cure(const struct watch *watch, const struct question *question,
                             const struct register_state *state)
{
    return cure_find(question, state, (struct cure_judge){score_state, watch});
}

/* "video0 stream 1 is 720 pixels wide" */
static void append_observation(GString *out, const struct watch *watch, const struct question *question)
{
    g_string_append_printf(out, "%s ", watch->bus->name);
    if (question->stream != NO_STREAM)
        g_string_append_printf(out, "stream %d ", question->stream);
    question_append_measured(out, question);
}

/* Of some fields, the last one that was seen; else the last. An expression comes to the telling field after its
 * conditions. */
static const struct chip_field *pick_field(const struct register_state *state, const struct chip_field *const *fields,
                                           size_t count)
{
    for (size_t i = count; i > 0; i--)
        if (field_origin(state, fields[i - 1]) >= ORIGIN_READ)
            return fields[i - 1];
    return count ? fields[count - 1] : NULL;
}

/* The second field of a pair may only come into play through the first. */
static const struct chip_field *pick_cured_field(const struct register_state *state, const struct cure *cure)
{
    const bool first_seen = field_origin(state, cure->fields[0]) >= ORIGIN_READ;
    return first_seen ? cure->fields[0] : pick_field(state, cure->fields, cure->count);
}

/* ", but CHMD1 = 2 (four channels) was written to register 0xCA at 0.512 ms, which calls for 4 streams" */
static void append_objection(GString *out, const struct watch *watch, const struct question *question,
                             const struct chip_field *field, struct result expected)
{
    if (field) {
        g_string_append(out, ", but ");
        field_append_value(out, watch->state, field);
        g_string_append(out, field_origin(watch->state, field) == ORIGIN_ASSUMED ? " is only " : " was ");
        field_append_origin(out, watch->state, field, analysis_capture(watch->bus->analysis)->samplerate);
    }
    if (!expected.known)
        return;
    g_autoptr(GString) value = g_string_new(NULL);
    topic_append_value(value, question->topic, expected.value);
    if (!field)
        g_string_append_printf(out, ", but the %s has %s", watch->device->chip->title, value->str);
    else if (!question->topic->words && !strstr(out->str, value->str))
        g_string_append_printf(out, ", which %s %s", question->topic->status ? "means" : "calls for", value->str);
}

static void add_clause(GString *hint, const char *clause)
{
    if (clause)
        g_string_append_printf(hint, "%s%s", hint->len ? "; " : "", clause);
}

static void append_hint(GString *hint, const struct watch *watch, const struct question *question,
                        const struct cure *cure, bool seen)
{
    if (cure->count && !question->topic->status) {
        g_autofree struct register_state *cured = register_state_copy(watch->state);
        cure_apply(cure, cured);
        cure_append(hint, cure, cured);
        g_string_append(hint, " would agree with the pins: write ");
        state_append_writes(hint, watch->state, cured);
    }
    add_clause(hint, question->topic->advice);
    if (!seen)
        add_clause(hint, "if it was set before the capture, say so with --config or --set");
    if (watch->guessed || devices_count(watch->bus->analysis) > 1) {
        add_clause(hint, watch->bus->name);
        g_string_append_printf(hint, " was taken to be %s of the %s, the nearest match",
                               watch->type->unit_name(watch->device->chip, watch->unit).text,
                               device_name(watch->device).text);
    }
    if (watch->guessed)
        g_string_append_printf(hint, " (--bus %s overrides that)", watch->type->option);
}

void verdict_blame(const struct watch *watch, const struct question *question, uint64_t since)
{
    const struct topic *topic = question->topic;
    struct check *check = &watch->checks[topic->rule];
    struct basis basis = {0};
    const struct answer answer = question_ask(question, watch->state, &basis);
    const struct cure cure =
        basis.seen || watch->programmed ? find_cure(watch, question, watch->state) : (struct cure){0};

    /* Where an assumed value explains the difference best, the fields that were seen are not to blame. */
    if (cure.count && !cure.seen)
        basis.seen = false;
    if (!basis.seen && !watch->programmed) {
        check_skip(check, NO_SET_UP_SEEN);
        return;
    }

    g_autoptr(GString) message = g_string_new(NULL);
    append_observation(message, watch, question);
    append_objection(message, watch, question,
                     cure.count ? pick_cured_field(watch->state, &cure)
                                : pick_field(watch->state, basis.fields, basis.count),
                     answer.expected);

    const enum severity severity = topic->severity ? topic->severity : check->rule->severity;
    const struct place place = {watch->bus, question->stream, since, g_str_hash(topic->verb),
                                device_severity(watch->device, &basis, severity)};
    struct finding *finding = check_fail(check, place, "%s", message->str);
    if (question->claim->source)
        finding_set_source(finding, "%s datasheet, %s", watch->device->chip->title, question->claim->source);
    g_autoptr(GString) hint = g_string_new(NULL);
    append_hint(hint, watch, question, &cure, basis.seen);
    if (hint->len)
        finding_set_hint(finding, "%s", hint->str);
}

static void add_sentence(json_t *report, const char *sentence)
{
    if (!json_object_get(report, "implied"))
        json_object_set_new(report, "implied", json_array());
    json_array_append_new(json_object_get(report, "implied"), json_string(sentence));
}

/* Makes the state agree with one question, and says so. */
static void imply(const struct watch *watch, const struct question *question, bool conditional,
                  struct register_state *state, json_t *report)
{
    const struct cure cure = find_cure(watch, question, state);
    if (!cure.count)
        return;
    cure_apply(&cure, state);
    g_autoptr(GString) sentence = g_string_new(NULL);
    append_observation(sentence, watch, question);
    g_string_append(sentence, conditional ? ", which the chip itself would give with " : ", which implies ");
    cure_append(sentence, &cure, state);
    add_sentence(report, sentence->str);
}

void verdict_imply(const struct watch *watch, json_t *report)
{
    g_autofree struct register_state *state = register_state_copy(watch->state);
    struct sheet sheet;
    bool as_assumed = true;

    /* Each setting can bring further questions, which come after it on the sheet. */
    for (size_t i = 0; watch_pose(watch, state, watch->unit, &sheet) && i < sheet.count; i++) {
        const struct question *question = &sheet.questions[i];
        const bool conditional = sheet.agreements[i] == CANNOT_TELL && question->topic->optional;
        if ((sheet.agreements[i] == DIFFERS && !question->topic->status) || conditional)
            imply(watch, question, conditional, state, report);
        as_assumed &= sheet.agreements[i] != DIFFERS;
    }
    if (as_assumed) {
        g_autofree char *sentence =
            g_strdup_printf("%s needs no other setting than those known or assumed for %s of the %s", watch->bus->name,
                            watch->type->unit_name(watch->device->chip, watch->unit).text, watch->device->chip->title);
        add_sentence(report, sentence);
    }
}
