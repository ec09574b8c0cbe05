/* The rules on a video bus's wires and clock. */
#include "analyzer/stage.h"
#include "analyzer/video/video_state.h"
#include "analyzer/video/wording.h"

#include <math.h>

enum {
    WIRING,
    EDGE,
    RATE,
    DROPOUT,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [WIRING] = {"video.wiring", SEVERITY_ERROR, "Every data wire carries its own bit",
                "No data wire is stuck, inverted or bridged to another, and wires with numbered names carry the bits "
                "in that order. Decoding goes on with the wires that work, in their true order.",
                "ITU-R BT.656",
                "Check the solder joints and the layout, and that each probe is on the pin it is named for.",
                "no video bus with wires"},
    [EDGE] = {"video.clock.edge", SEVERITY_ERROR, "The data is steady at the clock edge that latches it",
              "The data must not change at the edge named in --bus. With none named, one of the two edges must be "
              "clean. Decoding goes on with the better edge.",
              "ITU-R BT.656", "Latch on the other edge, or change the decoder's clock polarity or delay.",
              "no video bus with a clock wire"},
    [RATE] = {"video.clock.rate", SEVERITY_WARNING, "The clock has the rate of the standard",
              "The measured word rate of each stream is within 0.5% of the one that its line length implies.",
              "ITU-R BT.601", "Check the crystal and the clock mode, and the sample rate that the capture states.",
              "no video of a known standard with a sample rate"},
    [DROPOUT] = {"video.clock.dropout", SEVERITY_WARNING, "The clock never pauses",
                 "Once video runs, no clock period is much longer than the others. A pause that costs words is "
                 "reported as a short line instead.",
                 "ITU-R BT.656", "A reset, a change of clock mode, a PLL that lost lock, or a loose probe.",
                 "no video bus with a clock and a sample rate"},
};

static const double RATE_TOLERANCE = 0.005;

enum {
    MIN_RATE_LINES = 2
};

struct found_bus {
    bool known;
    uint64_t sample;
    size_t faults; /* that are reported */
};

struct wires_stage {
    struct analysis *analysis;
    struct check *checks;
    struct found_bus buses[MAX_BUSES];
};

static const char *name_of(const struct wires_stage *stage, int wire)
{
    const char *name = capture_wire_name(analysis_capture(stage->analysis), wire);
    return name ? name : "a wire that is not captured";
}

static char *lane_names(const struct wires_stage *stage, const struct lane *lane)
{
    GString *text = g_string_new(NULL);
    for (unsigned bit = 0; bit < lane->bits; bit++)
        g_string_append_printf(text, "%s%s", bit ? " " : "",
                               lane->wires[bit] == NO_WIRE ? "?" : name_of(stage, lane->wires[bit]));
    return g_string_free(text, FALSE);
}

static char *describe_fault(const struct wires_stage *stage, const struct wiring *wiring,
                            const struct wire_fault *fault)
{
    const char *wire = name_of(stage, fault->wire);
    const char *other = name_of(stage, fault->other);
    g_autofree char *order = lane_names(stage, &wiring->named[fault->lane]);
    switch (fault->kind) {
    case WIRE_STUCK_LOW:
    case WIRE_STUCK_HIGH:
        return g_strdup_printf("%s (bit %u) is stuck %s", wire, fault->bit,
                               fault->kind == WIRE_STUCK_LOW ? "low" : "high");
    case WIRE_INVERTED:
        return g_strdup_printf("%s (bit %u) is inverted", wire, fault->bit);
    case WIRE_ASTRAY:
        return g_strdup_printf("%s (bit %u) changes, but not with the sync codes: it floats or carries another signal",
                               wire, fault->bit);
    case WIRE_ABSENT:
        return g_strdup_printf("no channel carries bit %u: it is not captured, or stuck", fault->bit);
    case WIRES_BRIDGED:
        return g_strdup_printf("%s and %s are bridged: they never differ", wire, other);
    case WIRES_SWAPPED:
        return g_strdup_printf("%s and %s are swapped", wire, other);
    case WIRES_REVERSED:
        return g_strdup_printf("%s to %s are in reverse order: %s carries the top bit", wire, other, wire);
    case WIRES_SHUFFLED:
        return g_strdup_printf("the data wires are out of order: from the lowest bit up they are %s", order);
    case LANES_SWAPPED:
        return g_strdup_printf("Y and C are swapped: %s carries luma, and %s chroma", wire, other);
    case CHROMA_ABSENT:
        break;
    }
    return g_strdup("these wires are the Y half of a wider bus; its C half is not captured, and is taken as grey");
}

