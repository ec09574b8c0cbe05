/* libzip reads what the ZIP writer makes, also with more entries than plain ZIP can count. */
#include "formats/zip_writer.h"
#include "tests/support/unit.h"

#include <glib/gstdio.h>
#include <string.h>
#include <zip.h>

static void many_entries_use_zip64(void **state)
{
    (void)state;
    enum {
        ENTRIES = 70000
    };
    g_autofree char *folder = g_dir_make_tmp("vdscope-zip-writer-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "many.zip", NULL);
    struct zip_writer *writer = zip_writer_open(path, 1, NULL);
    char name[16];

    assert_non_null(writer);
    for (int entry = 0; entry < ENTRIES; entry++) {
        g_snprintf(name, sizeof name, "%d", entry);
        assert_true(zip_writer_add(writer, name, name, strlen(name), NULL));
    }
    assert_true(zip_writer_commit(writer, NULL));

    zip_t *archive = zip_open(path, ZIP_RDONLY | ZIP_CHECKCONS, NULL);
    assert_non_null(archive);
    assert_int_equal(zip_get_num_entries(archive, 0), ENTRIES);

    zip_file_t *last = zip_fopen(archive, "69999", 0);
    assert_non_null(last);
    assert_int_equal(zip_fread(last, name, sizeof name), 5);
    assert_memory_equal(name, "69999", 5);
    zip_fclose(last);
    zip_discard(archive);
    g_unlink(path);
    g_rmdir(folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(many_entries_use_zip64)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
