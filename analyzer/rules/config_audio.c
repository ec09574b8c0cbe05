/* config.audio.*: each audio bus against the registers, which also tell the decoder how to cut its frames. */
#include "analyzer/rules/config_audio.h"

#include "analyzer/config/audio_questions.h"
#include "analyzer/config/verdict.h"
#include "analyzer/stage.h"

#define SOURCE "the chip's datasheet"
#define NO_LINE "needs an audio bus and a chip with such a line (--chip)"
#define NO_SOUND "needs an audio bus with enough sound to tell by, and a chip (--chip)"

static const struct rule rules[CONFIG_AUDIO_RULES] = {
    [CONFIG_AUDIO_OUTPUT] = {"config.audio.output", SEVERITY_ERROR, "A running audio line is enabled",
                             "A line with an output enable of its own carries data only while that is on.", SOURCE,
                             "the enable was not written, or the wire is another line",
                             "needs an audio line with an enable of its own, such as the TW6874's ADATM"},
    [CONFIG_AUDIO_FORMAT] = {"config.audio.format", SEVERITY_ERROR, "The audio format is as set",
                             "Sync is a square wave if the registers select I2S, and a pulse if they select DSP.",
                             SOURCE, "the chip and the clock master are set to different formats", NO_LINE},
    [CONFIG_AUDIO_FRAME] = {"config.audio.frame", SEVERITY_ERROR, "Audio frames have the set length",
                            "A frame has the 64, 128, 256, 320 or 384 clocks that the registers select.", SOURCE,
                            "the chip is a slave to a master with another frame length", NO_LINE},
    [CONFIG_AUDIO_RATE] = {"config.audio.rate", SEVERITY_ERROR, "The sample rate is as set",
                           "As clock master, the chip runs at the rate that AFMD, ACKI or its own rate field gives, to "
                           "within 0.5 %.",
                           SOURCE, "ACKI was not doubled for MASCKMD, AFAUTO overrides it, or the crystal is another",
                           "needs an audio bus with a sample rate, and a chip (--chip)"},
    [CONFIG_AUDIO_MASTER] =
        {"config.audio.master", SEVERITY_WARNING, "A clock master's timing is the chip's",
         "While the registers make the chip clock master, its data changes on the edge of the clock "
         "on which the chip changes it.",
         SOURCE, "another part drives the clock too, or a buffer inverts it", NO_LINE},
    [CONFIG_AUDIO_WORD_LENGTH] = {"config.audio.word_length", SEVERITY_WARNING, "Audio words have the set length",
                                  "Where the data is sound only if it is cut into words of one length, the registers "
                                  "select that length.",
                                  SOURCE, "the word length did not reach the chip", NO_SOUND},
    [CONFIG_AUDIO_CODING] = {"config.audio.coding", SEVERITY_WARNING, "Audio is coded as set",
                             "Where the data is sound only as PCM, u-law or A-law, the registers select that coding.",
                             SOURCE, "the coding did not reach the chip", NO_SOUND},
    [CONFIG_AUDIO_SLOTS] =
        {"config.audio.slots", SEVERITY_ERROR, "A frame has as many slots as set",
         "No data lies behind the last slot that the registers select. It is a warning if slots of the "
         "chip's own inputs lie behind the last data.",
         SOURCE, "R_MULTCH or the word length is another than meant", NO_SOUND},
};

enum {
    FIRST_FRAMES = 4, /* each is judged, as the facts fill in */
    FRAMES_BETWEEN_VERDICTS = 32
};

struct line_watch {
    struct watch watch;
    struct audio_sight sight;
    uint64_t frames;
    uint64_t last_sample;
};

struct config_audio {
    struct analysis *analysis;
    struct check *checks;
    struct line_watch *lines[MAX_BUSES];
};

static struct pin_name line_name(const struct chip *chip, int unit)
{
    return pin_name(audio_line(chip, unit), 1);
}

static const struct watch_type line_type = {CONFIG_AUDIO_RULES, audio_pose, line_name, "pins",
                                            "audio:role=record|mix|playback"};

