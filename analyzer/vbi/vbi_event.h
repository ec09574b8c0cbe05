/* The `vbi` event: one line of a VBI service. */
#pragma once

#include "analyzer/chips/devices.h"
#include "decoders/vbi/sliced.h"

enum vbi_source {
    VBI_FROM_PACKET, /* in horizontal blanking */
    VBI_FROM_RAM,    /* the same packet, read over the control bus */
    VBI_FROM_RAW,    /* sliced here, from samples */
};

struct vbi {
    enum vbi_source source;
    const struct vbi_line *line;
    const struct sliced_packet *packet; /* NULL for raw samples */
    const struct device *slicer;        /* the chip that made the packet, if that is known */
    int frame_lines;                    /* 525, 625, or 0 if unknown */
    bool damaged;                       /* a video rule has the cause, so blame nothing on the packet */
};

/* The data is a struct vbi. */
extern const struct event_type vbi_event_type;

/* Whether the packet came through as it was made. */
static inline bool vbi_is_intact(const struct vbi *vbi)
{
    return !vbi->packet || (!vbi->packet->bad_parity && vbi->packet->checksum == vbi->packet->checksum_due);
}

/* The one device that has a VBI slicer; NULL if there are none, or several. */
const struct device *vbi_slicer(const struct analysis *analysis);
