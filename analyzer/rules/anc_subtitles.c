/* The rules for caption distribution packets and OP-47 subtitles. */
#include "analyzer/anc/judge.h"
#include "decoders/anc/subtitles.h"

/* Each kind has the same two rules, in the same order. */
enum {
    RULE_CDP,
    RULE_CDP_SEQUENCE,
    RULE_OP47,
    RULE_OP47_SEQUENCE,
    RULES
};

#define INSERTER_FAULT "a fault in the inserter, since the ancillary packet around it is intact"
#define COUNTER_CAUSES "a dropped or repeated frame, or a switch between sources"

static const struct rule rules[RULES] = {
    [RULE_CDP] =
        {"anc.cdp.format", SEVERITY_ERROR, "Caption packets are well formed",
         "A caption distribution packet has its identifier, length, sections and footer, and its bytes sum to 0.",
         "SMPTE ST 334-2", INSERTER_FAULT, "no caption distribution packets"},
    [RULE_CDP_SEQUENCE] = {"anc.cdp.sequence", SEVERITY_WARNING, "Caption packets count up",
                           "The counter of each caption distribution packet is one more than the last.",
                           "SMPTE ST 334-2", COUNTER_CAUSES, "fewer than two caption distribution packets in a row"},
    [RULE_OP47] = {"anc.op47.format", SEVERITY_ERROR, "OP-47 packets are well formed",
                   "An OP-47 packet has its identifier, length, lines and footer, and its bytes sum to 0. A sum of "
                   "0xFF, which some inserters send, is a warning.",
                   "SMPTE RDD 8", INSERTER_FAULT, "no OP-47 packets"},
    [RULE_OP47_SEQUENCE] =
        {"anc.op47.sequence", SEVERITY_WARNING, "OP-47 packets count up",
         "The counter of each OP-47 packet is one more than the last, or the same: some inserters count frames.",
         "SMPTE RDD 8", COUNTER_CAUSES, "fewer than two OP-47 packets in a row"},
};

struct counter {
    bool known;
    uint16_t value;
    uint64_t run;
};

struct counters {
    struct counter cdp;
    struct counter op47;
};

static void judge_format(struct check *check, const struct event *event, const struct envelope *envelope)
{
    const struct anc *anc = event->data;
    if (envelope->flaw)
        check_fail(check, place_of(event), "%s %s", anc_phrase(anc).text, envelope->flaw);
    else if (envelope->sum == UINT8_MAX && anc->identity->content == ANC_OP47)
        finding_set_hint(
            check_fail(check, as_warning(place_of(event)), "the bytes of %s sum to 0xFF, not 0", anc_phrase(anc).text),
            "the inserter inverts the sum where it should negate it; the text is decoded all the same");
    else if (envelope->sum != 0)
        check_fail(check, place_with_cause(event, 1), "the bytes of %s sum to 0x%02X, not 0", anc_phrase(anc).text,
                   envelope->sum);
    else
        check_pass(check);
}

static void judge_envelope(struct check *checks, const struct event *event, struct envelope envelope,
                           struct counter *last)
{
    const struct anc *anc = event->data;
    const uint16_t due = (uint16_t)(last->value + 1);
    judge_format(&checks[0], event, &envelope);
    if (!envelope.flaw && last->known && last->run == anc->run) {
        const bool repeats = envelope.counter == last->value && anc->identity->content == ANC_OP47;
        if (envelope.counter == due || repeats)
            check_pass(&checks[1]);
        else
            check_fail(&checks[1], place_of(event), "%s has the counter %u, expected %u", anc_phrase(anc).text,
                       envelope.counter, due);
    }
    *last = (struct counter){!envelope.flaw, envelope.counter, anc->run};
}

static void on_anc(void *context, const struct event *event)
{
    struct anc_judge *judge = context;
    const struct anc *anc = event->data;
    const struct anc_packet *packet = &anc->packet;
    if (!anc_carries(anc, ANC_CDP) && !anc_carries(anc, ANC_OP47))
        return;
    struct counters *last = stream_table_entry(&judge->streams, event, sizeof *last);
    if (anc->identity->content == ANC_CDP)
        judge_envelope(&judge->checks[RULE_CDP], event, cdp_read(packet->data, packet->count).envelope, &last->cdp);
    else
        judge_envelope(&judge->checks[RULE_OP47], event, op47_read(packet->data, packet->count).envelope, &last->op47);
}

static bool start_subtitle_rules(void *state, struct analysis *analysis, struct check *checks,
                                 G_GNUC_UNUSED GError **error)
{
    ((struct anc_judge *)state)->checks = checks;
    analysis_subscribe(analysis, &anc_event, on_anc, state);
    return true;
}

const struct stage anc_subtitle_rules_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULES,
    .state_size = sizeof(struct anc_judge),
    .start = start_subtitle_rules,
    .release = anc_judge_release,
};
