/* Hashes a capture. Nettle uses the processor's SHA instructions; GLib's SHA-256 would take longer than the check. */
#include "formats/digest.h"

#include "formats/folder.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    PIECE_BYTES = 256 * 1024
};

struct digest {
    struct sha256_ctx sha256;
    uint64_t size;
    char *path; /* NULL for a pipe */
    GThread *thread;
    atomic_bool abandoned;
    bool failed;
};

static void hash(struct digest *digest, const uint8_t *bytes, size_t length)
{
    sha256_update(&digest->sha256, length, bytes);
    digest->size += length;
}

static bool hash_descriptor(struct digest *digest, int descriptor)
{
    g_autofree uint8_t *piece = g_malloc(PIECE_BYTES);
    ssize_t got = 0;
    for (off_t offset = 0; !digest->abandoned && (got = pread(descriptor, piece, PIECE_BYTES, offset)) > 0;
         offset += got)
        hash(digest, piece, (size_t)got);
    return got == 0;
}

static bool hash_file(struct digest *digest, const char *path)
{
    FILE *file = fopen(path, "rbe");
    const bool hashed = file && hash_descriptor(digest, fileno(file));
    if (file)
        fclose(file);
    return hashed;
}

static bool hash_folder(struct digest *digest)
{
    g_autoptr(GPtrArray) paths = folder_list(digest->path, NULL);
    for (guint i = 0; paths && i < paths->len; i++) {
        if (g_file_test(paths->pdata[i], G_FILE_TEST_IS_REGULAR) && !hash_file(digest, paths->pdata[i]))
            return false;
    }
    return paths != NULL;
}

static void *hash_path(void *context)
{
    struct digest *digest = context;
    if (strcmp(digest->path, "-") == 0)
        digest->failed = !hash_descriptor(digest, STDIN_FILENO);
    else
        digest->failed =
            g_file_test(digest->path, G_FILE_TEST_IS_DIR) ? !hash_folder(digest) : !hash_file(digest, digest->path);
    return NULL;
}

struct digest *digest_new(const char *path)
{
    struct digest *digest = g_new0(struct digest, 1);
    sha256_init(&digest->sha256);
    struct stat status;
    digest->failed = (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status)) != 0;
    if (digest->failed || !(S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)))
        return digest;
    digest->path = g_strdup(path);
    if (status.st_size > PIECE_BYTES)
        digest->thread = g_thread_try_new("digest", hash_path, digest, NULL);
    if (!digest->thread)
        hash_path(digest);
    return digest;
}

static void wait_for_thread(struct digest *digest)
{
    if (digest->thread)
        g_thread_join(g_steal_pointer(&digest->thread));
}

void digest_free(struct digest *digest)
{
    if (!digest)
        return;
    digest->abandoned = true;
    wait_for_thread(digest);
    g_free(digest->path);
    g_free(digest);
}

void digest_add(struct digest *digest, const uint8_t *bytes, size_t length)
{
    if (!digest->path)
        hash(digest, bytes, length);
}

bool digest_finish(struct digest *digest, struct digest_result *result)
{
    uint8_t bytes[SHA256_DIGEST_SIZE];
    wait_for_thread(digest);
    sha256_digest(&digest->sha256, sizeof bytes, bytes);
    *result = (struct digest_result){.size = digest->size};
    base16_encode_update(result->sha256, sizeof bytes, bytes);
    return !digest->failed;
}

bool digest_is_of_file(const struct digest *digest)
{
    return digest->path != NULL;
}
