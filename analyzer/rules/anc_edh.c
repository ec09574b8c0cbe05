/* The rules for error detection and handling in standard definition. */
#include "analyzer/anc/judge.h"
#include "analyzer/video/video_bus.h"
#include "decoders/anc/edh.h"

enum {
    RULE_CRC,
    RULE_FLAGS,
    RULES
};

static const struct rule rules[RULES] = {
    [RULE_CRC] = {"anc.edh.crc", SEVERITY_ERROR, "EDH CRCs match the field",
                  "The active-picture and full-field CRCs in an EDH packet are those of the field before it. Summing "
                  "starts at the first packet.",
                  "SMPTE RP 165",
                  "bit errors on the link or the bus; if only the full field differs, a device that embeds audio and "
                  "does not renew the packet",
                  "no whole field between two EDH packets"},
    [RULE_FLAGS] = {"anc.edh.flags", SEVERITY_WARNING, "EDH reports no error upstream",
                    "No EDH packet flags a transmission error or an equipment fault.", "SMPTE RP 165",
                    "the fault lies before the device that sent this signal", "no EDH packets"},
};

struct edh_stream {
    bool started;
    uint64_t run;
    struct edh_meter meter;
};

static void judge_flags(struct check *check, const struct event *event, unsigned flags)
{
    const struct anc *anc = event->data;
    const unsigned errors = flags & ~(unsigned)EDH_UNKNOWN_STATUS;
    if (!errors) {
        check_pass(check);
        return;
    }
    const bool transmission = errors & (EDH_DETECTED_HERE | EDH_DETECTED_ALREADY);
    const bool here = errors & (transmission ? EDH_DETECTED_HERE : EDH_INTERNAL_HERE);
    check_fail(check, place_with_cause(event, errors), "%s says that %s found %s", anc_phrase(anc).text,
               here ? "its sender" : "a device before its sender",
               transmission ? "a transmission error" : "an equipment fault");
}

static void judge_crcs(struct check *check, const struct event *event, const struct edh_packet *packet,
                       struct edh_meter *meter)
{
    static const char *const names[EDH_AREAS] = {"active-picture", "full-field"};
    const struct anc *anc = event->data;
    for (enum edh_area area = 0; area < EDH_AREAS; area++) {
        uint16_t crc = 0;
        if (!edh_meter_take(meter, area, anc->line, &crc) || !packet->valid[area])
            continue;
        if (crc == packet->crc[area]) {
            check_pass(check);
            continue;
        }
        check_fail(check, place_with_cause(event, area), "%s has the %s CRC 0x%04X, but the field gives 0x%04X",
                   anc_phrase(anc).text, names[area], packet->crc[area], crc);
        return; /* the picture is part of the field */
    }
}

static void on_anc(void *context, const struct event *event)
{
    struct anc_judge *judge = context;
    const struct anc *anc = event->data;
    if (!anc_carries(anc, ANC_EDH))
        return;
    const struct edh_packet packet = edh_read(anc->packet.data);
    judge_flags(&judge->checks[RULE_FLAGS], event, packet.flags);
    if (!anc->carrier || ((const struct video_line *)anc->carrier->data)->stream->hd) /* not the words of the link */
        return;
    struct edh_stream *stream = stream_table_entry(&judge->streams, event, sizeof *stream);
    if (!stream->started)
        edh_meter_init(&stream->meter);
    else if (stream->run == anc->run) /* else another rule has the cause of any difference */
        judge_crcs(&judge->checks[RULE_CRC], event, &packet, &stream->meter);
    stream->started = true;
    stream->run = anc->run;
}

/* Streams without EDH, which is nearly all, are not summed. */
static void on_line(void *context, const struct event *event)
{
    struct edh_stream *stream = ((struct anc_judge *)context)->streams.entries[event->bus->index][event->stream];
    if (stream)
        edh_meter_add(&stream->meter, event->data);
}

static bool start_edh_rules(void *state, struct analysis *analysis, struct check *checks, G_GNUC_UNUSED GError **error)
{
    ((struct anc_judge *)state)->checks = checks;
    analysis_subscribe(analysis, &anc_event, on_anc, state);
    analysis_subscribe(analysis, &line_event, on_line, state);
    return true;
}

const struct stage anc_edh_rules_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULES,
    .state_size = sizeof(struct anc_judge),
    .start = start_edh_rules,
    .release = anc_judge_release,
};
