/*
 * Runs stored cases without libFuzzer: `replay [FOLDER]`, where a case is the file FOLDER/TARGET/NAME. The default is
 * tests/fuzz/cases. Each one's name and exit status go to standard error, after whatever its command says there.
 */
#include "tests/fuzz/target.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    HANG_SECONDS = 60
};

static bool replay(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(folder);
    g_autofree char *data = NULL;
    size_t size = 0;
    const struct target *target = target_named(name);
    if (!target || !g_file_get_contents(path, &data, &size, NULL))
        return false;
    fprintf(stderr, "case %s\n", path);
    alarm(HANG_SECONDS);
    fprintf(stderr, "status %d %s\n", target_run(target, (const uint8_t *)data, size), path);
    return true;
}

int main(int argc, char **argv)
{
    const char *top = g_getenv("SRCDIR");
    g_autofree char *pattern =
        argc > 1 ? g_strconcat(argv[1], "/*/*", NULL) : g_strconcat(top ? top : ".", "/tests/fuzz/cases/*/*", NULL);
    glob_t cases = {0};
    bool good = freopen("/dev/null", "w", stdout) && glob(pattern, 0, NULL, &cases) == 0;
    for (size_t i = 0; good && i < cases.gl_pathc; i++)
        good = replay(cases.gl_pathv[i]);
    globfree(&cases);
    if (!good)
        fprintf(stderr, "cannot replay all of %s\n", pattern);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
