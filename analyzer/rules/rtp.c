/* The rules for RTP flows: the order of their packets, and their payload headers. */
#include "analyzer/network/rtp_flow.h"
#include "analyzer/stage.h"
#include "formats/units.h"

enum {
    RULE_SEQUENCE,
    RULE_REPEAT,
    RULE_ORDER,
    RULE_PAYLOAD,
    RULE_FRAME,
    RULE_SUPPORTED,
    RULE_FLOW,
    RULES
};

#define NO_FLOW "no ST 2022-6 or ST 2110-40 flow"

static const struct rule rules[RULES] = {
    [RULE_SEQUENCE] = {"rtp.sequence", SEVERITY_ERROR, "No packet is missing",
                       "The sequence numbers of a flow have no gap. A missing packet is waited for during 512 packets "
                       "or 250 ms. The lines and ancillary packets that a gap damages are not judged.",
                       "RFC 3550",
                       "a congested link or switch, or a capturing host that could not keep up: see whether tcpdump "
                       "reports dropped packets",
                       NO_FLOW},
    [RULE_REPEAT] = {"rtp.repeat", SEVERITY_WARNING, "No packet comes twice",
                     "No packet has the sequence number and time stamp of an earlier one. Repeats are dropped.",
                     "RFC 3550", "a mirror port that copies both directions, a capture on two interfaces, or a loop",
                     NO_FLOW},
    [RULE_ORDER] = {"rtp.order", SEVERITY_WARNING, "Packets come in order",
                    "No packet comes after one with a higher sequence number. Those that do are put back in order.",
                    "RFC 3550", "link aggregation, several paths, or a capture spread over several receive queues",
                    NO_FLOW},
    [RULE_PAYLOAD] = {"rtp.payload", SEVERITY_ERROR, "Payloads match their headers",
                      "An ST 2022-6 payload has 1376 media bytes. An ST 2110-40 payload has as many ancillary packets "
                      "and bytes as its header says, and a valid field code.",
                      "SMPTE ST 2022-6, RFC 8331", "a fault in the sender's packetizer", NO_FLOW},
    [RULE_FRAME] = {"rtp.frame", SEVERITY_ERROR, "Frames match the ST 2022-6 header",
                    "The last packet of each frame has the marker, and a frame has as many packets as the raster and "
                    "rate in the header need.",
                    "SMPTE ST 2022-6", "a sender that is set to another format than its SDI input has",
                    "no ST 2022-6 frame ends and another begins"},
    [RULE_SUPPORTED] =
        {"rtp.unsupported", SEVERITY_WARNING, "Every video flow can be decoded",
         "An ST 2022-6 flow is not scrambled, and carries 10-bit 4:2:2 in SD, HD or 3G level A. Of other "
         "flows only the packet order is checked.",
         "SMPTE ST 2022-6", "set the sender to 3G level A and 4:2:2, or capture fewer flows", "no ST 2022-6 flow"},
    [RULE_FLOW] = {"rtp.flow", SEVERITY_INFO, "A network capture has a flow to check",
                   "At least one RTP flow carries ST 2022-6 or ST 2110-40. Flows are told by their content, on any "
                   "address and port.",
                   "SMPTE ST 2022-6, RFC 8331",
                   "join the multicast group while capturing; ST 2110-20 video, ST 2110-30 audio and transport streams "
                   "are not decoded",
                   "not a network capture"},
};

struct rtp_rules {
    struct check *checks;
};

