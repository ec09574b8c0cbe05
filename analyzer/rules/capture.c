/* Rules about the capture itself: whether it is whole, and holds what the user said it holds. */
#include "analyzer/stage.h"

#include "formats/units.h"

#include <inttypes.h>

enum {
    UNDERSAMPLED,
    TRUNCATED,
    UNREADABLE,
    ASSUMED,
    OVERRUN,
    BUS_MISSING,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [UNDERSAMPLED] = {"capture.undersampled", SEVERITY_WARNING, "The sample rate is high enough for each bus",
                      "A bus whose clock has too few samples a period cannot be latched, and is not judged.",
                      "the capture", "Raise the sample rate; most analyzers sample faster with fewer channels.",
                      "no clocked bus was sampled"},
    [TRUNCATED] = {"capture.truncated", SEVERITY_WARNING, "The file is whole",
                   "A file that ends in the middle of a record is used as far as it goes.", "the capture",
                   "The export or the copy was interrupted, or the disk was full.", "the file was not read to its end"},
    [UNREADABLE] = {"capture.unreadable", SEVERITY_WARNING, "Every row of the file can be read",
                    "A row that makes no sense is left out and reported with its line number.", "the capture",
                    "Correct or remove the row, or name the format with -I.", "the file was not read to its end"},
    [ASSUMED] = {"capture.assumed", SEVERITY_INFO, "The file has one reading",
                 "Where a file leaves something open, this says what was assumed and how to override it.",
                 "the capture", "The format does not record everything; its -I options settle the rest.",
                 "the file was not read to its end"},
    [OVERRUN] = {"capture.overrun", SEVERITY_WARNING, "No samples were lost",
                 "Decoding stops at lost samples and starts afresh after them, so a fault there goes unseen.",
                 "the capture", "The analyzer or the computer could not keep up: use fewer channels or a lower rate.",
                 "the capture has no samples"},
    [BUS_MISSING] = {"capture.bus_missing", SEVERITY_WARNING, "Each --bus is in the capture",
                     "A bus that --bus describes must be found; otherwise nothing about it was checked.", "the capture",
                     "The bus was idle, or other channels carry it: `vdscope info` shows what each channel does.",
                     "no --bus was given"},
};

struct state {
    struct analysis *analysis;
    struct check *checks;
    uint64_t notices;
};

static void on_notice(void *context, const struct event *event)
{
    static const int rule_of[] = {
        [NOTICE_TRUNCATED] = TRUNCATED, [NOTICE_SKIPPED] = UNREADABLE, [NOTICE_ASSUMED] = ASSUMED};
    struct state *state = context;
    const struct notice *notice = event->data;
    struct place place = place_of(event);
    place.cause = notice->kind == NOTICE_TRUNCATED ? 0 : state->notices++;
    check_fail(&state->checks[rule_of[notice->kind]], place, "%s", notice->text);
}

static void on_gap(void *context, const struct event *event)
{
    const struct state *state = context;
    const uint64_t lost = event->end - event->sample;
    check_fail(&state->checks[OVERRUN], place_of(event), "%" PRIu64 " sample%s lost", lost, plural(lost));
}

static bool start(void *context, struct analysis *analysis, struct check *checks, GError **error G_GNUC_UNUSED)
{
    *(struct state *)context = (struct state){.analysis = analysis, .checks = checks};
    analysis_subscribe(analysis, &notice_event, on_notice, context);
    analysis_subscribe(analysis, &gap_event, on_gap, context);
    return true;
}

static void finish(void *context)
{
    const struct state *state = context;
    check_pass(&state->checks[TRUNCATED]);
    check_pass(&state->checks[UNREADABLE]);
    check_pass(&state->checks[ASSUMED]);
    if (capture_has_wires(analysis_capture(state->analysis)))
        check_pass(&state->checks[OVERRUN]);

    for (size_t i = 0; i < analysis_bus_count(state->analysis); i++)
        if (bus_spec_text(analysis_bus(state->analysis, i)->spec))
            check_pass(&state->checks[BUS_MISSING]);
    const struct bus_spec *spec = NULL;
    for (size_t i = 0; (spec = analysis_unused_spec(state->analysis, i)); i++)
        check_fail(&state->checks[BUS_MISSING], (struct place){.stream = NO_STREAM, .cause = i},
                   "no bus was found for --bus %s", bus_spec_text(spec));
}

const struct stage capture_rules = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULE_COUNT,
    .state_size = sizeof(struct state),
    .start = start,
    .finish = finish,
};
