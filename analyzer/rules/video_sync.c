/* The rules on sync codes and channel IDs. */
#include "analyzer/stage.h"
#include "analyzer/video/video_state.h"
#include "analyzer/video/wording.h"

#include <inttypes.h>

enum {
    PROTECTION,
    MISSING,
    ORDER,
    STEP,
    SIGNAL_LOSS,
    CHANNEL_ID,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [PROTECTION] = {"video.sync.protection", SEVERITY_ERROR, "The protection bits of each sync code are right",
                    "The fourth word of each EAV and SAV has the four protection bits of its F, V and H. One wrong "
                    "bit is corrected, and decoding goes on.",
                    "ITU-R BT.656", "Marginal set-up or hold time, crosstalk or ringing on the bus.",
                    "no sync codes with protection bits; a channel ID takes their place"},
    [MISSING] = {"video.sync.missing", SEVERITY_ERROR, "Every line has its EAV and its SAV",
                 "Each code stands where it is due, with a whole preamble (FF 00 00). Lines that vertical scaling "
                 "drops together with both codes are no fault.",
                 "ITU-R BT.656",
                 "Bit errors on the bus, a capture path that drops words, or an output mode without embedded codes.",
                 "no whole video line"},
    [ORDER] = {"video.sync.order", SEVERITY_ERROR, "EAV and SAV take turns",
               "The code before the blanking has H = 1, and the one before the picture H = 0. A stream that has "
               "them the other way round throughout gets a warning.",
               "ITU-R BT.656", "A bit error in a code without protection bits, or EAVSWAP set in the decoder.",
               "no whole video line"},
    [STEP] = {"video.sync.step", SEVERITY_ERROR, "Y and C are in step",
              "In BT.1120 the Y and the C words have the same sync codes at the same clocks.", "ITU-R BT.1120",
              "One half of the bus passes through a register more than the other, or has bit errors.",
              "no video with sync codes in both Y and C"},
    [SIGNAL_LOSS] =
        {"video.signal_loss", SEVERITY_WARNING, "The sync codes do not flag lost video",
         "Bit 7 of the fourth word is 1. The decoders clear it while an input has no signal, if they are "
         "set to, and for VIP task B.",
         "the decoder's datasheet (NOVID_656, NODAEN, VIPCFG)",
         "Check the camera, its cable and the input selection. With VIP task B (VIPCFG = 0) this is normal.",
         "no whole video line"},
    [CHANNEL_ID] = {"video.channel_id", SEVERITY_ERROR, "Channel IDs are distinct, steady and agree",
                    "No two streams of a bus have the same ID, no stream's ID changes, and an ID in the sync codes "
                    "is the same as the one in the blanking.",
                    "the decoder's datasheet (CHID_MD)",
                    "Check the channel selection and the ID numbers in the decoder's registers.",
                    "no stream has a channel ID"},
};

enum cause {
    CAUSE_OUTAGE = EAV + 1,
    CAUSE_BOTH_CODES,
    CAUSE_THROUGHOUT,
    CAUSE_CHANGE,
    CAUSE_CLASH,
};

static const char *const code_names[] = {[SAV] = "SAV", [EAV] = "EAV"};

struct sync_stream {
    bool introduced;
};

struct sync_stage {
    struct check *checks;
    struct stream_table streams;
};

static void judge_last_word(struct sync_stage *stage, const struct event *event, enum code_kind kind)
{
    const struct video_line *line = event->data;
    const struct video_stream *stream = line->stream;
    const struct code_note *code = &line->notes->codes[kind];
    const bool is_id = line->notes->scheme.carrier == ID_IN_SYNC;
    const int errors = code->reading.errors + code->lone_task;
    if (!errors) {
        check_pass(&stage->checks[is_id ? CHANNEL_ID : PROTECTION]);
        return;
    }
    const struct place place = place_of_word(event, code->at, 0);
    const uint16_t expected = code->reading.expected ^ (code->lone_task ? CODE_TASK : 0);
    struct finding *finding = NULL;
    if (is_id && code->reading.errors)
        check_fail(&stage->checks[CHANNEL_ID], place, "the %s of %s has ID %d, not the stream's ID %d",
                   code_names[kind], line_name(line).text, code_nibble(code->word), line->notes->scheme.id);
    else if (errors == 1)
        finding = check_fail(&stage->checks[PROTECTION], place, "the %s of %s ends in %s, one bit off %s (corrected)",
                             code_names[kind], line_name(line).text, word_text(stream, code->word).text,
                             word_text(stream, expected).text);
    else
        finding =
            check_fail(&stage->checks[PROTECTION], place, "the %s of %s ends in %s, which has more than one wrong bit",
                       code_names[kind], line_name(line).text, word_text(stream, code->word).text);
    finding_cite_standard(finding, stream);
}

