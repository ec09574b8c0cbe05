/* The report as one HTML page, which needs nothing else and runs no script. */
#include "analyzer/policy/policy.h"
#include "ui/report/html/html.h"
#include "ui/report/report_format.h"

#include <inttypes.h>

static void put_header(FILE *file, const char *verdict, const char *title, const char *summary)
{
    fputs("<header>", file);
    html_put_badge(file, verdict);
    markup(file, "<div><h1>%s</h1><p>%s</p></div></header>\n", title, summary);
}

static void put_fact(FILE *file, const char *name, const char *text, bool code)
{
    if (*text)
        markup(file,
               code ? "<tr><th>%s<td colspan=\"2\" class=\"long\"><code>%s</code>\n"
                    : "<tr><th>%s<td colspan=\"2\" class=\"long\">%s\n",
               name, text);
}

static void put_setup(FILE *file, const json_t *capture)
{
    size_t index = 0;
    const json_t *bus = NULL;
    fputs("<h2>Set-up</h2>\n<table>\n", file);
    if (!json_text_is(capture, "verdict", "error")) {
        g_autofree char *about = phrase_capture(capture);
        put_fact(file, "Capture", about, false);
    }
    json_array_foreach (json_object_get(capture, "buses"), index, bus) {
        const json_t *details = json_object_get(bus, "details");
        g_autofree char *wires = phrase_wires(bus);
        markup(file, "<tr><th>%s<td>%s", json_get_text(bus, "name"), json_get_text(bus, "summary"));
        for (size_t i = 0; i < json_array_size(details) && json_is_string(json_array_get(details, i)); i++)
            markup(file, "<br><span class=\"dim\">%s</span>", json_string_value(json_array_get(details, i)));
        markup(file, "<td><code>%s</code>\n", wires);
    }
    const json_t *channel = NULL;
    json_array_foreach (json_object_get(capture, "channels"), index, channel) {
        if (*json_get_text(channel, "activity"))
            markup(file, "<tr class=\"dim\"><th>no bus<td>%s<td><code>%s</code>\n", json_get_text(channel, "activity"),
                   json_get_text(channel, "name"));
    }
    const json_t *profile = json_object_get(capture, "profile");
    g_autofree char *options = phrase_options(capture);
    g_autofree char *size = g_strdup_printf("%" PRIu64 " bytes", json_get_count(capture, "size"));
    g_autofree char *program = g_strconcat("vdscope ", json_get_text(capture, "version"), NULL);
    put_fact(file, "Size", *json_get_text(capture, "sha256") ? size : "", false);
    put_fact(file, "SHA-256", json_get_text(capture, "sha256"), true);
    put_fact(file, "Program", program, false);
    put_fact(file, "Options", *options ? options : "none", *options);
    put_fact(file, "Profile", json_get_text(profile, "name"), false);
    put_fact(file, "Profile's SHA-256", json_get_text(profile, "sha256"), true);
    fputs("</table>\n", file);
}

static void put_finding(FILE *file, const json_t *capture, const json_t *finding)
{
    const char *severity = json_get_text(finding, "severity");
    g_autofree char *place = phrase_place(capture, finding);
    markup(file, "<article class=\"%s\"><p>", is_waived(finding) ? "waived" : severity);
    if (is_waived(finding)) {
        html_put_badge(file, "waived");
        fputc(' ', file);
    }
    html_put_badge(file, severity);
    markup(file, " <b><code>%s</code></b> <span class=\"dim\">%s</span></p>\n<p>%s</p>\n",
           json_get_text(finding, "rule"), place, json_get_text(finding, "message"));
    if (is_waived(finding))
        markup(file, "<p><b>Waiver:</b> %s</p>\n", json_get_text(finding, "waiver"));
    else if (*json_get_text(finding, "hint"))
        markup(file, "<p><b>Hint:</b> %s</p>\n", json_get_text(finding, "hint"));
    markup(file, "<p class=\"dim\">Source: %s</p>\n", json_get_text(finding, "source"));
    html_put_waveform(file, capture, finding);
    fputs("</article>\n", file);
}

static void put_findings(FILE *file, const json_t *capture)
{
    const json_t *findings = json_object_get(capture, "findings");
    fputs(json_array_size(findings) ? "<h2>Findings</h2>\n" : "<h2>Findings</h2>\n<p>None.</p>\n", file);
    for (size_t i = 0; i < json_array_size(findings); i++)
        put_finding(file, capture, json_array_get(findings, i));
}

static const json_t *stream_of(const json_t *capture, const json_t *picture)
{
    size_t index = 0;
    const json_t *bus = NULL;
    json_array_foreach (json_object_get(capture, "buses"), index, bus) {
        if (json_text_is(bus, "name", json_get_text(picture, "bus")))
            return json_array_get(json_object_get(bus, "streams"), json_get_count(picture, "stream"));
    }
    return NULL;
}

