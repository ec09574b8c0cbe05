/* The rules for the packets that describe the picture: payload ID and AFD. */
#include "analyzer/anc/frame_rates.h"
#include "analyzer/anc/judge.h"
#include "decoders/anc/afd.h"
#include "decoders/anc/vpid.h"

#include <math.h>

enum {
    RULE_VPID,
    RULE_AFD,
    RULES
};

static const struct rule rules[RULES] = {
    [RULE_VPID] = {"anc.vpid", SEVERITY_ERROR, "The payload ID describes the raster",
                   "The line count, scan and frame rate in the payload ID are those of the video. Mistaking a 1.001 "
                   "rate for the whole one, or the reverse, is a warning.",
                   "SMPTE ST 352", "a converter that passes its input's payload ID on, or one that was set by hand",
                   "no payload ID beside a known raster"},
    [RULE_AFD] = {"anc.afd", SEVERITY_WARNING, "AFD and bar data are defined",
                  "The active format code is not a reserved one, and bars come as top and bottom or as left and right.",
                  "SMPTE ST 2016-3", "a wrong setting in the inserter", "no AFD packets"},
};

#define SAME_RATE 1e-4
#define FRACTIONAL_RATE 2e-3

static bool fits_raster(const struct vpid *vpid, const struct raster *raster)
{
    if (vpid->lines == VPID_SD)
        return !raster->hd;
    if (vpid->lines == VPID_720)
        return raster->standard == STANDARD_720P;
    return raster->standard == (vpid->progressive_transport ? STANDARD_1080P : STANDARD_1080I);
}

static void judge_vpid(struct check *check, const struct event *event, const struct video_stream *stream)
{
    const struct anc *anc = event->data;
    const struct vpid vpid = vpid_read(anc->packet.data);
    const struct frame_rates rates = frame_rates_of(stream);
    if (vpid.lines == VPID_OTHER_LINES || rates.count == 0)
        return;
    const double rate = frame_rates_nearest(&rates, vpid.frame_rate);
    const double rate_error = vpid.frame_rate > 0 ? fabs(vpid.frame_rate / rate - 1) : 0;
    const bool fits = fits_raster(&vpid, stream->raster);
    if (fits && rate_error < SAME_RATE) {
        check_pass(check);
        return;
    }
    const struct place place = fits && rate_error < FRACTIONAL_RATE ? as_warning(place_of(event)) : place_of(event);
    g_autoptr(GString) said = g_string_new(NULL);
    vpid_describe(anc->packet.data, said);
    check_fail(check, place, "the video is %s at %.4g frames a second, but its payload ID says %s",
               stream->raster->name, rate, said->str);
}

static void judge_afd(struct check *check, const struct event *event)
{
    const struct anc *anc = event->data;
    if (!afd_code_is_defined(anc->packet.data))
        check_fail(check, place_of(event), "%s has the reserved code %u", anc_phrase(anc).text,
                   afd_code(anc->packet.data));
    else if (!afd_bars_are_paired(anc->packet.data))
        check_fail(check, place_with_cause(event, 1), "%s gives bars that are no pair", anc_phrase(anc).text);
    else
        check_pass(check);
}

static void on_anc(void *context, const struct event *event)
{
    struct check *checks = *(struct check **)context;
    const struct anc *anc = event->data;
    if (anc_carries(anc, ANC_VPID) && anc_video_stream(anc))
        judge_vpid(&checks[RULE_VPID], event, anc_video_stream(anc));
    else if (anc_carries(anc, ANC_AFD))
        judge_afd(&checks[RULE_AFD], event);
}

static bool start_format_rules(void *state, struct analysis *analysis, struct check *checks,
                               G_GNUC_UNUSED GError **error)
{
    *(struct check **)state = checks;
    analysis_subscribe(analysis, &anc_event, on_anc, state);
    return true;
}

const struct stage anc_format_rules_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULES,
    .state_size = sizeof(struct check *),
    .start = start_format_rules,
};