static void judge_wiring(struct wires_stage *stage, const struct event *event, const struct wiring *wiring)
{
    if (!wiring->fault_count)
        check_pass(&stage->checks[WIRING]);
    for (size_t *next = &stage->buses[event->bus->index].faults; *next < wiring->fault_count; ++*next) {
        const struct wire_fault *fault = &wiring->faults[*next];
        const bool absent = fault->kind == WIRE_ABSENT || fault->kind == CHROMA_ABSENT;
        g_autofree char *text = describe_fault(stage, wiring, fault);
        struct place place = place_of(event);
        place.cause = *next;
        place.severity = absent && !wiring->still_wires ? SEVERITY_WARNING : SEVERITY_DEFAULT;
        struct finding *finding = check_fail(&stage->checks[WIRING], place, "%s", text);
        if (absent)
            finding_set_hint(finding,
                             "Capture every data wire; until then, the rules on what the words hold are skipped.");
    }
}

static void judge_edge(struct wires_stage *stage, const struct event *event, const struct detection *detection)
{
    const struct clock_choice *clock = &detection->clock;
    struct check *check = &stage->checks[EDGE];
    const char *name = name_of(stage, clock->timing.clock);
    const char *asked = detection->asked_edge == CLOCK_RISING ? "rising" : "falling";
    const char *other = detection->asked_edge == CLOCK_RISING ? "falling" : "rising";
    struct place place = place_of(event);
    if (clock->asked_verdict == EDGE_HALVES) {
        check_fail(check, place, "a new word comes at each edge of %s, so its %s edge alone sees only half of them",
                   name, asked);
    } else if (clock->asked_verdict != EDGE_CLEAN) {
        check_fail(check, place, "the data changes at the %s edge of %s, and is steady at the %s edge", asked, name,
                   other);
    } else if (clock->verdict == EDGE_STRADDLES) {
        place.severity = SEVERITY_WARNING;
        finding_set_hint(check_fail(check, place, "the data changes within a sample of every edge of %s", name),
                         "The clock may be another bus's, or the wires skewed. Sample faster to tell.");
    } else {
        check_pass(check);
    }
}

static void report_undersampling(const struct wires_stage *stage, const struct event *event,
                                 const struct undersampling *found)
{
    const struct capture *capture = analysis_capture(stage->analysis);
    g_autofree char *names = capture_wire_names(capture, found->wires);
    struct finding *finding = check_fail(
        analysis_check(stage->analysis, "capture.undersampled"), place_of(event),
        "%s carry video lines of %s, but %s is too slow for them: a %s bus needs %s or more", names,
        format_seconds(found->line_time).text, format_hertz((double)capture->samplerate / sample_ticks(capture)).text,
        format_hertz(found->word_rate).text, format_hertz(found->word_rate * SAMPLES_NEEDED_PER_WORD).text);
    finding_set_hint(finding,
                     "Take three samples for each word, so twice or four times that rate on a multiplexed bus; "
                     "or clock the analyzer from the bus.");
}

static void on_found(void *context, const struct event *event)
{
    struct wires_stage *stage = context;
    const struct detection *detection = event->data;
    struct found_bus *found = &stage->buses[event->bus->index];
    if (found->known) {
        judge_wiring(stage, event, &detection->wiring);
        return;
    }
    *found = (struct found_bus){true, event->sample, 0};
    if (detection->undersampling.wires) {
        report_undersampling(stage, event, &detection->undersampling);
        return;
    }
    judge_wiring(stage, event, &detection->wiring);
    if (detection->clock.timing.clocking != CLOCK_NONE)
        check_pass(analysis_check(stage->analysis, "capture.undersampled"));
    if (detection->clock.timing.clock != NO_WIRE)
        judge_edge(stage, event, detection);
}

