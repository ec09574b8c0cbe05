/* Audio embedded in SDI (ST 299 and ST 272): the `sdi_audio` event, and what is known of each group. */
#pragma once

#include "analyzer/analysis.h"

enum {
    SDI_AUDIO_GROUPS = 8, /* 5 to 8 exist on 3 Gbit/s links only */
    SDI_GROUP_CHANNELS = 4,
    SDI_SAMPLE_BITS = 24,
    SDI_DEFAULT_RATE = 48000
};

/* One sample period of a group. A group's events come in the order of its samples. */
struct sdi_audio {
    int group;                           /* from 1 */
    int32_t samples[SDI_GROUP_CHANNELS]; /* signed 24-bit; 20-bit audio is left-aligned; 0 for a channel not sent */
    unsigned present;                    /* a bit for each channel that the packet carried */
    unsigned rate;                       /* in Hz: the group's, as far as is known by now */
    unsigned missing;                    /* periods lost just before this one, as far as block numbers tell */
    bool damaged;                        /* failed a check and could not be corrected */
};

/* The data is a struct sdi_audio. `sample` and `end` are those of the packet. */
extern const struct event_type sdi_audio_event;

struct sdi_audio_group {
    uint64_t first_sample; /* of the capture, at its first data packet */
    uint64_t periods;
    bool high_definition; /* ST 299, not ST 272 */
    unsigned bits;        /* 24, or 20 for ST 272 without extended packets */
    unsigned rate;        /* in Hz: from the control packet, else SDI_DEFAULT_RATE */
    bool has_control;
    bool asynchronous;
    unsigned active;   /* a bit for each channel: from the control packet, else those that were sent */
    unsigned sounding; /* those with any sample that is not 0 */
};

/* What is known so far; NULL if the stream has carried no data packet of this group (from 1). */
const struct sdi_audio_group *sdi_audio_group(const struct analysis *analysis, const struct bus *bus, int stream,
                                              int group);
