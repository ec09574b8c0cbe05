#include "decoders/vbi/meaning.h"

#include <libzvbi.h>

/* ETSI EN 300 294. */
enum {
    WSS_ASPECT = 0x0007,
    WSS_FILM = 0x0010,
    WSS_TELETEXT_SUBTITLES = 0x0100,
    WSS_SUBTITLES_INSIDE = 0x0200,
    WSS_SUBTITLES_OUTSIDE = 0x0400,
    WSS_SURROUND = 0x0800,
    WSS_COPYRIGHT = 0x1000,
    WSS_NO_COPYING = 0x2000
};

/* IEC 61880. */
enum {
    CGMS_WIDE = 0x01,
    CGMS_LETTERBOX = 0x02,
    CGMS_WORD_1 = 0x3C, /* 0 if word 2 is copy control */
    CGMS_COPY_SHIFT = 6,
    CGMS_PROTECTION = 0x03 /* in the second byte */
};

/* SMPTE ST 12-1: each byte has a digit of the time below four user bits. */
enum {
    VITC_FRAMES_AT = 0,
    VITC_SECONDS_AT = 2,
    VITC_MINUTES_AT = 4,
    VITC_HOURS_AT = 6,
    VITC_UNITS = 0x0F,
    VITC_TWO_BIT_TENS = 0x03,
    VITC_THREE_BIT_TENS = 0x07,
    VITC_DROP_FRAME = 0x04
};

enum {
    VPS_BYTES = 13
};

static void append_wss(GString *out, const uint8_t *content)
{
    static const char *const aspects[] = {"4:3 full format",
                                          "14:9 letterbox, centred",
                                          "14:9 letterbox, at the top",
                                          "16:9 letterbox, centred",
                                          "16:9 letterbox, at the top",
                                          "wider than 16:9, letterbox, centred",
                                          "14:9 full format",
                                          "16:9 anamorphic"};
    static const struct {
        unsigned bit;
        const char *text;
    } flags[] = {{WSS_FILM, "film mode"},
                 {WSS_TELETEXT_SUBTITLES, "subtitles in teletext"},
                 {WSS_SUBTITLES_INSIDE, "open subtitles in the picture"},
                 {WSS_SUBTITLES_OUTSIDE, "open subtitles outside the picture"},
                 {WSS_SURROUND, "surround sound"},
                 {WSS_COPYRIGHT, "copyright asserted"},
                 {WSS_NO_COPYING, "copying restricted"}};
    const unsigned bits = content[0] | (unsigned)content[1] << CHAR_BIT;
    g_string_append(out, aspects[bits & WSS_ASPECT]);
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++)
        if (bits & flags[i].bit)
            g_string_append_printf(out, ", %s", flags[i].text);
}

const char *copy_permission(unsigned bits)
{
    static const char *const texts[] = {"copy freely", "copy once", "copy no more", "copy never"};
    return texts[bits % G_N_ELEMENTS(texts)];
}

static void append_cgms(GString *out, const uint8_t *content)
{
    g_string_append(out, content[0] & CGMS_WIDE ? "16:9" : "4:3");
    if (content[0] & CGMS_LETTERBOX)
        g_string_append(out, " letterbox");
    if (content[0] & CGMS_WORD_1)
        return;
    g_string_append_printf(out, ", %s", copy_permission(content[0] >> CGMS_COPY_SHIFT));
    if (content[1] & CGMS_PROTECTION)
        g_string_append(out, ", analog protection on");
}

static void append_vitc(GString *out, const uint8_t *content)
{
    const uint8_t *frames = content + VITC_FRAMES_AT;
    const uint8_t *seconds = content + VITC_SECONDS_AT;
    const uint8_t *minutes = content + VITC_MINUTES_AT;
    const uint8_t *hours = content + VITC_HOURS_AT;
    g_string_append_printf(out, "%X%X:%X%X:%X%X%c%X%X", hours[1] & VITC_TWO_BIT_TENS, hours[0] & VITC_UNITS,
                           minutes[1] & VITC_THREE_BIT_TENS, minutes[0] & VITC_UNITS, seconds[1] & VITC_THREE_BIT_TENS,
                           seconds[0] & VITC_UNITS, frames[1] & VITC_DROP_FRAME ? ';' : ':',
                           frames[1] & VITC_TWO_BIT_TENS, frames[0] & VITC_UNITS);
}

static const char *service_code(vbi_pil label)
{
    switch (label) {
    case VBI_PIL_TIMER_CONTROL:
        return "timer control";
    case VBI_PIL_INHIBIT_TERMINATE:
        return "recording inhibited";
    case VBI_PIL_INTERRUPTION:
        return "interruption";
    case VBI_PIL_CONTINUE:
        return "continuation";
    default:
        return NULL;
    }
}

static void append_vps(GString *out, const uint8_t *content)
{
    static const char *const sounds[] = {"", ", mono", ", stereo", ", two languages"};
    uint8_t bytes[VPS_BYTES];
    for (size_t i = 0; i < VPS_BYTES; i++)
        bytes[i] = (uint8_t)vbi_rev8(content[i]);
    vbi_program_id id;
    if (!vbi_decode_vps_pdc(&id, bytes))
        return;
    g_string_append_printf(out, "network 0x%03X, ", id.cni);
    if (service_code(id.pil))
        g_string_append(out, service_code(id.pil));
    else
        g_string_append_printf(out, "programme of %02u-%02u %02u:%02u", VBI_PIL_MONTH(id.pil), VBI_PIL_DAY(id.pil),
                               VBI_PIL_HOUR(id.pil), VBI_PIL_MINUTE(id.pil));
    g_string_append(out, sounds[id.pcs_audio % G_N_ELEMENTS(sounds)]);
}

bool vbi_append_meaning(GString *out, const struct vbi_line *line)
{
    static void (*const writers[VBI_KINDS])(GString * out, const uint8_t *content) = {
        [VBI_WSS] = append_wss, [VBI_CGMS] = append_cgms, [VBI_VITC] = append_vitc, [VBI_VPS] = append_vps};
    if (writers[line->service->kind])
        writers[line->service->kind](out, vbi_content(line));
    return writers[line->service->kind];
}
