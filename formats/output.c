#include "formats/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_UNFINISHED = 16,
    NEW_FILE_MODE = S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP | S_IROTH | S_IWOTH /* less the umask */
};

struct output {
    FILE *file;
    char *name;      /* for messages */
    char *target;    /* links resolved; NULL when writing in place */
    char *temporary; /* likewise */
};

/* A signal handler can reach only what is global. */
static _Atomic(const char *) unfinished[MAX_UNFINISHED];

static void replace_unfinished(const char *old, const char *new)
{
    for (size_t slot = 0; slot < MAX_UNFINISHED; slot++) {
        const char *expected = old;
        if (atomic_compare_exchange_strong(&unfinished[slot], &expected, new))
            return;
    }
}

/* Leaves errno set if there is no file. */
static void open_temporary(struct output *output, const char *path, const struct stat *existing)
{
    if (existing && access(path, W_OK) != 0)
        return;
    char *resolved = realpath(path, NULL);
    output->target = g_strdup(resolved ? resolved : path);
    free(resolved);

    g_autofree char *folder = g_path_get_dirname(output->target);
    g_autofree char *temporary = g_build_filename(folder, ".vdscope-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(temporary, O_RDWR | O_CLOEXEC, NEW_FILE_MODE);
    if (descriptor < 0)
        return;
    output->temporary = g_steal_pointer(&temporary);
    replace_unfinished(NULL, output->temporary);
    if (existing)
        (void)fchmod(descriptor, existing->st_mode & ACCESSPERMS); /* some file systems have no modes */
    output->file = fdopen(descriptor, "w+b");
    if (!output->file)
        close(descriptor);
}

struct output *output_open(const char *path, GError **error)
{
    struct output *output = g_new0(struct output, 1);
    if (!path || strcmp(path, "-") == 0) {
        output->name = g_strdup("standard output");
        output->file = stdout;
        return output;
    }

    output->name = g_strdup(path);
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        output->file = fopen(path, "wbe");
    else
        open_temporary(output, path, exists ? &status : NULL);
    if (output->file)
        return output;
    fail(error, "%s: cannot write: %s", path, g_strerror(errno));
    output_discard(output);
    return NULL;
}

FILE *output_file(const struct output *output)
{
    return output->file;
}

/* Returns 0 or an errno. */
static int finish(struct output *output)
{
    if (fflush(output->file) != 0 || ferror(output->file))
        return errno ? errno : EIO;
    if (output->file == stdout)
        return 0;
    if (fclose(g_steal_pointer(&output->file)) != 0)
        return errno;
    if (!output->temporary)
        return 0;
    if (rename(output->temporary, output->target) != 0)
        return errno;
    replace_unfinished(output->temporary, NULL);
    g_clear_pointer(&output->temporary, g_free);
    return 0;
}

bool output_commit(struct output *output, GError **error)
{
    const int cause = finish(output);
    if (cause)
        fail(error, "%s: cannot write: %s", output->name, g_strerror(cause));
    output_discard(output);
    return !cause;
}

void output_discard(struct output *output)
{
    if (!output)
        return;
    if (output->file && output->file != stdout)
        fclose(output->file);
    if (output->temporary) {
        unlink(output->temporary);
        replace_unfinished(output->temporary, NULL);
    }
    g_free(output->temporary);
    g_free(output->target);
    g_free(output->name);
    g_free(output);
}

void output_discard_all(void)
{
    for (size_t slot = 0; slot < MAX_UNFINISHED; slot++) {
        const char *path = atomic_load(&unfinished[slot]);
        if (path)
            unlink(path);
    }
}

bool output_spares(const char *path, const char *input, GError **error)
{
    struct stat written;
    struct stat read;
    if (!path || !input || stat(path, &written) != 0 || !S_ISREG(written.st_mode))
        return true;
    if ((strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &read) : stat(input, &read)) != 0)
        return true;
    return written.st_dev != read.st_dev || written.st_ino != read.st_ino ||
           fail(error, "%s: this is an input, and is not overwritten; choose another name", path);
}
