/* The rules for when embedded audio comes: its lines, its clock phase, and the samples of each frame. */
#include "analyzer/anc/audio_packet.h"
#include "analyzer/anc/frame_rates.h"
#include "analyzer/anc/judge.h"
#include "analyzer/video/video_bus.h"
#include "decoders/anc/edh.h"
#include "formats/units.h"

#include <math.h>
#include <string.h>

enum {
    RULE_LINE,
    RULE_PHASE,
    RULE_CADENCE,
    RULES
};

static const struct rule rules[RULES] = {
    [RULE_LINE] = {"sdi_audio.line", SEVERITY_ERROR, "Audio keeps off the forbidden lines",
                   "No audio data is on the line after a switching line, which a switch may spoil. Audio on an EDH "
                   "line is a warning.",
                   "SMPTE ST 299, ST 272", "an embedder that is set to another video standard, or miscounts lines",
                   "no embedded audio on numbered lines"},
    [RULE_PHASE] = {"sdi_audio.phase", SEVERITY_WARNING, "The clock phase follows the sample rate",
                    "The sampling instants that HD audio packets give lie within their line, one sample period apart "
                    "to within 5%.",
                    "SMPTE ST 299",
                    "an embedder that does not fill in the phase, or a sample that was dropped before it",
                    "no two HD audio packets in a row on a known raster"},
    [RULE_CADENCE] = {"sdi_audio.cadence", SEVERITY_ERROR, "Frames have the right number of samples",
                      "Every run of one to five frames has the samples that the audio and frame rates give, to within "
                      "3 (4 in SD), since packets trail their samples. Asynchronous audio is not judged. Without a "
                      "control packet 48 kHz is assumed, and a breach is a warning.",
                      "SMPTE ST 299, ST 272",
                      "audio that is not locked to the video, or 1600 samples in each frame at 29.97 Hz",
                      "no whole frame of synchronous embedded audio"},
};

enum {
    CADENCE_FRAMES = 5,
    HD_SLACK_SAMPLES = 3,
    SD_SLACK_SAMPLES = 4,
    FASTEST_SINGLE_RATE = 48000, /* above it, a packet holds two samples of two channels */
};

#define PHASE_TOLERANCE 0.05

struct group_timing {
    const struct sdi_audio_group *facts; /* NULL until it has a packet */
    bool has_instant;
    int64_t instant; /* of its last sample, in luma clocks */
    bool counting;   /* it has run without a gap since this frame began */
    bool running;    /* it has had a packet since the last gap */
    unsigned samples[SDI_GROUP_CHANNELS];
    unsigned frames[CADENCE_FRAMES]; /* samples of the last whole frames, the latest first */
    size_t frame_count;
};

struct stream_timing {
    struct frame_rates rates; /* renewed with each frame */
    int frame_lines;
    struct group_timing groups[SDI_AUDIO_GROUPS];
};

static unsigned packet_rate(const struct sdi_audio_group *facts)
{
    return facts->rate > FASTEST_SINGLE_RATE ? facts->rate / 2 : facts->rate;
}

static void judge_line(struct check *check, const struct event *event, const struct raster *raster)
{
    const struct anc *anc = ((const struct audio_packet *)event->data)->anc;
    if (is_after_switching(raster, anc->line, 1))
        check_fail(check, place_of(event), "%s follows the switching line", anc_phrase(anc).text);
    else if (!raster->hd && edh_is_packet_line(raster->standard, anc->line))
        check_fail(check, as_warning(place_of(event)), "%s is on a line that is kept for EDH", anc_phrase(anc).text);
    else
        check_pass(check);
}

/* Until a control packet tells the rate, any will do. */
static bool is_sample_period(double step, const struct sdi_audio_group *facts, const struct frame_rates *rates,
                             double frame_clocks)
{
    const unsigned choices[] = {packet_rate(facts), 44100, 32000};
    for (size_t choice = 0; choice < (facts->has_control ? 1 : G_N_ELEMENTS(choices)); choice++)
        for (size_t i = 0; i < rates->count; i++)
            if (fabs(step * choices[choice] / (frame_clocks * rates->rates[i]) - 1) < PHASE_TOLERANCE)
                return true;
    return false;
}

static void judge_phase(struct check *check, const struct event *event, struct stream_timing *timing,
                        const struct video_stream *stream)
{
    const struct audio_packet *packet = event->data;
    struct group_timing *group = &timing->groups[packet->group - 1];
    const int64_t line_clocks = (int64_t)stream->line_words / 2;
    const int64_t instant = ((int64_t)packet->anc->line_index - packet->hd->delayed) * line_clocks + packet->hd->phase;
    const int64_t step = instant - group->instant;
    const struct place place = place_with_cause(event, (uint64_t)packet->group);
    const bool comparable = group->has_instant && timing->rates.count > 0;
    const double frame_clocks = (double)line_clocks * stream->raster->lines;
    group->instant = instant;
    group->has_instant = false; /* so that one wrong phase is not also blamed on the next */
    if (packet->hd->phase >= line_clocks) {
        check_fail(check, place, "%s has the clock phase %u, but a line has %d clocks", anc_phrase(packet->anc).text,
                   packet->hd->phase, (int)line_clocks);
    } else if (comparable && !is_sample_period((double)step, packet->facts, &timing->rates, frame_clocks)) {
        check_fail(check, place, "%s puts its sample %d clocks after the last, where %s gives %.0f",
                   anc_phrase(packet->anc).text, (int)step, format_hertz(packet->facts->rate).text,
                   frame_clocks * timing->rates.rates[0] / packet_rate(packet->facts));
    } else {
        check->checked += comparable;
        group->has_instant = true;
    }
}

