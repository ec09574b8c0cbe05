/* What the decoder of embedded audio hands to the rules, and to its own report. */
#pragma once

#include "analyzer/anc/anc_event.h"
#include "analyzer/anc/sdi_audio.h"
#include "decoders/anc/embedded_audio.h"
#include "decoders/audio/level.h"

/* One data packet. */
struct audio_packet {
    const struct anc *anc;
    int group;
    const struct sdi_audio_group *facts;
    const struct hd_audio_packet *hd; /* NULL for ST 272 */
    const struct aes3_subframe *subframes;
    size_t subframe_count;
    bool trusted; /* it came intact, or was corrected */
    bool follows; /* nothing is known to be lost since the group's last packet, so a gap is the sender's */
    uint8_t block;
    uint8_t last_block;
};

/* Between stages only. The data is a struct audio_packet. */
extern const struct event_type audio_packet_event;

/* A block of channel status is complete, or has the wrong length. */
struct channel_status {
    int group;
    unsigned channel; /* from 0 */
    unsigned frames;
    const uint8_t *bytes; /* NULL unless `frames` is AES3_BLOCK_FRAMES */
};

/* Between stages only. The data is a struct channel_status. */
extern const struct event_type channel_status_event;

struct audio_channel {
    struct level_meter level;
    uint64_t invalid; /* samples with the V bit */
    bool has_status;
    uint8_t status[AES3_STATUS_BYTES]; /* the last whole block */
};

/* Adds a group to its bus in the report. */
void sdi_audio_report(json_t *bus, int stream, int group, const struct sdi_audio_group *facts,
                      const struct audio_control *control, const struct audio_channel *channels);
