/* Lists and searches folders, in an order that is the same on every machine. */
#include "formats/folder.h"

#include <string.h>

static int compare_paths(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

GPtrArray *folder_list(const char *path, GError **error)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, error);
    if (!folder)
        return NULL;
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    for (const char *name; (name = g_dir_read_name(folder));) {
        if (*name != '.')
            g_ptr_array_add(paths, g_build_filename(path, name, NULL));
    }
    g_ptr_array_sort(paths, compare_paths);
    return paths;
}

static bool search(const char *path, enum folder_choice (*choose)(const char *path, bool folder), GPtrArray *found,
                   GError **error)
{
    g_autoptr(GPtrArray) entries = folder_list(path, error);
    for (guint i = 0; entries && i < entries->len; i++) {
        const char *entry = entries->pdata[i];
        const bool folder = g_file_test(entry, G_FILE_TEST_IS_DIR);
        /* A pipe would wait for ever. A link that leads nowhere is taken, so that it is reported. */
        if (!folder && g_file_test(entry, G_FILE_TEST_EXISTS) && !g_file_test(entry, G_FILE_TEST_IS_REGULAR))
            continue;
        const enum folder_choice choice = choose(entry, folder);
        if (choice == FOLDER_TAKE)
            g_ptr_array_add(found, g_strdup(entry));
        if (choice == FOLDER_ENTER && !g_file_test(entry, G_FILE_TEST_IS_SYMLINK) &&
            !search(entry, choose, found, error))
            return false;
    }
    return entries != NULL;
}

bool folder_search(const char *path, enum folder_choice (*choose)(const char *path, bool folder), GPtrArray *found,
                   GError **error)
{
    const guint before = found->len;
    if (!search(path, choose, found, error))
        return false;
    if (found->len > before)
        qsort(found->pdata + before, found->len - before, sizeof *found->pdata, compare_paths);
    return true;
}
