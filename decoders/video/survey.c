/* Works out how a bus is multiplexed and what its lines look like. */
#include "decoders/video/survey.h"

#include "decoders/video/slip.h"
#include "decoders/video/tally.h"

#include <glib.h>
#include <math.h>

enum {
    MAX_CODES = 512,
    CODES_BEFORE_SLIP = 5,                                 /* in each slot, to go by */
    CODE_REACH = (SYNC_WORDS + TRAILER_WORDS) * MAX_SLOTS, /* words that are read from a code's start on */
    STEADY_WORDS = 16,                                     /* of blanking before an SAV */
    MAX_SCALING = 16                                       /* lines for each one that is kept */
};

static const double RATE_TOLERANCE = 0.03;

/* The sync codes of one stream. */
struct codes {
    const uint16_t *words;
    size_t stride;
    size_t code_words;
    uint16_t trusted;
    size_t count;
    size_t at[MAX_CODES]; /* among the words of the bus */
    uint16_t last[MAX_CODES];
    uint16_t flags[MAX_CODES];
};

struct survey {
    const uint16_t *words;
    size_t count;
    const struct word_source *source;
    struct codes codes;
};

static bool preamble_at(const struct survey *survey, size_t at, size_t stride)
{
    return at + SYNC_WORDS * stride <= survey->count && is_preamble(survey->words + at, stride, survey->source->wired);
}

static bool follows_blanking(const struct survey *survey, size_t at, size_t stride)
{
    if (at < STEADY_WORDS * stride)
        return false;
    for (size_t back = 3; back <= STEADY_WORDS; back++)
        if (survey->words[at - back * stride] != survey->words[at - (back - 2) * stride])
            return false;
    return true;
}

/* Without its top wire, chroma near grey is full of preambles. Then those behind blanking outweigh all others. */
static unsigned find_stride(const struct survey *survey)
{
    size_t found[MAX_SLOTS + 1] = {0};
    const uint16_t wired = survey->source->wired;
    const size_t weight = wired & BLANK_CHROMA ? 0 : survey->count;
    for (size_t at = 0; (at += find_ones_plain(survey->words + at, survey->count - at, wired)) < survey->count; at++)
        for (unsigned stride = 1; stride <= MAX_SLOTS; stride *= 2)
            if (preamble_at(survey, at, stride))
                found[stride] += 1 + (weight && follows_blanking(survey, at, stride) ? weight : 0);
    unsigned best = 1;
    for (unsigned stride = 2; stride <= MAX_SLOTS; stride *= 2)
        if (found[stride] > found[best])
            best = stride;
    return best;
}

static void start_codes(struct survey *survey, size_t stride, size_t code_words)
{
    survey->codes.words = survey->words;
    survey->codes.stride = stride;
    survey->codes.code_words = code_words;
    survey->codes.trusted = survey->source->trusted;
    survey->codes.count = 0;
}

static void add_code(struct codes *codes, size_t at)
{
    if (codes->count == MAX_CODES)
        return;
    codes->at[codes->count] = at;
    codes->last[codes->count++] = codes->words[at + (codes->code_words - 1) * codes->stride];
}

static void collect_slot(struct survey *survey, unsigned stride, unsigned slot)
{
    start_codes(survey, stride, SYNC_WORDS);
    for (size_t at = slot; at < survey->count; at += stride)
        if (preamble_at(survey, at, stride))
            add_code(&survey->codes, at);
}

/* On a wide bus Y alone marks a code. Returns how many preambles there are in all. */
static size_t collect_pairs(struct survey *survey)
{
    size_t preambles = 0;
    start_codes(survey, 1, 2 * SYNC_WORDS);
    for (size_t at = 0; at < survey->count; at++) {
        if (!preamble_at(survey, at, 2))
            continue;
        preambles++;
        if (survey->source->wide ? at % 2 : at && preamble_at(survey, at - 1, 2))
            add_code(&survey->codes, at - 1);
    }
    return preambles;
}

static bool is_eav(const struct codes *codes, size_t i)
{
    return codes->flags[i] & CODE_H;
}

