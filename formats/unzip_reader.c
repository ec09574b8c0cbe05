/* Unpacks members of a zip archive: whole with libdeflate, which is faster, or piece by piece with ISA-L. */
#include "formats/unzip.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <libdeflate.h>

enum {
    PIECE_BYTES = 64 * 1024,
    MAX_WHOLE_PACKED_BYTES = 2 * 1024 * 1024,
    MAX_TEXT_BYTES = 1024 * 1024,
};

struct progress {
    struct unzip_member member;
    uint64_t offset; /* of the next packed byte to read from the file */
    uint64_t packed_left;
    uint64_t left;
    uint32_t crc;
};

struct unzip_reader {
    const struct unzip *zip;
    struct progress progress;
    struct libdeflate_decompressor *whole; /* both made when first needed */
    struct inflate_state *pieces;
    uint8_t *packed;
    size_t packed_room;
};

struct unzip_reader *unzip_reader_new(const struct unzip *zip)
{
    struct unzip_reader *reader = g_new0(struct unzip_reader, 1);
    reader->zip = zip;
    return reader;
}

void unzip_reader_free(struct unzip_reader *reader)
{
    if (!reader)
        return;
    libdeflate_free_decompressor(reader->whole);
    g_free(reader->pieces);
    g_free(reader->packed);
    g_free(reader);
}

bool unzip_reader_start(struct unzip_reader *reader, const struct unzip_member *member, GError **error)
{
    reader->progress = (struct progress){.member = *member, .packed_left = member->packed_size, .left = member->size};
    return unzip_locate(reader->zip, member, &reader->progress.offset, error);
}

uint64_t unzip_reader_left(const struct unzip_reader *reader)
{
    return reader->progress.left;
}

static bool damaged(const struct unzip_reader *reader, GError **error)
{
    return fail(error, "the archive is damaged: %s cannot be unpacked", reader->progress.member.name);
}

static bool take(struct unzip_reader *reader, uint8_t *buffer, size_t length, GError **error)
{
    struct progress *progress = &reader->progress;
    if (!unzip_read_at(reader->zip, progress->offset, buffer, length, error))
        return false;
    progress->offset += length;
    progress->packed_left -= length;
    return true;
}

static bool take_packed(struct unzip_reader *reader, size_t length, GError **error)
{
    if (length > reader->packed_room) {
        reader->packed = g_realloc(reader->packed, length);
        reader->packed_room = length;
    }
    return take(reader, reader->packed, length, error);
}

static bool inflate_whole(struct unzip_reader *reader, uint8_t *buffer, size_t length, GError **error)
{
    const size_t packed = (size_t)reader->progress.packed_left;
    if (!reader->whole && !(reader->whole = libdeflate_alloc_decompressor()))
        return fail(error, "out of memory");
    if (!take_packed(reader, packed, error))
        return false;
    return libdeflate_deflate_decompress(reader->whole, reader->packed, packed, buffer, length, NULL) ==
               LIBDEFLATE_SUCCESS ||
           damaged(reader, error);
}

/* Inflates until the buffer is full or the data ends. */
static bool inflate_some(struct unzip_reader *reader, uint8_t *buffer, size_t room, size_t *length, GError **error)
{
    struct inflate_state *state = reader->pieces;
    state->next_out = buffer;
    state->avail_out = (uint32_t)room;
    while (state->avail_out && state->block_state != ISAL_BLOCK_FINISH) {
        if (state->avail_in == 0) {
            state->avail_in = (uint32_t)MIN(PIECE_BYTES, reader->progress.packed_left);
            if (!take_packed(reader, state->avail_in, error))
                return false;
            state->next_in = reader->packed;
        }
        const uint32_t in_before = state->avail_in;
        const uint32_t out_before = state->avail_out;
        if (isal_inflate(state) != ISAL_DECOMP_OK)
            return damaged(reader, error);
        if (state->avail_in == in_before && state->avail_out == out_before && state->block_state != ISAL_BLOCK_FINISH)
            return damaged(reader, error);
    }
    *length = room - state->avail_out;
    return true;
}

static bool inflate_piece(struct unzip_reader *reader, uint8_t *buffer, size_t length, GError **error)
{
    if (reader->progress.left == reader->progress.member.size) {
        if (!reader->pieces)
            reader->pieces = g_new0(struct inflate_state, 1);
        isal_inflate_init(reader->pieces);
    }
    size_t got = 0;
    size_t surplus = 0;
    uint8_t spare = 0;
    if (!inflate_some(reader, buffer, length, &got, error))
        return false;
    if (length == reader->progress.left && !inflate_some(reader, &spare, sizeof spare, &surplus, error))
        return false;
    return (got == length && surplus == 0) || damaged(reader, error);
}

static bool unpack(struct unzip_reader *reader, uint8_t *buffer, size_t length, GError **error)
{
    const struct unzip_member *member = &reader->progress.member;
    if (member->method == UNZIP_STORED)
        return take(reader, buffer, length, error);
    if (length == member->size && member->packed_size <= MAX_WHOLE_PACKED_BYTES)
        return inflate_whole(reader, buffer, length, error);
    return inflate_piece(reader, buffer, length, error);
}

bool unzip_reader_read(struct unzip_reader *reader, uint8_t *buffer, size_t length, GError **error)
{
    struct progress *progress = &reader->progress;
    if (length == 0)
        return true;
    if (!unpack(reader, buffer, length, error))
        return false;
    progress->crc = crc32_gzip_refl(progress->crc, buffer, length);
    progress->left -= length;
    if (progress->left == 0 && progress->crc != progress->member.crc)
        return fail(error, "the archive is damaged: the CRC of %s does not match", progress->member.name);
    return true;
}

void unzip_reader_copy(struct unzip_reader *reader, const struct unzip_reader *other)
{
    reader->progress = other->progress;
    if (!other->pieces || other->progress.member.method == UNZIP_STORED)
        return;
    /* ISA-L's state holds its own history. The packed bytes that were waiting are read again. */
    g_free(reader->pieces);
    reader->pieces = g_memdup2(other->pieces, sizeof *other->pieces);
    reader->progress.offset -= other->pieces->avail_in;
    reader->progress.packed_left += other->pieces->avail_in;
    reader->pieces->avail_in = 0;
}

char *unzip_text(const struct unzip *zip, const struct unzip_member *member, GError **error)
{
    if (member->size > MAX_TEXT_BYTES) {
        fail(error, "%s in the archive is larger than %d bytes", member->name, MAX_TEXT_BYTES);
        return NULL;
    }
    g_autofree char *text = g_malloc0((size_t)member->size + 1);
    struct unzip_reader *reader = unzip_reader_new(zip);
    const bool read = unzip_reader_start(reader, member, error) &&
                      unzip_reader_read(reader, (uint8_t *)text, (size_t)member->size, error);
    unzip_reader_free(reader);
    return read ? g_steal_pointer(&text) : NULL;
}
