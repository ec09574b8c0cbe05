/*
 * Reads zip archives of samples. libzip keeps some hundred bytes for every member and serves one thread at a time, so
 * these are read here: the directory is walked, not kept, and any thread may unpack any member.
 */
#pragma once

#include "formats/stream.h"

enum {
    UNZIP_NAME_SIZE = 64 /* longer names are cut; no member that is looked for has one */
};

struct unzip_member {
    char name[UNZIP_NAME_SIZE];
    uint64_t record; /* where the directory describes it; never 0 */
    uint64_t header; /* where its local header is */
    uint64_t packed_size;
    uint64_t size;
    uint32_t crc;
    uint16_t method;
    bool encrypted;
};

struct unzip {
    int descriptor;
    uint64_t directory; /* where it starts; all members lie before it */
    uint64_t directory_end;
};

/* ---- The directory: unzip_directory.c ---- */

bool unzip_has_signature(const uint8_t *head, size_t length);

struct unzip *unzip_open(struct stream *stream, GError **error);
void unzip_close(struct unzip *zip);

/* Calls `visit` on each member, until it fails. */
typedef bool (*unzip_visitor)(void *context, const struct unzip_member *member, GError **error);
bool unzip_walk(const struct unzip *zip, unzip_visitor visit, void *context, GError **error);

/* If there is no member of that name, member->record is 0. */
bool unzip_find(const struct unzip *zip, const char *name, struct unzip_member *member, GError **error);

/* Reads a member's description again, from its `record`. */
bool unzip_describe(const struct unzip *zip, uint64_t record, struct unzip_member *member, GError **error);

/* Where a member's packed bytes start. Fails for one that cannot be unpacked. */
bool unzip_locate(const struct unzip *zip, const struct unzip_member *member, uint64_t *offset, GError **error);

bool unzip_read_at(const struct unzip *zip, uint64_t offset, void *buffer, size_t length, GError **error);

/* ---- The members: unzip_reader.c ---- */

enum {
    UNZIP_STORED = 0,
    UNZIP_DEFLATED = 8
};

/* Unpacks one member after another, for one thread at a time. Size and CRC are checked with a member's last byte. */
struct unzip_reader;

struct unzip_reader *unzip_reader_new(const struct unzip *zip);
void unzip_reader_free(struct unzip_reader *reader);

bool unzip_reader_start(struct unzip_reader *reader, const struct unzip_member *member, GError **error);

/* The bytes of the member that are still to be read. */
uint64_t unzip_reader_left(const struct unzip_reader *reader);

/* Reads exactly `length` bytes, at most what is left. A whole member at once is fastest. */
bool unzip_reader_read(struct unzip_reader *reader, uint8_t *buffer, size_t length, GError **error);

/* Makes `reader` go on from where `other` stands. */
void unzip_reader_copy(struct unzip_reader *reader, const struct unzip_reader *other);

/* A small member as a string, to be freed with g_free(). */
char *unzip_text(const struct unzip *zip, const struct unzip_member *member, GError **error);
