/* Any video set-up decodes to the lines that went in, and any one fault gives its rule at its place. */
#include "analyzer/video/video_bus.h"
#include "tests/property/trial.h"
#include "tests/support/unit.h"

#include <math.h>
#include <string.h>

enum {
    LINES = 24,
    LINES_LOST = 3, /* at most, to a late start and the capture's ends */
};

enum need {
    SD = 1 << 0,
    HD = 1 << 1,
    WHOLE_WORDS = 1 << 2, /* 10 bits */
    NO_IDS = 1 << 3,
    BOTH_IDS = 1 << 4,
    PICTURE = 1 << 5, /* no line has V = 1 */
    WIDE = 1 << 6,    /* luma and chroma side by side */
};

struct setup {
    int streams;
    int bits;
    bool both_edges;
    const char *id;
    int first_lines[MAX_STREAMS];
    double line_seconds;
};

static const char hd_standards[] = "720p25|720p29.97|720p30|720p50|720p59.94|720p60|1080i50|1080i59.94|1080i60|"
                                   "1080psf24|1080psf25|1080p23.98|1080p24|1080p25|1080p29.97|1080p30";

static void add_lines(struct trial *trial, struct setup *setup, GString *keys, unsigned needs)
{
    for (int stream = 0; stream < setup->streams; stream++) {
        setup->first_lines[stream] = needs & PICTURE ? trial_between(trial, 50, 200) : trial_between(trial, 1, 525);
        g_string_append_printf(keys, stream ? ",%d" : ":line=%d", setup->first_lines[stream]);
    }
    for (int stream = 0; stream < setup->streams; stream++)
        g_string_append_printf(keys, stream ? ",%d" : ":phase=%d", trial_between(trial, 8, 850));
}

static void pick_hd(struct trial *trial, struct setup *setup, GString *keys, unsigned needs)
{
    static const int widths[] = {10, 20, 16, 8};

    setup->streams = 1;
    do
        setup->bits = widths[trial_between(trial, 0, 3)];
    while ((needs & WIDE && setup->bits < 16) || (needs & WHOLE_WORDS && setup->bits % 10));
    setup->id = setup->bits % 8 || needs & NO_IDS ? "none" : trial_pick(trial, "none|low");
    g_string_append_printf(keys, ":standard=%s", trial_pick(trial, hd_standards));
    g_string_append_printf(keys, ":order=%s", trial_pick(trial, "cy|cy|yc"));
    if (strcmp(setup->id, "low") == 0)
        g_string_append_printf(keys, ":channel=%d", trial_between(trial, 0, 3));
}

static void pick_sd(struct trial *trial, struct setup *setup, GString *keys, unsigned needs)
{
    const char *sampling = trial_pick(trial, "601|601|601|960h|square|cif");
    bool mixes = strcmp(sampling, "square") != 0;

    setup->streams = 1 << trial_between(trial, needs & BOTH_IDS ? 1 : 0, 2);
    setup->bits = setup->streams == 1 && trial_chance(trial, 30) ? 10 : 8;
    setup->both_edges = setup->streams == 2 && trial_chance(trial, 30);
    setup->id = setup->streams == 1 || needs & NO_IDS ? "none" : trial_pick(trial, "none|sync|blanking|both");
    if (needs & BOTH_IDS)
        setup->id = "both";
    g_string_append_printf(keys, ":sampling=%s", sampling);
    for (int stream = 0; stream < (mixes ? setup->streams : 1); stream++)
        g_string_append_printf(keys, stream ? ",%s" : ":standard=%s", trial_pick(trial, "525i|625i"));
    if (strcmp(sampling, "601") == 0 && trial_chance(trial, 30))
        g_string_append_printf(keys, ":width=%d", 4 * trial_between(trial, 40, 180));
}

static struct setup pick_setup(struct trial *trial, unsigned needs)
{
    g_autoptr(GString) keys = g_string_new(NULL);
    struct setup setup = {0};

    g_string_printf(keys, "lines=%d:picture=%s", LINES, trial_pick(trial, "noise|noise|bars|sea"));
    if (needs & HD || (!(needs & SD) && trial_chance(trial, 30)))
        pick_hd(trial, &setup, keys, needs);
    else
        pick_sd(trial, &setup, keys, needs);
    add_lines(trial, &setup, keys, needs);
    trial_option(trial, "video", "%s:streams=%d:bits=%d:id=%s:edge=%s", keys->str, setup.streams, setup.bits, setup.id,
                 setup.both_edges ? "both" : trial_pick(trial, "rising|falling"));

    struct synth_scene *scene = trial_scene(trial);
    const struct synth_raster *raster = synth_channel_raster(synth_scene_channel(scene, 0));

