/* The records of PKWARE's APPNOTE, with ZIP64 where an offset or the count of entries needs it. */
#include "formats/zip_writer.h"

#include "formats/output.h"

#include <errno.h>
#include <libdeflate.h>
#include <stdint.h>
#include <string.h>

enum {
    LOCAL_HEADER = 0x04034B50,
    DIRECTORY_HEADER = 0x02014B50,
    DIRECTORY_END = 0x06054B50,
    ZIP64_END = 0x06064B50,
    ZIP64_LOCATOR = 0x07064B50,
    ZIP64_END_REST = 44, /* the bytes of that record behind its size field */
    ZIP64_EXTRA_ID = 1,
    ZIP64_EXTRA_BYTES = 12,
    VERSION_DEFLATE = 20,
    VERSION_ZIP64 = 45,
    METHOD_STORED = 0,
    METHOD_DEFLATED = 8,
    DOS_EPOCH = 0x21, /* 1980-01-01: the same samples give the same bytes */
};

struct zip_writer {
    struct output *output;
    char *path;
    struct libdeflate_compressor *compressor;
    GString *packed;
    GString *directory;
    uint64_t offset;
    uint64_t entries;
};

struct entry {
    const char *name;
    unsigned method;
    uint32_t crc;
    size_t packed_size;
    size_t size;
    uint64_t offset;
};

static void put(GString *record, uint64_t value, size_t bytes)
{
    uint64_t little = GUINT64_TO_LE(value);

    g_string_append_len(record, (const char *)&little, (gssize)bytes);
}

static bool is_far(const struct entry *entry)
{
    return entry->offset >= UINT32_MAX;
}

/* The fields that an entry's two headers share. */
static void put_description(GString *record, const struct entry *entry)
{
    put(record, is_far(entry) ? VERSION_ZIP64 : VERSION_DEFLATE, 2);
    put(record, 0, 2); /* flags */
    put(record, entry->method, 2);
    put(record, 0, 2); /* time of day */
    put(record, DOS_EPOCH, 2);
    put(record, entry->crc, 4);
    put(record, entry->packed_size, 4);
    put(record, entry->size, 4);
    put(record, strlen(entry->name), 2);
}

static void list_entry(GString *directory, const struct entry *entry)
{
    put(directory, DIRECTORY_HEADER, 4);
    put(directory, VERSION_ZIP64, 2);
    put_description(directory, entry);
    put(directory, is_far(entry) ? ZIP64_EXTRA_BYTES : 0, 2);
    put(directory, 0, 4); /* comment length, disk */
    put(directory, 0, 2); /* internal attributes */
    put(directory, 0, 4); /* external attributes */
    put(directory, MIN(entry->offset, UINT32_MAX), 4);
    g_string_append(directory, entry->name);
    if (is_far(entry)) {
        put(directory, ZIP64_EXTRA_ID, 2);
        put(directory, sizeof entry->offset, 2);
        put(directory, entry->offset, sizeof entry->offset);
    }
}

static void end_directory(GString *directory, uint64_t offset, uint64_t entries)
{
    uint64_t size = directory->len;

    if (offset >= UINT32_MAX || entries >= UINT16_MAX) {
        put(directory, ZIP64_END, 4);
        put(directory, ZIP64_END_REST, 8);
        put(directory, VERSION_ZIP64, 2);
        put(directory, VERSION_ZIP64, 2);
        put(directory, 0, 8); /* two disk numbers */
        put(directory, entries, 8);
        put(directory, entries, 8);
        put(directory, size, 8);
        put(directory, offset, 8);
        put(directory, ZIP64_LOCATOR, 4);
        put(directory, 0, 4); /* disk */
        put(directory, offset + size, 8);
        put(directory, 1, 4); /* disks */
    }
    put(directory, DIRECTORY_END, 4);
    put(directory, 0, 4); /* two disk numbers */
    put(directory, MIN(entries, UINT16_MAX), 2);
    put(directory, MIN(entries, UINT16_MAX), 2);
    put(directory, MIN(size, UINT32_MAX), 4);
    put(directory, MIN(offset, UINT32_MAX), 4);
    put(directory, 0, 2); /* comment length */
}

static bool emit(struct zip_writer *writer, const void *data, size_t size, GError **error)
{
    writer->offset += size;
    return fwrite(data, 1, size, output_file(writer->output)) == size ||
           fail(error, "%s: %s", writer->path, g_strerror(errno));
}

struct zip_writer *zip_writer_open(const char *path, int compression, GError **error)
{
    struct zip_writer *writer = g_new(struct zip_writer, 1);

    *writer = (struct zip_writer){
        .path = g_strdup(path && strcmp(path, "-") != 0 ? path : "standard output"),
        .compressor = libdeflate_alloc_compressor(compression),
        .packed = g_string_new(NULL),
        .directory = g_string_new(NULL),
    };
    if (writer->compressor)
        writer->output = output_open(path, error);
    else
        fail(error, "%s: cannot compress at level %d", writer->path, compression);
    if (!writer->output)
        g_clear_pointer(&writer, zip_writer_discard);
    return writer;
}

bool zip_writer_add(struct zip_writer *writer, const char *name, const void *data, size_t size, GError **error)
{
    g_string_set_size(writer->packed, size);
    size_t packed_size = libdeflate_deflate_compress(writer->compressor, data, size, writer->packed->str, size);
    struct entry entry = {
        .name = name,
        .method = packed_size ? METHOD_DEFLATED : METHOD_STORED,
        .crc = libdeflate_crc32(0, data, size),
        .packed_size = packed_size ? packed_size : size,
        .size = size,
        .offset = writer->offset,
    };
    g_autoptr(GString) header = g_string_new(NULL);

    put(header, LOCAL_HEADER, 4);
    put_description(header, &entry);
    put(header, 0, 2); /* extra length */
    g_string_append(header, name);
    list_entry(writer->directory, &entry);
    writer->entries++;
    return emit(writer, header->str, header->len, error) &&
           emit(writer, packed_size ? writer->packed->str : data, entry.packed_size, error);
}

bool zip_writer_commit(struct zip_writer *writer, GError **error)
{
    end_directory(writer->directory, writer->offset, writer->entries);
    bool written = emit(writer, writer->directory->str, writer->directory->len, error) &&
                   output_commit(g_steal_pointer(&writer->output), error);

    zip_writer_discard(writer);
    return written;
}

void zip_writer_discard(struct zip_writer *writer)
{
    if (!writer)
        return;
    output_discard(writer->output);
    libdeflate_free_compressor(writer->compressor);
    g_string_free(writer->packed, TRUE);
    g_string_free(writer->directory, TRUE);
    g_free(writer->path);
    g_free(writer);
}
