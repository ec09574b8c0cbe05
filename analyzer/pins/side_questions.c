/* What is asked about a side pin. */
#include "analyzer/pins/side_questions.h"

enum {
    WORDS_A_PIXEL = 2
};

const struct pin_group *side_group(const struct chip *chip, const struct side_wire *wire)
{
    static const char *const names[SIDE_LABELS] = {[LABEL_HS] = "HSYNC",
                                                   [LABEL_VS] = "VSYNC",
                                                   [LABEL_FIELD] = "FIELD",
                                                   [LABEL_ACTIVE] = "DVALID",
                                                   [LABEL_MPP] = "MPOUT"};
    size_t count = 0;
    const struct pin_group *groups = pins_groups(chip, PINS_SIDE, &count);
    for (const struct pin_group *group = groups; count; group++, count--) {
        const bool numbered = wire->label == LABEL_MPP && g_str_has_prefix(group->name, "MPP") && wire->number >= 1;
        if ((numbered || g_strcmp0(group->name, names[wire->label]) == 0) &&
            (wire->label != LABEL_MPP || wire->number <= group->each))
            return group;
    }
    return NULL;
}

static struct result side_value(const struct question *question, enum pin_key key, const struct register_state *state,
                                struct basis *basis)
{
    const struct side_subject *subject = question->subject;
    return pin_value(side_group(state->chip, subject->wire), key, state, question->n, basis);
}

static struct answer ask_signal(const struct question *question, const struct register_state *state,
                                struct basis *basis)
{
    const enum pin_shape shape = ((const struct side_subject *)question->subject)->sight.shape;
    const struct result carries = side_value(question, PIN_CARRIES, state, basis);
    switch (carries.known ? (int)carries.value : SIGNAL_OTHER) {
    case SIGNAL_HS:
        return answer_of(shape == SHAPE_PULSE);
    case SIGNAL_H_ACTIVE:
    case SIGNAL_ACTIVE:
    case SIGNAL_DATA_VALID:
        return answer_of(shape == SHAPE_ACTIVE || shape == SHAPE_LATE);
    case SIGNAL_VS:
    case SIGNAL_FIELD:
    case SIGNAL_V_ACTIVE:
    case SIGNAL_NO_VIDEO:
    case SIGNAL_LEVEL:
        return answer_of(shape == SHAPE_STEADY);
    default:
        return (struct answer){.agreement = CANNOT_TELL};
    }
}

/* The signal is no part of the basis, so that the cure is a polarity and not another signal with the same level. */
static struct answer ask_polarity(const struct question *question, const struct register_state *state,
                                  struct basis *basis)
{
    const struct pin_sight *sight = &((const struct side_subject *)question->subject)->sight;
    const struct result carries = side_value(question, PIN_CARRIES, state, NULL);
    const struct result active = side_value(question, PIN_ACTIVE, state, basis);
    if (!active.known || carries.value != question->measured || (int)carries.value == SIGNAL_NO_VIDEO)
        return (struct answer){.agreement = CANNOT_TELL};
    const bool idle = (int)carries.value == SIGNAL_VS || ((int)carries.value == SIGNAL_FIELD && !sight->f);
    return answer_of((sight->level != idle) == (active.value != 0));
}

static void describe_sight(const struct question *question, GString *out)
{
    const struct side_subject *subject = question->subject;
    const struct pin_sight *sight = &subject->sight;
    const char *level = level_name(sight->level);
    if (sight->shape == SHAPE_STEADY)
        g_string_append_printf(out, "%s %s all through picture lines with F = %d", subject->name, level, sight->f);
    else if (sight->shape == SHAPE_PULSE)
        g_string_append_printf(out, "%s %s for %d pixels once a line", subject->name, level,
                               sight->words / WORDS_A_PIXEL);
    else if (sight->shape == SHAPE_RESTLESS)
        g_string_append_printf(out, "%s changing out of step with the lines", subject->name);
    else
        g_string_append_printf(out, "%s %s in the active part of each line", subject->name, level);
}

static const char *const output_words[] = {"the pin off", "the pin on"};

#define SIDE_TOPIC .verb = "has", .describe = describe_sight
static const struct topic output_topic = {CONFIG_PINS_OUTPUT, SIDE_TOPIC, TOPIC_WORDS(output_words)};
static const struct topic signal_topic = {CONFIG_PINS_SIGNAL, SIDE_TOPIC, .ask = ask_signal,
                                          .unknown = "the pin is set to a signal that is not judged"};
static const struct topic polarity_topic = {CONFIG_PINS_POLARITY, SIDE_TOPIC, .ask = ask_polarity};
static const struct topic pulse_topic = {CONFIG_PINS_PULSE, SIDE_TOPIC, .unit = "pixel", .counted = true};

static enum agreement pose_claim(struct sheet *sheet, const struct topic *topic, enum pin_key key, double measured,
                                 double tolerance)
{
    const struct side_subject *subject = sheet->subject;
    const struct claim *claim = &side_group(subject->chip, subject->wire)->claims[key];
    return sheet_add(sheet, (struct question){topic, subject->stream, measured, tolerance, claim, .n = sheet->unit});
}

/* A pin that is not driven may rest at either level. */
static bool pose(struct sheet *sheet)
{
    const struct side_subject *subject = sheet->subject;
    const struct pin_group *group = side_group(sheet->state->chip, subject->wire);
    if (!group || !g_str_equal(sheet->state->chip->name, subject->chip->name))
        return false;
    const struct pin_sight *sight = &subject->sight;
    if (sight->shape == SHAPE_UNKNOWN)
        return true;
    if (sight->shape == SHAPE_STEADY || sight->shape == SHAPE_RESTLESS
            ? !pin_number(group, PIN_ENABLED, sheet->state, sheet->unit, 1, NULL)
            : pose_claim(sheet, &output_topic, PIN_ENABLED, 1, 0) == DIFFERS)
        return true;
    if (pose_claim(sheet, &signal_topic, PIN_CARRIES, 0, 0) != AGREES)
        return true;
    pose_claim(sheet, &polarity_topic, PIN_ACTIVE, pin_value(group, PIN_CARRIES, sheet->state, sheet->unit, NULL).value,
               0);
    if (sight->shape == SHAPE_PULSE)
        pose_claim(sheet, &pulse_topic, PIN_PULSE, (double)sight->words / WORDS_A_PIXEL, 1);
    return true;
}

static struct pin_name unit_name(const struct chip *chip, int unit)
{
    return pin_name(pins_group(chip, PINS_PORTS), unit);
}

const struct watch_type side_watch_type = {CONFIG_PINS_RULES, pose, unit_name, "side_pins", "video:mpp=CH"};