    setup.line_seconds = synth_line_seconds(raster);
    /* Without names or order, nothing on the wires tells a picture's lowest bits apart. */
    trial_probe(trial, raster->word_rate * setup.streams / (setup.bits > 10 ? 2 : 1), false);
    synth_scene_free(scene);
    if (trial_chance(trial, 50))
        trial_option(trial, "start", "%.0fns", setup.line_seconds * 1e9 * g_rand_double(trial->random));
    return setup;
}

static uint32_t fingerprint(const uint16_t *words, size_t count, int bits)
{
    uint32_t hash = (uint32_t)count;

    for (size_t i = 0; i < count; i++)
        hash = hash * 31 + (bits % 8 ? words[i] : words[i] >> 2U);
    return hash;
}

struct seen {
    int bits;
    GArray *lines[MAX_STREAMS]; /* of fingerprints */
};

static void see_line(void *context, const struct event *event)
{
    struct seen *seen = context;
    const struct video_line *line = event->data;
    uint32_t print = fingerprint(line->words + line->active, line->active_count, seen->bits) + (uint32_t)line->count +
                     (uint32_t)(2 * line->f + line->v);

    if (line->whole)
        g_array_append_val(seen->lines[event->stream], print);
}

/* Whether the lines are a run of those that the channel makes. */
static bool came_from(const GArray *lines, struct synth_channel *channel, int bits)
{
    uint32_t sent[LINES + 4];

    for (size_t i = 0; i < G_N_ELEMENTS(sent); i++) {
        const struct synth_line *line = synth_channel_next(channel);

        sent[i] = fingerprint(line->words + line->active, line->count - line->active, bits) + (uint32_t)line->count +
                  (uint32_t)(2 * line->f + line->v);
    }
    return memmem(sent, sizeof sent, lines->data, lines->len * sizeof *sent) != NULL;
}

/* Without IDs, the streams may come in any order. */
static void expect_stream(struct trial *trial, const struct setup *setup, const GArray *lines, int stream)
{
    struct synth_scene *scene = trial_scene(trial);
    bool numbered = strcmp(setup->id, "none") != 0;
    bool found = false;

    for (int source = 0; source < setup->streams; source++)
        if (source == stream || !numbered)
            found |= came_from(lines, synth_scene_channel(scene, (size_t)source), setup->bits);
    synth_scene_free(scene);
    if (trial_expect(trial, lines->len >= LINES - LINES_LOST, "stream %d has %u whole lines", stream, lines->len))
        trial_expect(trial, found, "stream %d has other lines than were sent", stream);
}

static void clean_round(struct trial *trial, unsigned number)
{
    (void)number;
    struct setup setup = pick_setup(trial, 0);
    struct seen seen = {.bits = setup.bits};
    unsigned misread = trial->tally->misread;

    for (int stream = 0; stream < MAX_STREAMS; stream++)
        seen.lines[stream] = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    trial_run(trial, &line_event, see_line, &seen);
    trial_expect_quiet(trial);

    const json_t *bus = trial_bus(trial, "video");
    size_t streams = json_array_size(json_object_get(bus, "streams"));

    trial_expect(trial, !bus || streams == (size_t)setup.streams, "%zu streams were found", streams);
    for (int stream = 0; stream < MAX_STREAMS; stream++) {
        if (stream < setup.streams && trial->tally->misread == misread)
            expect_stream(trial, &setup, seen.lines[stream], stream);
        g_array_unref(seen.lines[stream]);
    }
}

/* What the chips can be told to send, beyond the standards. Some of it earns a warning. */
static void variant_round(struct trial *trial, unsigned number)
{
    static const char *const variants[] = {
        "clk=none",
        "clk=none:bits=10",
        "codes=loss",
        "codes=task-b",
        "codes=swapped",
        "vscale=2:skip=sync",
        "vscale=3:skip=data",
        "vscale=2:skip=data:fill=zero",
        "valid=360",
        "valid=500:fill=zero",
        "bits=16",
        "bits=20",
        "top=30:height=200",
        "standard=240p",
        "standard=288p",
        "pins=HS+VS+FLD+ACTIVE",
        "start=300us",
    };

    trial_option(trial, "video", "standard=%s:picture=noise:lines=40:line=%d:%s", trial_pick(trial, "525i|625i"),
                 trial_between(trial, 1, 262), variants[number % G_N_ELEMENTS(variants)]);
    trial_probe(trial, 27e6, false);
    trial_run(trial, NULL, NULL, NULL);

    const json_t *bus = trial_bus(trial, "video");
    const json_t *stream = json_array_get(json_object_get(bus, "streams"), 0);

    trial_expect_no_error(trial);
    trial_expect(trial, !bus || json_get_count(stream, "width") == 720, "the width is not 720");
}

