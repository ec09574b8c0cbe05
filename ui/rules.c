/* vdscope rules: lists the rules, or explains one. */
#include "analyzer/check.h"
#include "ui/command.h"
#include "ui/print.h"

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

static enum exit_status run(char **argv, GError **error)
{
    g_auto(GStrv) operands = command_parse(&rules_command, argv, NULL, NULL, error);
    if (!operands)
        return EXIT_TROUBLE;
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
