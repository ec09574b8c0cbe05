#include "ui/tui/model/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

/* /tmp is often memory. */
#define DEFAULT_FOLDER "/var/tmp"

struct spool {
    FILE *file;
    const char *folder;
    uint64_t size;
    uint64_t flushed;
    int failure; /* an errno, or 0 */
};

struct spool *spool_new(GError **error)
{
    struct spool *spool = g_new0(struct spool, 1);
    spool->folder = g_getenv("TMPDIR") || access(DEFAULT_FOLDER, W_OK) != 0 ? g_get_tmp_dir() : DEFAULT_FOLDER;
    g_autofree char *path = g_build_filename(spool->folder, "vdscope-XXXXXX", NULL);
    const int descriptor = g_mkstemp(path);
    if (descriptor >= 0 && unlink(path) == 0)
        spool->file = fdopen(descriptor, "wb");
    if (spool->file)
        return spool;
    spool->failure = errno;
    spool_check(spool, error);
    if (descriptor >= 0)
        close(descriptor);
    g_free(spool);
    return NULL;
}

void spool_free(struct spool *spool)
{
    if (spool)
        fclose(spool->file);
    g_free(spool);
}

void spool_append(struct spool *spool, const void *data, size_t size)
{
    if (size && !spool->failure && fwrite(data, size, 1, spool->file) != 1)
        spool->failure = errno;
    spool->size += size;
}

bool spool_check(const struct spool *spool, GError **error)
{
    return !spool->failure || fail(error, "cannot write a temporary file in %s: %s; set TMPDIR to another folder",
                                   spool->folder, g_strerror(spool->failure));
}

uint64_t spool_size(const struct spool *spool)
{
    return spool->size;
}

bool spool_read(struct spool *spool, uint64_t offset, void *data, size_t size)
{
    if (offset + size > spool->flushed) {
        if (fflush(spool->file) != 0)
            spool->failure = errno;
        spool->flushed = spool->size;
    }
    return !size || pread(fileno(spool->file), data, size, (off_t)offset) == (ssize_t)size;
}

void spool_forget(struct spool *spool G_GNUC_UNUSED, uint64_t offset G_GNUC_UNUSED)
{
#ifdef FALLOC_FL_PUNCH_HOLE
    /* Where the file system cannot, the space is merely kept. */
    (void)fallocate(fileno(spool->file), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 0, (off_t)offset);
#endif
}