static size_t distance(const struct codes *codes, size_t from, size_t to)
{
    return (codes->at[to] - codes->at[from]) / codes->stride;
}

/* The distances from each code to the next of its kind. */
static void tally_lengths(const struct codes *codes, struct tally *lengths)
{
    size_t previous[2] = {SIZE_MAX, SIZE_MAX};
    for (size_t i = 0; i < codes->count; i++) {
        if (previous[is_eav(codes, i)] != SIZE_MAX)
            tally_add(lengths, distance(codes, previous[is_eav(codes, i)], i));
        previous[is_eav(codes, i)] = i;
    }
}

/* The shortest run of words that is seen from an SAV to an EAV. */
static size_t least_active(const struct codes *codes)
{
    size_t least = SIZE_MAX;
    for (size_t i = 1; i < codes->count; i++)
        if (is_eav(codes, i) != is_eav(codes, i - 1))
            least = MIN(least, distance(codes, i - 1, i));
    return least;
}

/* Whether `words` is several lines of this format, of which vertical scaling has left one with its codes. */
static bool spans_skipped_lines(const struct line_format *format, size_t words, const struct codes *codes, double rate)
{
    if (raster_of(format->standard)->hd || words % format->words || words / format->words > MAX_SCALING ||
        least_active(codes) >= format->words)
        return false;
    return line_format_near(words, 0) ? fabs(rate / format->word_rate - 1) < RATE_TOLERANCE : true;
}

static size_t find_line_words(const struct codes *codes, const struct tally *lengths, double rate)
{
    const struct tally_entry commonest = tally_commonest(lengths);
    size_t words = commonest.value;
    for (size_t i = 0; i < lengths->used; i++) {
        const struct tally_entry other = lengths->entries[i];
        if (other.count > 1 && other.value >= MIN_LINE_WORDS && other.value < words &&
            commonest.value % other.value == 0)
            words = other.value;
    }
    const struct line_format *best = NULL;
    for (const struct line_format *format = line_formats; format->words; format++)
        if (spans_skipped_lines(format, words, codes, rate) &&
            (!best || fabs(format->word_rate - rate) < fabs(best->word_rate - rate)))
            best = format;
    return best ? best->words : words;
}

static bool is_blank_after(const struct codes *codes, size_t i)
{
    const size_t words = distance(codes, i, i + 1);
    return words > codes->code_words && is_blanking(codes->words + codes->at[i] + codes->code_words * codes->stride,
                                                    codes->stride, words - codes->code_words, codes->trusted);
}

static bool is_picture_after(const struct codes *codes, size_t i)
{
    for (size_t at = codes->at[i] + codes->code_words * codes->stride; at < codes->at[i + 1]; at += codes->stride)
        if ((codes->words[at] & codes->trusted) == codes->trusted)
            return false; /* a packet's flag */
    return !is_blank_after(codes, i);
}

/* Whether the picture follows the codes with H = 1, and blanking those with H = 0. */
static bool are_codes_swapped(const struct codes *codes, const struct line_format *format)
{
    const size_t full_width = format ? format->active_words + codes->code_words : 0;
    size_t pairs = 0;
    size_t votes = 0;
    bool by_width = false;
    for (size_t i = 0; i + 2 < codes->count; i++) {
        if (!is_eav(codes, i) || is_eav(codes, i + 1) || !is_eav(codes, i + 2))
            continue;
        const bool swapped = distance(codes, i, i + 1) == full_width;
        const bool standard = distance(codes, i + 1, i + 2) == full_width;
        if (swapped || standard || !is_blank_after(codes, i) || !is_blank_after(codes, i + 1)) {
            pairs++;
            by_width |= swapped;
            votes += swapped || (!standard && is_blank_after(codes, i + 1) && is_picture_after(codes, i));
        }
    }
    /* Among blank lines, one with a wrong word looks like a picture too. */
    return 2 * votes > pairs && (by_width || votes > 1);
}

