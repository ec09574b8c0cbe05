#include "ui/tui/model/payload.h"

#include "analyzer/anc/anc_event.h"
#include "analyzer/anc/sdi_audio.h"
#include "analyzer/audio/audio_bus.h"
#include "analyzer/control/i2c_bus.h"
#include "analyzer/control/spi_bus.h"
#include "ui/tui/model/word_part.h"

static void append_bytes(GByteArray *out, const uint8_t *values, const uint64_t *at, size_t count)
{
    for (size_t i = 0; values && i < count; i++)
        g_byte_array_append(out, (const guint8 *)&(struct timed_byte){at[i], values[i]}, sizeof(struct timed_byte));
}

static void append_i2c(GByteArray *out, const void *data)
{
    const struct i2c_message *message = data;
    append_bytes(out, message->data, message->at, message->length);
}

static void append_spi(GByteArray *out, const void *data)
{
    const struct spi_transfer *transfer = data;
    append_bytes(out, transfer->mosi ? transfer->mosi : transfer->miso, transfer->at, transfer->length);
}

static void append_anc(GByteArray *out, const void *data)
{
    const struct anc_packet *packet = &((const struct anc *)data)->packet;
    for (size_t i = 0; i < packet->length; i++) {
        const uint16_t word = word_with_part(packet->words[i], part_in_packet(i, packet->length));
        g_byte_array_append(out, (const guint8 *)&word, sizeof word);
    }
}

static void append_sound(GByteArray *out, const int32_t *samples, size_t count, unsigned bits)
{
    uint32_t aligned[AUDIO_MAX_SLOTS];
    for (size_t i = 0; i < count; i++)
        aligned[i] = (uint32_t)samples[i] << (SOUND_BITS - bits);
    g_byte_array_append(out, (const guint8 *)aligned, (guint)(count * sizeof *aligned));
}

static void append_audio(GByteArray *out, const void *data)
{
    const struct audio_frame *frame = data;
    append_sound(out, frame->slots, frame->layout->slots, audio_sample_bits(frame->layout));
}

static void append_sdi_audio(GByteArray *out, const void *data)
{
    append_sound(out, ((const struct sdi_audio *)data)->samples, SDI_GROUP_CHANNELS, SDI_SAMPLE_BITS);
}

static const struct payload_type {
    const struct event_type *type;
    enum payload_kind kind;
    void (*append)(GByteArray *out, const void *data);
} types[] = {
    {&i2c_event, PAYLOAD_BYTES, append_i2c},
    {&spi_event, PAYLOAD_BYTES, append_spi},
    {&anc_event, PAYLOAD_WORDS, append_anc},
    {&audio_event, PAYLOAD_SOUND, append_audio},
    {&sdi_audio_event, PAYLOAD_SOUND, append_sdi_audio},
    {NULL, PAYLOAD_NONE, NULL},
};

static const struct payload_type *find_type(const struct event_type *type)
{
    const struct payload_type *found = types;
    while (found->type && found->type != type)
        found++;
    return found;
}

enum payload_kind payload_kind_of(const struct event_type *type)
{
    return find_type(type)->kind;
}

void payload_append(GByteArray *out, const struct event *event)
{
    const struct payload_type *type = find_type(event->type);
    if (type->append)
        type->append(out, event->data);
}
