/* Where `check` and `merge` write their report. One run can give several formats. */
#include "ui/report/destinations.h"

#include "ui/report/phrases.h"

#include <string.h>

enum {
    MAX_FILES = 8
};

void destinations_add_options(struct destinations *destinations, GOptionGroup *group)
{
    const GOptionEntry entries[] = {
        {"format", 'f', 0, G_OPTION_ARG_STRING, &destinations->format, "text (the default), json, junit or html",
         "FORMAT"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &destinations->paths,
         "Write a report; without --format, the name tells which: .txt .json .xml .html. Repeatable", "FILE"},
        {0},
    };
    g_option_group_add_entries(group, entries);
}

static bool add(struct destinations *destinations, const struct report_format *format, const char *path, GError **error)
{
    struct output *output = output_open(path, error);
    if (!output)
        return false;
    destinations->list[destinations->count++] = (struct destination){format, output};
    destinations->wants_hash |= format->wants_hash || output_file(output) != stdout;
    destinations->wants_evidence |= format->wants_evidence;
    return true;
}

bool destinations_open(struct destinations *destinations, GError **error)
{
    const guint count = destinations->paths ? g_strv_length(destinations->paths) : 0;
    const struct report_format *named = report_format_find(destinations->format ? destinations->format : "text", error);
    if (!named)
        return false;
    if (count > MAX_FILES || (count > 1 && destinations->format))
        return fail(error, "give up to %d files with -o, or one together with --format", MAX_FILES);

    destinations->list = g_new(struct destination, count + 1);
    bool to_terminal = true;
    for (guint i = 0; i < count; i++) {
        const char *path = destinations->paths[i];
        const bool standard = strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
        const struct report_format *format = destinations->format || standard ? named : report_format_for(path);
        if (!format)
            return fail(error, "%s: the name does not tell the format; add --format", path);
        if (!add(destinations, format, path, error))
            return false;
        to_terminal &= !standard;
    }
    /* Beside the files, whoever watches still gets the verdict. */
    return !to_terminal || add(destinations, count ? report_format_find("text", NULL) : named, NULL, error);
}

bool destinations_write(struct destinations *destinations, json_t *captures, GError **error)
{
    g_autoptr(json_t) report = json_pack("{si sO}", "schema", REPORT_SCHEMA, "captures", captures);
    for (size_t i = 0; i < destinations->count; i++) {
        struct destination *destination = &destinations->list[i];
        destination->format->write(report, output_file(destination->output));
        if (!output_commit(g_steal_pointer(&destination->output), error))
            return false;
    }
    return true;
}

void destinations_clear(struct destinations *destinations)
{
    for (size_t i = 0; i < destinations->count; i++)
        output_discard(destinations->list[i].output);
    g_free(destinations->list);
    g_free(destinations->format);
    g_strfreev(destinations->paths);
    *destinations = (struct destinations){0};
}

enum exit_status status_of_captures(const json_t *captures)
{
    const char *verdict = worst_verdict(captures);
    if (strcmp(verdict, "error") == 0)
        return EXIT_TROUBLE;
    if (strcmp(verdict, "fail") == 0)
        return EXIT_FAIL;
    return strcmp(verdict, "inconclusive") == 0 ? EXIT_INCONCLUSIVE : EXIT_PASS;
}