/* A bus without a role is the record line, unless there is another on other clocks. Then either may be playback. */
static void place_among_others(struct line_watch *line)
{
    const struct bus *bus = line->watch.bus;
    const enum audio_role role = audio_bus_facts(bus)->role;
    line->watch.guessed = role == AUDIO_ANY_ROLE;
    line->watch.units = 1U << audio_unit(line->watch.guessed ? AUDIO_RECORD : role);
    line->sight = (struct audio_sight){.bus = bus};
    for (size_t i = 0; i < analysis_bus_count(bus->analysis); i++) {
        const struct bus *other = analysis_bus(bus->analysis, i);
        if (other == bus || other->type != &audio_bus_type)
            continue;
        const bool same_clocks = other->shared & bus->shared;
        const bool other_records = audio_bus_facts(other)->role == AUDIO_RECORD;
        line->sight.anonymous |= same_clocks && line->watch.guessed;
        line->sight.borrowed_clocks |= same_clocks && role != AUDIO_RECORD && role != AUDIO_PLAYBACK &&
                                       (other_records || other->index < bus->index);
        if (!same_clocks && line->watch.guessed)
            line->watch.units |= 1U << audio_unit(AUDIO_PLAYBACK);
    }
}

static void steer(const struct line_watch *line)
{
    const struct watch *watch = &line->watch;
    struct sheet sheet;
    struct audio_steering steering;
    const bool steered = watch->device && !line->sight.anonymous &&
                         watch_pose(watch, watch->state, watch->unit, &sheet) &&
                         audio_steering_from(&sheet, watch->programmed, &steering);
    audio_bus_steer(watch->bus, steered ? &steering : NULL);
}

static void on_frame(void *context, const struct event *event)
{
    struct config_audio *stage = context;
    if (!devices_count(stage->analysis))
        return;
    struct line_watch *line = stage->lines[event->bus->index];
    if (!line) {
        line = stage->lines[event->bus->index] = g_new0(struct line_watch, 1);
        line->watch = (struct watch){&line_type, stage->checks, event->bus, .subject = &line->sight};
    }
    line->last_sample = event->sample;
    line->frames++;
    if (line->frames <= FIRST_FRAMES || line->frames % FRAMES_BETWEEN_VERDICTS == 0 || watch_is_stale(&line->watch)) {
        place_among_others(line);
        watch_judge(&line->watch, event->sample);
        steer(line);
    }
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct config_audio *stage = state;
    stage->analysis = analysis;
    stage->checks = checks;
    analysis_subscribe(analysis, &audio_sync_event, on_frame, stage);
    return true;
}

static void finish(void *state)
{
    struct config_audio *stage = state;
    for (size_t i = 0; i < MAX_BUSES; i++)
        if (stage->lines[i])
            watch_finish(&stage->lines[i]->watch, stage->lines[i]->last_sample);
}

static void report(const void *state, json_t *object)
{
    const struct config_audio *stage = state;
    for (size_t i = 0; i < MAX_BUSES; i++)
        if (stage->lines[i])
            watch_report(&stage->lines[i]->watch, object);
}

static void release(void *state)
{
    struct config_audio *stage = state;
    for (size_t i = 0; i < MAX_BUSES; i++) {
        if (stage->lines[i])
            watch_clear(&stage->lines[i]->watch);
        g_free(stage->lines[i]);
    }
}

const struct stage config_audio_stage = {
    PHASE_STATE, rules, CONFIG_AUDIO_RULES, sizeof(struct config_audio), start, finish, report, release};

struct audio_port audio_bus_port(const struct bus *bus)
{
    const struct config_audio *stage = analysis_stage_state(bus->analysis, &config_audio_stage);
    const struct line_watch *line = stage->lines[bus->index];
    if (!line || !line->watch.device)
        return (struct audio_port){NULL, AUDIO_ANY_ROLE};
    return (struct audio_port){line->watch.device,
                               line->sight.anonymous ? AUDIO_ANY_ROLE : (enum audio_role)(line->watch.unit - 1)};
}
