/* The registered DIDs and SDIDs of SMPTE 291. */
#include "decoders/anc/registry.h"

#include "decoders/anc/packet.h"

enum {
    DIDS = 256,
    USER_TYPE_2_DIDS = 0x50,
    USER_TYPE_1_DIDS = 0xC0,
    DID_FAMILY_MASK = 0xF0,
};

#define HD_AUDIO(group)                                                                                                \
    {                                                                                                                  \
        "HD audio group " #group, "SMPTE ST 299", ANC_HD_AUDIO, group, 24, true                                        \
    }
#define HD_CONTROL(group)                                                                                              \
    {                                                                                                                  \
        "HD audio control group " #group, "SMPTE ST 299", ANC_HD_AUDIO_CONTROL, group, 11, false                       \
    }
#define SD_AUDIO(group)                                                                                                \
    {                                                                                                                  \
        "SD audio group " #group, "SMPTE ST 272", ANC_SD_AUDIO, group, 0, false                                        \
    }
#define SD_EXTENDED(group)                                                                                             \
    {                                                                                                                  \
        "SD extended audio group " #group, "SMPTE ST 272", ANC_SD_AUDIO_EXTENDED, group, 0, false                      \
    }
#define SD_CONTROL(group)                                                                                              \
    {                                                                                                                  \
        "SD audio control group " #group, "SMPTE ST 272", ANC_SD_AUDIO_CONTROL, group, 18, false                       \
    }
#define NAMED(what, where)                                                                                             \
    {                                                                                                                  \
        .name = (what), .standard = (where)                                                                            \
    }

/* clang-format off */
static const struct anc_identity type_1[DIDS] = {
    [0x80] = NAMED("marked for deletion", "SMPTE ST 291"),
    [0x84] = NAMED("end marker", "SMPTE ST 291"),
    [0x88] = NAMED("start marker", "SMPTE ST 291"),
    [0xE7] = HD_AUDIO(1),    [0xE6] = HD_AUDIO(2),    [0xE5] = HD_AUDIO(3),    [0xE4] = HD_AUDIO(4),
    [0xA7] = HD_AUDIO(5),    [0xA6] = HD_AUDIO(6),    [0xA5] = HD_AUDIO(7),    [0xA4] = HD_AUDIO(8),
    [0xE3] = HD_CONTROL(1),  [0xE2] = HD_CONTROL(2),  [0xE1] = HD_CONTROL(3),  [0xE0] = HD_CONTROL(4),
    [0xA3] = HD_CONTROL(5),  [0xA2] = HD_CONTROL(6),  [0xA1] = HD_CONTROL(7),  [0xA0] = HD_CONTROL(8),
    [0xFF] = SD_AUDIO(1),    [0xFD] = SD_AUDIO(2),    [0xFB] = SD_AUDIO(3),    [0xF9] = SD_AUDIO(4),
    [0xFE] = SD_EXTENDED(1), [0xFC] = SD_EXTENDED(2), [0xFA] = SD_EXTENDED(3), [0xF8] = SD_EXTENDED(4),
    [0xEF] = SD_CONTROL(1),  [0xEE] = SD_CONTROL(2),  [0xED] = SD_CONTROL(3),  [0xEC] = SD_CONTROL(4),
    [0xF0] = NAMED("camera position", "SMPTE ST 315"),
    [0xF4] = {"EDH", "SMPTE RP 165", ANC_EDH, 0, 16, true},
};