/* What stands where the code should, if most of a preamble does. */
static char *describe_remains(const struct video_line *line, size_t at)
{
    const size_t apart = line->stream->hd ? 2 : 1;
    if (at + SYNC_WORDS * apart > line->count)
        return NULL;
    const uint16_t *words = line->words + at + apart - 1;
    const int intact =
        ((words[0] & CODE_BITS) == CODE_BITS) + !(words[apart] & CODE_BITS) + !(words[2 * apart] & CODE_BITS);
    if (intact < 2)
        return NULL;
    return g_strdup_printf("%s %s %s", word_text(line->stream, words[0]).text,
                           word_text(line->stream, words[apart]).text, word_text(line->stream, words[2 * apart]).text);
}

static void report_missing(struct sync_stage *stage, const struct event *event, enum code_kind kind, bool both)
{
    const struct video_line *line = event->data;
    const size_t at = line->notes->codes[kind].at;
    struct finding *finding =
        check_fail(&stage->checks[MISSING], place_of_word(event, at, both ? CAUSE_BOTH_CODES : kind), "%s has no %s",
                   line_name(line).text, both ? "EAV and no SAV" : code_names[kind]);
    g_autofree char *remains = finding && !both && (at || kind == EAV) ? describe_remains(line, at) : NULL;
    if (remains)
        finding_set_message(finding, "the %s of %s has a damaged preamble: %s", code_names[kind], line_name(line).text,
                            remains);
    finding_cite_standard(finding, line->stream);
}

static void judge_code(struct sync_stage *stage, const struct event *event, enum code_kind kind)
{
    const struct video_line *line = event->data;
    const struct code_note *code = &line->notes->codes[kind];
    if (!code->present)
        return;
    check_pass(&stage->checks[MISSING]);
    if (!line->notes->other_scheme)
        judge_last_word(stage, event, kind);
    if (code->wrong_kind && !code->reading.errors)
        finding_cite_standard(check_fail(&stage->checks[ORDER], place_of_word(event, code->at, 0),
                                         "%s has an %s where its %s is due", line_name(line).text, code_names[!kind],
                                         code_names[kind]),
                              line->stream);
    else
        check_pass(&stage->checks[ORDER]);

    if (!line->stream->hd || line->stream->luma_codes)
        return;
    if (code->one_lane)
        check_fail(&stage->checks[STEP], place_of_word(event, code->at, 0),
                   "Y and C do not have the %s of %s at the same clock", code_names[kind], line_name(line).text);
    else
        check_pass(&stage->checks[STEP]);
}

static struct quantity id_text(struct code_scheme scheme)
{
    struct quantity text = {"no ID"};
    if (scheme.carrier)
        g_snprintf(text.text, sizeof text.text, "ID %d", scheme.id);
    return text;
}

static void judge_ids(struct sync_stage *stage, const struct event *event)
{
    const struct video_line *line = event->data;
    const struct line_notes *notes = line->notes;
    const struct video_stream *stream = line->stream;
    struct check *check = &stage->checks[CHANNEL_ID];
    struct place place = place_of(event);
    if (notes->other_scheme) {
        place.cause = CAUSE_CHANGE;
        check_fail(check, place, "the sync codes change from %s to %s in %s", id_text(notes->scheme).text,
                   id_text(notes->sent_scheme).text, line_name(line).text);
    } else if (notes->blanking_id >= (stream->id_carriers & ID_IN_BLANKING ? 0 : 1) &&
               notes->blanking_id != stream->channel_id) {
        place.cause = CAUSE_THROUGHOUT;
        if (notes->scheme.carrier)
            check_fail(check, place, "%s has ID %d in its sync codes, but ID %d in its blanking", line_name(line).text,
                       stream->channel_id, notes->blanking_id);
        else
            check_fail(check, place, "the ID in the blanking changes from %d to %d in %s", MAX(stream->channel_id, 0),
                       notes->blanking_id, line_name(line).text);
    } else if (stream->id_carriers) {
        check_pass(check);
    }
}

