/* Puts the embedded audio of a video bus to the claims about a chip's SDI inputs. */
#include "analyzer/config/sdi_questions.h"

#include "analyzer/video/video_bus.h"

enum {
    LINES_TO_HEAR = 32 /* every group that is sent has had packets by then */
};

static const struct sdi_audio_group *embedded(const struct sdi_sight *sight, int group)
{
    if (group < 1 || group > SDI_AUDIO_GROUPS)
        return NULL;
    return sdi_audio_group(sight->bus->analysis, sight->bus, 0, group);
}

static unsigned embedded_groups(const struct sdi_sight *sight)
{
    unsigned groups = 0;
    for (int group = 1; group <= SDI_AUDIO_GROUPS; group++)
        groups |= embedded(sight, group) ? 1U << (group - 1) : 0;
    return groups;
}

static int selected_group(const struct register_state *state, int input, struct basis *basis)
{
    return pin_number(pins_group(state->chip, PINS_SDI_AUDIO), PIN_GROUP, state, input, 0, basis);
}

/* "groups 1, 2", from a bit for each. */
static void append_set(GString *out, const char *noun, unsigned set)
{
    g_string_append_printf(out, set ? "%s%s" : "no %s%s", noun, set & (set - 1) ? "s" : "");
    const char *separator = " ";
    for (int number = 1; set; number++, set >>= 1) {
        if (set & 1) {
            g_string_append_printf(out, "%s%d", separator, number);
            separator = ", ";
        }
    }
}

static struct answer ask_group(const struct question *question, const struct register_state *state, struct basis *basis)
{
    return answer_of(embedded(question->subject, selected_group(state, question->unit, basis)));
}

static void describe_groups(const struct question *question, GString *out)
{
    append_set(out, "audio group", (unsigned)question->measured);
}

/* `measured` has a bit for each active channel of the selected group. */
static struct answer ask_channel(const struct question *question, const struct register_state *state,
                                 struct basis *basis)
{
    const struct claim_values channel = claim_evaluate(question->claim, state, question->unit, 0, basis);
    if (!channel.count || channel.values[0] < 1 || channel.values[0] > SDI_GROUP_CHANNELS)
        return (struct answer){0};
    return answer_of((unsigned)question->measured >> ((int)channel.values[0] - 1) & 1);
}

static void describe_channels(const struct question *question, GString *out)
{
    append_set(out, "active channel", (unsigned)question->measured);
    g_string_append_printf(out, " in audio group %d", question->n);
}

/* `n` is a slot of the record line. */
static struct answer ask_samples(const struct question *question, const struct register_state *state,
                                 struct basis *basis)
{
    const struct sdi_sight *sight = question->subject;
    const struct pin_group *record = pins_group(state->chip, PINS_RECORD);
    if (pin_number(record, PIN_SDI_INPUT, state, question->n, 0, NULL) != question->unit)
        return (struct answer){0};
    const enum pin_key side = pin_number(record, PIN_SDI_RIGHT, state, question->n, 0, NULL) ? PIN_RIGHT : PIN_LEFT;
    const int group = selected_group(state, question->unit, basis);
    const int channel = pin_number(pins_group(state->chip, PINS_SDI_AUDIO), side, state, question->unit, 0, basis);
    if (group < 1 || group > SELECTABLE_GROUPS || channel < 1 || channel > SDI_GROUP_CHANNELS)
        return (struct answer){0};
    return (struct answer){.agreement = sight->repeats[question->n][group - 1][channel - 1]};
}

static void describe_samples(const struct question *question, GString *out)
{
    const struct sdi_sight *sight = question->subject;
    g_string_append_printf(out, "the samples of slot %d of %s in ", question->n, sight->record->name);
    for (int group = 0; group < SELECTABLE_GROUPS; group++) {
        for (int channel = 0; channel < SDI_GROUP_CHANNELS; channel++) {
            if (sight->repeats[question->n][group][channel] == AGREES) {
                g_string_append_printf(out, "channel %d of audio group %d", channel + 1, group + 1);
                return;
            }
        }
    }
    g_string_append(out, "none of its channels");
}

static const char *const kind_words[] = {"SD audio (ST 272)", "HD audio (ST 299)"};

static const struct topic group_topic = {CONFIG_SDI_GROUP, .weight = 8, .verb = "embeds", .ask = ask_group,
                                         .describe = describe_groups};
static const struct topic left_topic = {CONFIG_SDI_CHANNELS, .verb = "has", .ask = ask_channel,
                                        .describe = describe_channels};
static const struct topic right_topic = {CONFIG_SDI_CHANNELS, .verb = "has", .ask = ask_channel,
                                         .describe = describe_channels};
static const struct topic kind_topic = {CONFIG_SDI_KIND, .verb = "embeds", TOPIC_WORDS(kind_words)};
static const struct topic samples_topic = {CONFIG_SDI_SAMPLES, .verb = "has",
                                           .unknown = "the two buses do not run side by side for long enough",
                                           .ask = ask_samples, .describe = describe_samples};

static void pose_samples(struct sheet *sheet, const struct claim *claim)
{
    const struct sdi_sight *sight = sheet->subject;
    const struct pin_group *record = pins_group(sheet->state->chip, PINS_RECORD);
    for (int slot = 0; slot < (int)sight->slots; slot++)
        if (pin_number(record, PIN_SDI_INPUT, sheet->state, slot, 0, NULL) == sheet->unit)
            sheet_add(sheet, (struct question){&samples_topic, NO_STREAM, .claim = claim, .n = slot});
}

bool sdi_pose(struct sheet *sheet)
{
    const struct sdi_sight *sight = sheet->subject;
    const struct pin_group *inputs = pins_group(sheet->state->chip, PINS_SDI_AUDIO);
    const struct video_stream *stream = video_bus_stream(sight->bus, 0);
    if (!inputs || !stream || sheet->unit > inputs->each ||
        !pin_number(inputs, PIN_ENABLED, sheet->state, sheet->unit, 1, NULL))
        return false;

    /* Embedded audio does not survive the cut to 8 bits, so such a bus does not show what the input carries. */
    const unsigned groups = embedded_groups(sight);
    if (!groups && stream->bits < WORD_BITS)
        return false;

    const int number = selected_group(sheet->state, sheet->unit, NULL);
    const struct sdi_audio_group *group = embedded(sight, number);
    const struct claim *claims = inputs->claims;
    if (group || sight->lines >= LINES_TO_HEAR)
        sheet_add(sheet, (struct question){&group_topic, NO_STREAM, groups, .claim = &claims[PIN_GROUP]});
    if (!group)
        return true;
    sheet_add(sheet, (struct question){&kind_topic, NO_STREAM, group->high_definition,
                                       .claim = &claims[PIN_HIGH_DEFINITION], .n = sheet->unit});
    const struct question left = {&left_topic, NO_STREAM, group->active, .claim = &claims[PIN_LEFT], .n = number};
    const struct question right = {&right_topic, NO_STREAM, group->active, .claim = &claims[PIN_RIGHT], .n = number};
    sheet_add(sheet, left);
    sheet_add(sheet, right);
    pose_samples(sheet, &claims[PIN_GROUP]);
    return true;
}
