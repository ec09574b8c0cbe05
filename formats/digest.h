/* The size and SHA-256 of a capture, so that a report says exactly what it is about. */
#pragma once

#include "formats/error.h"

#include <stdint.h>

struct digest_result {
    uint64_t size;
    char sha256[2 * 32 + 1];
};

struct digest;

/*
 * A file is hashed on a thread of its own, and so are a folder's files, as one, in the order of their names. A pipe
 * can be read only once, so its reader must pass the bytes to digest_add().
 */
struct digest *digest_new(const char *path);
void digest_free(struct digest *digest);

/* Does nothing for a file. */
void digest_add(struct digest *digest, const uint8_t *bytes, size_t length);

/* Once. False if the file could not be read. */
bool digest_finish(struct digest *digest, struct digest_result *result);

/* Whether it reads the capture itself. */
bool digest_is_of_file(const struct digest *digest);