static void find_sav_offsets(const struct codes *codes, const struct line_format *format, struct stream_layout *stream)
{
    struct tally offsets[2] = {0};
    for (size_t i = 1; i < codes->count; i++)
        if (!is_eav(codes, i) && is_eav(codes, i - 1))
            tally_add(&offsets[(codes->flags[i] & CODE_V) != 0], distance(codes, i - 1, i) % stream->line_words);
    stream->alternates = 4 * (offsets[0].total + offsets[1].total) > codes->count;
    stream->picture_seen = offsets[0].total > 1;
    for (int v = 0; v < 2; v++) {
        const struct tally *best = offsets[v].total > 1 || !offsets[!v].total ? &offsets[v] : &offsets[!v];
        stream->sav_offset[v] = tally_commonest(best).value;
        if (!best->total && format)
            stream->sav_offset[v] = format->words - format->active_words - codes->code_words;
    }
}

static void find_blanking(const struct codes *codes, struct stream_layout *stream)
{
    struct tally ids = {0};
    size_t luma_first = 0;
    for (size_t i = 0; i < codes->count; i++) {
        if (is_eav(codes, i) || codes->at[i] < 2 * codes->stride)
            continue;
        const uint16_t first = codes->words[codes->at[i] - 2 * codes->stride];
        const uint16_t second = codes->words[codes->at[i] - codes->stride];
        const int id = blanking_id(first, second, codes->trusted);
        if (id != NO_CHANNEL_ID) {
            tally_add(&ids, (uint64_t)id);
            luma_first += (first & codes->trusted & BLANK_LUMA) || (second & codes->trusted & BLANK_CHROMA);
        }
    }
    stream->blanking_id = ids.total ? (int)tally_commonest(&ids).value : NO_CHANNEL_ID;
    stream->luma_first = 2 * luma_first > ids.total;
}

static void find_trailer(const struct survey *survey, struct stream_layout *stream)
{
    const struct codes *codes = &survey->codes;
    size_t eavs = 0;
    size_t numbers = 0;
    size_t crcs = 0;
    for (size_t i = 0; i < codes->count && codes->at[i] + CODE_REACH <= survey->count; i++) {
        if (!is_eav(codes, i))
            continue;
        const uint16_t *luma = codes->words + codes->at[i] + codes->code_words + !stream->luma_first;
        const uint16_t *crc = luma + TRAILER_WORDS;
        eavs++;
        numbers += line_number_read(luma[0], luma[2]) != NO_LINE_NUMBER;
        crcs += nine_bit_word(crc[0]) == crc[0] && nine_bit_word(crc[2]) == crc[2] &&
                (crc[0] != BLANK_CHROMA || crc[2] != BLANK_CHROMA);
    }
    stream->has_line_numbers = 2 * numbers > eavs;
    stream->has_crc = stream->has_line_numbers && 2 * crcs > eavs && survey->source->bits == WORD_BITS;
}

static void count_regular(const struct tally *lengths, struct stream_layout *stream)
{
    size_t regular = 0;
    for (size_t i = 0; i < lengths->used; i++)
        if (lengths->entries[i].value % stream->line_words == 0)
            regular += lengths->entries[i].count;
    stream->lines = (lengths->total + 1) / 2;
    stream->irregular = (lengths->total - regular + 1) / 2;
}

/* Whether enough lines have about the same length. Those of a tape or a tuner may vary a little. */
static bool is_steady(const struct tally *lengths, size_t words)
{
    size_t near = 0;
    for (size_t i = 0; i < lengths->used; i++)
        if ((lengths->entries[i].value + LINE_SLACK) % words <= 2 * LINE_SLACK)
            near += lengths->entries[i].count;
    return near >= 2 && 3 * near >= lengths->total;
}

