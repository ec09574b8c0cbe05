/* The rules for ancillary time code. */
#include "analyzer/anc/frame_rates.h"
#include "analyzer/anc/judge.h"
#include "decoders/anc/timecode.h"

#include <math.h>

enum {
    RULE_VALUE,
    RULE_CONTINUITY,
    RULES
};

static const struct rule rules[RULES] = {
    [RULE_VALUE] = {"anc.timecode.value", SEVERITY_ERROR, "Time codes are times of day",
                    "Each digit is decimal, and hours, minutes, seconds and frames are in range.", "SMPTE ST 12-2",
                    "a generator that sends binary where BCD is due", "no time code packets"},
    [RULE_CONTINUITY] = {"anc.timecode.continuity", SEVERITY_WARNING, "Time code runs without a jump",
                         "LTC, VITC1 and VITC2 each stand still or count up by one frame, with the frame numbers that "
                         "drop-frame counting leaves out.",
                         "SMPTE ST 12-2", "an edit or a switch, a dropped frame, or a generator at another frame rate",
                         "fewer than two time codes in a row"},
};

enum {
    FASTEST_COUNT = 30
};

struct last_codes {
    struct {
        struct timecode code; /* not valid until there was one */
        uint64_t run;
    } of[TIMECODE_OTHER];
};

/* The frames that a second of time code counts; 0 if the video does not tell. */
static unsigned counting_rate(const struct anc *anc)
{
    const struct video_stream *stream = anc_video_stream(anc);
    const struct frame_rates rates = stream ? frame_rates_of(stream) : (struct frame_rates){0};
    const unsigned rate = rates.count ? (unsigned)lround(rates.rates[0]) : 0;
    return rate > FASTEST_COUNT ? rate / 2 : rate;
}

static void on_anc(void *context, const struct event *event)
{
    struct anc_judge *judge = context;
    const struct anc *anc = event->data;
    if (!anc_carries(anc, ANC_TIMECODE))
        return;
    const struct timecode code = timecode_read(anc->packet.data);
    if (code.source == TIMECODE_OTHER)
        return;
    const char *name = timecode_source_name(code.source);
    if (code.valid)
        check_pass(&judge->checks[RULE_VALUE]);
    else
        check_fail(&judge->checks[RULE_VALUE], place_of(event), "%s reads %s, which is no time", name, code.text);

    struct last_codes *last = stream_table_entry(&judge->streams, event, sizeof *last);
    const struct timecode *before = &last->of[code.source].code;
    if (code.valid && before->valid && last->of[code.source].run == anc->run) {
        if (timecode_follows(before, &code, counting_rate(anc)))
            check_pass(&judge->checks[RULE_CONTINUITY]);
        else
            check_fail(&judge->checks[RULE_CONTINUITY], place_of(event), "%s jumps from %s to %s", name, before->text,
                       code.text);
    }
    last->of[code.source].code = code;
    last->of[code.source].run = anc->run;
}

static bool start_timecode_rules(void *state, struct analysis *analysis, struct check *checks,
                                 G_GNUC_UNUSED GError **error)
{
    ((struct anc_judge *)state)->checks = checks;
    analysis_subscribe(analysis, &anc_event, on_anc, state);
    return true;
}

const struct stage anc_timecode_rules_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULES,
    .state_size = sizeof(struct anc_judge),
    .start = start_timecode_rules,
    .release = anc_judge_release,
};
