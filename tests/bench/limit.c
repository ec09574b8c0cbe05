/*
 * limit inflate|packets FILE: the work that no analyzer can avoid. `inflate` unpacks a zip archive and checks its CRCs,
 * on a thread for each core, with nobody waiting for the bytes. `packets` is a bare libpcap loop.
 */
#include "formats/error.h"
#include "formats/unzip.h"

#include <pcap/pcap.h>
#include <stdatomic.h>
#include <stdio.h>

enum {
    WHOLE_BYTES = 4 * 1024 * 1024, /* sigrok's chunks */
    PIECE_BYTES = 256 * 1024,      /* of a larger member */
};

struct archive {
    struct unzip *zip;
    GArray *members;
    atomic_uint next;
};

static bool list_member(void *members, const struct unzip_member *member, G_GNUC_UNUSED GError **error)
{
    g_array_append_vals(members, member, 1);
    return true;
}

static bool inflate_member(struct unzip_reader *reader, const struct unzip_member *member, uint8_t *buffer,
                           GError **error)
{
    const size_t step = member->size <= WHOLE_BYTES ? WHOLE_BYTES : PIECE_BYTES;
    bool good = unzip_reader_start(reader, member, error);
    while (good && unzip_reader_left(reader))
        good = unzip_reader_read(reader, buffer, (size_t)MIN(step, unzip_reader_left(reader)), error);
    return good;
}

/* Returns its error, or NULL. */
static void *inflate_members(void *context)
{
    struct archive *archive = context;
    struct unzip_reader *reader = unzip_reader_new(archive->zip);
    g_autofree uint8_t *buffer = g_malloc(WHOLE_BYTES);
    GError *error = NULL;
    for (guint i = 0; !error && (i = archive->next++) < archive->members->len;)
        inflate_member(reader, &g_array_index(archive->members, struct unzip_member, i), buffer, &error);
    unzip_reader_free(reader);
    return error;
}

static bool inflate_on_all_cores(struct archive *archive, GError **error)
{
    g_autoptr(GPtrArray) threads = g_ptr_array_new();
    while (threads->len < g_get_num_processors())
        g_ptr_array_add(threads, g_thread_new("inflate", inflate_members, archive));
    for (guint i = 0; i < threads->len; i++) {
        g_autoptr(GError) failure = g_thread_join(threads->pdata[i]);
        if (!*error)
            *error = g_steal_pointer(&failure);
    }
    return !*error;
}

static bool inflate_archive(const char *path, GError **error)
{
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(struct unzip_member));
    struct stream *stream = stream_open(path, error);
    struct archive archive = {.zip = stream ? unzip_open(stream, error) : NULL, .members = members};
    const bool good =
        archive.zip && unzip_walk(archive.zip, list_member, members, error) && inflate_on_all_cores(&archive, error);
    unzip_close(archive.zip);
    stream_close(stream);
    return good;
}

static bool read_packets(const char *path, GError **error)
{
    char problem[PCAP_ERRBUF_SIZE] = "";
    pcap_t *pcap = pcap_open_offline(path, problem);
    if (!pcap)
        return fail(error, "%s", problem);
    struct pcap_pkthdr *header = NULL;
    const u_char *bytes = NULL;
    int status = 1;
    while (status == 1)
        status = pcap_next_ex(pcap, &header, &bytes);
    const bool good = status == PCAP_ERROR_BREAK || fail(error, "%s", pcap_geterr(pcap));
    pcap_close(pcap);
    return good;
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    if (argc == 3 && g_str_equal(argv[1], "inflate"))
        inflate_archive(argv[2], &error);
    else if (argc == 3 && g_str_equal(argv[1], "packets"))
        read_packets(argv[2], &error);
    else
        fail(&error, "usage: limit inflate|packets FILE");
    if (error)
        fprintf(stderr, "limit: %s\n", error->message);
    return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
