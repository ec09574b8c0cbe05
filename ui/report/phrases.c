#include "ui/report/phrases.h"

#include "analyzer/policy/policy.h"
#include "formats/capture.h"

#include <inttypes.h>
#include <string.h>

/* How many objects of an array have this text under a key. */
static size_t count_with(const json_t *array, const char *key, const char *text)
{
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(array); i++)
        count += json_text_is(json_array_get(array, i), key, text) ? 1 : 0;
    return count;
}

struct tally tally_findings(const json_t *capture)
{
    const json_t *findings = json_object_get(capture, "findings");
    struct tally tally = {0};
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        tally.waived += is_waived(finding);
        tally.errors += !is_waived(finding) && json_text_is(finding, "severity", "error");
        tally.warnings += !is_waived(finding) && json_text_is(finding, "severity", "warning");
    }
    return tally;
}

char *phrase_capture(const json_t *capture)
{
    const uint64_t rate = json_get_count(capture, "samplerate");
    const uint64_t samples = json_get_count(capture, "samples");
    const size_t channels = json_array_size(json_object_get(capture, "channels"));
    GString *text = g_string_new(NULL);
    if (json_text_is(capture, "level", "messages"))
        g_string_append(text, "a log of I2C messages");
    else if (json_text_is(capture, "level", "datagrams"))
        g_string_append(text, "network packets");
    else if (rate)
        g_string_append(text, format_hertz((double)rate).text);
    else
        g_string_append_printf(text, "%" PRIu64 " %s", samples,
                               json_text_is(capture, "level", "words") ? "words" : "samples at an unknown rate");
    if (rate && samples)
        g_string_append_printf(text, ", %s", format_seconds((double)samples / (double)rate).text);
    if (channels)
        g_string_append_printf(text, ", %zu channel%s", channels, plural(channels));
    return g_string_free(text, FALSE);
}

static void add_signals(struct capture *names, int *wires, size_t *count, const json_t *signal)
{
    for (size_t i = 0; i < json_array_size(signal); i++)
        add_signals(names, wires, count, json_array_get(signal, i));
    if (!json_is_string(signal) || *count == MAX_WIRES)
        return;
    wires[*count] = (int)*count;
    capture_add_channel(names, wires[(*count)++], json_string_value(signal));
}

char *phrase_wires(const json_t *bus)
{
    struct capture names = {0};
    int wires[MAX_WIRES] = {0};
    size_t count = 0;
    json_t *signals = json_object_get(bus, "signals");
    for (void *member = json_object_iter(signals); member; member = json_object_iter_next(signals, member))
        add_signals(&names, wires, &count, json_object_iter_value(member));
    char *text = capture_list_names(&names, wires, count);
    capture_clear(&names);
    return text;
}

char *phrase_place(const json_t *capture, const json_t *finding)
{
    if (rules_match("profile", json_get_text(finding, "rule")))
        return g_strdup("in the capture as a whole");
    GString *text = g_string_new("at ");
    g_string_append(text, format_moment(json_get_count(finding, "sample"), json_get_count(capture, "samplerate")).text);
    if (*json_get_text(finding, "bus"))
        g_string_append_printf(text, " on %s", json_get_text(finding, "bus"));
    if (json_is_integer(json_object_get(finding, "stream")))
        g_string_append_printf(text, " stream %" PRIu64, json_get_count(finding, "stream"));
    if (json_get_count(finding, "count") > 1)
        g_string_append_printf(text, ", %" PRIu64 " times", json_get_count(finding, "count"));
    return g_string_free(text, FALSE);
}

char *phrase_totals(const json_t *capture)
{
    const json_t *rules = json_object_get(capture, "rules");
    const struct tally tally = tally_findings(capture);
    const size_t passed = count_with(rules, "status", "pass");
    const size_t undecided = count_with(rules, "status", "undecided");
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "%zu error%s, %zu warning%s", tally.errors, plural(tally.errors), tally.warnings,
                           plural(tally.warnings));
    if (tally.waived)
        g_string_append_printf(text, ", %zu waived", tally.waived);
    g_string_append_printf(text, "; %zu rule%s passed", passed, plural(passed));
    if (undecided)
        g_string_append_printf(text, ", %zu undecided at this sample rate", undecided);
    g_string_append_printf(text, ", %zu skipped", count_with(rules, "status", "skipped"));
    return g_string_free(text, FALSE);
}

const char *phrase_reason(const json_t *capture)
{
    const json_t *first = json_array_get(json_object_get(capture, "findings"), 0);
    if (json_text_is(capture, "verdict", "error"))
        return json_get_text(capture, "error");
    if (json_text_is(capture, "verdict", "inconclusive"))
        return "no bus could be decoded, so nothing was proved";
    return json_text_is(capture, "verdict", "fail") ? json_get_text(first, "rule") : "";
}

const char *worst_verdict(const json_t *captures)
{
    static const char *const verdicts[] = {"error", "fail", "inconclusive"};
    for (size_t i = 0; i < G_N_ELEMENTS(verdicts); i++) {
        if (count_with(captures, "verdict", verdicts[i]))
            return verdicts[i];
    }
    return "pass";
}

char *phrase_batch(const json_t *captures)
{
    const size_t count = json_array_size(captures);
    const size_t inconclusive = count_with(captures, "verdict", "inconclusive");
    const size_t unreadable = count_with(captures, "verdict", "error");
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "%zu capture%s: %zu passed, %zu failed", count, plural(count),
                           count_with(captures, "verdict", "pass"), count_with(captures, "verdict", "fail"));
    if (inconclusive)
        g_string_append_printf(text, ", %zu inconclusive", inconclusive);
    if (unreadable)
        g_string_append_printf(text, ", %zu unreadable", unreadable);
    return g_string_free(text, FALSE);
}

char *phrase_options(const json_t *capture)
{
    const json_t *options = json_object_get(capture, "options");
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < json_array_size(options); i++) {
        const char *option = json_string_value(json_array_get(options, i));
        g_autofree char *quoted = g_shell_quote(option ? option : "");
        const bool plain = option && !option[strspn(option, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_=:,./@+")];
        g_string_append_printf(text, "%s%s", i ? " " : "", plain ? option : quoted);
    }
    return g_string_free(text, FALSE);
}
