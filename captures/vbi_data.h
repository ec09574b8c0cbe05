/* What each VBI service says in a made capture. */
#pragma once

#include "captures/channel.h"

enum {
    SYNTH_VBI_MAX_BYTES = 44
};

/* One line of a service, without the slicer's framing bytes and error flag. */
struct synth_vbi_content {
    uint8_t bytes[SYNTH_VBI_MAX_BYTES];
    size_t count;
};

struct synth_vbi_request {
    const char *text;
    uint64_t turn; /* how many lines of this service came before */
    unsigned frames_per_second;
};

struct synth_vbi_service {
    const char *name;
    unsigned lines; /* of the frame: 525 or 625 */
    unsigned line;  /* its usual one */
    unsigned data_type;
    unsigned sdid;
    const char *framing;
    bool has_flag;
    size_t bytes;
    unsigned sliced_id; /* libzvbi's; 0 if it has no raw form here */
    void (*make)(struct synth_vbi_content *content, const struct synth_vbi_request *request);
};

/* Up to one without a name. */
extern const struct synth_vbi_service synth_vbi_services[];
