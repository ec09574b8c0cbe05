#include "captures/vbi_data.h"

#include <libzvbi.h>
#include <string.h>

/* CEA-608. */
enum {
    CONTROL = 0x14,
    ROLL_UP_2 = 0x25,
    CARRIAGE_RETURN = 0x2D,
    XDS_CURRENT = 0x01,
    XDS_NAME = 0x03,
    XDS_RATING = 0x05,
    XDS_END = 0x0F,
    XDS_US_TV = 0x48,
    XDS_PG_VIOLENCE = 0x64,
    XDS_MAX_CHARACTERS = 32,
    SEVEN_BITS = 0x7F
};

enum {
    TELETEXT_HEADER_BYTES = 10,
    TELETEXT_SUBTITLE_AT = 7,
    TELETEXT_ROWS_SENT = 3,
    WSS_16_9_ANAMORPHIC = 0x07,
    CGMS_16_9_COPY_NEVER = 0xC1,
    CGMS_DATA_BITS = 14,
    CGMS_POLYNOMIAL = 0x30, /* x^6 + x + 1, lowest bit first */
    CGMS_PRESET = 0x3F,
    SIXTY = 60,
    START_HOUR = 10,
    VITC_DATA_BYTES = 8,
    VITC_GROUP_BITS = 10,
    VPS_NETWORK = 0xDC1,
    VPS_MONTH = 12,
    VPS_DAY = 24,
    VPS_HOUR = 20,
    VPS_MINUTE = 15
};

static void take_pair(struct synth_vbi_content *content, GString *stream, uint64_t turn)
{
    const size_t at = (size_t)(turn % (stream->len / 2)) * 2;
    content->bytes[0] = (uint8_t)vbi_par8((uint8_t)stream->str[at] & SEVEN_BITS);
    content->bytes[1] = (uint8_t)vbi_par8((uint8_t)stream->str[at + 1] & SEVEN_BITS);
}

static void append_pairs(GString *stream, const char *text, size_t length)
{
    g_string_append_len(stream, text, (gssize)length);
    if (length % 2)
        g_string_append_c(stream, '\0');
}

static void make_caption(struct synth_vbi_content *content, const struct synth_vbi_request *request)
{
    g_autoptr(GString) stream = g_string_new_len((const char[]){CONTROL, ROLL_UP_2}, 2);
    append_pairs(stream, request->text, strlen(request->text));
    append_pairs(stream, (const char[]){CONTROL, CARRIAGE_RETURN}, 2);
    take_pair(content, stream, request->turn);
}

static void append_xds(GString *stream, char type, const char *data, size_t length)
{
    const size_t start = stream->len;
    append_pairs(stream, (const char[]){XDS_CURRENT, type}, 2);
    append_pairs(stream, data, length);
    g_string_append_c(stream, XDS_END);
    unsigned sum = 0;
    for (size_t i = start; i < stream->len; i++)
        sum += (uint8_t)stream->str[i];
    g_string_append_c(stream, (char)(-sum & SEVEN_BITS));
}

static void make_xds(struct synth_vbi_content *content, const struct synth_vbi_request *request)
{
    g_autoptr(GString) stream = g_string_new(NULL);
    append_xds(stream, XDS_RATING, (const char[]){XDS_US_TV, XDS_PG_VIOLENCE}, 2);
    append_xds(stream, XDS_NAME, request->text, MIN(strlen(request->text), XDS_MAX_CHARACTERS));
    take_pair(content, stream, request->turn);
}

static void put_text(struct synth_vbi_content *content, size_t from, const char *text)
{
    for (size_t i = from; i < content->count; i++)
        content->bytes[i] = (uint8_t)vbi_par8(*text ? (uint8_t)*text++ & SEVEN_BITS : ' ');
}

/* Page 100, marked as subtitles: its header and its rows in turn. */
static void make_teletext(struct synth_vbi_content *content, const struct synth_vbi_request *request)
{
    const unsigned row = (unsigned)(request->turn % TELETEXT_ROWS_SENT);
    memset(content->bytes, (int)vbi_ham8(0), TELETEXT_HEADER_BYTES);
    content->bytes[0] = (uint8_t)vbi_ham8(1 | row << 3);
    content->bytes[1] = (uint8_t)vbi_ham8(row >> 1);
    content->bytes[TELETEXT_SUBTITLE_AT] = (uint8_t)vbi_ham8(8);
    put_text(content, row ? 2 : TELETEXT_HEADER_BYTES, row == 1 ? request->text : "vdscope");
}

/* For the services whose content is not interpreted: two Hamming-coded bytes if there is room, then the text. */
static void make_plain(struct synth_vbi_content *content, const struct synth_vbi_request *request)
{
    memset(content->bytes, (int)vbi_ham8(0), 2);
    put_text(content, content->count > 4 ? 2 : 0, request->text);
}