static const struct {
    uint8_t did;
    uint8_t sdid;
    struct anc_identity identity;
} type_2[] = {
    {0x60, 0x60, {"time code", "SMPTE ST 12-2", ANC_TIMECODE, 0, 16, true}},
    {0x61, 0x01, {"captions (CDP)", "SMPTE ST 334", ANC_CDP, 0, 0, true}},
    {0x61, 0x02, {"captions (CEA-608)", "SMPTE ST 334", ANC_CEA608, 0, 3, true}},
    {0x41, 0x01, {"payload ID (VPID)", "SMPTE ST 352", ANC_VPID, 0, 4, true}},
    {0x41, 0x05, {"AFD and bar data", "SMPTE ST 2016-3", ANC_AFD, 0, 8, true}},
    {0x43, 0x02, {"OP-47 subtitles", "SMPTE RDD 8", ANC_OP47, 0, 0, true}},
    {0x08, 0x08, NAMED("MPEG recoding data (VANC)", "SMPTE ST 353")},
    {0x08, 0x0C, NAMED("MPEG recoding data (HANC)", "SMPTE ST 353")},
    {0x40, 0x01, NAMED("SDTI header", "SMPTE ST 305")},
    {0x40, 0x02, NAMED("HD-SDTI header", "SMPTE ST 348")},
    {0x40, 0x04, NAMED("link encryption message 1", "SMPTE ST 427")},
    {0x40, 0x05, NAMED("link encryption message 2", "SMPTE ST 427")},
    {0x40, 0x06, NAMED("link encryption metadata", "SMPTE ST 427")},
    {0x41, 0x06, NAMED("pan and scan", "SMPTE ST 2016-4")},
    {0x41, 0x07, NAMED("SCTE 104 messages", "SMPTE ST 2010")},
    {0x41, 0x08, NAMED("DVB/SCTE VBI data", "SMPTE ST 2031")},
    {0x41, 0x0C, NAMED("HDR metadata", "SMPTE ST 2108-1")},
    {0x43, 0x01, NAMED("inter-station control data", "ITU-R BT.1685")},
    {0x43, 0x03, NAMED("OP-47 multipacket", "SMPTE RDD 8")},
    {0x43, 0x05, NAMED("acquisition metadata", "SMPTE RDD 18")},
    {0x44, 0x04, NAMED("KLV metadata (VANC)", "SMPTE RP 214")},
    {0x44, 0x14, NAMED("KLV metadata (HANC)", "SMPTE RP 214")},
    {0x44, 0x44, NAMED("UMID and program ID", "SMPTE RP 223")},
    {0x45, 0x01, NAMED("audio metadata, no association", "SMPTE ST 2020")},
    {0x45, 0x02, NAMED("audio metadata, channels 1-2", "SMPTE ST 2020")},
    {0x45, 0x03, NAMED("audio metadata, channels 3-4", "SMPTE ST 2020")},
    {0x45, 0x04, NAMED("audio metadata, channels 5-6", "SMPTE ST 2020")},
    {0x45, 0x05, NAMED("audio metadata, channels 7-8", "SMPTE ST 2020")},
    {0x45, 0x06, NAMED("audio metadata, channels 9-10", "SMPTE ST 2020")},
    {0x45, 0x07, NAMED("audio metadata, channels 11-12", "SMPTE ST 2020")},
    {0x45, 0x08, NAMED("audio metadata, channels 13-14", "SMPTE ST 2020")},
    {0x45, 0x09, NAMED("audio metadata, channels 15-16", "SMPTE ST 2020")},
    {0x46, 0x01, NAMED("two-frame marker", "SMPTE ST 2051")},
    {0x50, 0x01, NAMED("wide screen signalling", "SMPTE RDD 8")},
    {0x51, 0x01, NAMED("film codes", "SMPTE RP 215")},
    {0x5F, 0xDF, NAMED("ARIB captions (HD)", "ARIB STD-B37")},
    {0x5F, 0xDE, NAMED("ARIB captions (SD)", "ARIB STD-B37")},
    {0x60, 0x61, NAMED("high frame rate time code", "SMPTE ST 12-3")},
    {0x62, 0x01, NAMED("program description", "SMPTE RP 207")},
    {0x62, 0x02, NAMED("data broadcast", "SMPTE ST 334")},
    {0x62, 0x03, NAMED("VBI data", "SMPTE RP 208")},
    {0x64, 0x64, NAMED("LTC in HANC", "SMPTE RP 196")},
    {0x64, 0x7F, NAMED("VITC in HANC", "SMPTE RP 196")},
};
/* clang-format on */

static const struct anc_identity private_use = {.name = "private use"};
static const struct anc_identity unregistered = {.name = "unregistered"};

const struct anc_identity *anc_identify(uint8_t did, uint8_t sdid)
{
    if (type_1[did].name)
        return &type_1[did];
    for (size_t i = 0; i < sizeof type_2 / sizeof *type_2; i++)
        if (type_2[i].did == did && type_2[i].sdid == sdid)
            return &type_2[i].identity;
    const unsigned family = did & DID_FAMILY_MASK;
    return family == USER_TYPE_2_DIDS || family == USER_TYPE_1_DIDS ? &private_use : &unregistered;
}

const struct anc_identity *anc_identify_cut(uint8_t did, uint8_t sdid)
{
    static const struct anc_identity audio = NAMED("embedded audio", "SMPTE ST 299 or ST 272");
    static const struct anc_identity edh = NAMED("EDH", "SMPTE RP 165");
    if (anc_is_type_1(did)) {
        const enum anc_content content = type_1[did].content;
        if (content == ANC_OTHER)
            return NULL;
        return content == ANC_EDH ? &edh : &audio;
    }
    for (size_t i = 0; i < sizeof type_2 / sizeof *type_2; i++)
        if ((type_2[i].did & ~ANC_LOW_BITS) == did && (type_2[i].sdid & ~ANC_LOW_BITS) == sdid)
            return &type_2[i].identity;
    return NULL;
}
