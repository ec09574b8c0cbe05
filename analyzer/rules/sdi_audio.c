/* The rules for what embedded audio packets hold. */
#include "analyzer/anc/audio_packet.h"
#include "analyzer/anc/judge.h"
#include "formats/units.h"

enum {
    RULE_ECC,
    RULE_PARITY,
    RULE_SEQUENCE,
    RULE_ACTIVE,
    RULE_STATUS_BLOCK,
    RULE_STATUS_CRC,
    RULES
};

#define BOTH_STANDARDS "SMPTE ST 299, ST 272"

static const struct rule rules[RULES] = {
    [RULE_ECC] = {"sdi_audio.ecc", SEVERITY_ERROR, "HD audio packets need no error correction",
                  "The BCH code of each HD audio packet leaves no remainder. One wrong bit in each bit position is "
                  "corrected before decoding, and is still an error on the link.",
                  "SMPTE ST 299", "bit errors on the link or the bus; if every packet fails, a fault in the embedder",
                  "no HD audio"},
    [RULE_PARITY] = {"sdi_audio.parity", SEVERITY_ERROR, "Samples have the right parity",
                     "The P bit of each sample makes its parity even, after error correction in HD.", BOTH_STANDARDS,
                     "an embedder that changes samples and keeps their P bit, or an error on its AES3 input",
                     "no embedded audio"},
    [RULE_SEQUENCE] =
        {"sdi_audio.sequence", SEVERITY_ERROR, "No audio packet is missing",
         "The block numbers of a group's data packets run from 1 to 255 without a gap, unless they are 0.",
         BOTH_STANDARDS, "a switch between sources, or an embedder whose buffer ran over; it is heard as a click",
         "no two audio packets with block numbers in a row"},
    [RULE_ACTIVE] = {"sdi_audio.active", SEVERITY_WARNING, "Channels with sound are marked active",
                     "A channel that the HD control packet marks as not active carries only zeros.", "SMPTE ST 299",
                     "a wrong channel mask in the embedder; receivers may mute the channel",
                     "no HD audio control packet"},
    [RULE_STATUS_BLOCK] = {"sdi_audio.status.block", SEVERITY_WARNING, "Channel status blocks have 192 samples",
                           "The Z bit that opens a block of channel status comes every 192 samples.", "AES3",
                           "samples dropped or repeated before the embedder, or a switch between sources",
                           "no whole block of channel status"},
    [RULE_STATUS_CRC] = {"sdi_audio.status.crc", SEVERITY_ERROR, "Channel status CRCs are right",
                         "The last byte of a professional block of channel status is the CRC of the others. A source "
                         "that leaves it 0 gets a warning.",
                         "AES3", "a device that changes the channel status and does not renew its CRC",
                         "no whole block of professional channel status"},
};

static void judge_ecc(struct check *check, const struct event *event)
{
    const struct audio_packet *packet = event->data;
    const struct ecc_outcome *ecc = &packet->hd->ecc;
    const struct place place = place_with_cause(event, ecc->result);
    if (ecc->result == ECC_INTACT)
        check_pass(check);
    else if (ecc->result == ECC_FAILED)
        check_fail(check, place, "%s has more wrong bits than can be corrected", anc_phrase(packet->anc).text);
    else
        check_fail(check, place, "%s had %u wrong bit%s, now corrected: %sbit %u of word %u",
                   anc_phrase(packet->anc).text, ecc->bits, plural(ecc->bits), ecc->bits > 1 ? "among them " : "",
                   ecc->bit, ecc->word);
}

static void judge_parity(struct check *check, const struct event *event)
{
    const struct audio_packet *packet = event->data;
    for (const struct aes3_subframe *at = packet->subframes; at < packet->subframes + packet->subframe_count; at++) {
        if (at->parity_ok)
            check_pass(check);
        else
            check_fail(check, place_with_cause(event, (uint64_t)packet->group),
                       "a sample of channel %d in %s has wrong parity", at->channel + 1, anc_phrase(packet->anc).text);
    }
}

static void judge_sequence(struct check *check, const struct event *event)
{
    const struct audio_packet *packet = event->data;
    const unsigned gap = anc_blocks_between(packet->last_block, packet->block);
    const struct place place = place_of(event); /* what drops one group's packets mostly drops all */
    if (gap == 0)
        check_pass(check);
    else if (gap == ANC_BLOCK_REPEATED)
        check_fail(check, place, "%s repeats block number %u", anc_phrase(packet->anc).text, packet->block);
    else
        check_fail(check, place, "%s has block number %u, expected %u: %u packet%s missing",
                   anc_phrase(packet->anc).text, packet->block, anc_block_after(packet->last_block), gap,
                   gap == 1 ? " is" : "s are");
}

static void judge_active(struct check *check, const struct event *event)
{
    const struct audio_packet *packet = event->data;
    for (unsigned channel = 0; channel < SDI_GROUP_CHANNELS; channel++) {
        if (packet->subframes[channel].sample != 0 && !(packet->facts->active >> channel & 1)) {
            check_fail(check, place_with_cause(event, (uint64_t)packet->group),
                       "channel %u of group %d has sound, but the control packet marks it as not active", channel + 1,
                       packet->group);
            return;
        }
    }
    check_pass(check);
}

static void on_packet(void *context, const struct event *event)
{
    struct check *checks = *(struct check **)context;
    const struct audio_packet *packet = event->data;
    if (packet->hd)
        judge_ecc(&checks[RULE_ECC], event);
    if (packet->trusted || !packet->hd)
        judge_parity(&checks[RULE_PARITY], event);
    if (packet->follows && packet->block && packet->last_block)
        judge_sequence(&checks[RULE_SEQUENCE], event);
    if (packet->hd && packet->trusted && packet->facts->has_control)
        judge_active(&checks[RULE_ACTIVE], event);
}

static void on_status(void *context, const struct event *event)
{
    struct check *checks = *(struct check **)context;
    const struct channel_status *status = event->data;
    const struct place place = place_with_cause(event, (uint64_t)status->group);
    if (!status->bytes) {
        check_fail(&checks[RULE_STATUS_BLOCK], place,
                   "a status block of group %d, channel %u has %u sample%s, expected 192", status->group,
                   status->channel + 1, status->frames, plural(status->frames));
        return;
    }
    check_pass(&checks[RULE_STATUS_BLOCK]);
    if (!aes3_status_read(status->bytes).professional)
        return;
    const uint8_t sent = status->bytes[AES3_STATUS_BYTES - 1];
    const uint8_t crc = aes3_status_crc(status->bytes);
    if (sent == crc)
        check_pass(&checks[RULE_STATUS_CRC]);
    else
        check_fail(&checks[RULE_STATUS_CRC], sent ? place : as_warning(place),
                   "the channel status of group %d, channel %u has the CRC 0x%02X, expected 0x%02X", status->group,
                   status->channel + 1, sent, crc);
}

static bool start_audio_rules(void *state, struct analysis *analysis, struct check *checks,
                              G_GNUC_UNUSED GError **error)
{
    *(struct check **)state = checks;
    analysis_subscribe(analysis, &audio_packet_event, on_packet, state);
    analysis_subscribe(analysis, &channel_status_event, on_status, state);
    return true;
}

const struct stage sdi_audio_rules_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULES,
    .state_size = sizeof(struct check *),
    .start = start_audio_rules,
};
