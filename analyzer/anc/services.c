/* Says what ancillary packets mean, and hands the captions and teletext in them to their decoders. */
#include "analyzer/anc/anc_event.h"
#include "analyzer/anc/data_event.h"
#include "analyzer/anc/frame_rates.h"
#include "analyzer/stage.h"
#include "decoders/anc/afd.h"
#include "decoders/anc/subtitles.h"
#include "decoders/anc/timecode.h"
#include "decoders/anc/vpid.h"

#include <string.h>

enum {
    TEXT_SIZE = 128,
    FASTEST_UNPAIRED_RATE = 30,
    PAL_PAIRED_RATE = 50,
};

/* As last published. */
struct texts {
    char vpid[TEXT_SIZE];
    char afd[TEXT_SIZE];
    char timecode[TIMECODE_SOURCES][TEXT_SIZE];
};

struct services {
    struct stream_table streams;
    GString *text;
};

static void publish_change(const struct event *event, const char *service, const char *key, const GString *text,
                           char *last)
{
    if (strncmp(text->str, last, TEXT_SIZE - 1) == 0)
        return;
    g_strlcpy(last, text->str, TEXT_SIZE);
    data_publish(event, service, key, text->str);
}

static void describe_timecode(const struct anc *anc, const struct timecode *code, GString *out)
{
    g_string_append(out, code->text);
    if (anc->carrier) {
        const struct frame_rates rates = frame_rates_of(((const struct video_line *)anc->carrier->data)->stream);
        if (rates.count > 0 && rates.rates[0] > FASTEST_UNPAIRED_RATE)
            g_string_append(out, code->marks[(int)(rates.rates[0] + 0.5) == PAL_PAIRED_RATE] ? ".1" : ".0");
    }
    if (code->user_bits)
        g_string_append_printf(out, ", user bits %08X", code->user_bits);
}

static void pass_pair(const struct event *event, bool second_field, const uint8_t *bytes)
{
    publish_derived(event, &caption_pair_event, &(struct caption_pair){second_field, {bytes[0], bytes[1]}});
}

static void pass_cdp(const struct event *event, const struct anc_packet *packet)
{
    const struct cdp cdp = cdp_read(packet->data, packet->count);
    for (size_t i = 0; i < cdp.triplet_count; i++) {
        const uint8_t *triplet = cdp.triplets + i * CDP_TRIPLET_BYTES;
        bool second_field = false;
        if (cdp_triplet_is_608(triplet, &second_field))
            pass_pair(event, second_field, triplet + 1);
    }
}

static void pass_op47(const struct event *event, const struct anc_packet *packet)
{
    const struct op47 op47 = op47_read(packet->data, packet->count);
    for (size_t i = 0; i < op47.line_count; i++) {
        struct teletext_packet teletext = {.second_field = op47.lines[i].second_field, .line = op47.lines[i].line};
        memcpy(teletext.bytes, op47.lines[i].bytes, sizeof teletext.bytes);
        publish_derived(event, &teletext_packet_event, &teletext);
    }
}

static void describe(struct services *services, const struct event *event)
{
    const struct anc *anc = event->data;
    struct texts *last = stream_table_entry(&services->streams, event, sizeof *last);
    GString *text = g_string_truncate(services->text, 0);
    if (anc->identity->content == ANC_VPID) {
        vpid_describe(anc->packet.data, text);
        publish_change(event, "vpid", NULL, text, last->vpid);
    } else if (anc->identity->content == ANC_AFD) {
        afd_describe(anc->packet.data, text);
        publish_change(event, "afd", NULL, text, last->afd);
    } else {
        const struct timecode code = timecode_read(anc->packet.data);
        describe_timecode(anc, &code, text);
        publish_change(event, "timecode", timecode_source_name(code.source), text, last->timecode[code.source]);
    }
}

static void on_anc(void *context, const struct event *event)
{
    const struct anc *anc = event->data;
    const enum anc_content content = anc->identity->content;
    if (anc->identity->group || !anc_carries(anc, content))
        return;
    if (content == ANC_CDP)
        pass_cdp(event, &anc->packet);
    else if (content == ANC_CEA608)
        pass_pair(event, cea608_is_second_field(anc->packet.data), anc->packet.data + 1);
    else if (content == ANC_OP47)
        pass_op47(event, &anc->packet);
    else if ((content == ANC_VPID || content == ANC_AFD || content == ANC_TIMECODE) &&
             analysis_wants(event->bus->analysis, &data_event))
        describe(context, event);
}

static bool start_services(void *state, struct analysis *analysis, G_GNUC_UNUSED struct check *checks,
                           G_GNUC_UNUSED GError **error)
{
    struct services *services = state;
    services->text = g_string_new(NULL);
    analysis_subscribe(analysis, &anc_event, on_anc, services);
    return true;
}

static void release_services(void *state)
{
    struct services *services = state;
    stream_table_clear(&services->streams, NULL);
    g_string_free(services->text, TRUE);
}

const struct stage anc_services_stage = {
    .phase = PHASE_DECODE,
    .state_size = sizeof(struct services),
    .start = start_services,
    .release = release_services,
};
