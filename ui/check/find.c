/* Finds the captures of a batch in folders. */
#include "ui/check/batch.h"

#include "formats/folder.h"
#include "formats/input_format.h"
#include "formats/output.h"

#include <string.h>

static bool folder_is_capture(const char *path)
{
    const struct input_probe probe = {.path = path, .folder = true};
    for (const struct input_format *const *format = input_formats; *format; format++) {
        if ((*format)->probe && (*format)->probe(&probe) != CONFIDENCE_NONE)
            return true;
    }
    return false;
}

/* Only what is surely no capture is left out. Anything else is opened, so that a damaged file cannot slip through. */
static enum folder_choice choose(const char *path, bool folder)
{
    static const char *const others[] = {".json", ".xml",  ".html", ".yaml", ".yml", ".md",  ".pdf",  ".png",
                                         ".jpg",  ".jpeg", ".y4m",  ".srt",  ".wav", ".pvs", ".gtkw", NULL};
    if (folder)
        return folder_is_capture(path) ? FOLDER_TAKE : FOLDER_ENTER;
    g_autofree char *name = g_path_get_basename(path);
    const char *dot = strrchr(name, '.');
    g_autofree char *suffix = g_ascii_strdown(dot ? dot : "", -1);
    return g_strv_contains(others, suffix) || g_str_has_prefix(name, "README") ? FOLDER_SKIP : FOLDER_TAKE;
}

static bool is_config(const char *path, const struct session_options *options)
{
    for (char **config = options->configs; config && *config; config++) {
        if (!output_spares(path, *config, NULL))
            return true;
    }
    return false;
}

static bool add_folder(GPtrArray *paths, const char *folder, const struct session_options *options, GError **error)
{
    const guint before = paths->len;
    if (!folder_search(folder, choose, paths, error))
        return false;
    for (guint i = paths->len; i-- > before;) {
        if (is_config(paths->pdata[i], options))
            g_ptr_array_remove_index(paths, i);
    }
    return paths->len > before || fail(error, "%s: the folder holds no capture", folder);
}

GPtrArray *batch_find_captures(char **operands, const struct session_options *options, GError **error)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    if (options->live.driver || !operands[0]) {
        const char *device = session_one_capture(options, operands, error);
        if (!device)
            return NULL;
        g_ptr_array_add(paths, g_strdup(device));
    }
    unsigned pipes = 0;
    for (char **operand = operands; *operand; operand++) {
        pipes += strcmp(*operand, "-") == 0;
        if (!g_file_test(*operand, G_FILE_TEST_IS_DIR) || folder_is_capture(*operand))
            g_ptr_array_add(paths, g_strdup(*operand));
        else if (!add_folder(paths, *operand, options, error))
            return NULL;
    }
    return pipes <= 1 || fail(error, "standard input can be read only once") ? g_steal_pointer(&paths) : NULL;
}
