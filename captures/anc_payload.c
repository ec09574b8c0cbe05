/* The payload of ancillary packets: runs the parts that the key `anc` names. */
#include "captures/anc_parts.h"
#include "captures/payload.h"

#include <math.h>

/* In the order in which they write. EDH sums what the others wrote. */
static const struct synth_anc_part *const parts[] = {
    &synth_vpid_part, &synth_timecode_part, &synth_afd_part,   &synth_cdp_part,   &synth_cea608_part,
    &synth_op47_part, &synth_private_part,  &synth_8_bit_part, &synth_audio_part, &synth_edh_part,
};

static const struct synth_fault_kind faults[] = {
    {"anc-parity", "anc.parity", "a packet's DID has wrong parity"},
    {"anc-checksum", "anc.checksum", "a packet has a wrong checksum"},
    {"anc-length", "anc.length", "the AFD packet is a word too long"},
    {"anc-placement", "anc.placement", "the AFD packet is in the horizontal blanking"},
    {"anc-sequence", "anc.sequence", "a private packet is left out"},
    {"vpid", "anc.vpid", "the payload ID gives another frame rate"},
    {"afd", "anc.afd", "the AFD code is a reserved one"},
    {"timecode-digit", "anc.timecode.value", "a digit of the time code is not decimal"},
    {"timecode-jump", "anc.timecode.continuity", "the time code skips ten frames"},
    {"cdp-checksum", "anc.cdp.format", "a caption packet has a wrong sum"},
    {"cdp-counter", "anc.cdp.sequence", "the counter of the caption packets skips"},
    {"op47-checksum", "anc.op47.format", "an OP-47 packet has a wrong sum"},
    {"op47-counter", "anc.op47.sequence", "the counter of the OP-47 packets skips"},
    {"edh-crc", "anc.edh.crc", "a bit of the picture changes after EDH has summed it"},
    {"edh-flag", "anc.edh.flags", "EDH flags an error upstream"},
    {"sdi-bit", "sdi_audio.ecc", "bits of an HD audio packet are flipped on the link"},
    {"sdi-parity", "sdi_audio.parity", "an embedded sample has wrong parity"},
    {"sdi-gap", "sdi_audio.sequence", "an audio packet is left out"},
    {"sdi-inactive", "sdi_audio.active", "the control packet marks channel 1 as not active"},
    {"sdi-status-block", "sdi_audio.status.block", "a block of channel status is a sample short"},
    {"sdi-status-crc", "sdi_audio.status.crc", "a block of channel status has a wrong CRC"},
    {"sdi-line", "sdi_audio.line", "audio is sent on the line after the switching line"},
    {"sdi-phase", "sdi_audio.phase", "an HD audio packet has a wrong clock phase"},
    {"sdi-cadence", "sdi_audio.cadence", "the audio runs 1% fast from here on"},
    {NULL, NULL, NULL},
};

struct anc_payload {
    struct synth_anc_writer writer;
    void *states[G_N_ELEMENTS(parts)];
};

size_t synth_frame_rate_index(const struct synth_raster *raster)
{
    static const double rates[SYNTH_FRAME_RATES] = {23.976, 24, 25, 29.97, 30, 50, 59.94, 60};
    double rate = synth_frame_rate(raster);
    size_t nearest = 0;

    for (size_t i = 1; i < SYNTH_FRAME_RATES; i++)
        if (fabs(rates[i] - rate) < fabs(rates[nearest] - rate))
            nearest = i;
    return nearest;
}

static void refuse_unknown(struct synth_keys *keys, char **names)
{
    g_autoptr(GPtrArray) known = g_ptr_array_new();

    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        g_ptr_array_add(known, (void *)(uintptr_t)parts[i]->name);
    g_ptr_array_add(known, NULL);
    g_autofree char *list = g_strjoinv(", ", (char **)known->pdata);

    for (; *names; names++)
        if (!g_strv_contains((const char *const *)known->pdata, *names))
            synth_keys_refuse(keys, "anc has no '%s'; join any of %s with +", *names, list);
}

static void *open_anc(struct synth_channel *channel, struct synth_keys *keys)
{
    g_auto(GStrv) names = g_strsplit(synth_key_text(keys, "anc", ""), "+", 0);

    if (!*names)
        return NULL;
    struct anc_payload *payload = g_new0(struct anc_payload, 1);

    refuse_unknown(keys, names);
    payload->writer.raster = synth_channel_raster(channel);
    payload->writer.parity_fault = synth_channel_fault(channel, "anc-parity");
    payload->writer.checksum_fault = synth_channel_fault(channel, "anc-checksum");
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (!g_strv_contains((const char *const *)names, parts[i]->name))
            continue;
        payload->states[i] = g_malloc0(parts[i]->state_size);
        parts[i]->open(payload->states[i], channel, keys);
    }
    return payload;
}

static void fill_anc(void *state, struct synth_line *line)
{
    struct anc_payload *payload = state;

    synth_anc_start_line(&payload->writer, line);
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        if (payload->states[i])
            parts[i]->fill(payload->states[i], &payload->writer);
}

static void close_anc(void *state)
{
    struct anc_payload *payload = state;

    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        g_free(payload->states[i]);
    g_free(payload);
}

const struct synth_payload synth_anc_payload = {faults, open_anc, fill_anc, close_anc};