static void put_picture(FILE *file, const json_t *capture, const json_t *picture)
{
    const json_t *stream = stream_of(capture, picture);
    g_autofree char *name =
        g_strdup_printf("%s stream %" PRIu64, json_get_text(picture, "bus"), json_get_count(picture, "stream"));
    markup(file, "<figure><img alt=\"%s\" src=\"data:image/png;base64,%s\"><figcaption><b>%s</b>: ", name,
           json_get_text(picture, "png"), name);
    if (json_is_integer(json_object_get(stream, "channel_id")))
        fprintf(file, "ID %" PRIu64 ", ", json_get_count(stream, "channel_id"));
    markup(file, "%s %" PRIu64 "&times;%" PRIu64 "%s at %s</figcaption></figure>\n", json_get_text(stream, "standard"),
           json_get_count(picture, "width"), json_get_count(picture, "height"),
           json_is_true(json_object_get(picture, "whole")) ? "" : " (part of a frame)",
           format_moment(json_get_count(picture, "sample"), json_get_count(capture, "samplerate")).text);
}

static void put_pictures(FILE *file, const json_t *capture)
{
    const json_t *pictures = json_object_get(capture, "pictures");
    if (!pictures)
        fputs("<p class=\"dim\">Pictures and waveforms are missing: this capture was checked without "
              "<code>--evidence</code>.</p>\n",
              file);
    if (!json_array_size(pictures))
        return;
    fputs("<h2>Pictures</h2>\n<div class=\"gallery\">\n", file);
    for (size_t i = 0; i < json_array_size(pictures); i++)
        put_picture(file, capture, json_array_get(pictures, i));
    fputs("</div>\n", file);
}

static void put_capture(FILE *file, const json_t *capture, size_t index, bool batch)
{
    const bool judged = json_text_is(capture, "verdict", "pass") || json_text_is(capture, "verdict", "fail");
    g_autofree char *totals = phrase_totals(capture);
    fprintf(file, "<section id=\"capture-%zu\">\n", index + 1);
    put_header(file, json_get_text(capture, "verdict"), json_get_text(capture, "file"),
               judged ? totals : phrase_reason(capture));
    put_setup(file, capture);
    if (!json_text_is(capture, "verdict", "error")) {
        put_findings(file, capture);
        put_pictures(file, capture);
        html_put_sounds(file, capture);
        html_put_timing(file, capture);
        html_put_registers(file, capture);
        html_put_rules(file, capture, batch);
    }
    fputs("</section>\n", file);
}

static void put_overview(FILE *file, const json_t *captures)
{
    g_autofree char *totals = phrase_batch(captures);
    size_t index = 0;
    const json_t *capture = NULL;
    fputs("<section>\n", file);
    put_header(file, worst_verdict(captures), "vdscope report", totals);
    fputs("<h2>Captures</h2>\n<table><thead><tr><th>Verdict<th>Capture<th class=\"number\">Errors<th "
          "class=\"number\">Warnings"
          "<th class=\"number\">Waived<th>Why</thead>\n",
          file);
    json_array_foreach (captures, index, capture) {
        const struct tally tally = tally_findings(capture);
        fputs("<tr><td>", file);
        html_put_badge(file, json_get_text(capture, "verdict"));
        markup(file,
               "<td><a href=\"#capture-%zu\">%s</a><td class=\"number\">%zu<td class=\"number\">%zu"
               "<td class=\"number\">%zu<td>%s\n",
               index + 1, json_get_text(capture, "file"), tally.errors, tally.warnings, tally.waived,
               phrase_reason(capture));
    }
    fputs("</table>\n</section>\n", file);
}

static void write_html(const json_t *report, FILE *file)
{
    g_autoptr(json_t) captures = markup_clean(json_object_get(report, "captures"));
    const bool batch = json_array_size(captures) != 1;
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src "
          "'unsafe-inline'\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
          file);
    markup(file, "<title>%s: %s</title>\n",
           batch ? "vdscope report" : json_get_text(json_array_get(captures, 0), "file"), worst_verdict(captures));
    html_put_style(file);
    fputs("</head>\n<body>\n", file);
    if (batch)
        put_overview(file, captures);
    for (size_t i = 0; i < json_array_size(captures); i++)
        put_capture(file, json_array_get(captures, i), i, batch);
    fputs("</body>\n</html>\n", file);
}

const struct report_format html_report = {
    .name = "html", .suffix = ".html", .wants_hash = true, .wants_evidence = true, .write = write_html};
