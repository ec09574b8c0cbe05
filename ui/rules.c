/* vdscope rules: lists the rules, or explains one. */
#include "analyzer/check.h"
#include "ui/command.h"
#include "ui/print.h"

#include <string.h>

enum {
    LABEL_COLUMNS = 18
};

extern const struct command rules_command;

static void explain(const struct rule *rule)
{
    const char *severity = severity_name(rule->severity);
    print(stdout, STYLE_BOLD, "%s", rule->id);
    print(stdout, style_of(severity), "  %s\n", severity);
    print(stdout, STYLE_PLAIN, "%s\n\n", rule->title);
    print_wrapped(stdout, "  what", LABEL_COLUMNS, rule->about);
    print_wrapped(stdout, "  source", LABEL_COLUMNS, rule->source);
    print_wrapped(stdout, "  usual causes", LABEL_COLUMNS, rule->causes);
    print_wrapped(stdout, "  skipped when", LABEL_COLUMNS, rule->skipped);
}

static bool list(const char *prefix, GError **error)
{
    g_autoptr(GPtrArray) rules = rules_list();
    bool any = false;
    for (guint i = 0; i < rules->len; i++) {
        const struct rule *rule = rules->pdata[i];
        if (!g_str_has_prefix(rule->id, prefix))
            continue;
        any = true;
        print(stdout, STYLE_PLAIN, "%-28s ", rule->id);
        print(stdout, style_of(severity_name(rule->severity)), "%-8s", severity_name(rule->severity));
        print(stdout, STYLE_PLAIN, " %s\n", rule->title);
    }
    return any || fail(error, "there is no rule '%s'; `vdscope rules` lists them", prefix);
}

/* Rule texts are prose, in which these would turn into markup. */
static void put_markdown(const char *before, const char *text)
{
    fputs(before, stdout);
    for (bool code = false; *text; text++) {
        code ^= *text == '`';
        if (!code && strchr("*<[|\\", *text))
            putchar('\\');
        putchar(*text);
    }
    putchar('\n');
}

static void print_reference(void)
{
    g_autoptr(GPtrArray) rules = rules_list();
    const char *last = "";
    puts(
        "# Rules\n\n"
        "`vdscope rules --markdown` writes this page from the program's rule table; `make rules-reference` renews it.\n"
        "The severity is the usual one: a finding that rests on an assumption may be milder, and a\n"
        "[profile](compliance.md) can change it.");
    for (guint i = 0; i < rules->len; i++) {
        const struct rule *rule = rules->pdata[i];
        const size_t family = strcspn(rule->id, ".");
        if (strncmp(rule->id, last, family + 1) != 0)
            printf("\n## %.*s\n", (int)family, rule->id);
        last = rule->id;
        printf("\n### `%s` (%s)\n\n", rule->id, severity_name(rule->severity));
        g_autofree char *text = g_strdup_printf("%s. %s", rule->title, rule->about);
        put_markdown("", text);
        put_markdown("\n- Source: ", rule->source);
        put_markdown("- Usual causes: ", rule->causes);
        put_markdown("- Skipped when: ", rule->skipped);
    }
}

static enum exit_status run(char **argv, GError **error)
{
    gboolean markdown = FALSE;
    const GOptionEntry entries[] = {
        {"markdown", 0, 0, G_OPTION_ARG_NONE, &markdown, "Write the whole reference as Markdown", NULL},
        {0},
    };
    g_auto(GStrv) operands = command_parse(&rules_command, argv, entries, NULL, error);
    if (!operands)
        return EXIT_TROUBLE;
    if (markdown) {
        print_reference();
        return EXIT_PASS;
    }
    if (!operands[0])
        return list("", error) ? EXIT_PASS : EXIT_TROUBLE;
    for (char **id = operands; *id; id++) {
        const struct rule *rule = rule_find(*id);
        if (id != operands)
            fputc('\n', stdout);
        if (rule)
            explain(rule);
        else if (!list(*id, error))
            return EXIT_TROUBLE;
    }
    return EXIT_PASS;
}

const struct command rules_command = {
    .name = "rules",
    .operands = "[RULE]",
    .about = "list the rules, or explain one",
    .examples = "Examples:\n"
                "  vdscope rules i2c                  the rules whose id starts like this\n"
                "  vdscope rules video.line.length    what it checks, its source and the usual causes\n",
    .run = run,
};
