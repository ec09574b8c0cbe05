/* The drawings of the HTML report: wires around a finding, and sound. Coordinates are whole numbers. */
#include "ui/report/html/html.h"

#include <inttypes.h>
#include <math.h>

enum {
    WIDTH = 900,
    LABEL_WIDTH = 84,
    LABEL_CHARACTERS = 11,
    ROW_HEIGHT = 17,
    SWING = 11,
    DIGIT_WIDTH = 7,
    MAX_ROWS = 32,
    DIGIT_BITS = 4,
    FULL_SCALE = 32768,
    SOUND_SWING = 100, /* from the axis to the peak */
};

struct waveform {
    const json_t *wires;
    const json_t *samples;
    const json_t *levels;
    uint64_t first;
    uint64_t end;
};

static uint64_t count_at(const json_t *array, size_t index)
{
    return (uint64_t)json_integer_value(json_array_get(array, index));
}

static int x_of(const struct waveform *waveform, uint64_t sample)
{
    const double share = (double)(CLAMP(sample, waveform->first, waveform->end) - waveform->first) /
                         (double)(waveform->end - waveform->first);
    return LABEL_WIDTH + (int)lround(share * (WIDTH - LABEL_WIDTH - 1));
}

/* Where a change is; behind the last, the end. */
static int x_of_change(const struct waveform *waveform, size_t index)
{
    return x_of(waveform,
                index < json_array_size(waveform->samples) ? count_at(waveform->samples, index) : waveform->end);
}

static int baseline(size_t row)
{
    return ((int)row + 1) * ROW_HEIGHT;
}

/* The end of a long name tells more than its start: "top.dut.vd[3]". */
static void put_label(FILE *file, size_t row, const char *name)
{
    const glong length = g_utf8_strlen(name, -1);
    const bool cut = length > LABEL_CHARACTERS;
    markup(file, "<text y=\"%d\">%s%s</text>", baseline(row) - 1, cut ? "\u2026" : "",
           cut ? g_utf8_offset_to_pointer(name, length - LABEL_CHARACTERS + 1) : name);
}

static void put_wire(FILE *file, const struct waveform *waveform, size_t wire)
{
    const char *name = json_string_value(json_array_get(waveform->wires, wire));
    int level = (int)(count_at(waveform->levels, 0) >> wire & 1);
    put_label(file, wire, name ? name : "");
    fprintf(file, "<path d=\"M%d %d", LABEL_WIDTH, baseline(wire) - level * SWING);
    for (size_t i = 1; i < json_array_size(waveform->samples); i++) {
        if ((int)(count_at(waveform->levels, i) >> wire & 1) == level)
            continue;
        level = !level;
        fprintf(file, "H%dV%d", x_of_change(waveform, i), baseline(wire) - level * SWING);
    }
    fprintf(file, "H%d\"/>\n", x_of(waveform, waveform->end));
}

/* The word on the data wires, which are named from the lowest bit up. */
static uint32_t word_at(const struct waveform *waveform, const json_t *data, size_t index)
{
    uint32_t word = 0;
    for (size_t bit = 0; bit < MIN(json_array_size(data), MAX_ROWS); bit++) {
        for (size_t wire = 0; wire < MIN(json_array_size(waveform->wires), MAX_ROWS); wire++) {
            if (json_equal(json_array_get(data, bit), json_array_get(waveform->wires, wire)))
                word |= (uint32_t)(count_at(waveform->levels, index) >> wire & 1) << bit;
        }
    }
    return word;
}

static void put_words(FILE *file, const struct waveform *waveform, const json_t *data, size_t row)
{
    const int digits = ((int)MIN(json_array_size(data), MAX_ROWS) + DIGIT_BITS - 1) / DIGIT_BITS;
    const size_t count = json_array_size(waveform->samples);
    put_label(file, row, "hex");
    for (size_t start = 0, end = 0; start < count; start = end) {
        const uint32_t word = word_at(waveform, data, start);
        while (end < count && word_at(waveform, data, end) == word)
            end++;
        const int left = x_of_change(waveform, start);
        const int right = x_of_change(waveform, end);
        fprintf(file, "<path class=\"axis\" d=\"M%d %dv-%d\"/>", left, baseline(row) + 1, SWING + 2);
        if (right - left >= digits * DIGIT_WIDTH)
            fprintf(file, "<text class=\"word\" x=\"%d\" y=\"%d\">%0*" PRIX32 "</text>", (left + right) / 2,
                    baseline(row) - 1, digits, word);
    }
}

static const json_t *data_wires(const json_t *capture, const json_t *finding)
{
    size_t index = 0;
    const json_t *bus = NULL;
    json_array_foreach (json_object_get(capture, "buses"), index, bus) {
        if (json_text_is(bus, "name", json_get_text(finding, "bus")))
            return json_object_get(json_object_get(bus, "signals"), "data");
    }
    return NULL;
}