static void ports_round(struct trial *trial, unsigned number)
{
    int ports = trial_between(trial, 2, 4);
    bool shared = number % 2;

    for (int port = 0; port < ports; port++)
        trial_option(trial, "video", "standard=%s:picture=noise:lines=12:line=%d:phase=%d%s",
                     trial_pick(trial, "525i|625i"), trial_between(trial, 30, 240), trial_between(trial, 0, 1700),
                     shared ? ":clk=CLKPO" : "");
    trial_probe(trial, 27e6, false);
    trial_run(trial, NULL, NULL, NULL);
    trial_expect_quiet(trial);

    size_t found = json_array_size(json_object_get(trial->report, "buses"));
    trial_expect(trial, found == (size_t)ports, "%zu of %d ports were found", found, ports);
}

static const struct {
    const char *fault;
    unsigned needs;
} line_faults[] = {
    {"sync-bit", NO_IDS},
    {"sync-bit:code=sav:mask=0x20", NO_IDS},
    {"preamble", 0},
    {"no-sav", 0},
    {"no-eav", 0},
    {"sync-order", 0},
    {"lost-clock", 0},
    {"extra-clock", 0},
    {"active-width", 0},
    {"f-bit", PICTURE},
    {"v-bit", PICTURE},
    {"reserved", PICTURE},
    {"blanking", SD},
    {"signal-loss", SD},
    {"id-change", SD | BOTH_IDS},
    {"id-disagree", SD | BOTH_IDS},
    {"line-number", HD},
    {"crc", HD | WHOLE_WORDS},
    {"yc-step", HD | WIDE},
};

static void line_fault_round(struct trial *trial, unsigned number)
{
    unsigned kind = number % G_N_ELEMENTS(line_faults);
    struct setup setup = pick_setup(trial, line_faults[kind].needs);
    int stream = trial_between(trial, 0, setup.streams - 1);

    trial_option(trial, "fault", "%s:stream=%d:at=%.0fns", line_faults[kind].fault, stream,
                 setup.line_seconds * 1e9 * trial_between(trial, 4, LINES - 4));
    trial_run(trial, NULL, NULL, NULL);
    trial_expect_fault(trial, 1.1 * setup.line_seconds, 2.1 * setup.line_seconds);
}

/* The message names the wire. */
static void wiring_round(struct trial *trial, unsigned number)
{
    int wire = trial_between(trial, 0, 7);
    int other = wire < 7 ? wire + 1 : wire - 1;
    g_autofree char *name = g_strdup_printf("VD%d", wire);

    /* The lines take in both values of F and of V, so that the sync codes exercise every wire. */
    trial_option(trial, "video", "standard=625i:line=295:lines=50:picture=%s", trial_pick(trial, "noise|bars"));
    trial_option(trial, "samplerate", "%dM", trial_between(trial, 90, 200));
    if (number % 3 == 0)
        trial_option(trial, "fault", "stuck:wire=%s:level=%d", name, trial_between(trial, 0, 1));
    else
        trial_option(trial, "fault", "%s:wires=%s,VD%d", number % 3 == 1 ? "swap" : "bridge", name, other);
    trial_run(trial, NULL, NULL, NULL);
    trial_expect_fault(trial, 0, 1);

    const json_t *finding = json_array_get(json_object_get(trial->report, "findings"), 0);
    trial_expect(trial, !finding || strstr(json_get_text(finding, "message"), name), "%s is not named", name);
}

/* A count of lines shows only at the end of a whole field. */
static void field_round(struct trial *trial, unsigned number)
{
    trial_option(trial, "video", "standard=%s:sampling=cif:line=250:lines=400", trial_pick(trial, "525i|625i"));
    trial_probe(trial, 13.5e6, false);
    trial_option(trial, "fault", "%s:line=%d", number % 2 ? "lost-line" : "extra-line", trial_between(trial, 340, 520));
    trial_run(trial, NULL, NULL, NULL);
    trial_expect_fault(trial, 20e-3, 20e-3);
}

static void clean_video_decodes_to_what_went_in(void **state)
{
    (void)state;
    trial_repeat("clean video", 80, clean_round);
}

static void the_chips_variants_are_no_errors(void **state)
{
    (void)state;
    trial_repeat("video variants", 34, variant_round);
}

static void every_port_is_found(void **state)
{
    (void)state;
    trial_repeat("several ports", 10, ports_round);
}

static void a_line_fault_gives_its_rule(void **state)
{
    (void)state;
    trial_repeat("line faults", 4 * G_N_ELEMENTS(line_faults), line_fault_round);
}

static void a_bad_wire_is_named(void **state)
{
    (void)state;
    trial_repeat("wiring faults", 12, wiring_round);
}

static void a_field_fault_gives_its_rule(void **state)
{
    (void)state;
    trial_repeat("field faults", 4, field_round);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clean_video_decodes_to_what_went_in),
        cmocka_unit_test(the_chips_variants_are_no_errors),
        cmocka_unit_test(every_port_is_found),
        cmocka_unit_test(a_line_fault_gives_its_rule),
        cmocka_unit_test(a_bad_wire_is_named),
        cmocka_unit_test(a_field_fault_gives_its_rule),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
