/* The keys and the summary of the `sdi_audio` event. */
#include "analyzer/anc/sdi_audio.h"

static void sdi_audio_fields(const struct event *event, struct field_sink *sink)
{
    const struct sdi_audio *audio = event->data;
    sink->integer(sink, "group", audio->group);
    sink->integers(sink, "samples", audio->samples, SDI_GROUP_CHANNELS);
}

static void sdi_audio_summarize(const struct event *event, GString *out)
{
    const struct sdi_audio *audio = event->data;
    g_string_append_printf(out, "group %d ", audio->group);
    for (unsigned channel = 0; channel < SDI_GROUP_CHANNELS; channel++) {
        if (audio->present >> channel & 1)
            g_string_append_printf(out, " %8d", audio->samples[channel]);
        else
            g_string_append_printf(out, " %8s", "-");
    }
    if (audio->damaged)
        g_string_append(out, "  DAMAGED");
}

const struct event_type sdi_audio_event = {
    .kind = "sdi_audio",
    .about = "a sample period of an audio group embedded in SDI",
    .fields = sdi_audio_fields,
    .summarize = sdi_audio_summarize,
};
