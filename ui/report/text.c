/* The report for people. */
#include "ui/report/text.h"

#include "analyzer/policy/policy.h"
#include "ui/print.h"
#include "ui/report/phrases.h"
#include "ui/report/report_format.h"

#include <string.h>

enum {
    WIDEST_COLUMN = 36
};

static int column_width(int width, const char *text)
{
    const int length = (int)MIN(strlen(text), WIDEST_COLUMN);
    return MAX(width, length);
}

void text_print_setup(const json_t *capture, FILE *file)
{
    g_autofree char *about = phrase_capture(capture);
    print(file, STYLE_BOLD, "%s", json_get_text(capture, "file"));
    print(file, STYLE_PLAIN, "  %s\n", about);

    const json_t *buses = json_object_get(capture, "buses");
    size_t index = 0;
    const json_t *bus = NULL;
    int width = 0;
    json_array_foreach (buses, index, bus) {
        g_autofree char *wires = phrase_wires(bus);
        width = column_width(width, wires);
    }
    json_array_foreach (buses, index, bus) {
        g_autofree char *wires = phrase_wires(bus);
        print(file, STYLE_BOLD, "  %-7s", json_get_text(bus, "name"));
        print(file, STYLE_PLAIN, " %-*s%s%s\n", width, wires, width ? "   " : "", json_get_text(bus, "summary"));
        const json_t *details = json_object_get(bus, "details");
        for (size_t i = 0; i < json_array_size(details); i++)
            print(file, STYLE_PLAIN, "%*s%s\n", (int)strlen("  video0    "), "",
                  json_string_value(json_array_get(details, i)));
    }
}

void text_print_channels(const json_t *capture, FILE *file)
{
    const json_t *channels = json_object_get(capture, "channels");
    size_t index = 0;
    const json_t *channel = NULL;
    int width = 0;
    json_array_foreach (channels, index, channel)
        width = column_width(width, json_get_text(channel, "name"));
    json_array_foreach (channels, index, channel)
        print(file, STYLE_PLAIN, "  %-*s  %s%s\n", width, json_get_text(channel, "name"), json_get_text(channel, "bus"),
              json_get_text(channel, "activity"));
}

static void print_finding(const json_t *capture, const json_t *finding, FILE *file)
{
    const char *severity = json_get_text(finding, "severity");
    g_autofree char *place = phrase_place(capture, finding);
    print(file, is_waived(finding) ? STYLE_DIM : style_of(severity), "\n%s%s", is_waived(finding) ? "waived " : "",
          severity);
    print(file, STYLE_BOLD, "  %s", json_get_text(finding, "rule"));
    print(file, STYLE_PLAIN, "  %s\n", place);
    print(file, STYLE_PLAIN, "  %s\n", json_get_text(finding, "message"));
    if (is_waived(finding)) {
        print(file, STYLE_DIM, "  waiver: %s\n", json_get_text(finding, "waiver"));
        return;
    }
    if (!g_str_has_prefix(json_get_text(finding, "rule"), "capture."))
        print(file, STYLE_DIM, "  %s\n", json_get_text(finding, "source"));
    if (*json_get_text(finding, "hint"))
        print(file, STYLE_PLAIN, "  hint: %s\n", json_get_text(finding, "hint"));
}

static void print_verdict(const json_t *capture, FILE *file)
{
    const char *verdict = json_get_text(capture, "verdict");
    const bool inconclusive = strcmp(verdict, "inconclusive") == 0;
    if (inconclusive && json_array_size(json_object_get(capture, "channels"))) {
        print(file, STYLE_PLAIN, "\nSeen on each channel:\n");
        text_print_channels(capture, file);
    }
    g_autofree char *capitals = g_ascii_strup(verdict, -1);
    g_autofree char *totals = phrase_totals(capture);
    print(file, style_of(verdict), "\n%s", capitals);
    print(file, STYLE_PLAIN, "  %s\n", inconclusive ? phrase_reason(capture) : totals);
}

static void print_capture(const json_t *capture, FILE *file)
{
    const json_t *findings = json_object_get(capture, "findings");
    text_print_setup(capture, file);
    for (size_t i = 0; i < json_array_size(findings); i++)
        print_finding(capture, json_array_get(findings, i), file);
    print_verdict(capture, file);
}

static void print_table(const json_t *captures, FILE *file)
{
    size_t index = 0;
    const json_t *capture = NULL;
    int width = (int)strlen("capture");
    json_array_foreach (captures, index, capture)
        width = MAX(width, (int)MIN(strlen(json_get_text(capture, "file")), 2 * WIDEST_COLUMN));
    print(file, STYLE_DIM, "%-12s  %-*s  errors  warnings  waived\n", "verdict", width, "capture");
    json_array_foreach (captures, index, capture) {
        const struct tally tally = tally_findings(capture);
        const char *name = json_get_text(capture, "file");
        const char *reason = phrase_reason(capture);
        print(file, style_of(json_get_text(capture, "verdict")), "%-12s", json_get_text(capture, "verdict"));
        print(file, STYLE_PLAIN, "  %s%*s  %6zu  %8zu  %6zu%s%s\n", name, MAX(0, width - (int)g_utf8_strlen(name, -1)),
              "", tally.errors, tally.warnings, tally.waived, *reason ? "  " : "", reason);
    }
    g_autofree char *capitals = g_ascii_strup(worst_verdict(captures), -1);
    g_autofree char *totals = phrase_batch(captures);
    print(file, style_of(worst_verdict(captures)), "\n%s", capitals);
    print(file, STYLE_PLAIN, "  %s\n", totals);
}

static void print_provenance(const json_t *captures, FILE *file)
{
    size_t index = 0;
    const json_t *capture = NULL;
    json_array_foreach (captures, index, capture) {
        g_autofree char *options = phrase_options(capture);
        print(file, STYLE_PLAIN, "\n%s\n", json_get_text(capture, "file"));
        print(file, STYLE_PLAIN, "  checked by vdscope %s with %s\n", json_get_text(capture, "version"),
              *options ? options : "no options");
        if (*json_get_text(capture, "sha256"))
            print(file, STYLE_PLAIN, "  %" G_GUINT64_FORMAT " bytes, SHA-256 %s\n", json_get_count(capture, "size"),
                  json_get_text(capture, "sha256"));
    }
}

/* In a batch, only the captures with something to say are shown in full. */
static void write_text(const json_t *report, FILE *file)
{
    const json_t *captures = json_object_get(report, "captures");
    const bool batch = json_array_size(captures) != 1;
    size_t index = 0;
    const json_t *capture = NULL;
    json_array_foreach (captures, index, capture) {
        if (json_text_is(capture, "verdict", "error")) {
            if (!batch && file != stdout) /* there it would repeat what standard error has */
                print(file, STYLE_ERROR, "ERROR  %s\n", phrase_reason(capture));
        } else if (!batch || json_array_size(json_object_get(capture, "findings"))) {
            print_capture(capture, file);
            fputs(batch ? "\n" : "", file);
        }
    }
    if (batch)
        print_table(captures, file);
    if (file != stdout) /* a file is kept, and must say later what it was about */
        print_provenance(captures, file);
}

const struct report_format text_report = {.name = "text", .suffix = ".txt", .write = write_text};
