/* The rules that SMPTE 291 sets for every ancillary packet. */
#include "analyzer/anc/judge.h"
#include "decoders/anc/edh.h"
#include "decoders/anc/embedded_audio.h"

enum {
    RULE_PARITY,
    RULE_CHECKSUM,
    RULE_LENGTH,
    RULE_PLACEMENT,
    RULE_SEQUENCE,
    RULE_NARROW,
    RULES
};

#define NO_PACKETS "no ancillary packets"
#define BIT_ERRORS "bit errors on the link or the bus, or a device that changes a packet and does not update it"

static const struct rule rules[RULES] = {
    [RULE_PARITY] = {"anc.parity", SEVERITY_ERROR, "Packet words have the right parity",
                     "The DID, the SDID or block number and the data count have even parity in bit 8 and its inverse "
                     "in bit 9. User words are checked too, where the packet's standard says how they are coded.",
                     "SMPTE ST 291", BIT_ERRORS, NO_PACKETS},
    [RULE_CHECKSUM] = {"anc.checksum", SEVERITY_ERROR, "Packet checksums are right",
                       "The last word of a packet is the 9-bit sum of the words from its DID on.", "SMPTE ST 291",
                       BIT_ERRORS, NO_PACKETS},
    [RULE_LENGTH] = {"anc.length", SEVERITY_ERROR, "Packets have the right length",
                     "A packet ends within its blanking space, and has the data count that its standard asks for.",
                     "SMPTE ST 291", "more packets than the blanking has room for, or a fault in the inserter",
                     NO_PACKETS},
    [RULE_PLACEMENT] = {"anc.placement", SEVERITY_WARNING, "Packets are where receivers look for them",
                        "Audio, payload ID and EDH are in the horizontal space, and captions, subtitles and AFD in the "
                        "vertical. In HD, audio data is in the C stream, and its control and the payload ID in Y. "
                        "Payload ID, HD audio control and EDH are on their own lines.",
                        "SMPTE ST 291 and the packet's own standard",
                        "an inserter that is set to another line or space, or swapped Y and C",
                        "no packets whose place is prescribed"},
    [RULE_SEQUENCE] =
        {"anc.sequence", SEVERITY_ERROR, "Block numbers count up",
         "The block numbers of a type 1 DID run from 1 to 255 without a gap, unless they are 0. Audio has "
         "a rule of its own.",
         "SMPTE ST 291", "packets dropped by a device on the way, or a switch between sources",
         "no type 1 packets with block numbers, other than audio"},
    [RULE_NARROW] = {"anc.narrow", SEVERITY_INFO, "Packets fit the width of the bus",
                     "Packets of 10-bit words lose bits 1 and 0 on an 8- or 16-bit bus. They are then listed, but "
                     "neither verified nor decoded.",
                     "SMPTE ST 291", "capture all 10 or 20 data wires, if the chip has them", NO_PACKETS},
};

enum {
    TYPE_1_DIDS = 128,
    VPID_AFTER_SWITCHING = 3,
    CONTROL_AFTER_SWITCHING = 2,
};

struct block_count {
    uint64_t run;
    uint8_t block;
};

struct block_counts {
    struct block_count of[TYPE_1_DIDS];
};

/* The first user word that is not coded as the packet's standard says, or -1. */
static int first_bad_user_word(const struct anc *anc)
{
    const enum anc_content content = anc->identity->content;
    const bool known = content != ANC_OTHER && content != ANC_SD_AUDIO_EXTENDED; /* no real signal confirms that one */
    const size_t count = known ? anc->packet.count : 0;
    const size_t word = anc_find_miscoded(anc_user_words(&anc->packet), count, anc->identity->parity_words);
    return word < count ? (int)word : -1;
}

static void judge_parity(struct check *check, const struct event *event)
{
    static const char *const names[] = {"DID", "SDID or block number", "data count"};
    const struct anc *anc = event->data;
    const struct anc_packet *packet = &anc->packet;
    const int user_word = anc_packet_is_sound(packet) ? first_bad_user_word(anc) : -1;
    if (packet->bad_parity_at >= 0)
        check_fail(check, place_of(event), "%s has wrong parity in its %s, 0x%03X", anc_phrase(anc).text,
                   names[packet->bad_parity_at - ANC_DID_AT], packet->words[packet->bad_parity_at]);
    else if (user_word >= 0)
        check_fail(check, place_of(event), "%s has wrong parity in user word %d, 0x%03X", anc_phrase(anc).text,
                   user_word, anc_user_words(packet)[user_word]);
    else
        check_pass(check);
}

static void judge_checksum(struct check *check, const struct event *event)
{
    const struct anc *anc = event->data;
    const struct anc_packet *packet = &anc->packet;
    if (packet->overruns || packet->bad_parity_at == ANC_COUNT_AT)
        return; /* which word is the checksum is not known */
    if (packet->checksum_ok) {
        check_pass(check);
        return;
    }
    struct finding *finding = check_fail(check, place_of(event), "%s has the checksum 0x%03X, expected 0x%03X",
                                         anc_phrase(anc).text, packet->words[packet->length - 1], packet->checksum);
    const int user_word = finding && packet->bad_parity_at < 0 ? first_bad_user_word(anc) : -1;
    if (user_word >= 0)
        finding_set_hint(finding, "user word %d also has wrong parity, which points to a bit error there", user_word);
}