static struct quantity format_distance(uint64_t samples, uint64_t samplerate)
{
    struct quantity text;
    g_snprintf(text.text, sizeof text.text, "%" PRIu64 " samples", samples);
    return samplerate ? format_seconds((double)samples / (double)samplerate) : text;
}

void html_put_waveform(FILE *file, const json_t *capture, const json_t *finding)
{
    const json_t *object = json_object_get(finding, "waveform");
    const json_t *samples = json_object_get(object, "samples");
    const struct waveform waveform = {json_object_get(object, "wires"), samples, json_object_get(object, "levels"),
                                      count_at(samples, 0), json_get_count(object, "end")};
    if (!json_array_size(samples) || waveform.end <= waveform.first)
        return;
    const json_t *data = data_wires(capture, finding);
    const size_t wires = MIN(json_array_size(waveform.wires), MAX_ROWS);
    const size_t rows = wires + (json_array_size(data) != 0);
    fprintf(file, "<svg role=\"img\" aria-label=\"The wires around the finding\" viewBox=\"0 0 %d %d\">\n", WIDTH,
            baseline(rows) + 4);
    for (size_t wire = 0; wire < wires; wire++)
        put_wire(file, &waveform, wire);
    if (rows > wires)
        put_words(file, &waveform, data, wires);

    const uint64_t sample = CLAMP(json_get_count(finding, "sample"), waveform.first, waveform.end);
    const uint64_t rate = json_get_count(capture, "samplerate");
    markup(file,
           "<path class=\"mark\" d=\"M%d 0V%d\"/><text x=\"%d\" y=\"%d\">-%s</text>"
           "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">+%s</text></svg>\n",
           x_of(&waveform, sample), baseline(rows - 1) + 4, LABEL_WIDTH, baseline(rows),
           format_distance(sample - waveform.first, rate).text, WIDTH, baseline(rows),
           format_distance(waveform.end - sample, rate).text);
}

static double level_at(const json_t *values, size_t index)
{
    return CLAMP(json_number_value(json_array_get(values, index)), -FULL_SCALE, FULL_SCALE);
}

/* Continues a path; an outline comes back along its lower edge. */
static void put_points(FILE *file, const json_t *values, double peak, bool backwards)
{
    const size_t count = json_array_size(values);
    for (size_t step = 0; step < count; step++) {
        const size_t i = backwards ? count - 1 - step : step;
        fprintf(file, " %zu %ld", i, -lround(level_at(values, i) * SOUND_SWING / peak));
    }
}

static void put_trace(FILE *file, const json_t *line, const json_t *lower, double peak)
{
    const size_t width = MAX(json_array_size(line), 2) - 1;
    fprintf(file,
            "<td class=\"trace\"><svg class=\"sound\" preserveAspectRatio=\"none\" viewBox=\"0 %d %zu %d\">"
            "<path class=\"axis\" d=\"M0 0H%zu\"/><path%s d=\"M",
            -SOUND_SWING - 4, width, 2 * (SOUND_SWING + 4), width, lower ? " class=\"outline\"" : "");
    put_points(file, line, peak, false);
    put_points(file, lower, peak, true);
    fputs("\"/></svg>", file);
}

static void put_sound(FILE *file, const json_t *sound)
{
    const json_t *low = json_object_get(sound, "low");
    const json_t *high = json_object_get(sound, "high");
    double peak = 0;
    for (size_t i = 0; i < json_array_size(high); i++)
        peak = fmax(peak, fmax(fabs(level_at(low, i)), fabs(level_at(high, i))));
    markup(file, "<tr><td class=\"tight\"><b>%s</b> %s<td class=\"number\">", json_get_text(sound, "bus"),
           json_get_text(sound, "label"));
    if (peak >= 1)
        fprintf(file, "%.1f dBFS", 2 * 10 * log10(peak / FULL_SCALE));
    else
        fputs("silent", file);
    put_trace(file, json_object_get(sound, "start"), NULL, fmax(peak, 1));
    put_trace(file, high, low, FULL_SCALE);
    fputc('\n', file);
}

void html_put_sounds(FILE *file, const json_t *capture)
{
    const json_t *sounds = json_object_get(capture, "sounds");
    if (!json_array_size(sounds))
        return;
    fputs("<h2>Audio</h2>\n<table class=\"sounds\"><thead><tr><th>Channel<th class=\"number\">Peak"
          "<th>First samples, scaled to the peak<th>Whole capture, at full scale</thead>\n",
          file);
    for (size_t i = 0; i < json_array_size(sounds); i++)
        put_sound(file, json_array_get(sounds, i));
    fputs("</table>\n", file);
}
