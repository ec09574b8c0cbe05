/* The data services of the vertical blanking interval, and how a slicer hands each over. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum vbi_kind {
    VBI_TELETEXT_A,
    VBI_TELETEXT_B_625,
    VBI_TELETEXT_B_525,
    VBI_TELETEXT_C,
    VBI_TELETEXT_D,
    VBI_CAPTION,
    VBI_WSS,
    VBI_CGMS,
    VBI_VITC,
    VBI_VPS,
    VBI_GEMSTAR_1X,
    VBI_GEMSTAR_2X,
    VBI_KINDS
};

enum {
    VBI_MAX_PAYLOAD = 44,
    VBI_MAX_FRAMING = 2,
    VBI_FLAG_BAD = 0x41
};

/* A payload is the framing bytes, then the content, then the slicer's error flag if the service has one. */
struct vbi_service {
    enum vbi_kind kind;
    const char *family; /* "teletext" */
    const char *name;   /* "teletext B" */
    uint8_t data_type;  /* in layout 1, and in the line control registers */
    uint8_t sdid;       /* in layout 0 */
    uint8_t framing[VBI_MAX_FRAMING];
    uint8_t framing_bytes;
    uint8_t content_bytes;
    const char *flagged; /* what the error flag reports; NULL if there is none */
};

/* By enum vbi_kind. */
extern const struct vbi_service vbi_services[VBI_KINDS];

static inline size_t vbi_payload_bytes(const struct vbi_service *service)
{
    return (size_t)service->framing_bytes + service->content_bytes + (service->flagged != NULL);
}

/* The datasheet gives the two Gemstar types both ways round, so either stands for both. */
bool vbi_has_data_type(const struct vbi_service *service, unsigned data_type);

/* One line of a service. In each byte, bit 0 was sent first. */
struct vbi_line {
    const struct vbi_service *service;
    int number; /* as the slicer counts: within the field or within the frame; 0 if unknown */
    bool second_field;
    uint8_t payload[VBI_MAX_PAYLOAD];
    size_t length; /* a line from raw samples has no error flag */
};

static inline const uint8_t *vbi_content(const struct vbi_line *line)
{
    return line->payload + line->service->framing_bytes;
}

/* The line's number within its field, given the lines of a frame: 525, 625, or 0 if unknown. */
int vbi_line_in_field(const struct vbi_line *line, int frame_lines);

/* What is wrong with the content by its own parity or Hamming bits, or NULL. */
const char *vbi_content_fault(const struct vbi_line *line);
