/* vdscope merge: joins JSON reports into the one that a single run would have given. */
#include "formats/folder.h"
#include "formats/json.h"
#include "formats/stream.h"
#include "ui/report/destinations.h"

#include <string.h>

extern const struct command merge_command;

/* A report is held in memory whole. */
enum {
    MIB_SHIFT = 20,
    MAX_REPORT_MIB = 256,
    MAX_VALUE_MIB = 16,
};

struct source {
    struct stream *stream;
    size_t total;
    size_t since_quote; /* to within a piece */
    GError *error;
};

static size_t read_more(void *buffer, size_t size, void *context)
{
    struct source *source = context;
    size_t length = 0;
    if (source->error || !stream_read(source->stream, buffer, size, &length, &source->error))
        return (size_t)-1;
    source->total += length;
    source->since_quote = memchr(buffer, '"', length) ? 0 : source->since_quote + length;
    if (source->total >> MIB_SHIFT < MAX_REPORT_MIB && source->since_quote >> MIB_SHIFT < MAX_VALUE_MIB)
        return length;
    fail(&source->error, "the report is too large: the limits are %d MiB, and %d MiB for one value", MAX_REPORT_MIB,
         MAX_VALUE_MIB);
    return (size_t)-1;
}

static json_t *load(const char *path, GError **error)
{
    struct source source = {.stream = stream_open(path, error)};
    if (!source.stream)
        return NULL;
    json_error_t cause;
    json_t *report = json_load_callback(read_more, &source, 0, &cause);
    stream_close(source.stream);
    if (source.error)
        g_propagate_error(error, source.error);
    else if (!report)
        fail(error, "line %d: this is no whole JSON report: %s", cause.line, cause.text);
    if (source.error)
        g_clear_pointer(&report, json_decref);
    return report;
}

static bool is_capture(const json_t *capture)
{
    static const char *const verdicts[] = {"pass", "fail", "inconclusive", "error", NULL};
    return json_is_string(json_object_get(capture, "file")) &&
           g_strv_contains(verdicts, json_get_text(capture, "verdict")) &&
           json_is_array(json_object_get(capture, "findings")) && json_is_array(json_object_get(capture, "rules"));
}

static bool take_captures(const json_t *report, GPtrArray *captures, GError **error)
{
    const json_t *list = json_object_get(report, "captures");
    if (!json_is_integer(json_object_get(report, "schema")) || !json_is_array(list))
        return fail(error, "this is no report of `vdscope check --format json`");
    if (json_get_count(report, "schema") != REPORT_SCHEMA)
        return fail(error, "the report has schema %" G_GUINT64_FORMAT ", and this vdscope reads %d",
                    json_get_count(report, "schema"), REPORT_SCHEMA);
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (!is_capture(json_array_get(list, i)))
            return fail(error, "capture %zu lacks its file, verdict, findings or rules", i + 1);
        g_ptr_array_add(captures, json_incref(json_array_get(list, i)));
    }
    return true;
}

static bool add_report(const char *path, char **outputs, GPtrArray *captures, GError **error)
{
    for (; outputs && *outputs; outputs++) {
        if (!output_spares(*outputs, path, error))
            return false;
    }
    g_autoptr(json_t) report = load(path, error);
    if (report && take_captures(report, captures, error))
        return true;
    g_prefix_error(error, "%s: ", path);
    return false;
}

static enum folder_choice choose(const char *path, bool folder)
{
    if (folder)
        return FOLDER_ENTER;
    return g_str_has_suffix(path, ".json") || g_str_has_suffix(path, ".json.gz") ? FOLDER_TAKE : FOLDER_SKIP;
}

static int compare_captures(const void *left, const void *right)
{
    return strcmp(json_get_text(*(json_t *const *)left, "file"), json_get_text(*(json_t *const *)right, "file"));
}

static void release_capture(void *capture)
{
    json_decref(capture);
}

/* The captures of a folder's reports are sorted by name, as `check` sorts those of a folder. */
static bool add_folder(const char *folder, char **outputs, GPtrArray *captures, GError **error)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(release_capture);
    if (!folder_search(folder, choose, paths, error))
        return false;
    for (guint i = 0; i < paths->len; i++) {
        if (!add_report(paths->pdata[i], outputs, found, error))
            return false;
    }
    g_ptr_array_sort(found, compare_captures);
    g_ptr_array_extend_and_steal(captures, g_steal_pointer(&found));
    return paths->len || fail(error, "%s: the folder holds no .json report", folder);
}

static json_t *gather(char **operands, char **outputs, GError **error)
{
    g_autoptr(GPtrArray) captures = g_ptr_array_new_with_free_func(release_capture);
    for (; *operands; operands++) {
        if (!(g_file_test(*operands, G_FILE_TEST_IS_DIR) ? add_folder : add_report)(*operands, outputs, captures,
                                                                                    error))
            return NULL;
    }
    if (!captures->len) {
        fail(error, "name the reports to merge; see vdscope merge --help");
        return NULL;
    }
    json_t *array = json_array();
    for (guint i = 0; i < captures->len; i++)
        json_array_append(array, captures->pdata[i]);
    return array;
}

static enum exit_status run(char **argv, GError **error)
{
    struct destinations destinations = {0};
    gboolean verdict = FALSE;
    const GOptionEntry entries[] = {
        {"verdict", 0, 0, G_OPTION_ARG_NONE, &verdict, "Exit with the status that check would have", NULL},
        {0},
    };
    GOptionGroup *group = g_option_group_new("report", "Options:", "Show the options", NULL, NULL);
    destinations_add_options(&destinations, group);
    g_auto(GStrv) operands = command_parse(&merge_command, argv, entries, group, error);
    g_autoptr(json_t) captures = operands ? gather(operands, destinations.paths, error) : NULL;
    const bool good =
        captures && destinations_open(&destinations, error) && destinations_write(&destinations, captures, error);
    destinations_clear(&destinations);
    if (!good)
        return EXIT_TROUBLE;
    return verdict ? status_of_captures(captures) : EXIT_PASS;
}

const struct command merge_command = {
    .name = "merge",
    .operands = "REPORT...",
    .about = "join JSON reports into one, in any report format",
    .examples = "A REPORT is a file from check --format json, or a folder of them.\n\n"
                "Examples:\n"
                "  vdscope merge --format json station1.json station2.json\n"
                "  vdscope merge --verdict -o junit.xml -o report.html results/\n",
    .run = run,
};
