/* The tables of the HTML report: timing, registers and rules. */
#include "analyzer/policy/policy.h"
#include "ui/report/html/html.h"

#include <inttypes.h>

static struct quantity format_value(const json_t *row, const char *key)
{
    const double value = json_number_value(json_object_get(row, key));
    struct quantity plain;
    if (json_text_is(row, "unit", "s"))
        return format_seconds(value);
    if (json_text_is(row, "unit", "Hz"))
        return format_hertz(value);
    g_snprintf(plain.text, sizeof plain.text, "%.3g %s", value, json_text_is(row, "unit", "%") ? "%" : "");
    return plain;
}

/* Either end may be open. */
static void put_range(FILE *file, const json_t *row, const char *low, const char *high)
{
    const bool has_low = json_is_number(json_object_get(row, low));
    const bool has_high = json_is_number(json_object_get(row, high));
    fputs("<td class=\"tight\">", file);
    if (has_low && has_high && g_str_equal(format_value(row, low).text, format_value(row, high).text))
        markup(file, "%s", format_value(row, low).text);
    else if (has_low && has_high)
        markup(file, "%s to %s", format_value(row, low).text, format_value(row, high).text);
    else if (has_low || has_high)
        markup(file, "%s %s", has_low ? "\u2265" : "\u2264", format_value(row, has_low ? low : high).text);
}

void html_put_timing(FILE *file, const json_t *capture)
{
    const json_t *rows = json_object_get(capture, "timing");
    size_t index = 0;
    const json_t *row = NULL;
    if (!json_array_size(rows))
        return;
    fputs("<h2>Timing</h2>\n<p class=\"dim\">The worst case of each, give or take a sample.</p>\n"
          "<table><thead><tr><th>Status<th>Bus<th>What<th>Measured<th>Limit<th>Source</thead>\n",
          file);
    json_array_foreach (rows, index, row) {
        fputs("<tr><td>", file);
        html_put_badge(file, json_get_text(row, "status"));
        markup(file, "<td>%s<td>%s", json_get_text(row, "bus"), json_get_text(row, "name"));
        put_range(file, row, "low", "high");
        put_range(file, row, "min", "max");
        markup(file, "<td class=\"dim\">%s\n", json_get_text(row, "source"));
    }
    fputs("</table>\n", file);
}

static void put_fields(FILE *file, const json_t *fields)
{
    size_t index = 0;
    const json_t *field = NULL;
    json_array_foreach (fields, index, field) {
        if (!json_is_integer(json_object_get(field, "value")))
            continue;
        markup(file, "<span class=\"field\"><code>%s=%" PRIu64 "</code>", json_get_text(field, "name"),
               json_get_count(field, "value"));
        if (*json_get_text(field, "meaning"))
            markup(file, " <span class=\"dim\">(%s)</span>", json_get_text(field, "meaning"));
        fputs("</span> ", file);
    }
}

static void put_register(FILE *file, const json_t *capture, const json_t *reg)
{
    markup(file, "<tr><td class=\"tight\"><code>0x%02" PRIX64 " %s</code><td>", json_get_count(reg, "reg"),
           json_get_text(reg, "name"));
    if (json_is_integer(json_object_get(reg, "value")))
        fprintf(file, "<code>0x%02" PRIX64 "</code>", json_get_count(reg, "value"));
    markup(file, "<td class=\"dim\"><span class=\"tight\">%s ", json_get_text(reg, "origin"));
    if (json_is_integer(json_object_get(reg, "sample")))
        markup(file, "at %s", format_moment(json_get_count(reg, "sample"), json_get_count(capture, "samplerate")).text);
    markup(file, "</span>%s<td>", json_get_text(reg, "source"));
    put_fields(file, json_object_get(reg, "fields"));
    fputc('\n', file);
}

static void put_chip(FILE *file, const json_t *capture, const json_t *chip)
{
    const json_t *registers = json_object_get(chip, "registers");
    size_t index = 0;
    const json_t *item = NULL;
    markup(file, "<h3>%s", json_get_text(chip, "title"));
    if (json_is_integer(json_object_get(chip, "address")))
        fprintf(file, " at 0x%02" PRIX64, json_get_count(chip, "address"));
    fputs("</h3>\n<ul>\n", file);
    json_array_foreach (json_object_get(chip, "summary"), index, item)
        markup(file, "<li>%s <span class=\"dim\">%s</span>\n", json_get_text(item, "text"),
               json_is_true(json_object_get(item, "assumed")) ? "(assumed from reset)" : "");
    fputs("</ul>\n<p>", file);
    put_fields(file, json_object_get(chip, "wholes"));
    fputs(json_array_size(registers) ? "</p>\n<table><thead><tr><th>Register<th>Value<th>Origin<th>Fields</thead>\n"
                                     : "No register was written or read.</p>\n",
          file);
    json_array_foreach (registers, index, item)
        put_register(file, capture, item);
    fputs(json_array_size(registers) ? "</table>\n" : "", file);
}

void html_put_registers(FILE *file, const json_t *capture)
{
    const char *heading = "<h2>Registers at the end</h2>\n";
    size_t index = 0;
    const json_t *chip = NULL;
    json_array_foreach (json_object_get(capture, "chips"), index, chip) {
        if (json_is_true(json_object_get(chip, "refuted")))
            continue;
        fputs(heading, file);
        heading = "";
        put_chip(file, capture, chip);
    }
}

static void put_rule(FILE *file, const json_t *result)
{
    const struct rule *rule = rule_find(json_get_text(result, "id"));
    fputs("<tr><td>", file);
    html_put_badge(file, is_waived(result) ? "waived" : json_get_text(result, "status"));
    markup(file, "<td><code>%s</code><td>%s", json_get_text(result, "id"), rule ? rule->title : "");
    if (*json_get_text(result, "reason"))
        markup(file, " <span class=\"dim\">(%s)</span>", json_get_text(result, "reason"));
    fprintf(file, "<td class=\"number\">%" PRIu64 "\n", json_get_count(result, "checked"));
}

void html_put_rules(FILE *file, const json_t *capture, bool folded)
{
    static const char *const statuses[] = {"fail", "undecided", "pass", "skipped"};
    const json_t *rules = json_object_get(capture, "rules");
    fputs("<h2>Rules</h2>\n", file);
    if (folded)
        fprintf(file, "<details><summary>All %zu rules</summary>\n", json_array_size(rules));
    fputs("<table><thead><tr><th>Status<th>Rule<th>What must hold<th class=\"number\">Checks</thead>\n", file);
    for (size_t status = 0; status < G_N_ELEMENTS(statuses); status++) {
        for (size_t i = 0; i < json_array_size(rules); i++) {
            if (json_text_is(json_array_get(rules, i), "status", statuses[status]))
                put_rule(file, json_array_get(rules, i));
        }
    }
    fputs(folded ? "</table></details>\n" : "</table>\n", file);
}