static void survey_stream(struct survey *survey, struct stream_layout *stream)
{
    struct codes *codes = &survey->codes;
    stream->scheme = code_scheme_of(codes->last, codes->count, codes->trusted);
    for (size_t i = 0; i < codes->count; i++) {
        codes->flags[i] = code_read(codes->last[i], stream->scheme, codes->trusted).flags;
        if (stream->scheme.carrier == ID_IN_SYNC && !(codes->trusted & CODE_H) && i + 1 < codes->count)
            codes->flags[i] |= is_blank_after(codes, i) && (!i || !is_eav(codes, i - 1)) ? CODE_H : 0;
    }

    struct tally lengths = {0};
    tally_lengths(codes, &lengths);
    if (tally_commonest(&lengths).value < MIN_LINE_WORDS)
        return;
    stream->line_words = find_line_words(codes, &lengths, survey->source->word_rate / (double)codes->stride);
    if (stream->line_words * codes->stride > MAX_LINE_SPAN || !is_steady(&lengths, stream->line_words))
        return;
    stream->live = true;
    count_regular(&lengths, stream);

    const struct line_format *format = line_format_near(stream->line_words, LINE_SLACK);
    stream->codes_swapped = are_codes_swapped(codes, format);
    for (size_t i = 0; stream->codes_swapped && i < codes->count; i++)
        codes->flags[i] ^= CODE_H;
    find_sav_offsets(codes, format, stream);
    find_blanking(codes, stream);
    if (codes->code_words > SYNC_WORDS)
        find_trailer(survey, stream);
    if (format)
        stream->line_words = format->words;
}

/* Whether each word of a slot is the same as the word before it. */
static bool is_echo(const struct survey *survey, unsigned slots, unsigned slot)
{
    for (size_t at = slot ? slot : slots; at < survey->count; at += slots)
        if (survey->words[at] != survey->words[at - 1])
            return false;
    return true;
}

/* Two channels in step have sync codes like those of BT.1120, but not its blanking or its length. */
static bool survey_paired(struct survey *survey, struct bus_layout *layout)
{
    const size_t preambles = collect_pairs(survey);
    struct stream_layout stream = {0};
    survey_stream(survey, &stream);
    const struct line_format *format = line_format_near(stream.line_words, 0);
    const bool hd = format && raster_of(format->standard)->hd;
    if (!stream.live || !(survey->source->wide || hd || stream.blanking_id != NO_CHANNEL_ID))
        return false;
    *layout = (struct bus_layout){.slots = 1, .paired = true, .streams = {stream}};
    layout->luma_codes = survey->source->wide && preambles == survey->codes.count;
    return true;
}

static bool survey_slots(struct survey *survey, struct bus_layout *layout)
{
    bool any = false;
    for (unsigned slot = 0; slot < layout->slots; slot++) {
        struct stream_layout *stream = &layout->streams[slot];
        stream->echo = layout->slots > 1 && is_echo(survey, layout->slots, slot);
        if (stream->echo)
            continue;
        collect_slot(survey, layout->slots, slot);
        survey_stream(survey, stream);
        any |= stream->live;
    }
    return any;
}

/* Keeps to the words before a slip, or if they are too few, to those after it. Returns how many it leaves out in front.
 */
static size_t avoid_slip(struct survey *survey, unsigned slots)
{
    struct codes *codes = &survey->codes;
    start_codes(survey, slots, SYNC_WORDS);
    for (size_t at = 0; at < survey->count; at++)
        if (preamble_at(survey, at, slots))
            add_code(codes, at);
    const size_t slip = slip_find(codes->at, codes->count, slots);
    if (slip == codes->count)
        return 0;
    if (slip >= CODES_BEFORE_SLIP * slots) {
        survey->count = codes->at[slip];
        return 0;
    }
    const size_t skipped = codes->at[slip] / slots * slots;
    survey->words += skipped;
    survey->count -= skipped;
    return skipped;
}

bool survey_words(const uint16_t *words, size_t count, const struct word_source *source, struct bus_layout *layout)
{
    struct survey survey = {.words = words, .count = count, .source = source};
    if (source->wide)
        return survey_paired(&survey, layout);
    *layout = (struct bus_layout){.slots = find_stride(&survey)};
    if (layout->slots == 2 && survey_paired(&survey, layout))
        return true;
    layout->start = layout->slots > 1 ? avoid_slip(&survey, layout->slots) : 0;
    return survey_slots(&survey, layout);
}
