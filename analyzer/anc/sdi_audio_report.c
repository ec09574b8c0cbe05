/* An embedded audio group in the report. */
#include "analyzer/anc/audio_packet.h"

#include "analyzer/audio/level_report.h"
#include "analyzer/bus_details.h"
#include "formats/units.h"

static json_t *known_number(unsigned value)
{
    return value ? json_integer(value) : json_null();
}

static json_t *describe_status(const uint8_t *bytes)
{
    const struct aes3_status status = aes3_status_read(bytes);
    json_t *list = json_array();
    for (size_t i = 0; i < AES3_STATUS_BYTES; i++)
        json_array_append_new(list, json_integer(bytes[i]));
    return json_pack("{sb sb so so so}", "professional", status.professional, "pcm", status.pcm, "rate",
                     known_number(status.rate), "max_bits", known_number(status.max_bits), "bytes", list);
}

static json_t *describe_channel(unsigned index, const struct sdi_audio_group *facts,
                                const struct audio_control *control, const struct audio_channel *channel)
{
    const unsigned pair = index / 2;
    json_t *object = json_pack("{si sb so so so}", "channel", index + 1, "active", facts->active >> index & 1,
                               "invalid", json_count(channel->invalid), "delay",
                               control->has_delay[pair] ? json_integer(control->delay[pair]) : json_null(), "status",
                               channel->has_status ? describe_status(channel->status) : json_null());
    level_report(&channel->level, object);
    return object;
}

static void summarize(GString *out, const struct sdi_audio_group *facts, const struct audio_channel *channels)
{
    g_string_append_printf(out, "%s%s, %u bits; peaks", format_hertz(facts->rate).text,
                           facts->asynchronous ? " asynchronous" : "", facts->bits);
    for (unsigned i = 0; i < SDI_GROUP_CHANNELS; i++) {
        g_string_append(out, i ? ", " : " ");
        if (facts->sounding >> i & 1)
            g_string_append_printf(out, "%.1f dBFS", level_read(&channels[i].level).peak);
        else
            g_string_append(out, facts->active >> i & 1 ? "silent" : "off");
    }
}

void sdi_audio_report(json_t *bus, int stream, int group, const struct sdi_audio_group *facts,
                      const struct audio_control *control, const struct audio_channel *channels)
{
    json_t *list = json_array();
    for (unsigned i = 0; i < SDI_GROUP_CHANNELS; i++)
        json_array_append_new(list, describe_channel(i, facts, control, &channels[i]));
    json_append_to(bus, "sdi_audio",
                   json_pack("{si si ss si si sb sb so so}", "stream", stream, "group", group, "standard",
                             facts->high_definition ? "ST 299" : "ST 272", "rate", facts->rate, "bits", facts->bits,
                             "control", facts->has_control, "asynchronous", facts->asynchronous, "periods",
                             json_count(facts->periods), "channels", list));

    g_autoptr(GString) text = g_string_new(NULL);
    summarize(text, facts, channels);
    bus_add_detail(bus, stream, "audio group %d: %s", group, text->str);
}
