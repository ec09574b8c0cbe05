#include "decoders/vbi/xds.h"

#include "decoders/vbi/meaning.h"

enum {
    FIVE_BITS = 0x1F,
    SIX_BITS = 0x3F,
    MONTH_BITS = 0x0F,
    FIRST_YEAR = 1990,
    YEAR_AT = 5,
    CGMS_FIRST_BIT = 0x10,
    CGMS_SECOND_BIT = 0x08
};

/* The content advisory packet. */
enum {
    RATING_BITS = 0x07,
    SYSTEM_BITS = 0x18,
    SYSTEM_US_TV = 0x08,
    SYSTEM_CANADIAN = 0x18,
    DIALOGUE_OR_FRENCH = 0x20,
    LANGUAGE = 0x08,
    SEX = 0x10,
    VIOLENCE = 0x20
};

static void append_text(GString *out, const vbi_xds_packet *packet)
{
    for (size_t i = 0; i < packet->buffer_size; i++)
        if (packet->buffer[i] >= ' ')
            g_string_append_unichar(out, vbi_caption_unicode(packet->buffer[i], FALSE));
}

static void append_bytes(GString *out, const vbi_xds_packet *packet)
{
    for (size_t i = 0; i < packet->buffer_size; i++)
        g_string_append_printf(out, "%s%02X", i ? " " : "", packet->buffer[i]);
}

static void append_rating(GString *out, const vbi_xds_packet *packet)
{
    const uint8_t first = packet->buffer[0];
    const uint8_t second = packet->buffer[1];
    vbi_rating_auth authority = VBI_RATING_AUTH_MPAA;
    if ((first & SYSTEM_BITS) == SYSTEM_US_TV)
        authority = VBI_RATING_AUTH_TV_US;
    else if ((first & SYSTEM_BITS) == SYSTEM_CANADIAN)
        authority = first & DIALOGUE_OR_FRENCH ? VBI_RATING_AUTH_TV_CA_FR : VBI_RATING_AUTH_TV_CA_EN;
    const char *rating =
        vbi_rating_string(authority, (authority == VBI_RATING_AUTH_MPAA ? first : second) & RATING_BITS);
    g_string_append(out, rating ? rating : "not rated");
    if (authority == VBI_RATING_AUTH_TV_US)
        g_string_append_printf(out, "%s%s%s%s", first & DIALOGUE_OR_FRENCH ? ", dialogue" : "",
                               second & LANGUAGE ? ", language" : "", second & SEX ? ", sex" : "",
                               second & VIOLENCE ? ", violence" : "");
}

static void append_genres(GString *out, const vbi_xds_packet *packet)
{
    for (size_t i = 0; i < packet->buffer_size; i++) {
        const char *genre = vbi_prog_type_string(VBI_PROG_CLASSF_EIA_608, packet->buffer[i]);
        if (genre)
            g_string_append_printf(out, "%s%s", out->len ? ", " : "", genre);
    }
}

static void append_copying(GString *out, const vbi_xds_packet *packet)
{
    const uint8_t bits = packet->buffer[0];
    g_string_append(out, copy_permission((bits & CGMS_FIRST_BIT ? 1U : 0U) | (bits & CGMS_SECOND_BIT ? 2U : 0U)));
}

static void append_length(GString *out, const vbi_xds_packet *packet)
{
    g_string_append_printf(out, "%d:%02d", packet->buffer[1] & SIX_BITS, packet->buffer[0] & SIX_BITS);
}

static void append_date(GString *out, const vbi_xds_packet *packet)
{
    const uint8_t *bytes = packet->buffer;
    if (packet->buffer_size > YEAR_AT)
        g_string_append_printf(out, "%d-", FIRST_YEAR + (bytes[YEAR_AT] & SIX_BITS));
    g_string_append_printf(out, "%02d-%02d %02d:%02d UTC", bytes[3] & MONTH_BITS, bytes[2] & FIVE_BITS,
                           bytes[1] & FIVE_BITS, bytes[0] & SIX_BITS);
}

static const struct xds_type {
    vbi_xds_class class;
    vbi_xds_subclass type;
    unsigned min_bytes;
    const char *name;
    void (*append)(GString *out, const vbi_xds_packet *packet);
} types[] = {
    {VBI_XDS_CLASS_CURRENT, VBI_XDS_PROGRAM_ID, 4, "programme start", append_date},
    {VBI_XDS_CLASS_CURRENT, VBI_XDS_PROGRAM_LENGTH, 2, "programme length", append_length},
    {VBI_XDS_CLASS_CURRENT, VBI_XDS_PROGRAM_NAME, 1, "programme name", append_text},
    {VBI_XDS_CLASS_CURRENT, VBI_XDS_PROGRAM_TYPE, 1, "programme type", append_genres},
    {VBI_XDS_CLASS_CURRENT, VBI_XDS_PROGRAM_RATING, 2, "rating", append_rating},
    {VBI_XDS_CLASS_CURRENT, VBI_XDS_PROGRAM_CGMS, 1, "copying", append_copying},
    {VBI_XDS_CLASS_CHANNEL, VBI_XDS_CHANNEL_NAME, 1, "network", append_text},
    {VBI_XDS_CLASS_CHANNEL, VBI_XDS_CHANNEL_CALL_LETTERS, 1, "call letters", append_text},
    {VBI_XDS_CLASS_MISC, VBI_XDS_TIME_OF_DAY, 4, "time of day", append_date},
    {VBI_XDS_CLASS_PUBLIC_SERVICE, VBI_XDS_WEATHER_MESSAGE, 1, "weather message", append_text},
};

char *xds_describe(const vbi_xds_packet *packet, GString *out)
{
    const bool future = packet->xds_class == VBI_XDS_CLASS_FUTURE;
    const vbi_xds_class class = future ? VBI_XDS_CLASS_CURRENT : packet->xds_class;
    const char *prefix = future ? "next " : "";
    for (const struct xds_type *type = types; type < types + G_N_ELEMENTS(types); type++) {
        if (type->class == class && type->type == packet->xds_subclass && packet->buffer_size >= type->min_bytes) {
            type->append(out, packet);
            return g_strconcat(prefix, type->name, NULL);
        }
    }
    if (class == VBI_XDS_CLASS_CURRENT && packet->xds_subclass >= VBI_XDS_PROGRAM_DESCRIPTION_BEGIN &&
        packet->xds_subclass < VBI_XDS_PROGRAM_DESCRIPTION_END) {
        append_text(out, packet);
        return g_strdup_printf("%sdescription %u", prefix,
                               packet->xds_subclass - VBI_XDS_PROGRAM_DESCRIPTION_BEGIN + 1);
    }
    append_bytes(out, packet);
    return g_strdup_printf("class %u type 0x%02X", (unsigned)packet->xds_class, packet->xds_subclass);
}
