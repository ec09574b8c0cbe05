/* The directory of a zip archive, after PKWARE's APPNOTE, with its 64-bit extensions. */
#include "formats/unzip.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The offsets of fields within each kind of record, and its size without the parts of varying length. */
enum {
    LOCAL_NAME_LENGTH = 26,
    LOCAL_EXTRA_LENGTH = 28,
    LOCAL_BYTES = 30,

    RECORD_FLAGS = 8,
    RECORD_METHOD = 10,
    RECORD_CRC = 16,
    RECORD_PACKED_SIZE = 20,
    RECORD_SIZE = 24,
    RECORD_NAME_LENGTH = 28,
    RECORD_EXTRA_LENGTH = 30,
    RECORD_COMMENT_LENGTH = 32,
    RECORD_HEADER = 42,
    RECORD_BYTES = 46,

    END_DIRECTORY_SIZE = 12,
    END_DIRECTORY = 16,
    END_COMMENT_LENGTH = 20,
    END_BYTES = 22,

    LOCATOR_END64 = 8,
    LOCATOR_BYTES = 20,

    END64_DIRECTORY_SIZE = 40,
    END64_DIRECTORY = 48,
    END64_BYTES = 56,

    EXTRA_LENGTH = 2,
    EXTRA_BYTES = 4,
};

enum {
    SIGNATURE_BYTES = 4,
    FLAG_ENCRYPTED = 1,
    EXTRA_ZIP64 = 1,
    MAX_DEFLATE_RATIO = 1032,
    WINDOW_BYTES = 256 * 1024, /* holds the longest record */
};

static const char local_signature[] = "PK\3\4";
static const char record_signature[] = "PK\1\2";
static const char end_signature[] = "PK\5\6";
static const char locator_signature[] = "PK\6\7";
static const char end64_signature[] = "PK\6\6";

static uint64_t little_endian(const uint8_t *bytes, size_t count)
{
    uint64_t value = 0;
    while (count--)
        value = value << CHAR_BIT | bytes[count];
    return value;
}

static uint16_t field16(const uint8_t *bytes)
{
    return (uint16_t)little_endian(bytes, sizeof(uint16_t));
}

static uint32_t field32(const uint8_t *bytes)
{
    return (uint32_t)little_endian(bytes, sizeof(uint32_t));
}

static uint64_t field64(const uint8_t *bytes)
{
    return little_endian(bytes, sizeof(uint64_t));
}

static bool signed_as(const uint8_t *bytes, const char *signature)
{
    return memcmp(bytes, signature, SIGNATURE_BYTES) == 0;
}

static bool broken_directory(GError **error)
{
    return fail(error, "the archive's directory is damaged");
}

bool unzip_has_signature(const uint8_t *head, size_t length)
{
    return length >= SIGNATURE_BYTES && signed_as(head, local_signature);
}

bool unzip_read_at(const struct unzip *zip, uint64_t offset, void *buffer, size_t length, GError **error)
{
    for (size_t done = 0; done < length;) {
        const ssize_t got = pread(zip->descriptor, (uint8_t *)buffer + done, length - done, (off_t)(offset + done));
        if (got == 0)
            return fail(error, "the archive is cut short at byte %" G_GUINT64_FORMAT, offset + done);
        if (got < 0 && errno != EINTR)
            return fail(error, "cannot read: %s", g_strerror(errno));
        if (got > 0)
            done += (size_t)got;
    }
    return true;
}

/* `end` is the end record, at `offset` in the file. `locator` is what stands before it, or NULL. */
static bool read_end(struct unzip *zip, const uint8_t *end, uint64_t offset, const uint8_t *locator, GError **error)
{
    uint64_t size = field32(end + END_DIRECTORY_SIZE);
    zip->directory = field32(end + END_DIRECTORY);
    if (locator && signed_as(locator, locator_signature)) {
        uint8_t end64[END64_BYTES];
        const uint64_t place = field64(locator + LOCATOR_END64);
        if (place > offset || !unzip_read_at(zip, place, end64, sizeof end64, NULL) ||
            !signed_as(end64, end64_signature))
            return broken_directory(error);
        size = field64(end64 + END64_DIRECTORY_SIZE);
        zip->directory = field64(end64 + END64_DIRECTORY);
    }
    if (zip->directory > offset || size > offset - zip->directory)
        return broken_directory(error);
    zip->directory_end = zip->directory + size;
    return true;
}

