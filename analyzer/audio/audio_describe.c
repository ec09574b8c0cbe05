/* An audio bus in the report, and its event. */
#include "analyzer/audio/audio_state.h"
#include "analyzer/audio/level_report.h"
#include "analyzer/wire_hints.h"
#include "formats/json.h"
#include "formats/units.h"

#include <math.h>

static const char *const roles[] = {
    [AUDIO_RECORD] = "record", [AUDIO_MIX] = "mix", [AUDIO_PLAYBACK] = "playback", [AUDIO_ANY_ROLE] = NULL};

/* The roundest number that the measurement allows. */
double audio_rate(const struct audio_facts *facts)
{
    static const double steps[] = {100, 25, 1, 0.1};
    const double middle = (facts->rate.low + facts->rate.high) / 2;
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        const double rounded = round(middle / steps[i]) * steps[i];
        if (rounded >= facts->rate.low && rounded <= facts->rate.high)
            return rounded;
    }
    return round(middle * 100) / 100;
}

double audio_standard_rate(const struct audio_facts *facts)
{
    static const double rates[] = {8000,  11025, 12000, 16000, 22050,  24000,  32000,  44100,
                                   48000, 64000, 88200, 96000, 176400, 192000, 352800, 384000};
    double nearest = rates[0];
    for (size_t i = 1; i < G_N_ELEMENTS(rates); i++)
        if (fabs(rates[i] - facts->rate.low) < fabs(nearest - facts->rate.low))
            nearest = rates[i];
    return nearest;
}

static void summarize_bus(const struct audio_bus *state, GString *out)
{
    static const char *const formats[] = {
        [AUDIO_I2S] = "I2S", [AUDIO_DSP] = "DSP", [AUDIO_LEFT] = "left-justified", [AUDIO_RIGHT] = "right-justified"};
    static const char *const codings[] = {
        [AUDIO_PCM] = "", [AUDIO_ULAW] = ", u-law", [AUDIO_ALAW] = ", A-law", [AUDIO_OFFSET] = ", offset binary"};
    const struct audio_layout *layout = &state->layout;
    g_string_append(out, formats[layout->format]);
    if (state->facts.rate.high > 0)
        g_string_append_printf(out, ", %s", format_hertz(audio_rate(&state->facts)).text);
    g_string_append_printf(out, ", %u clocks a frame, %u slot%s of %u bits%s%s%s%s", state->facts.clocks_per_frame,
                           layout->slots, plural(layout->slots), layout->bits, codings[layout->coding],
                           layout->lsb_first ? ", LSB first" : "", layout->packed ? ", packed" : "",
                           state->frame.sure ? "" : " (assumed)");
    if (layout->delay != (layout->format == AUDIO_I2S || layout->format == AUDIO_DSP))
        g_string_append_printf(out, ", delay %u", layout->delay);
    if (state->facts.falling)
        g_string_append(out, ", falling edge");
}

static json_t *describe_channels(const struct audio_bus *state)
{
    json_t *channels = json_array();
    for (unsigned slot = 0; slot < state->layout.slots; slot++) {
        json_t *channel = json_object();
        json_object_set_new(channel, "slot", json_integer(slot));
        json_object_set_new(channel, "label", json_text(state->labels[slot][0] ? state->labels[slot] : NULL));
        level_report(&state->meters[slot], channel);
        json_array_append_new(channels, channel);
    }
    return channels;
}

static void describe_layout(const struct audio_bus *state, json_t *object, GString *option)
{
    const struct audio_layout *layout = &state->layout;
    const char *edge = state->facts.falling ? "falling" : "rising";
    const char *order = layout->lsb_first ? "lsb" : "msb";
    const char *basis = state->frame.sure ? "detected" : "assumed";
    json_object_update_new(
        object, json_pack("{s:s, s:i, s:o, s:i, s:i, s:s, s:s, s:s, s:i, s:b, s:s, s:o, s:o}", "format",
                          audio_format_name(layout->format), "clocks_per_frame", state->facts.clocks_per_frame, "rate",
                          state->facts.rate.high > 0 ? json_real(audio_rate(&state->facts)) : json_null(), "slots",
                          layout->slots, "bits", layout->bits, "coding", audio_coding_name(layout->coding), "edge",
                          edge, "order", order, "delay", layout->delay, "packed", layout->packed, "layout",
                          state->frame.steered ? "given" : basis, "frames", json_count(state->frames), "channels",
                          describe_channels(state)));
    g_string_append_printf(option, ":format=%s:slots=%u:bits=%u:coding=%s:edge=%s:order=%s:delay=%u%s",
                           audio_format_name(layout->format), layout->slots, layout->bits,
                           audio_coding_name(layout->coding), edge, order, layout->delay,
                           layout->packed ? ":packed=1" : "");
}

void audio_describe(const struct bus *bus, json_t *object)
{
    const struct audio_bus *state = bus->state;
    const struct audio_wiring *wiring = &state->framer.wiring;
    const char *role = roles[state->facts.role];
    json_t *signals = json_object();
    g_autoptr(GString) option = g_string_new("audio");
    g_autoptr(GString) summary = g_string_new(NULL);
    describe_wire(bus, signals, option, "clk", wiring->clk);
    describe_wire(bus, signals, option, "sync", wiring->sync);
    describe_wire(bus, signals, option, "data", wiring->data);
    json_object_set_new(object, "signals", signals);
    json_object_set_new(object, "role", json_text(role));
    if (state->facts.undersampled) {
        g_string_append(summary, "sampled too slowly to decode");
    } else {
        summarize_bus(state, summary);
        describe_layout(state, object, option);
    }
    if (role)
        g_string_append_printf(option, ":role=%s", role);
    json_object_set_new(object, "summary", json_string(summary->str));
    json_object_set_new(object, "option", json_string(option->str));
}

static void fields(const struct event *event, struct field_sink *sink)
{
    const struct audio_frame *frame = event->data;
    sink->integers(sink, "slots", frame->slots, frame->layout->slots);
}

static void summarize(const struct event *event, GString *out)
{
    const struct audio_frame *frame = event->data;
    const int width = (int)audio_sample_bits(frame->layout) * 3 / 10 + 2; /* digits and a sign */
    for (unsigned slot = 0; slot < frame->layout->slots; slot++)
        g_string_append_printf(out, "%s%s%s%*d", slot ? "  " : "", frame->labels[slot],
                               frame->labels[slot][0] ? " " : "", width, frame->slots[slot]);
}

const struct event_type audio_event = {
    .kind = "audio",
    .about = "a frame of I2S or DSP audio",
    .fields = fields,
    .summarize = summarize,
};

const struct event_type audio_sync_event = {0};
const struct event_type audio_fault_event = {0};
