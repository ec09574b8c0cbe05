#include "decoders/vbi/service.h"

#include <libzvbi.h>

enum {
    LINES_525 = 525,
    LAST_LINE_625 = 312, /* of the first field */
    SECOND_FIELD_525 = 263,
    SECOND_FIELD_625 = 313,
    WSS_ASPECT_BITS = 0x0F /* with their odd parity */
};

const struct vbi_service vbi_services[VBI_KINDS] = {
    {VBI_TELETEXT_A, "teletext", "teletext A", 10, 0, {0xE7}, 1, 37, "Hamming"},
    {VBI_TELETEXT_B_625, "teletext", "teletext B", 1, 0, {0x27}, 1, 42, "Hamming"},
    {VBI_TELETEXT_B_525, "teletext", "teletext B (525 lines)", 1, 0, {0x27}, 1, 34, "Hamming"},
    {VBI_TELETEXT_C, "teletext", "teletext C", 2, 0, {0xE7}, 1, 33, "Hamming"},
    {VBI_TELETEXT_D, "teletext", "teletext D", 3, 0, {0xA7}, 1, 34, NULL},
    {VBI_CAPTION, "cc", "closed caption", 4, 1, {0}, 0, 2, NULL},
    {VBI_WSS, "wss", "WSS", 5, 2, {0}, 0, 2, NULL},
    {VBI_CGMS, "wss", "CGMS", 5, 2, {0}, 0, 3, "CRC"},
    {VBI_VITC, "vitc", "VITC", 6, 3, {0}, 0, 9, "CRC"},
    {VBI_VPS, "vps", "VPS", 9, 4, {0x51, 0x99}, 2, 13, "bi-phase"},
    {VBI_GEMSTAR_1X, "gemstar", "Gemstar 1x", 8, 5, {0}, 0, 2, NULL},
    {VBI_GEMSTAR_2X, "gemstar", "Gemstar 2x", 7, 4, {0xB9, 0x05}, 2, 4, NULL},
};

bool vbi_has_data_type(const struct vbi_service *service, unsigned data_type)
{
    if (service->kind == VBI_GEMSTAR_1X || service->kind == VBI_GEMSTAR_2X)
        return data_type == vbi_services[VBI_GEMSTAR_1X].data_type ||
               data_type == vbi_services[VBI_GEMSTAR_2X].data_type;
    return data_type == service->data_type;
}

int vbi_line_in_field(const struct vbi_line *line, int frame_lines)
{
    const bool is_525 = frame_lines ? frame_lines == LINES_525 : line->number <= LAST_LINE_625;
    const int offset = is_525 ? SECOND_FIELD_525 : SECOND_FIELD_625;
    return line->second_field && line->number > offset ? line->number - offset : line->number;
}

const char *vbi_content_fault(const struct vbi_line *line)
{
    const uint8_t *content = vbi_content(line);
    switch (line->service->kind) {
    case VBI_CAPTION:
        return vbi_unpar8(content[0]) < 0 || vbi_unpar8(content[1]) < 0 ? "a byte has even parity" : NULL;
    case VBI_TELETEXT_A:
    case VBI_TELETEXT_B_625:
    case VBI_TELETEXT_B_525:
    case VBI_TELETEXT_C:
        return vbi_unham8(content[0]) < 0 || vbi_unham8(content[1]) < 0 ? "its address fails the Hamming check" : NULL;
    case VBI_WSS:
        return __builtin_parity(content[0] & WSS_ASPECT_BITS) ? NULL : "its aspect ratio bits have even parity";
    default:
        return NULL;
    }
}