static void make_wss(struct synth_vbi_content *content, const struct synth_vbi_request *request)
{
    (void)request;
    content->bytes[0] = WSS_16_9_ANAMORPHIC;
}

static void make_cgms(struct synth_vbi_content *content, const struct synth_vbi_request *request)
{
    (void)request;
    unsigned bits = CGMS_16_9_COPY_NEVER;
    unsigned crc = CGMS_PRESET;
    for (unsigned i = 0; i < CGMS_DATA_BITS; i++)
        crc = crc >> 1 ^ ((crc ^ bits >> i) & 1 ? CGMS_POLYNOMIAL : 0);
    bits |= crc << CGMS_DATA_BITS;
    for (size_t i = 0; i < content->count; i++)
        content->bytes[i] = (uint8_t)(bits >> CHAR_BIT * i);
}

static void make_vitc(struct synth_vbi_content *content, const struct synth_vbi_request *request)
{
    const uint64_t seconds = request->turn / request->frames_per_second;
    const uint64_t fields[] = {request->turn % request->frames_per_second, seconds % SIXTY, seconds / SIXTY % SIXTY,
                               START_HOUR};
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++) {
        content->bytes[2 * i] = (uint8_t)(fields[i] % 10);
        content->bytes[2 * i + 1] = (uint8_t)(fields[i] / 10);
    }
    /* x^8 + 1 over all 82 bits before it, with the 1 and 0 that open each group. */
    unsigned crc = 0;
    for (unsigned bit = 0; bit < VITC_DATA_BYTES * VITC_GROUP_BITS + 2; bit++) {
        const unsigned group = (unsigned)content->bytes[bit / VITC_GROUP_BITS] << 2 | 1;
        crc ^= (group >> bit % VITC_GROUP_BITS & 1) << (bit + CHAR_BIT - 2) % CHAR_BIT;
    }
    content->bytes[VITC_DATA_BYTES] = (uint8_t)crc;
}

static void make_vps(struct synth_vbi_content *content, const struct synth_vbi_request *request)
{
    (void)request;
    const vbi_program_id id = {.cni = VPS_NETWORK,
                               .pil = VBI_PIL(VPS_MONTH, VPS_DAY, VPS_HOUR, VPS_MINUTE),
                               .pcs_audio = VBI_PCS_AUDIO_STEREO};
    if (!vbi_encode_vps_pdc(content->bytes, &id))
        return;
    for (size_t i = 0; i < content->count; i++)
        content->bytes[i] = (uint8_t)vbi_rev8(content->bytes[i]);
}

const struct synth_vbi_service synth_vbi_services[] = {
    {"cc", 525, 21, 4, 1, "", false, 2, VBI_SLICED_CAPTION_525, make_caption},
    {"cc", 625, 22, 4, 1, "", false, 2, VBI_SLICED_CAPTION_625, make_caption},
    {"xds", 525, 284, 4, 1, "", false, 2, VBI_SLICED_CAPTION_525, make_xds},
    {"wss", 525, 20, 5, 2, "", true, 3, 0, make_cgms},
    {"wss", 625, 23, 5, 2, "", false, 2, VBI_SLICED_WSS_625, make_wss},
    {"vitc", 525, 14, 6, 3, "", true, 9, 0, make_vitc},
    {"vitc", 625, 19, 6, 3, "", true, 9, 0, make_vitc},
    {"vps", 625, 16, 9, 4, "\x51\x99", true, 13, VBI_SLICED_VPS, make_vps},
    {"gemstar-1x", 525, 17, 8, 5, "", false, 2, 0, make_plain},
    {"gemstar-2x", 525, 18, 7, 4, "\xB9\x05", false, 4, 0, make_plain},
    {"teletext", 525, 10, 1, 0, "\x27", true, 34, VBI_SLICED_TELETEXT_B_525, make_teletext},
    {"teletext", 625, 7, 1, 0, "\x27", true, 42, VBI_SLICED_TELETEXT_B, make_teletext},
    {"teletext-a", 625, 10, 10, 0, "\xE7", true, 37, VBI_SLICED_TELETEXT_A, make_plain},
    {"teletext-c", 525, 12, 2, 0, "\xE7", true, 33, VBI_SLICED_TELETEXT_C_525, make_plain},
    {"teletext-c", 625, 12, 2, 0, "\xE7", true, 33, VBI_SLICED_TELETEXT_C_625, make_plain},
    {"teletext-d", 525, 13, 3, 0, "\xA7", false, 34, VBI_SLICED_TELETEXT_D_525, make_plain},
    {"teletext-d", 625, 13, 3, 0, "\xA7", false, 34, VBI_SLICED_TELETEXT_D_625, make_plain},
    {0},
};