/* The end record is last in the file, but for a comment. */
static bool find_directory(struct unzip *zip, GError **error)
{
    struct stat status;
    if (fstat(zip->descriptor, &status) != 0)
        return fail(error, "cannot read: %s", g_strerror(errno));
    const size_t length = (size_t)MIN(status.st_size, LOCATOR_BYTES + END_BYTES + UINT16_MAX);
    const uint64_t start = (uint64_t)status.st_size - length;
    g_autofree uint8_t *tail = g_malloc(length);
    if (!unzip_read_at(zip, start, tail, length, error))
        return false;
    for (size_t behind = length; behind >= END_BYTES; behind--) {
        const size_t at = behind - END_BYTES;
        const uint8_t *end = tail + at;
        if (signed_as(end, end_signature) && field16(end + END_COMMENT_LENGTH) <= length - behind)
            return read_end(zip, end, start + at, at >= LOCATOR_BYTES ? end - LOCATOR_BYTES : NULL, error);
    }
    return fail(error, "the archive has no directory at its end: it is cut short, or not a zip archive");
}

struct unzip *unzip_open(struct stream *stream, GError **error)
{
    const int descriptor = stream_seekable(stream, error);
    if (descriptor < 0)
        return NULL;
    struct unzip *zip = g_new0(struct unzip, 1);
    zip->descriptor = descriptor;
    if (find_directory(zip, error))
        return zip;
    unzip_close(zip);
    return NULL;
}

void unzip_close(struct unzip *zip)
{
    if (zip)
        close(zip->descriptor);
    g_free(zip);
}

static size_t record_length(const uint8_t *record)
{
    return (size_t)RECORD_BYTES + field16(record + RECORD_NAME_LENGTH) + field16(record + RECORD_EXTRA_LENGTH) +
           field16(record + RECORD_COMMENT_LENGTH);
}

/* Each 32-bit field that is full has its true value in the zip64 extra, in this order. */
static void widen_fields(struct unzip_member *member, const uint8_t *values, size_t length)
{
    uint64_t *const fields[] = {&member->size, &member->packed_size, &member->header};
    for (size_t i = 0, at = 0; i < G_N_ELEMENTS(fields) && at + sizeof(uint64_t) <= length; i++) {
        if (*fields[i] == UINT32_MAX) {
            *fields[i] = field64(values + at);
            at += sizeof(uint64_t);
        }
    }
}

static bool parse_record(const struct unzip *zip, const uint8_t *record, uint64_t offset, struct unzip_member *member,
                         GError **error)
{
    *member = (struct unzip_member){
        .record = offset,
        .header = field32(record + RECORD_HEADER),
        .packed_size = field32(record + RECORD_PACKED_SIZE),
        .size = field32(record + RECORD_SIZE),
        .crc = field32(record + RECORD_CRC),
        .method = field16(record + RECORD_METHOD),
        .encrypted = field16(record + RECORD_FLAGS) & FLAG_ENCRYPTED,
    };
    const size_t name_length = field16(record + RECORD_NAME_LENGTH);
    memcpy(member->name, record + RECORD_BYTES, MIN(name_length, UNZIP_NAME_SIZE - 1));

    const uint8_t *extras = record + RECORD_BYTES + name_length;
    const size_t length = field16(record + RECORD_EXTRA_LENGTH);
    for (size_t at = 0; at + EXTRA_BYTES <= length; at += (size_t)EXTRA_BYTES + field16(extras + at + EXTRA_LENGTH)) {
        if (field16(extras + at) == EXTRA_ZIP64)
            widen_fields(member, extras + at + EXTRA_BYTES,
                         MIN(field16(extras + at + EXTRA_LENGTH), length - at - EXTRA_BYTES));
    }

    if (!signed_as(record, record_signature) || member->header >= zip->directory ||
        member->packed_size > zip->directory - member->header)
        return broken_directory(error);
    if (member->method <= UNZIP_DEFLATED && member->size / MAX_DEFLATE_RATIO > member->packed_size)
        return fail(error, "the archive is damaged: %s claims %" G_GUINT64_FORMAT " bytes, more than it can hold",
                    member->name, member->size);
    return true;
}