static void on_arrival(void *context, const struct event *event)
{
    struct check *checks = ((struct rtp_rules *)context)->checks;
    const struct arrival *arrival = event->data;
    const unsigned count = arrival->count;
    struct place place = place_of(event);
    place.cause = arrival->kind;
    switch (arrival->kind) {
    case ARRIVAL_LOST:
        check_fail(&checks[RULE_SEQUENCE], place, "%u packet%s missing, from sequence number %u", count,
                   count == 1 ? " is" : "s are", arrival->sequence);
        break;
    case ARRIVAL_JUMP:
        finding_set_hint(check_fail(&checks[RULE_SEQUENCE], place, "the sequence number jumps to %u where %u is due",
                                    arrival->sequence, count),
                         "a long outage, a sender that restarted, or captures that were joined");
        break;
    case ARRIVAL_REPEATED:
        check_fail(&checks[RULE_REPEAT], place, "packet %u comes twice", arrival->sequence);
        break;
    case ARRIVAL_REORDERED:
    case ARRIVAL_TOO_LATE:
        check_fail(&checks[RULE_ORDER], place, "packet %u comes %u place%s late%s", arrival->sequence, count,
                   plural(count), arrival->kind == ARRIVAL_TOO_LATE ? ", too late to be used" : "");
        break;
    default:
        check_pass(&checks[RULE_SEQUENCE]);
        check_pass(&checks[RULE_REPEAT]);
        check_pass(&checks[RULE_ORDER]);
    }
}

static void fail_payload(struct check *check, struct place place, const struct payload_fact *fact)
{
    const unsigned packet = fact->sequence;
    switch (fact->aspect) {
    case PAYLOAD_ST2022_SIZE:
        check_fail(check, place, "packet %u does not have 1376 media bytes behind its header", packet);
        break;
    case PAYLOAD_ST2022_MARKER:
        finding_set_hint(check_fail(check, place, "packet %u opens a frame, but the one before has no marker", packet),
                         "a fault in the sender's packetizer");
        break;
    case PAYLOAD_ST2022_PACKETS:
        check_fail(check, place, "the frame that ends in packet %u has %zu packets; the format in its header has %zu",
                   packet, fact->found, fact->wanted);
        break;
    case PAYLOAD_ST2110_HEADER:
        check_fail(check, place, "packet %u has %zu bytes, too few for a payload header", packet, fact->found);
        break;
    case PAYLOAD_ST2110_COUNT:
        check_fail(check, place, "packet %u holds %zu ancillary packet%s, but its header says %zu", packet, fact->found,
                   plural(fact->found), fact->wanted);
        break;
    case PAYLOAD_ST2110_LENGTH:
        check_fail(check, place, "the ancillary packets in packet %u take %zu bytes, but its header says %zu", packet,
                   fact->found, fact->wanted);
        break;
    case PAYLOAD_ST2110_FIELD:
        check_fail(check, place, "packet %u has the invalid field code F = 1", packet);
        break;
    case PAYLOAD_SUPPORTED:
        check_fail(check, place, "the flow %s, so its video is not checked", fact->reason);
        break;
    case PAYLOAD_FOUND:
        check_fail(check, place, "the capture has %s, but no ST 2022-6 or ST 2110-40", fact->reason);
        break;
    }
}

static size_t rule_of(enum payload_aspect aspect)
{
    if (aspect == PAYLOAD_FOUND)
        return RULE_FLOW;
    if (aspect == PAYLOAD_SUPPORTED)
        return RULE_SUPPORTED;
    return aspect == PAYLOAD_ST2022_MARKER || aspect == PAYLOAD_ST2022_PACKETS ? RULE_FRAME : RULE_PAYLOAD;
}

static void on_payload(void *context, const struct event *event)
{
    const struct payload_fact *fact = event->data;
    struct check *check = &((struct rtp_rules *)context)->checks[rule_of(fact->aspect)];
    if (fact->found == fact->wanted) {
        check_pass(check);
        return;
    }
    struct place place = place_of(event);
    place.cause = fact->aspect;
    fail_payload(check, place, fact);
}

static bool start_rtp_rules(void *state, struct analysis *analysis, struct check *checks, G_GNUC_UNUSED GError **error)
{
    ((struct rtp_rules *)state)->checks = checks;
    analysis_subscribe(analysis, &rtp_arrival_event, on_arrival, state);
    analysis_subscribe(analysis, &rtp_payload_event, on_payload, state);
    return true;
}

const struct stage rtp_rules_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULES,
    .state_size = sizeof(struct rtp_rules),
    .start = start_rtp_rules,
};
