/* Words the findings of the cross-checks, and the settings that the pins imply. */
#include "analyzer/config/verdict.h"

#include "analyzer/chips/wording.h"
#include "analyzer/config/cure.h"
#include "analyzer/video/video_bus.h"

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

/* One difference, with what explains it. */
struct charge {
    const struct question *question;
    uint64_t since;
    struct basis basis;
    struct result expected;
    struct cure cure;
    const struct chip_field *field; /* the one to blame, or NULL */
};

/* The differences that make one finding: the same slip, in one or more streams. */
struct indictment {
    const struct charge *charges[MAX_STREAMS];
    size_t count;
};

/* "video0 stream 1 has lines of 720 pixels" */
static void append_observation(GString *out, const struct watch *watch, const struct question *question, int stream)
{
    g_string_append_printf(out, "%s ", watch->bus->name);
    if (stream != NO_STREAM)
        g_string_append_printf(out, "stream %d ", stream);
    question_append_measured(out, question);
}

/* " in streams 0, 1 and 3" */
static void append_streams(GString *out, const struct indictment *indictment)
{
    for (size_t i = 0; indictment->count > 1 && i < indictment->count; i++)
        g_string_append_printf(out, "%s%d", i ? list_separator(i, indictment->count) : " in streams ",
                               indictment->charges[i]->question->stream);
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

/* Of a split value, the part that the cure changes, if that was written; else the field itself. */
static const struct chip_field *faulty_part(const struct register_state *state, const struct charge *charge)
{
    g_autofree struct register_state *cured = register_state_copy(state);
    cure_apply(&charge->cure, cured);
    for (size_t i = 0; i < charge->field->part_count; i++) {
        const struct chip_field *part = charge->field->parts[i];
        if (field_number(cured, part) != field_number(state, part) && field_origin(state, part) >= ORIGIN_READ)
            return part;
    }
    return charge->field;
}

/* ", but AIN5MD = 1 (five inputs) was written to register 0x89 at 0.512 ms, which calls for 320 clocks a frame" */
static void append_objection(GString *out, const struct watch *watch, const struct charge *charge)
{
    const struct topic *topic = charge->question->topic;
    if (charge->field)
        field_append_objection(out, watch->state, charge->field, faulty_part(watch->state, charge),
                               analysis_capture(watch->bus->analysis)->samplerate);
    if (!charge->expected.known)
        return;
    g_autoptr(GString) value = g_string_new(NULL);
    topic_append_value(value, topic, charge->expected.value);
    if (!charge->field)
        g_string_append_printf(out, ", but %s of the %s has %s",
                               watch->type->unit_name(watch->device->chip, watch->unit).text,
                               watch->device->chip->title, value->str);
    else if (!topic->words && !topic->evident && !strstr(out->str, value->str))
        g_string_append_printf(out, ", which %s %s", topic->status ? "means" : "calls for", value->str);
}

/* "; likewise HACTIVE[2] and HACTIVE[3]" */
static void append_other_fields(GString *out, const struct indictment *indictment)
{
    const struct chip_field *others[MAX_STREAMS];
    size_t count = 0;
    for (size_t i = 1; i < indictment->count; i++)
        if (indictment->charges[i]->field != indictment->charges[0]->field)
            others[count++] = indictment->charges[i]->field;
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(out, "%s%s", i ? list_separator(i, count) : "; likewise ", others[i]->label);
}

static void add_clause(GString *hint, const char *clause)
{
    if (clause)
        g_string_append_printf(hint, "%s%s", hint->len ? "; " : "", clause);
}

static void append_remedy(GString *hint, const struct watch *watch, const struct indictment *indictment)
{
    g_autofree struct register_state *cured = register_state_copy(watch->state);
    for (size_t i = 0; i < indictment->count; i++)
        cure_apply(&indictment->charges[i]->cure, cured);
    cure_append(hint, &indictment->charges[0]->cure, cured);
    g_string_append(hint, " would agree with the pins: write ");
    state_append_writes(hint, watch->state, cured);
}

static void append_match(GString *hint, const struct watch *watch)
{
    const bool several_chips = devices_count(watch->bus->analysis) > 1;
    if (!watch->guessed && !several_chips)
        return;
    add_clause(hint, watch->bus->name);
    g_string_append_printf(hint, " is taken for %s", watch->type->unit_name(watch->device->chip, watch->unit).text);
    if (several_chips)
        g_string_append_printf(hint, " of the %s", device_name(watch->device).text);
    if (watch->guessed)
        g_string_append_printf(hint, " (see --bus %s)", watch->type->option);
}

static void append_hint(GString *hint, const struct watch *watch, const struct indictment *indictment)
{
    const struct charge *first = indictment->charges[0];
    const bool assumed = first->field && !first->basis.seen;
    if (first->cure.count && !first->question->topic->status)
        append_remedy(hint, watch, indictment);
    add_clause(hint, assumed ? "if it was set earlier, add --config or --set" : first->question->topic->advice);
    if (!first->field)
        add_clause(hint, "no register changes this, so the wires may be another port's");
    append_match(hint, watch);
}

static void announce(const struct watch *watch, const struct indictment *indictment)
{
    const struct charge *first = indictment->charges[0];
    const struct question *question = first->question;
    struct check *check = &watch->checks[question->topic->rule];
    if (!first->basis.seen && !watch->programmed) {
        check_skip(check, NO_SET_UP_SEEN);
        return;
    }

    const int stream = indictment->count > 1 ? NO_STREAM : question->stream;
    g_autoptr(GString) message = g_string_new(NULL);
    append_observation(message, watch, question, stream);
    append_streams(message, indictment);
    append_objection(message, watch, first);
    append_other_fields(message, indictment);

    /* What no register can change rests on no assumption either. */
    const enum severity severity = question->topic->severity ? question->topic->severity : check->rule->severity;
    const bool certain = !first->field && !watch->guessed;
    const struct place place = {watch->bus, stream, first->since,
                                g_str_hash(question->topic->verb) + (unsigned)question->stream,
                                device_severity(watch->device, certain ? NULL : &first->basis, severity)};
    struct finding *finding = check_fail(check, place, "%s", message->str);
    if (question->claim->source)
        finding_set_source(finding, "%s datasheet, %s", watch->device->chip->title, question->claim->source);
    g_autoptr(GString) hint = g_string_new(NULL);
    append_hint(hint, watch, indictment);
    if (hint->len)
        finding_set_hint(finding, "%s", hint->str);
}

static struct charge investigate(const struct watch *watch, struct difference difference)
{
    struct charge charge = {.question = difference.question, .since = difference.since};
    charge.expected = question_ask(charge.question, watch->state, &charge.basis).expected;
    if (charge.basis.seen || watch->programmed)
        charge.cure = find_cure(watch, charge.question, watch->state);

    /* Where an assumed value explains the difference best, the fields that were seen are not to blame. */
    if (charge.cure.count && !charge.cure.seen)
        charge.basis.seen = false;
    charge.field = charge.cure.count ? pick_cured_field(watch->state, &charge.cure)
                                     : pick_field(watch->state, charge.basis.fields, charge.basis.count);
    return charge;
}

/* The same field, or two channels' copies of one, with the same value. */
static bool same_setting(const struct register_state *state, const struct chip_field *one,
                         const struct chip_field *other)
{
    if (!one || !other)
        return one == other;
    const size_t stem = strlen(one->name) - (one->copy != NO_COPY && strcmp(one->name, one->label) == 0);
    return strncmp(one->name, other->name, stem) == 0 && field_number(state, one) == field_number(state, other) &&
           field_origin(state, one) == field_origin(state, other);
}

static bool same_slip(const struct watch *watch, const struct charge *one, const struct charge *other)
{
    return one->question->topic == other->question->topic && one->question->measured == other->question->measured &&
           one->basis.seen == other->basis.seen && same_setting(watch->state, one->field, other->field);
}

void verdict_blame(const struct watch *watch, const struct difference *differences, size_t count)
{
    g_autofree struct charge *charges = g_new(struct charge, count);
    bool told[MAX_QUESTIONS] = {false};
    for (size_t i = 0; i < count; i++)
        charges[i] = investigate(watch, differences[i]);
    for (size_t i = 0; i < count; i++) {
        if (told[i])
            continue;
        struct indictment indictment = {{&charges[i]}, 1};
        for (size_t k = i + 1; k < count && indictment.count < MAX_STREAMS; k++) {
            if (!told[k] && same_slip(watch, &charges[i], &charges[k])) {
                indictment.charges[indictment.count++] = &charges[k];
                told[k] = true;
            }
        }
        announce(watch, &indictment);
    }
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
    append_observation(sentence, watch, question, question->stream);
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
