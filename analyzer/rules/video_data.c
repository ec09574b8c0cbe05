/* The rules on what the words of a line hold. */
#include "analyzer/stage.h"
#include "analyzer/video/wording.h"
#include "decoders/kernels/cpu.h"

enum {
    RESERVED,
    BLANKING,
    ORDER,
    NUMBER,
    CRC,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [RESERVED] = {"video.data.reserved", SEVERITY_ERROR, "The picture has no reserved values",
                  "No word of a picture line is 0x00 or 0xFF (in 10 bits, 000 to 003 or 3FC to 3FF). Whole pixels of "
                  "zeros, with which a scaler fills a line, are allowed.",
                  "ITU-R BT.656",
                  "Bit errors on the bus, or a source that does not clip its output; a receiver may take the word for "
                  "a sync code.",
                  "no undamaged line of picture"},
    [BLANKING] = {"video.data.blanking", SEVERITY_WARNING, "The horizontal blanking is black",
                  "Between the EAV and the SAV, chroma is 0x80 and luma 0x10, with the channel ID in the low nibble "
                  "if the stream has it there. Lines with ancillary packets are left out.",
                  "ITU-R BT.656", "Bit errors on the bus, or a source that leaves other data in the blanking.",
                  "no undamaged line with plain blanking"},
    [ORDER] = {"video.data.order", SEVERITY_WARNING, "Chroma comes before luma",
               "The blanking of a BT.656 stream goes 0x80 0x10. If it goes 0x10 0x80, the picture is taken to have "
               "luma first too, and is exported in the standard order. BT.1120 may come in either order.",
               "ITU-R BT.656",
               "A standard receiver shows this in green and magenta. Check the Y/C swap setting of the source.",
               "no BT.656 stream with regular blanking"},
    [NUMBER] = {"video.line.number", SEVERITY_ERROR, "HD line numbers count up",
                "The two words after each EAV, in Y and in C, give the number after that of the line before.",
                "ITU-R BT.1120", "A lost or repeated line, a source that was switched, or bit errors.",
                "no video with line numbers"},
    [CRC] = {"video.line.crc", SEVERITY_ERROR, "The CRC of each HD line is right",
             "The CRC-18 of Y and of C, over the active words before an EAV, that EAV and the line number.",
             "ITU-R BT.1120",
             "Bit errors on the link or the bus, or a device that changes the picture and keeps the old CRC.",
             "no video with CRC words"},
};

enum {
    CODE_PAIRS = 2 * SYNC_WORDS,
    CRC_AT = CODE_PAIRS + TRAILER_WORDS, /* in the line, with C and Y interleaved */
    CRC_WORD_BITS = 9,
    MIN_FILL_WORDS = 4
};

struct data_stream {
    bool introduced;
    bool has_crc; /* of the last line's active words: */
    struct crc_pair crc;
};

struct data_stage {
    struct check *checks;
    struct word_kernels kernels;
    struct stream_table streams;
};

/* The next reserved word of the active part from `at` on that is not part of a scaler's fill. */
static size_t find_reserved(const struct data_stage *stage, const struct video_line *line, size_t at)
{
    const uint16_t *words = line->words + line->active;
    const struct word_pattern zeros = {CODE_BITS, 0, 0};
    size_t filled = 0;
    size_t first_fill = line->active_count;
    while ((at += stage->kernels.find_reserved(words + at, line->active_count - at)) < line->active_count) {
        const size_t run = at % 2 ? 0 : stage->kernels.find_unlike(words + at, line->active_count - at, zeros) / 2 * 2;
        if (!run)
            return at;
        first_fill = MIN(first_fill, at);
        filled += run;
        at += run;
    }
    return filled < MIN_FILL_WORDS ? first_fill : line->active_count;
}

static bool starts_with_packet(const struct video_line *line)
{
    const uint16_t *words = line->words + line->active;
    const size_t apart = line->stream->hd ? 2 : 1;
    for (size_t lane = 0; lane < apart && line->active_count > PREAMBLE_WORDS * apart; lane++)
        if (!(words[lane] & CODE_BITS) && (words[lane + apart] & words[lane + 2 * apart] & CODE_BITS) == CODE_BITS)
            return true;
    return false;
}

static void judge_picture(struct data_stage *stage, const struct event *event)
{
    const struct video_line *line = event->data;
    const size_t at = find_reserved(stage, line, 0);
    if (at == line->active_count || starts_with_packet(line)) {
        check_pass(&stage->checks[RESERVED]);
        return;
    }
    finding_cite_standard(check_fail(&stage->checks[RESERVED], place_of_word(event, line->active + at, 0),
                                     "%s has %s in its picture, in the %s of pixel %zu", line_name(line).text,
                                     word_text(line->stream, line->words[line->active + at]).text,
                                     at % 2 ? "luma" : "chroma", at / 2),
                          line->stream);
}

