/* Judges sliced VBI packets by themselves. */
#include "analyzer/stage.h"
#include "analyzer/vbi/vbi_event.h"

#include <string.h>

#define SOURCE "TW9906 datasheet, Sliced VBI Data output format"
#define NO_PACKETS "no sliced VBI packets"

enum {
    COUNT,
    FILL,
    FLAG,
    CONTENT,
};

static const struct rule rules[] = {
    [COUNT] = {"vbi.count", SEVERITY_ERROR, "A sliced packet's counts fit its service",
               "DC counts the packet's 4-byte units, and in layout 1 BC counts its valid bytes. Each service has its "
               "own fixed size.",
               SOURCE, "A model or a bridge that counts bytes in DC, as SMPTE 291 does.", NO_PACKETS},
    [FILL] = {"vbi.fill", SEVERITY_WARNING, "A sliced packet is padded with FILLDATA",
              "The bytes between the payload and the checksum are all the same, and equal to the FILLDATA register "
              "if that was seen.",
              SOURCE, "FILLDATA was changed unseen, or the payload is longer than its service allows.",
              "no sliced VBI packet has fill bytes"},
    [FLAG] = {"vbi.error_flag", SEVERITY_WARNING, "The slicer found no error in a line",
              "The packet's own flag for a Hamming, CRC or bi-phase error in the analog line is clear.", SOURCE,
              "A weak or noisy analog signal. The packet itself is sound.", NO_PACKETS},
    [CONTENT] = {"vbi.content", SEVERITY_WARNING, "The sliced data passes its own checks",
                 "The framing code, the parity of caption bytes and of the WSS aspect ratio, and the Hamming code of a "
                 "teletext address.",
                 "CEA-608, ETSI EN 300 294, ETSI EN 300 706",
                 "A weak or noisy analog signal, or a line that carries another service than LCTL selects.",
                 NO_PACKETS},
};

struct vbi_rules {
    struct check *checks;
    struct check *parity;
    struct check *checksum;
};

/* Counts a pass, or gives the finding for a breach if it is new, with the packet named in its message. */
G_GNUC_PRINTF(4, 5)
static void judge(struct check *check, const struct event *event, bool holds, const char *format, ...)
{
    if (holds) {
        check_pass(check);
        return;
    }
    const struct vbi *vbi = event->data;
    struct finding *finding = check_fail(check, place_of(event), "%s", check->rule->title);
    if (!finding)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *fault = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    finding_set_message(finding, "sliced %s packet of line %d%s: %s", vbi->line->service->name, vbi->line->number,
                        vbi->source == VBI_FROM_RAM ? ", from the VBI RAM" : "", fault);
    if (g_str_has_prefix(check->rule->id, "anc."))
        finding_set_source(finding, SOURCE);
}

static void judge_fill(struct vbi_rules *self, const struct event *event)
{
    const struct vbi *vbi = event->data;
    const struct sliced_packet *packet = vbi->packet;
    struct basis basis = {0};
    const double set = vbi->slicer ? name_evaluate("FILLDATA", vbi->slicer->state, NO_COPY, &basis).value : 0;
    const uint8_t due = basis.seen ? (uint8_t)set : packet->fill[packet->fill_count - 1];
    size_t wrong = 0;
    while (wrong + 1 < packet->fill_count && packet->fill[wrong] == due)
        wrong++;
    judge(&self->checks[FILL], event, packet->fill[wrong] == due, "a fill byte is 0x%02X, but %s is 0x%02X",
          packet->fill[wrong], basis.seen ? "FILLDATA" : "the last", due);
}

static void judge_intact(struct vbi_rules *self, const struct event *event)
{
    const struct vbi *vbi = event->data;
    const struct sliced_packet *packet = vbi->packet;
    const struct vbi_service *service = vbi->line->service;
    if (packet->units != packet->units_due)
        judge(&self->checks[COUNT], event, false, "DC is %u, but it has %u units of 4 bytes", packet->units,
              packet->units_due);
    else
        judge(&self->checks[COUNT], event, packet->valid_bytes == packet->valid_bytes_due,
              "BC is %u, but it has %u valid bytes", packet->valid_bytes, packet->valid_bytes_due);
    if (packet->fill_count)
        judge_fill(self, event);
    judge(&self->checks[FLAG], event, !packet->flagged, "the slicer flags a %s error",
          service->flagged ? service->flagged : "data");
    const char *fault = memcmp(vbi->line->payload, service->framing, service->framing_bytes) != 0
                            ? "its framing code is wrong"
                            : vbi_content_fault(vbi->line);
    if (!packet->flagged)
        judge(&self->checks[CONTENT], event, !fault, "%s", fault ? fault : "");
}

/* A wrong header bit spoils the checksum too, and after either nothing else can be trusted. */
static void on_vbi(void *context, const struct event *event)
{
    struct vbi_rules *self = context;
    const struct vbi *vbi = event->data;
    const struct sliced_packet *packet = vbi->packet;
    if (!packet || vbi->damaged)
        return;
    judge(self->parity, event, !packet->bad_parity, "%s has wrong parity",
          packet->bad_parity ? packet->bad_parity : "");
    if (!packet->bad_parity)
        judge(self->checksum, event, packet->checksum == packet->checksum_due,
              "the checksum is 0x%02X, expected 0x%02X", packet->checksum, packet->checksum_due);
    if (vbi_is_intact(vbi))
        judge_intact(self, event);
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct vbi_rules *self = state;
    *self =
        (struct vbi_rules){checks, analysis_check(analysis, "anc.parity"), analysis_check(analysis, "anc.checksum")};
    analysis_subscribe(analysis, &vbi_event_type, on_vbi, self);
    return true;
}

const struct stage vbi_rules_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = G_N_ELEMENTS(rules),
    .state_size = sizeof(struct vbi_rules),
    .start = start,
};
