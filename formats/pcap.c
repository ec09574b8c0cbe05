/* pcap and pcapng files, through libpcap: UDP datagrams from a network, or I2C messages (link type 209). */
#include "formats/input_format.h"
#include "formats/pcap_link.h"

#include <errno.h>
#include <inttypes.h>
#include <pcap/pcap.h>
#include <stdio_ext.h>
#include <string.h>

enum {
    MAGIC_BYTES = 4,
    PCAPNG_ORDER_AT = 8,
    READ_BUFFER_BYTES = 128 * 1024, /* few system calls, and still within the second-level cache */
    NANOSECONDS_A_MICROSECOND = 1000,
};

static const uint32_t magic_microseconds = 0xA1B2C3D4;
static const uint32_t magic_nanoseconds = 0xA1B23C4D;
static const uint32_t magic_pcapng = 0x0A0D0D0A;
static const uint32_t magic_pcapng_order = 0x1A2B3C4D;

struct pcap_reader {
    struct stream *stream;
    GError *stream_error;
    FILE *file; /* the stream as libpcap wants it; `pcap` closes it */
    pcap_t *pcap;
    int link_type;
    uint64_t packets;
    uint64_t first_time;
    uint64_t sample;
    bool ended;
    bool told[LINK_RESULTS];
    char buffer[READ_BUFFER_BYTES];
};

static bool has_magic(const uint8_t *head, size_t length, size_t at, uint32_t magic)
{
    uint32_t found = 0;
    if (length >= at + MAGIC_BYTES)
        memcpy(&found, head + at, MAGIC_BYTES);
    return found == magic || found == GUINT32_SWAP_LE_BE(magic);
}

static enum confidence probe_pcap(const struct input_probe *probe)
{
    const uint8_t *head = probe->head;
    const size_t length = probe->folder ? 0 : probe->length;
    const bool classic =
        has_magic(head, length, 0, magic_microseconds) || has_magic(head, length, 0, magic_nanoseconds);
    const bool next_generation =
        has_magic(head, length, 0, magic_pcapng) && has_magic(head, length, PCAPNG_ORDER_AT, magic_pcapng_order);
    return classic || next_generation ? CONFIDENCE_CERTAIN : CONFIDENCE_NONE;
}

static ssize_t read_for_libpcap(void *cookie, char *buffer, size_t size)
{
    struct pcap_reader *reader = cookie;
    size_t length = 0;
    if (reader->stream_error || !stream_read(reader->stream, buffer, size, &length, &reader->stream_error)) {
        errno = EIO;
        return -1;
    }
    return (ssize_t)length;
}

/* The stream's own error says more than the "I/O error" that libpcap makes of it. */
static bool pass_on_stream_error(struct pcap_reader *reader, GError **error)
{
    g_propagate_error(error, g_steal_pointer(&reader->stream_error));
    return false;
}

static bool start_libpcap(struct pcap_reader *reader, GError **error)
{
    reader->file = fopencookie(reader, "rb", (cookie_io_functions_t){.read = read_for_libpcap});
    if (!reader->file || setvbuf(reader->file, reader->buffer, _IOFBF, sizeof reader->buffer) != 0)
        return fail(error, "%s", g_strerror(errno));
    __fsetlocking(reader->file, FSETLOCKING_BYCALLER);

    char problem[PCAP_ERRBUF_SIZE] = "";
    reader->pcap = pcap_fopen_offline_with_tstamp_precision(reader->file, PCAP_TSTAMP_PRECISION_NANO, problem);
    if (reader->stream_error)
        return pass_on_stream_error(reader, error);
    return reader->pcap || fail(error, "not a readable pcap file: %s", problem);
}

static bool open_pcap(struct input *input, GError **error)
{
    struct pcap_reader *reader = input->state;
    reader->stream = input->stream;
    if (!reader->stream)
        return fail(error, "a folder is not a pcap file");
    size_t length = 0;
    const uint8_t *head = stream_head(reader->stream, &length);
    const bool nanoseconds = has_magic(head, length, 0, magic_nanoseconds);
    if (!start_libpcap(reader, error))
        return false;

    reader->link_type = pcap_datalink(reader->pcap);
    if (reader->link_type != LINK_TYPE_I2C_LINUX && !link_carries_ip(reader->link_type)) {
        const char *name = pcap_datalink_val_to_description(reader->link_type);
        return fail(error, "link type %d (%s) is not read; Ethernet, Linux cooked, loopback, raw IP and I2C (209) are",
                    reader->link_type, name ? name : "unknown");
    }
    input->capture.level = reader->link_type == LINK_TYPE_I2C_LINUX ? CAPTURE_MESSAGES : CAPTURE_DATAGRAMS;
    input->capture.samplerate = LOG_TICKS_PER_SECOND;
    input->capture.resolution = nanoseconds ? 1 : NANOSECONDS_A_MICROSECOND;
    return true;
}