static void judge_blanking(struct data_stage *stage, const struct event *event)
{
    const struct video_line *line = event->data;
    const struct video_stream *stream = line->stream;
    /* An HD source may send a CRC and no line number. */
    const size_t start = stream->hd ? CRC_AT + TRAILER_WORDS : line->hanc;
    const size_t count = MAX(line->hanc + line->hanc_count, start) - start;
    const uint16_t *words = line->words + start;
    const bool in_blanking = stream->id_carriers & ID_IN_BLANKING;
    const uint16_t id = (uint16_t)(MAX(line->notes->blanking_id, 0) << NARROW_SHIFT);
    const bool luma_first = stream->luma_first && !stream->hd;
    const struct word_pattern black = {
        in_blanking && line->notes->blanking_id == NO_CHANNEL_ID ? LEVEL_BITS : CODE_BITS,
        (luma_first ? BLANK_LUMA : BLANK_CHROMA) | id, (luma_first ? BLANK_CHROMA : BLANK_LUMA) | id};
    const size_t at = stage->kernels.find_unlike(words, count, black);
    if (at == count)
        check_pass(&stage->checks[BLANKING]);
    else if (stage->kernels.find_ones(line->words + line->hanc, line->hanc_count, CODE_BITS) == line->hanc_count)
        finding_cite_standard(check_fail(&stage->checks[BLANKING], place_of_word(event, start + at, 0),
                                         "%s has %s in its horizontal blanking, expected %s", line_name(line).text,
                                         word_text(stream, words[at]).text,
                                         word_text(stream, at % 2 ? black.odd : black.even).text),
                              stream);
}

static bool judge_number(struct data_stage *stage, const struct event *event)
{
    const struct video_line *line = event->data;
    const struct line_notes *notes = line->notes;
    const int lane = notes->sent_number[1] != notes->expected_number || line->stream->luma_codes;
    const int sent = notes->sent_number[lane];
    if (notes->expected_number == NO_LINE_NUMBER || sent == notes->expected_number) {
        check_pass(&stage->checks[NUMBER]);
        return true;
    }
    const struct place place = place_of_word(event, CODE_PAIRS, 0);
    const char *where = notes->sent_number[0] == notes->sent_number[1] || line->stream->luma_codes ? ""
                        : lane                                                                     ? " in Y"
                                                                                                   : " in C";
    if (sent == NO_LINE_NUMBER)
        check_fail(&stage->checks[NUMBER], place, "line %d has no valid line number%s", notes->expected_number, where);
    else
        check_fail(&stage->checks[NUMBER], place, "a line has number %d%s, expected %d", sent, where,
                   notes->expected_number);
    return false;
}

static bool crc_matches(const struct video_line *line, struct crc_pair crc, int lane)
{
    const uint16_t *sent = line->words + CRC_AT + lane;
    return sent[0] == nine_bit_word(crc.lane[lane]) && sent[2] == nine_bit_word(crc.lane[lane] >> CRC_WORD_BITS);
}

static void judge_crc(struct data_stage *stage, const struct event *event, struct crc_pair active)
{
    const struct video_line *line = event->data;
    const struct crc_pair crc = crc18_continue(active, line->words, CRC_AT / 2);
    const bool chroma = line->stream->luma_codes || crc_matches(line, crc, 0);
    const bool luma = crc_matches(line, crc, 1);
    if (chroma && luma)
        check_pass(&stage->checks[CRC]);
    else
        check_fail(&stage->checks[CRC], place_of_word(event, CRC_AT, 0),
                   "the CRC of %s in %s does not match the active words before it",
                   chroma ? "Y"
                   : luma ? "C"
                          : "Y and C",
                   line_name(line).text);
}

/* A wrong EAV or number spoils the CRC too, and has its own finding. */
static void judge_trailer(struct data_stage *stage, struct data_stream *stream, const struct event *event)
{
    const struct video_line *line = event->data;
    const struct code_note *eav = &line->notes->codes[EAV];
    const bool miswired = video_bus_facts(event->bus)->miswired;
    const bool readable = eav->present && line->hanc == CRC_AT + TRAILER_WORDS && !miswired &&
                          (!eav->one_lane || line->stream->luma_codes);
    const bool sound = readable && judge_number(stage, event) && !eav->reading.errors && !eav->lone_task;
    if (!line->stream->has_crc) {
        check_skip(&stage->checks[CRC], line->stream->bits == NARROW_WORD_BITS ? "an 8-bit bus has no whole CRC"
                                                                               : "the source sends no CRC");
        return;
    }
    if (sound && stream->has_crc && line->follows)
        judge_crc(stage, event, stream->crc);
    stream->has_crc = line->active_whole && !line->damaged;
    if (stream->has_crc)
        stream->crc = stage->kernels.crc18(line->words + line->active, line->active_count / 2);
}

static void judge_order(struct data_stage *stage, const struct event *event)
{
    if (((const struct video_line *)event->data)->stream->luma_first)
        check_fail(&stage->checks[ORDER], place_of(event),
                   "Y and C are swapped: the words go Y Cb Y Cr, not Cb Y Cr Y");
    else
        check_pass(&stage->checks[ORDER]);
}

static void on_line(void *context, const struct event *event)
{
    struct data_stage *stage = context;
    const struct video_line *line = event->data;
    struct data_stream *stream = stream_table_entry(&stage->streams, event, sizeof *stream);
    if (line->stream->has_line_numbers)
        judge_trailer(stage, stream, event);
    if (line->damaged || !line->whole)
        return;
    if (!stream->introduced && !line->stream->hd && line->notes->blanking_id != NO_CHANNEL_ID) {
        stream->introduced = true;
        judge_order(stage, event);
    }
    if (video_line_has_picture(line))
        judge_picture(stage, event);
    if (line->hanc_count && !line->skipped)
        judge_blanking(stage, event);
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct data_stage *stage = state;
    stage->checks = checks;
    word_kernels_init(&stage->kernels, cpu_flags());
    analysis_subscribe(analysis, &line_event, on_line, stage);
    return true;
}

static void release(void *state)
{
    struct data_stage *stage = state;
    stream_table_clear(&stage->streams, NULL);
}

const struct stage video_data_stage = {PHASE_JUDGE, rules, RULE_COUNT, sizeof(struct data_stage),
                                       start,       NULL,  NULL,       release};
