/* What the registered DIDs and SDIDs of SMPTE 291 stand for. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* The kinds of content that are decoded. */
enum anc_content {
    ANC_OTHER,
    ANC_HD_AUDIO,
    ANC_HD_AUDIO_CONTROL,
    ANC_SD_AUDIO,
    ANC_SD_AUDIO_EXTENDED,
    ANC_SD_AUDIO_CONTROL,
    ANC_VPID,
    ANC_TIMECODE,
    ANC_AFD,
    ANC_CDP,
    ANC_CEA608,
    ANC_OP47,
    ANC_EDH,
};

struct anc_identity {
    const char *name;
    const char *standard; /* NULL if the ID is not registered */
    enum anc_content content;
    uint8_t group;     /* of audio, from 1 */
    uint8_t count;     /* of user words, where the standard fixes it; else 0 */
    bool parity_words; /* every user word is known to carry parity */
};

/* Never NULL. The SDID of a type 1 packet is ignored. */
const struct anc_identity *anc_identify(uint8_t did, uint8_t sdid);

/* For a 10-bit packet of which bits 1 and 0 were cut off: a registered kind that it may be, or NULL. */
const struct anc_identity *anc_identify_cut(uint8_t did, uint8_t sdid);