/* Time counts from the first packet, and stands still where the capturing clock stepped back. */
static void advance_time(struct pcap_reader *reader, const struct pcap_pkthdr *header)
{
    const uint64_t time = (uint64_t)header->ts.tv_sec * LOG_TICKS_PER_SECOND + (uint64_t)header->ts.tv_usec;
    if (reader->packets++ == 0)
        reader->first_time = time;
    if (time > reader->first_time + reader->sample && time - reader->first_time <= INT64_MAX)
        reader->sample = time - reader->first_time;
}

static void tell_once(struct input *input, enum link_result result)
{
    static const char *const reasons[LINK_RESULTS] = {
        [LINK_FRAGMENT] = "is an IP fragment, and those are not reassembled",
        [LINK_CLIPPED] = "was captured only in part; capture again with a larger snapshot length",
        [LINK_MALFORMED] = "is shorter than its headers say",
    };
    struct pcap_reader *reader = input->state;
    if (!reasons[result] || reader->told[result])
        return;
    reader->told[result] = true;
    input_notice(input, NOTICE_SKIPPED, "packet %" PRIu64 " %s (it and any more like it are left out)", reader->packets,
                 reasons[result]);
}

static bool end_of_packets(struct input *input, int status, GError **error)
{
    struct pcap_reader *reader = input->state;
    reader->ended = true;
    if (reader->stream_error)
        return pass_on_stream_error(reader, error);
    if (status == PCAP_ERROR && !feof(reader->file))
        return fail(error, "packet %" PRIu64 ": %s", reader->packets + 1, pcap_geterr(reader->pcap));
    if (status == PCAP_ERROR || stream_was_cut(reader->stream))
        input_notice(input, NOTICE_TRUNCATED, "the file is cut short in packet %" PRIu64, reader->packets + 1);
    return true;
}

static enum link_result packet_to_block(const struct pcap_reader *reader, struct link_frame frame, struct block *block)
{
    if (reader->link_type == LINK_TYPE_I2C_LINUX) {
        *block = (struct block){.kind = BLOCK_MESSAGE, .message.sample = reader->sample};
        return link_i2c_message(frame, &block->message);
    }
    *block = (struct block){.kind = BLOCK_DATAGRAM, .datagram.sample = reader->sample};
    return link_udp_datagram(reader->link_type, frame, &block->datagram);
}

static bool read_pcap(struct input *input, struct block *block, GError **error)
{
    struct pcap_reader *reader = input->state;
    while (!reader->ended) {
        struct pcap_pkthdr *header = NULL;
        const u_char *bytes = NULL;
        const int status = pcap_next_ex(reader->pcap, &header, &bytes);
        if (status != 1) {
            block->kind = BLOCK_END;
            return end_of_packets(input, status, error);
        }
        advance_time(reader, header);
        const struct link_frame frame = {bytes, header->caplen, header->caplen < header->len};
        const enum link_result result = packet_to_block(reader, frame, block);
        const bool in_part = result == LINK_FOUND && block->kind == BLOCK_DATAGRAM && block->datagram.clipped;
        tell_once(input, in_part ? LINK_CLIPPED : result);
        if (result == LINK_FOUND)
            return true;
    }
    block->kind = BLOCK_END;
    return true;
}

static void close_pcap(struct input *input)
{
    struct pcap_reader *reader = input->state;
    if (reader->pcap)
        pcap_close(reader->pcap);
    else if (reader->file)
        fclose(reader->file);
    g_clear_error(&reader->stream_error);
}

const struct input_format pcap_format = {
    .name = "pcap",
    .about = "pcap or pcapng: ST 2022-6 and ST 2110-40 over UDP, or I2C (link type 209)",
    .state_size = sizeof(struct pcap_reader),
    .probe = probe_pcap,
    .open = open_pcap,
    .read = read_pcap,
    .close = close_pcap,
};