static void forget(struct group_timing *group)
{
    group->has_instant = group->counting = group->running = false;
    group->frame_count = 0;
}

static void on_packet(void *context, const struct event *event)
{
    struct anc_judge *judge = context;
    const struct audio_packet *packet = event->data;
    const struct video_stream *stream = anc_video_stream(packet->anc);
    if (!stream)
        return;
    struct stream_timing *timing = stream_table_entry(&judge->streams, event, sizeof *timing);
    struct group_timing *group = &timing->groups[packet->group - 1];
    if (!packet->follows || anc_blocks_between(packet->last_block, packet->block) > 0)
        forget(group);
    group->facts = packet->facts;
    group->running = true;
    for (size_t i = 0; i < packet->subframe_count; i++)
        group->samples[packet->subframes[i].channel]++;

    if (packet->anc->line != ANC_NO_LINE)
        judge_line(&judge->checks[RULE_LINE], event, stream->raster);
    if (packet->hd && packet->trusted)
        judge_phase(&judge->checks[RULE_PHASE], event, timing, stream);
}

static void judge_cadence(struct check *check, const struct event *event, struct stream_timing *timing, int number)
{
    struct group_timing *group = &timing->groups[number - 1];
    const struct sdi_audio_group *facts = group->facts;
    const double slack = facts->high_definition ? HD_SLACK_SAMPLES : SD_SLACK_SAMPLES;
    unsigned sum = 0;
    for (unsigned frames = 1; frames <= group->frame_count; frames++) {
        sum += group->frames[frames - 1];
        const double frame_rate =
            frame_rates_nearest(&timing->rates, (double)packet_rate(facts) * frames / MAX(sum, 1));
        const double due = packet_rate(facts) / frame_rate * frames;
        if (fabs(sum - due) <= slack + 0.5)
            continue;
        const struct place place = place_with_cause(event, (uint64_t)number);
        check_fail(check, facts->has_control ? place : as_warning(place),
                   "group %d has %u samples in %u frame%s, where %s at %.4g frames a second gives %.6g", number, sum,
                   frames, plural(frames), format_hertz(facts->rate).text, frame_rate, due);
        group->frame_count = 0;
        return;
    }
    check_pass(check);
}

static void end_frame(struct check *check, const struct event *event, struct stream_timing *timing, int number)
{
    struct group_timing *group = &timing->groups[number - 1];
    unsigned samples = 0;
    for (size_t channel = 0; channel < SDI_GROUP_CHANNELS; channel++) {
        samples = MAX(samples, group->samples[channel]);
        group->samples[channel] = 0;
    }
    if (group->counting && !group->facts->asynchronous && timing->rates.count > 0) {
        memmove(group->frames + 1, group->frames, (CADENCE_FRAMES - 1) * sizeof *group->frames);
        group->frames[0] = samples;
        group->frame_count = MIN(group->frame_count + 1, CADENCE_FRAMES);
        judge_cadence(check, event, timing, number);
    }
    if (samples == 0)
        forget(group);
    group->counting = group->running;
}

/* A line comes here after its packets. Any run of a frame's lines serves as a frame, so counting can start at once. */
static void on_line(void *context, const struct event *event)
{
    struct anc_judge *judge = context;
    const struct video_line *line = event->data;
    struct stream_timing *timing = judge->streams.entries[event->bus->index][event->stream];
    if (!timing || !line->stream->raster)
        return;
    const bool spoilt = !line->follows || !line->whole || line->damaged;
    for (size_t i = 0; i < SDI_AUDIO_GROUPS && spoilt; i++)
        forget(&timing->groups[i]);
    if (timing->frame_lines == 0 || timing->rates.count == 0) {
        timing->rates = frame_rates_of(line->stream);
        for (int number = 1; number <= SDI_AUDIO_GROUPS; number++)
            end_frame(&judge->checks[RULE_CADENCE], event, timing, number);
    }
    timing->frame_lines = spoilt ? 0 : (timing->frame_lines + 1) % line->stream->raster->lines;
}

static bool start_timing_rules(void *state, struct analysis *analysis, struct check *checks,
                               G_GNUC_UNUSED GError **error)
{
    ((struct anc_judge *)state)->checks = checks;
    analysis_subscribe(analysis, &audio_packet_event, on_packet, state);
    analysis_subscribe(analysis, &line_event, on_line, state);
    return true;
}

const struct stage sdi_audio_timing_rules_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULES,
    .state_size = sizeof(struct anc_judge),
    .start = start_timing_rules,
    .release = anc_judge_release,
};
