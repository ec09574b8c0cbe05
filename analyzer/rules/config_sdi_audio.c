/* config.sdi_audio.*: the audio that a chip is set to take from its SDI inputs, against what is embedded and what it
 * sends. */
#include "analyzer/config/sdi_questions.h"
#include "analyzer/config/watch.h"
#include "analyzer/rules/config_audio.h"
#include "analyzer/stage.h"
#include "analyzer/video/video_bus.h"

#define SOURCE "the chip's datasheet"
#define NO_INPUT "needs 10-bit SDI words, and a chip that is set to extract their audio (--chip, --config)"

static const struct rule rules[CONFIG_SDI_RULES] = {
    [CONFIG_SDI_GROUP] = {"config.sdi_audio.group", SEVERITY_ERROR, "The selected audio group is embedded",
                          "The SDI signal carries the audio group that the chip is set to extract from it.", SOURCE,
                          "the source sends another group or none; AUD_GROUP counts from 0", NO_INPUT},
    [CONFIG_SDI_CHANNELS] =
        {"config.sdi_audio.channels", SEVERITY_ERROR, "The selected channels are active",
         "The two channels that the chip is set to take from the group are active in it, unless muted.", SOURCE,
         "the source sends only the other pair; CHA_SRC and CHB_SRC count from 0", NO_INPUT},
    [CONFIG_SDI_KIND] = {"config.sdi_audio.kind", SEVERITY_ERROR, "SD or HD audio is selected to match",
                         "The chip is set to send on the kind of audio that is embedded: ST 272 in SD, ST 299 in HD.",
                         SOURCE, "the driver does not follow a change of the input between SD and HD", NO_INPUT},
    [CONFIG_SDI_SAMPLES] = {"config.sdi_audio.samples", SEVERITY_ERROR, "I2S carries the selected SDI audio",
                            "Each slot of the record line that the registers give to an SDI input repeats the selected "
                            "channel, cut to its word length, over the first 1024 samples after the last write.",
                            SOURCE, "another channel is selected, or the rates differ and the FIFO slips",
                            "needs the SDI words and the chip's record line in one capture"},
};

enum {
    LINES_BETWEEN_VERDICTS = 128
};

struct input_watch {
    struct watch watch;
    struct sdi_sight sight;
    uint64_t last_sample;
    struct tape *tapes[SELECTABLE_GROUPS];
};

struct config_sdi {
    struct analysis *analysis;
    struct check *checks;
    struct input_watch *inputs[MAX_BUSES];
    uint64_t version; /* of the devices */
    bool wanted;      /* one of them has SDI inputs */
    uint64_t last_write;
    const struct bus *record;
    struct tape *record_tape;
};

static struct pin_name input_name(const struct chip *chip, int input)
{
    return pin_name(pins_group(chip, PINS_SDI_AUDIO), input);
}

static const struct watch_type input_type = {CONFIG_SDI_RULES, sdi_pose, input_name, "sdi_input", "video:port=N"};

static void erase_tapes(struct config_sdi *stage)
{
    g_clear_pointer(&stage->record_tape, g_free);
    for (size_t i = 0; i < MAX_BUSES; i++)
        for (size_t group = 0; stage->inputs[i] && group < SELECTABLE_GROUPS; group++)
            g_clear_pointer(&stage->inputs[i]->tapes[group], g_free);
}

/* Whether any chip takes audio from SDI. A write to one makes what was recorded useless. */
static bool is_wanted(struct config_sdi *stage)
{
    if (stage->version == devices_version(stage->analysis))
        return stage->wanted;
    stage->version = devices_version(stage->analysis);
    for (size_t i = 0; i < devices_count(stage->analysis); i++) {
        const struct device *device = devices_get(stage->analysis, i);
        if (!pins_group(device->chip, PINS_SDI_AUDIO))
            continue;
        stage->wanted = true;
        if (device->last_write != NO_SAMPLE &&
            (stage->last_write == NO_SAMPLE || device->last_write > stage->last_write)) {
            stage->last_write = device->last_write;
            erase_tapes(stage);
        }
    }
    return stage->wanted;
}

static struct input_watch *input_of(struct config_sdi *stage, struct bus *bus)
{
    struct input_watch *input = stage->inputs[bus->index];
    if (!input) {
        const int port = video_bus_facts(bus)->port;
        input = stage->inputs[bus->index] = g_new0(struct input_watch, 1);
        input->sight.bus = bus;
        input->watch = (struct watch){&input_type,     stage->checks, bus, &input->sight, port ? 1U << port : ANY_UNIT,
                                      .guessed = !port};
    }
    return input;
}

