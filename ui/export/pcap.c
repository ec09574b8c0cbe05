/* export --to pcap: I2C messages as link type 209, which Wireshark reads. */
#include "formats/pcap_link.h"
#include "ui/export/whole_message.h"

#include <errno.h>
#include <pcap/pcap.h>
#include <unistd.h>

enum {
    MAX_PACKET_BYTES = I2C_HEADER_BYTES + 2 + MAX_MESSAGE_BYTES,
    NANOSECONDS = 1000 * 1000 * 1000,
    ASSUMED_RATE = 1000 * 1000, /* for a capture without a sample rate */
};

struct packets {
    struct whole_messages messages;
    pcap_t *link;
    pcap_dumper_t *dumper;
};

static struct timeval time_of(uint64_t sample, uint64_t samplerate)
{
    const uint64_t rate = samplerate ? samplerate : ASSUMED_RATE;
    const double nanoseconds = (double)(sample % rate) * NANOSECONDS / (double)rate;
    return (struct timeval){.tv_sec = (time_t)(sample / rate),
                            .tv_usec = (suseconds_t)MIN(nanoseconds, NANOSECONDS - 1)};
}

static void write_packet(void *context, const struct i2c_message *message)
{
    struct packets *packets = context;
    const unsigned address = message->ten_bit ? I2C_TEN_PREFIX | message->address >> CHAR_BIT : message->address;
    uint8_t head[I2C_HEADER_BYTES + 2] = {0};
    head[I2C_HEADER_BYTES - 1] = (message->read ? I2C_FLAG_READ : 0) | (message->ten_bit ? I2C_FLAG_TEN : 0);
    head[I2C_HEADER_BYTES] = (uint8_t)(address << 1 | message->read);
    head[I2C_HEADER_BYTES + 1] = (uint8_t)message->address;

    g_autoptr(GByteArray) packet = g_byte_array_new();
    g_byte_array_append(packet, head, message->ten_bit ? sizeof head : sizeof head - 1);
    /* The format has no acknowledges. Without its data, a refused message cannot pass for a register access. */
    g_byte_array_append(packet, message->data, message->ack ? (guint)message->length : 0);
    const struct pcap_pkthdr header = {
        .ts = time_of(message->start, input_capture(packets->messages.job->session->input)->samplerate),
        .caplen = packet->len,
        .len = packet->len};
    pcap_dump((u_char *)packets->dumper, &header, packet->data);
}

static bool start(void *state, struct export_job *job, GError **error)
{
    struct packets *packets = state;
    packets->link =
        pcap_open_dead_with_tstamp_precision(LINK_TYPE_I2C_LINUX, MAX_PACKET_BYTES, PCAP_TSTAMP_PRECISION_NANO);
    if (!packets->link)
        return fail(error, "out of memory");
    /* libpcap closes the file that it is given, so it gets one of its own. */
    const int descriptor = dup(fileno(job->file));
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (!file) {
        fail(error, "%s: cannot write: %s", job->path, g_strerror(errno));
        if (descriptor >= 0)
            close(descriptor);
        return false;
    }
    packets->dumper = pcap_dump_fopen(packets->link, file);
    if (!packets->dumper)
        return fail(error, "%s: %s", job->path, pcap_geterr(packets->link));
    packets->messages = (struct whole_messages){.job = job, .take = write_packet, .context = packets};
    whole_messages_start(&packets->messages);
    return true;
}

static bool finish(void *state, GError **error)
{
    struct packets *packets = state;
    if (!whole_messages_finish(&packets->messages, error))
        return false;
    return (pcap_dump_flush(packets->dumper) == 0 && !ferror(pcap_dump_file(packets->dumper))) ||
           fail(error, "%s: cannot write: %s", packets->messages.job->path, g_strerror(errno));
}

static void release(void *state)
{
    struct packets *packets = state;
    g_clear_pointer(&packets->dumper, pcap_dump_close);
    g_clear_pointer(&packets->link, pcap_close);
    whole_messages_clear(&packets->messages);
}

const struct exporter pcap_exporter = {
    .name = "pcap",
    .about = "I2C messages, for Wireshark",
    .state_size = sizeof(struct packets),
    .start = start,
    .finish = finish,
    .release = release,
};