static void judge_length(struct check *check, const struct event *event)
{
    const struct anc *anc = event->data;
    const struct anc_packet *packet = &anc->packet;
    const unsigned count = packet->words[ANC_COUNT_AT] & ANC_VALUE_MASK;
    const struct place place = place_with_cause(event, packet->overruns ? 0 : anc->identity->content);
    if (packet->overruns)
        check_fail(check, place, "%s has %u user words, which run past the end of the blanking", anc_phrase(anc).text,
                   count);
    else if (!packet->checksum_ok)
        return;
    else if (anc->identity->count && count != anc->identity->count)
        check_fail(check, place, "%s has %u user words, expected %u", anc_phrase(anc).text, count,
                   anc->identity->count);
    else if (anc->identity->content == ANC_SD_AUDIO && count % SD_SUBFRAME_WORDS != 0)
        check_fail(check, place, "%s has %u user words, but a sample takes 3", anc_phrase(anc).text, count);
    else
        check_pass(check);
}

static const char *wrong_line(const struct anc *anc, const struct raster *raster)
{
    switch (anc->identity->content) {
    case ANC_VPID:
        return is_after_switching(raster, anc->line, VPID_AFTER_SWITCHING) ? NULL
                                                                           : "three lines after the switching line";
    case ANC_HD_AUDIO_CONTROL:
        return is_after_switching(raster, anc->line, CONTROL_AFTER_SWITCHING) ? NULL
                                                                              : "two lines after the switching line";
    case ANC_EDH:
        return edh_is_packet_line(raster->standard, anc->line) ? NULL : "on the line before the switching line, in SD";
    default:
        return NULL;
    }
}

/* Where the packet belongs, if it is elsewhere. */
static const char *wrong_place(const struct anc *anc)
{
    const enum anc_content content = anc->identity->content;
    const bool vertical = content == ANC_CDP || content == ANC_CEA608 || content == ANC_OP47 || content == ANC_AFD;
    if (anc->space == (vertical ? ANC_SPACE_HORIZONTAL : ANC_SPACE_VERTICAL))
        return vertical ? "in the vertical space, between SAV and EAV" : "in the horizontal space, between EAV and SAV";
    if (content == ANC_HD_AUDIO && anc->lane == ANC_LANE_LUMA && anc->carrier)
        return "in the C stream";
    if ((content == ANC_HD_AUDIO_CONTROL || content == ANC_VPID) && anc->lane == ANC_LANE_CHROMA)
        return "in the Y stream";
    const struct video_stream *stream = anc_video_stream(anc);
    return stream && anc->line != ANC_NO_LINE ? wrong_line(anc, stream->raster) : NULL;
}

static void judge_placement(struct check *check, const struct event *event)
{
    const struct anc *anc = event->data;
    const enum anc_content content = anc->identity->content;
    if (content == ANC_OTHER || content == ANC_TIMECODE || anc->space == ANC_SPACE_UNKNOWN)
        return;
    const char *place = wrong_place(anc);
    if (place)
        finding_set_source(
            check_fail(check, place_with_cause(event, content), "%s belongs %s", anc_phrase(anc).text, place), "%s",
            anc->identity->standard);
    else
        check_pass(check);
}

static void judge_sequence(struct anc_judge *judge, const struct event *event)
{
    const struct anc *anc = event->data;
    const struct anc_packet *packet = &anc->packet;
    /* A packet that is marked for deletion keeps the number it had under its old DID. */
    if (packet->did <= ANC_FIRST_TYPE_1_DID || anc->identity->group)
        return;
    struct block_counts *counts = stream_table_entry(&judge->streams, event, sizeof *counts);
    struct block_count *count = &counts->of[packet->did - ANC_FIRST_TYPE_1_DID];
    const struct block_count last = *count;
    *count = (struct block_count){anc->run, packet->sdid};
    if (last.run != anc->run || !last.block || !packet->sdid)
        return;
    if (anc_blocks_between(last.block, packet->sdid) == 0)
        check_pass(&judge->checks[RULE_SEQUENCE]);
    else
        check_fail(&judge->checks[RULE_SEQUENCE], place_with_cause(event, packet->did),
                   "%s has block number %u, expected %u", anc_phrase(anc).text, packet->sdid,
                   anc_block_after(last.block));
}

static void on_anc(void *context, const struct event *event)
{
    struct anc_judge *judge = context;
    struct check *checks = judge->checks;
    const struct anc *anc = event->data;
    if (anc->packet.form == ANC_FORM_CUT) {
        check_fail(&checks[RULE_NARROW], place_of(event),
                   "%s is made of 10-bit words, of which the bus carries 8: it can be neither verified nor decoded",
                   anc_phrase(anc).text);
        for (size_t rule = 0; rule < RULE_NARROW; rule++)
            check_skip(&checks[rule], "an 8-bit bus cuts two bits off each word of the packets");
        return;
    }
    check_pass(&checks[RULE_NARROW]);
    judge_parity(&checks[RULE_PARITY], event);
    judge_checksum(&checks[RULE_CHECKSUM], event);
    if (anc->packet.bad_parity_at < 0)
        judge_length(&checks[RULE_LENGTH], event);
    if (anc_packet_is_sound(&anc->packet)) {
        judge_placement(&checks[RULE_PLACEMENT], event);
        judge_sequence(judge, event);
    }
}

static bool start_anc_rules(void *state, struct analysis *analysis, struct check *checks, G_GNUC_UNUSED GError **error)
{
    ((struct anc_judge *)state)->checks = checks;
    analysis_subscribe(analysis, &anc_event, on_anc, state);
    return true;
}

const struct stage anc_rules_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULES,
    .state_size = sizeof(struct anc_judge),
    .start = start_anc_rules,
    .release = anc_judge_release,
};
