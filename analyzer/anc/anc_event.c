/* The keys and the summary of the `anc` event. */
#include "analyzer/anc/anc_event.h"

enum {
    SUMMARY_BYTES = 12
};

static const char *const space_names[] = {[ANC_SPACE_HORIZONTAL] = "hanc", [ANC_SPACE_VERTICAL] = "vanc"};
static const char *const lane_names[] = {[ANC_LANE_LUMA] = "Y", [ANC_LANE_CHROMA] = "C"};

bool anc_carries(const struct anc *anc, enum anc_content content)
{
    const struct anc_identity *identity = anc->identity;
    return identity->content == content && anc_packet_is_sound(&anc->packet) &&
           (identity->count == 0 || identity->count == anc->packet.count);
}

struct anc_phrase anc_phrase(const struct anc *anc)
{
    const struct anc_packet *packet = &anc->packet;
    struct anc_phrase phrase;
    char *text = phrase.text;
    int length = 0;
    if (anc->identity->standard)
        length = g_snprintf(text, sizeof phrase.text, "the %s packet", anc->identity->name);
    else if (anc_is_type_1(packet->did))
        length = g_snprintf(text, sizeof phrase.text, "the packet with DID 0x%02X", packet->did);
    else
        length =
            g_snprintf(text, sizeof phrase.text, "the packet with DID 0x%02X, SDID 0x%02X", packet->did, packet->sdid);
    if (anc->line != ANC_NO_LINE)
        g_snprintf(text + length, sizeof phrase.text - (size_t)length, " on line %d", anc->line);
    return phrase;
}

static void anc_fields(const struct event *event, struct field_sink *sink)
{
    const struct anc *anc = event->data;
    const struct anc_packet *packet = &anc->packet;
    if (anc->line == ANC_NO_LINE)
        sink->text(sink, "line", NULL);
    else
        sink->integer(sink, "line", anc->line);
    sink->integer(sink, "did", packet->did);
    sink->integer(sink, "sdid", packet->sdid);
    sink->text(sink, "name", anc->identity->name);
    sink->bytes(sink, "data", packet->data, packet->count);
    if (packet->form == ANC_FORM_CUT)
        sink->text(sink, "checksum_ok", NULL);
    else
        sink->boolean(sink, "checksum_ok", packet->checksum_ok);
    sink->text(sink, "space", space_names[anc->space]);
    sink->text(sink, "component", lane_names[anc->lane]);
}

static void anc_summarize(const struct event *event, GString *out)
{
    const struct anc *anc = event->data;
    const struct anc_packet *packet = &anc->packet;
    if (anc->line != ANC_NO_LINE)
        g_string_append_printf(out, "line %d  ", anc->line);
    if (lane_names[anc->lane])
        g_string_append_printf(out, "%s  ", lane_names[anc->lane]);
    g_string_append_printf(out, anc_is_type_1(packet->did) ? "%02X #%u" : "%02X/%02X", packet->did, packet->sdid);
    g_string_append_printf(out, "  %s, %u words:", anc->identity->name, packet->count);
    for (size_t i = 0; i < packet->count && i < SUMMARY_BYTES; i++)
        g_string_append_printf(out, " %02X", packet->data[i]);
    if (packet->count > SUMMARY_BYTES)
        g_string_append(out, " ...");
    if (packet->form == ANC_FORM_CUT)
        g_string_append(out, "  (cut to 8 bits)");
    else if (packet->overruns)
        g_string_append(out, "  OVERRUNS ITS SPACE");
    else if (!packet->checksum_ok)
        g_string_append(out, "  BAD CHECKSUM");
}

const struct event_type anc_event = {
    .kind = "anc",
    .about = "a SMPTE 291 ancillary packet",
    .fields = anc_fields,
    .summarize = anc_summarize,
};

const struct event_type anc_offer_event = {0};