/* What holds for a whole stream is said once. */
static void introduce(struct sync_stage *stage, const struct event *event)
{
    const struct video_stream *stream = ((const struct video_line *)event->data)->stream;
    const struct video_stream *before = video_bus_stream(event->bus, event->stream - 1);
    struct place place = place_of(event);
    place.cause = CAUSE_CLASH;
    if (before && !video_bus_facts(event->bus)->miswired && stream->channel_id != NO_CHANNEL_ID &&
        before->channel_id == stream->channel_id)
        check_fail(&stage->checks[CHANNEL_ID], place, "streams %d and %d both have ID %d", before->index, stream->index,
                   stream->channel_id);
    place.severity = SEVERITY_WARNING;
    if (stream->codes_swapped)
        finding_set_hint(
            check_fail(&stage->checks[ORDER], place,
                       "EAV and SAV are swapped: the picture follows the code with H = 1"),
            "A standard receiver takes the blanking for the picture. Clear EAVSWAP, unless the receiver needs it.");
}

static void on_line(void *context, const struct event *event)
{
    struct sync_stage *stage = context;
    const struct video_line *line = event->data;
    const struct code_note *codes = line->notes->codes;
    for (int rule = 0; rule < RULE_COUNT && video_bus_facts(event->bus)->codeless; rule++)
        check_skip(&stage->checks[rule], "the bus has no sync codes (601 mode)");
    if (!line->whole || video_bus_facts(event->bus)->codeless)
        return;
    struct sync_stream *stream = stream_table_entry(&stage->streams, event, sizeof *stream);
    if (!stream->introduced)
        introduce(stage, event);
    stream->introduced = true;

    if (codes[EAV].missing || codes[SAV].missing)
        report_missing(stage, event, codes[EAV].missing ? EAV : SAV, codes[EAV].missing && codes[SAV].missing);
    judge_code(stage, event, EAV);
    judge_code(stage, event, SAV);
    if (!video_bus_facts(event->bus)->miswired)
        judge_ids(stage, event);
    if (line->video_loss && !video_bus_facts(event->bus)->task_b)
        check_fail(&stage->checks[SIGNAL_LOSS], place_of(event), "the sync codes flag lost video (bit 7 is 0)");
    else
        check_pass(&stage->checks[SIGNAL_LOSS]);
}

static void on_notice(void *context, const struct event *event)
{
    struct sync_stage *stage = context;
    const struct video_notice *notice = event->data;
    if (notice->kind != VIDEO_OUTAGE || video_notice_is_stuck_wire(event))
        return;
    const bool idle = (notice->stuck_low | notice->stuck_high) == CODE_BITS;
    struct place place = place_of(event);
    place.cause = CAUSE_OUTAGE;
    place.severity = idle ? SEVERITY_WARNING : SEVERITY_DEFAULT;
    struct finding *finding = check_fail(&stage->checks[MISSING], place, "%s for the time of %" PRIu64 " line%s%s",
                                         idle ? "the data wires stand still" : "there are no sync codes", notice->lines,
                                         plural(notice->lines), notice->for_good ? ", up to the end" : "");
    finding_set_hint(finding,
                     "The decoder was reset, or its output was switched off or to a mode without embedded codes.");
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct sync_stage *stage = state;
    stage->checks = checks;
    analysis_subscribe(analysis, &line_event, on_line, stage);
    analysis_subscribe(analysis, &video_notice_event, on_notice, stage);
    return true;
}

static void release(void *state)
{
    struct sync_stage *stage = state;
    stream_table_clear(&stage->streams, NULL);
}

const struct stage video_sync_stage = {PHASE_JUDGE, rules, RULE_COUNT, sizeof(struct sync_stage),
                                       start,       NULL,  NULL,       release};