bool unzip_walk(const struct unzip *zip, unzip_visitor visit, void *context, GError **error)
{
    g_autofree uint8_t *window = g_malloc(MIN(WINDOW_BYTES, zip->directory_end - zip->directory));
    uint64_t packed = 0;
    for (uint64_t start = zip->directory; start < zip->directory_end;) {
        const size_t length = (size_t)MIN(WINDOW_BYTES, zip->directory_end - start);
        if (!unzip_read_at(zip, start, window, length, error))
            return false;
        size_t at = 0;
        for (; at + RECORD_BYTES <= length && at + record_length(window + at) <= length;
             at += record_length(window + at)) {
            struct unzip_member member;
            if (!parse_record(zip, window + at, start + at, &member, error))
                return false;
            /* Members that share their bytes are how a small archive unpacks without end. */
            packed += member.packed_size;
            if (packed > zip->directory)
                return fail(error, "the archive is damaged: its members overlap");
            if (!visit(context, &member, error))
                return false;
        }
        if (at == 0)
            return broken_directory(error);
        start += at;
    }
    return true;
}

struct search {
    const char *name;
    struct unzip_member *found;
};

static bool match_name(void *context, const struct unzip_member *member, G_GNUC_UNUSED GError **error)
{
    const struct search *search = context;
    if (strcmp(member->name, search->name) == 0)
        *search->found = *member;
    return true;
}

bool unzip_find(const struct unzip *zip, const char *name, struct unzip_member *member, GError **error)
{
    struct search search = {name, member};
    *member = (struct unzip_member){0};
    return unzip_walk(zip, match_name, &search, error);
}

bool unzip_describe(const struct unzip *zip, uint64_t record, struct unzip_member *member, GError **error)
{
    uint8_t fixed[RECORD_BYTES];
    if (!unzip_read_at(zip, record, fixed, sizeof fixed, error))
        return false;
    const size_t length = record_length(fixed);
    g_autofree uint8_t *whole = g_memdup2(fixed, sizeof fixed);
    whole = g_realloc(whole, length);
    return unzip_read_at(zip, record + RECORD_BYTES, whole + RECORD_BYTES, length - RECORD_BYTES, error) &&
           parse_record(zip, whole, record, member, error);
}

bool unzip_locate(const struct unzip *zip, const struct unzip_member *member, uint64_t *offset, GError **error)
{
    if (member->encrypted)
        return fail(error, "%s in the archive is encrypted", member->name);
    if (member->method != UNZIP_STORED && member->method != UNZIP_DEFLATED)
        return fail(error, "%s in the archive is packed by method %u; only deflate can be read", member->name,
                    member->method);
    uint8_t local[LOCAL_BYTES];
    if (!unzip_read_at(zip, member->header, local, sizeof local, error))
        return false;
    *offset = member->header + LOCAL_BYTES + field16(local + LOCAL_NAME_LENGTH) + field16(local + LOCAL_EXTRA_LENGTH);
    if (!signed_as(local, local_signature) || *offset + member->packed_size > zip->directory ||
        (member->method == UNZIP_STORED && member->size != member->packed_size))
        return fail(error, "the archive is damaged: the header of %s is wrong", member->name);
    return true;
}