static void on_line(void *context, const struct event *event)
{
    struct config_sdi *stage = context;
    if (!is_wanted(stage))
        return;
    struct input_watch *input = input_of(stage, event->bus);
    input->last_sample = event->sample;
    if (input->sight.lines++ % LINES_BETWEEN_VERDICTS == 0 || watch_is_stale(&input->watch))
        watch_judge(&input->watch, event->sample);
}

static void record(const struct config_sdi *stage, struct tape **tape, const struct event *event,
                   const int32_t *samples, size_t count, unsigned bits)
{
    const struct capture *capture = analysis_capture(stage->analysis);
    if (!capture->samplerate ||
        (stage->last_write != NO_SAMPLE && event->sample < stage->last_write + field_time(stage->analysis)))
        return;
    if (!*tape)
        *tape = g_new0(struct tape, 1);
    tape_record(*tape, capture_seconds(capture, event->sample) * SDI_DEFAULT_RATE, samples, count, bits);
}

static void on_embedded(void *context, const struct event *event)
{
    struct config_sdi *stage = context;
    const struct sdi_audio *audio = event->data;
    if (!is_wanted(stage) || !event->bus->wires || audio->group > SELECTABLE_GROUPS)
        return;
    struct tape **tape = &input_of(stage, event->bus)->tapes[audio->group - 1];
    if (!audio->damaged && !(*tape && audio->missing))
        record(stage, tape, event, audio->samples, SDI_GROUP_CHANNELS, SDI_SAMPLE_BITS);
    else if (*tape)
        (*tape)->stopped = true;
}

static void on_frame(void *context, const struct event *event)
{
    struct config_sdi *stage = context;
    const struct audio_frame *frame = event->data;
    if (!is_wanted(stage) || !frame->steered || (stage->record && stage->record != event->bus))
        return;
    const struct audio_port port = audio_bus_port(event->bus);
    if (port.role != AUDIO_RECORD || !pins_group(port.device->chip, PINS_SDI_AUDIO))
        return;
    stage->record = event->bus;
    record(stage, &stage->record_tape, event, frame->slots, frame->layout->slots, audio_sample_bits(frame->layout));
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct config_sdi *stage = state;
    *stage = (struct config_sdi){analysis, checks, .version = UINT64_MAX, .last_write = NO_SAMPLE};
    analysis_subscribe(analysis, &line_event, on_line, stage);
    analysis_subscribe(analysis, &sdi_audio_event, on_embedded, stage);
    analysis_subscribe(analysis, &audio_event, on_frame, stage);
    return true;
}

static void compare_tapes(const struct config_sdi *stage, struct input_watch *input)
{
    struct sdi_sight *sight = &input->sight;
    sight->record = stage->record;
    sight->slots = stage->record_tape->track_count;
    for (size_t slot = 0; slot < sight->slots; slot++)
        for (size_t group = 0; group < SELECTABLE_GROUPS; group++)
            for (size_t channel = 0; input->tapes[group] && channel < SDI_GROUP_CHANNELS; channel++)
                sight->repeats[slot][group][channel] =
                    tape_repeats(stage->record_tape, slot, input->tapes[group], channel);
}

static void finish(void *state)
{
    struct config_sdi *stage = state;
    for (size_t i = 0; i < MAX_BUSES; i++) {
        struct input_watch *input = stage->inputs[i];
        if (input && stage->record_tape)
            compare_tapes(stage, input);
        if (input)
            watch_finish(&input->watch, input->last_sample);
    }
}

static void report(const void *state, json_t *object)
{
    const struct config_sdi *stage = state;
    for (size_t i = 0; i < MAX_BUSES; i++)
        if (stage->inputs[i])
            watch_report(&stage->inputs[i]->watch, object);
}

static void release(void *state)
{
    struct config_sdi *stage = state;
    erase_tapes(stage);
    for (size_t i = 0; i < MAX_BUSES; i++) {
        if (stage->inputs[i])
            watch_clear(&stage->inputs[i]->watch);
        g_free(stage->inputs[i]);
    }
}

const struct stage config_sdi_audio_stage = {PHASE_JUDGE, rules,  CONFIG_SDI_RULES, sizeof(struct config_sdi),
                                             start,       finish, report,           release};
