/* Any audio set-up decodes to the tones that went in, and any one fault gives its rule at its place. */
#include "analyzer/audio/audio_bus.h"
#include "tests/property/trial.h"
#include "tests/support/unit.h"

#include <math.h>
#include <string.h>

enum {
    FRAMES = 80,
    FRAMES_LOST = 3, /* at most, to a late start and the capture's ends */
};

struct setup {
    const char *format;
    const char *coding;
    int rate;
    int clocks;
    int slots;
    int bits;
    int tones[AUDIO_MAX_SLOTS];
};

static struct setup pick_setup(struct trial *trial, int room)
{
    static const int rates[] = {8000, 16000, 32000, 44100, 48000};
    static const int clocks[] = {64, 128, 256, 320, 384};
    g_autoptr(GString) tones = g_string_new(NULL);
    struct setup setup = {.format = trial_pick(trial, "i2s|i2s|dsp|dsp|left|right")};

    do {
        setup.clocks = clocks[trial_between(trial, 0, 4)];
        setup.slots = 2 << trial_between(trial, 0, 3);
        setup.bits = 8 * trial_between(trial, 1, 4);
    } while ((setup.slots + room) * setup.bits > setup.clocks);
    setup.rate = rates[trial_between(trial, 0, 4)];
    setup.coding = setup.bits == 8 ? trial_pick(trial, "pcm|ulaw|alaw") : "pcm";
    for (int slot = 0; slot < setup.slots; slot++) {
        setup.tones[slot] = trial_between(trial, setup.rate / 60, setup.rate / 12);
        g_string_append_printf(tones, slot ? ",%d" : "%d", setup.tones[slot]);
    }
    trial_option(trial, "audio", "frames=%d:format=%s:rate=%d:clocks=%d:slots=%d:bits=%d:coding=%s:edge=%s:tone=%s",
                 FRAMES, setup.format, setup.rate, setup.clocks, setup.slots, setup.bits, setup.coding,
                 trial_pick(trial, "rising|rising|falling"), tones->str);
    trial_probe(trial, (double)setup.rate * setup.clocks, true);
    if (trial_chance(trial, 50))
        trial_option(trial, "start", "%dns", trial_between(trial, 1, 1000000000 / setup.rate));
    return setup;
}

static void name_layout(struct trial *trial, const struct setup *setup)
{
    trial->bus = g_strdup_printf("audio:format=%s:bits=%d:slots=%d:coding=%s", setup->format, setup->bits, setup->slots,
                                 setup->coding);
}

struct listener {
    const struct setup *setup;
    struct trial *trial;
    int frames;
    int wrong;
};

/* The frame's number comes from its time: the first whole one starts a quarter of a frame in. */
static void hear_frame(void *context, const struct event *event)
{
    struct listener *listener = context;
    const struct setup *setup = listener->setup;
    const struct audio_frame *frame = event->data;
    const struct synth_scene *scene = listener->trial->scene;
    bool companded = strcmp(setup->coding, "pcm") != 0;
    double full_scale = ldexp(1, (companded ? 16 : setup->bits) - 1);
    double late = 1 - (double)synth_scene_sample(scene, 1) / synth_scene_samplerate(scene);
    double number = round(((double)event->sample / synth_scene_samplerate(scene) + late) * setup->rate - 0.25);
    bool right = (int)frame->layout->slots == setup->slots;

    for (int slot = 0; right && slot < setup->slots; slot++) {
        double sent = full_scale * pow(10, -6.0 / 20) * sin(2 * G_PI * setup->tones[slot] * number / setup->rate);

        right = fabs(frame->slots[slot] - sent) <= (companded ? 16 + fabs(sent) / 24 : 0.51);
    }
    listener->frames++;
    listener->wrong += !right;
}

static void expect_tones(struct trial *trial, const struct setup *setup)
{
    struct listener listener = {.setup = setup, .trial = trial};

    trial_run(trial, &audio_event, hear_frame, &listener);
    trial_expect_quiet(trial);
    if (trial_bus(trial, "audio"))
        trial_expect(trial, listener.frames >= FRAMES - FRAMES_LOST && !listener.wrong, "%d of %d frames are wrong",
                     listener.wrong, listener.frames);
}

static void named_round(struct trial *trial, unsigned number)
{
    (void)number;
    struct setup setup = pick_setup(trial, 0);

    name_layout(trial, &setup);
    expect_tones(trial, &setup);
}

static void detected_round(struct trial *trial, unsigned number)
{
    (void)number;
    struct setup setup = pick_setup(trial, 0);

    expect_tones(trial, &setup);
}

static void fault_round(struct trial *trial, unsigned number)
{
    static const char *const faults[] = {"audio-slip", "audio-slip:clocks=3", "audio-sync", "audio-stray"};
    struct setup setup = pick_setup(trial, 2);

    name_layout(trial, &setup);
    trial_option(trial, "fault", "%s:frame=%d", faults[number % G_N_ELEMENTS(faults)],
                 trial_between(trial, 4, FRAMES - 4));
    trial_run(trial, NULL, NULL, NULL);
    trial_expect_fault(trial, 1.1 / setup.rate, 2.1 / setup.rate);
}

static void a_named_layout_decodes_to_what_went_in(void **state)
{
    (void)state;
    trial_repeat("clean audio, layout given", 50, named_round);
}

static void a_detected_layout_decodes_to_what_went_in(void **state)
{
    (void)state;
    trial_repeat("clean audio, layout detected", 50, detected_round);
}

static void an_audio_fault_gives_its_rule(void **state)
{
    (void)state;
    trial_repeat("audio faults", 32, fault_round);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_named_layout_decodes_to_what_went_in),
        cmocka_unit_test(a_detected_layout_decodes_to_what_went_in),
        cmocka_unit_test(an_audio_fault_gives_its_rule),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
