/* The report for CI servers: a test suite for each capture, and a test case for each rule. It holds no date or
 * duration. */
#include "analyzer/policy/policy.h"
#include "ui/report/markup.h"
#include "ui/report/phrases.h"
#include "ui/report/report_format.h"

#include <inttypes.h>

struct counts {
    size_t tests;
    size_t failures;
    size_t errors;
    size_t skipped;
};

/* A rule's first finding, which is its gravest, or NULL. */
static const json_t *first_finding(const json_t *capture, const json_t *rule)
{
    const json_t *findings = json_object_get(capture, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        if (json_text_is(json_array_get(findings, i), "rule", json_get_text(rule, "id")))
            return json_array_get(findings, i);
    }
    return NULL;
}

static bool rule_fails(const json_t *capture, const json_t *rule)
{
    const json_t *finding = first_finding(capture, rule);
    return finding && finding_fails(capture, finding);
}

/* Neither passed nor failed. A warning that does not fail the capture passes, with its text as output. */
static bool rule_is_open(const json_t *rule)
{
    return is_waived(rule) || json_text_is(rule, "status", "skipped") || json_text_is(rule, "status", "undecided");
}

static bool proved_nothing(const json_t *capture)
{
    return json_text_is(capture, "verdict", "error") || json_text_is(capture, "verdict", "inconclusive");
}

static void count_capture(const json_t *capture, struct counts *counts)
{
    size_t index = 0;
    const json_t *rule = NULL;
    counts->tests += json_array_size(json_object_get(capture, "rules")) + 1;
    counts->errors += proved_nothing(capture);
    json_array_foreach (json_object_get(capture, "rules"), index, rule) {
        counts->failures += rule_fails(capture, rule);
        counts->skipped += !rule_fails(capture, rule) && rule_is_open(rule);
    }
}

static void put_counts(FILE *file, struct counts counts)
{
    fprintf(file, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\">\n", counts.tests, counts.failures,
            counts.errors, counts.skipped);
}

static void put_findings(FILE *file, const json_t *capture, const json_t *rule)
{
    size_t index = 0;
    const json_t *finding = NULL;
    json_array_foreach (json_object_get(capture, "findings"), index, finding) {
        if (!json_text_is(finding, "rule", json_get_text(rule, "id")))
            continue;
        g_autofree char *place = phrase_place(capture, finding);
        markup(file, "%s%s %s\n  %s\n  %s\n  %s: %s\n", is_waived(finding) ? "waived " : "",
               json_get_text(finding, "severity"), place, json_get_text(finding, "message"),
               json_get_text(finding, "source"), is_waived(finding) ? "waiver" : "hint",
               json_get_text(finding, is_waived(finding) ? "waiver" : "hint"));
    }
}

/* Servers take the dots in a class name for a path of packages. */
static void open_case(FILE *file, const json_t *capture, const char *name)
{
    g_autofree char *class = g_strdelimit(g_strdup(json_get_text(capture, "file")), ".", '_');
    markup(file, "    <testcase classname=\"vdscope.%s\" name=\"%s\">", class, name);
}

static void put_rule(FILE *file, const json_t *capture, const json_t *rule)
{
    const json_t *finding = first_finding(capture, rule);
    const bool fails = rule_fails(capture, rule);
    open_case(file, capture, json_get_text(rule, "id"));
    if (fails)
        markup(file, "<failure type=\"%s\" message=\"%s\">", json_get_text(finding, "severity"),
               json_get_text(finding, "message"));
    else if (is_waived(rule))
        markup(file, "<skipped message=\"waived: %s\"/>", json_get_text(finding, "waiver"));
    else if (rule_is_open(rule))
        markup(file, "<skipped message=\"%s: %s\"/>", json_get_text(rule, "status"), json_get_text(rule, "reason"));
    if (finding) {
        fputs(fails ? "" : "<system-out>", file);
        put_findings(file, capture, rule);
        fputs(fails ? "</failure>" : "</system-out>", file);
    }
    fputs("</testcase>\n", file);
}

static void put_property(FILE *file, const char *name, const char *value)
{
    if (*value)
        markup(file, "      <property name=\"%s\" value=\"%s\"/>\n", name, value);
}

static void put_properties(FILE *file, const json_t *capture)
{
    g_autofree char *options = phrase_options(capture);
    g_autofree char *size = g_strdup_printf("%" PRIu64, json_get_count(capture, "size"));
    fputs("    <properties>\n", file);
    put_property(file, "verdict", json_get_text(capture, "verdict"));
    put_property(file, "version", json_get_text(capture, "version"));
    put_property(file, "options", options);
    put_property(file, "size", *json_get_text(capture, "sha256") ? size : "");
    put_property(file, "sha256", json_get_text(capture, "sha256"));
    put_property(file, "profile.sha256", json_get_text(json_object_get(capture, "profile"), "sha256"));
    size_t index = 0;
    const json_t *bus = NULL;
    json_array_foreach (json_object_get(capture, "buses"), index, bus)
        put_property(file, json_get_text(bus, "name"), json_get_text(bus, "summary"));
    fputs("    </properties>\n", file);
}

static void put_suite(FILE *file, const json_t *capture)
{
    struct counts counts = {0};
    count_capture(capture, &counts);
    markup(file, "  <testsuite name=\"%s\"", json_get_text(capture, "file"));
    put_counts(file, counts);
    put_properties(file, capture);

    /* Without this case, a capture that proves nothing would show as green. */
    open_case(file, capture, "capture");
    if (proved_nothing(capture))
        markup(file, "<error type=\"%s\" message=\"%s\"/>", json_get_text(capture, "verdict"), phrase_reason(capture));
    fputs("</testcase>\n", file);

    size_t index = 0;
    const json_t *rule = NULL;
    json_array_foreach (json_object_get(capture, "rules"), index, rule)
        put_rule(file, capture, rule);
    fputs("  </testsuite>\n", file);
}

static void write_junit(const json_t *report, FILE *file)
{
    g_autoptr(json_t) captures = markup_clean(json_object_get(report, "captures"));
    struct counts counts = {0};
    for (size_t i = 0; i < json_array_size(captures); i++)
        count_capture(json_array_get(captures, i), &counts);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"vdscope\"", file);
    put_counts(file, counts);
    for (size_t i = 0; i < json_array_size(captures); i++)
        put_suite(file, json_array_get(captures, i));
    fputs("</testsuites>\n", file);
}

const struct report_format junit_report = {.name = "junit", .suffix = ".xml", .wants_hash = true, .write = write_junit};