static void on_line(void *context, const struct event *event)
{
    struct wires_stage *stage = context;
    const struct video_line *line = event->data;
    const struct capture *capture = analysis_capture(stage->analysis);
    if (event->stream || !line->whole || !capture->samplerate || video_bus_facts(event->bus)->clock == NO_WIRE)
        return;
    if (!line->notes->pause || line->damaged) {
        check_pass(&stage->checks[DROPOUT]);
        return;
    }
    const struct place place = {.bus = event->bus, .stream = NO_STREAM, .sample = line->notes->pause_at};
    check_fail(&stage->checks[DROPOUT], place, "the clock pauses for %s in %s",
               format_seconds(capture_seconds(capture, line->notes->pause)).text, line_name(line).text);
}

/* A wire that gets stuck while the video runs spoils every sync code from then on. */
static void report_late_stuck_wire(struct wires_stage *stage, const struct event *event,
                                   const struct video_notice *notice)
{
    const struct video_facts *facts = video_bus_facts(event->bus);
    const unsigned bits = video_bus_stream(event->bus, notice->stream)->bits;
    const unsigned bit = (unsigned)__builtin_ctz(notice->stuck_low | notice->stuck_high) + bits - WORD_BITS;
    const struct place place = {
        .bus = event->bus, .stream = NO_STREAM, .sample = event->sample, .cause = MAX_WIRE_FAULTS + bit};
    check_fail(&stage->checks[WIRING], place, "%s (bit %u) gets stuck %s, and the sync codes stop",
               name_of(stage, facts->data[bit]), bit, notice->stuck_low ? "low" : "high");
}

static void on_notice(void *context, const struct event *event)
{
    struct wires_stage *stage = context;
    const struct video_notice *notice = event->data;
    if (notice->kind == VIDEO_CLOCK_STOP)
        check_fail(&stage->checks[DROPOUT], (struct place){event->bus, NO_STREAM, event->sample, 1, SEVERITY_DEFAULT},
                   "the clock stops");
    else if (video_notice_is_stuck_wire(event))
        report_late_stuck_wire(stage, event, notice);
}

static void judge_rate(struct wires_stage *stage, const struct bus *bus)
{
    const struct video_facts *facts = video_bus_facts(bus);
    const struct video_stream *stream = video_bus_stream(bus, 0);
    const struct line_format *format = stream ? line_format_near(stream->line_words, 0) : NULL;
    if (!format || facts->clocking == CLOCK_NONE || facts->clock_rate <= 0 || stream->lines < MIN_RATE_LINES)
        return;
    const bool may_double = format->standard == STANDARD_1080I && stream->standard != STANDARD_1080I;
    const double nominal = format->word_rate * (may_double && stream->word_rate > sqrt(2) * format->word_rate ? 2 : 1);
    const double deviation = stream->word_rate / nominal - 1;
    if (fabs(deviation) <= RATE_TOLERANCE) {
        check_pass(&stage->checks[RATE]);
        return;
    }
    const struct place place = {.bus = bus, .stream = NO_STREAM, .sample = stage->buses[bus->index].sample};
    finding_cite_standard(check_fail(&stage->checks[RATE], place,
                                     "the clock runs at %s, but lines of %zu words need %s (%+.1f%%)",
                                     format_hertz(facts->clock_rate).text, stream->line_words,
                                     format_hertz(facts->clock_rate / (1 + deviation)).text, 100 * deviation),
                          stream);
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct wires_stage *stage = state;
    stage->analysis = analysis;
    stage->checks = checks;
    analysis_subscribe(analysis, &video_found_event, on_found, stage);
    analysis_subscribe(analysis, &video_notice_event, on_notice, stage);
    analysis_subscribe(analysis, &line_event, on_line, stage);
    return true;
}

static void finish(void *state)
{
    struct wires_stage *stage = state;
    for (size_t i = 0; i < analysis_bus_count(stage->analysis); i++)
        if (analysis_bus(stage->analysis, i)->type == &video_bus_type)
            judge_rate(stage, analysis_bus(stage->analysis, i));
}

const struct stage video_wires_stage = {PHASE_JUDGE, rules,  RULE_COUNT, sizeof(struct wires_stage),
                                        start,       finish, NULL,       NULL};
