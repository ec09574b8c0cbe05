/* Turns the packets of embedded audio into sample periods, and keeps what is known of each group. */
#include "analyzer/anc/audio_packet.h"

#include "analyzer/anc/data_event.h"
#include "analyzer/stage.h"
#include "analyzer/video/video_bus.h"

#include <string.h>

const struct event_type audio_packet_event = {0};
const struct event_type channel_status_event = {0};
extern const struct stage sdi_audio_stage;

enum {
    QUEUE_PERIODS = 2 * SD_MAX_SUBFRAMES,
    LONGEST_GAP = ANC_BLOCK_NUMBERS / 2, /* a longer one is more likely a step back */
};

/* ST 272 samples wait for the end of their line: an extended packet, or the other pair's samples, may still come. */
struct sample_queue {
    struct event packet; /* the last one, without its data */
    int32_t samples[QUEUE_PERIODS][SDI_GROUP_CHANNELS];
    size_t count[SDI_GROUP_CHANNELS];
    size_t extended[2]; /* the next period of each pair that an extended word is for */
    bool damaged;
};

struct group {
    int number;
    bool seen;
    struct sdi_audio_group facts;
    struct audio_control control;
    uint64_t run;
    uint8_t block;
    unsigned missing;
    struct audio_channel channels[SDI_GROUP_CHANNELS];
    struct aes3_block blocks[SDI_GROUP_CHANNELS];
    struct sample_queue queue;
};

struct audio_stream {
    const struct bus *bus;
    int index;
    unsigned queued; /* a bit for each group with samples that wait */
    struct group groups[SDI_AUDIO_GROUPS];
};

static struct group *group_of(struct audio_stream *stream, int number)
{
    struct group *group = &stream->groups[number - 1];
    group->number = number;
    if (!group->facts.rate)
        group->facts.rate = SDI_DEFAULT_RATE;
    return group;
}

static void publish_period(struct group *group, const struct event *packet, struct sdi_audio *audio)
{
    struct sdi_audio_group *facts = &group->facts;
    const unsigned unused_bits = SDI_SAMPLE_BITS - facts->bits;
    struct level_scale scale = level_scale_of(SDI_SAMPLE_BITS);
    scale.ceiling = scale.ceiling >> unused_bits << unused_bits;
    for (unsigned channel = 0; channel < SDI_GROUP_CHANNELS && !audio->damaged; channel++) {
        if (audio->present >> channel & 1)
            level_add(&group->channels[channel].level, audio->samples[channel], scale);
        facts->sounding |= (unsigned)(audio->samples[channel] != 0) << channel;
    }
    if (!facts->has_control)
        facts->active |= audio->present;
    facts->periods++;
    audio->group = group->number;
    audio->rate = facts->rate;
    audio->missing = group->missing;
    group->missing = 0;
    publish_derived(packet, &sdi_audio_event, audio);
}

/* Gives out the periods that every channel in the queue has reached, or else all. */
static void flush_queue(struct group *group, bool all)
{
    struct sample_queue *queue = &group->queue;
    size_t periods = 0;
    for (size_t channel = 0; channel < SDI_GROUP_CHANNELS; channel++) {
        const size_t count = queue->count[channel];
        if (count > 0 && (periods == 0 || (all ? count > periods : count < periods)))
            periods = count;
    }
    for (size_t period = 0; period < periods; period++) {
        struct sdi_audio audio = {.damaged = queue->damaged};
        for (unsigned channel = 0; channel < SDI_GROUP_CHANNELS; channel++) {
            audio.present |= (unsigned)(period < queue->count[channel]) << channel;
            audio.samples[channel] = period < queue->count[channel] ? queue->samples[period][channel] : 0;
        }
        publish_period(group, &queue->packet, &audio);
    }
    for (size_t channel = 0; channel < SDI_GROUP_CHANNELS; channel++) {
        queue->count[channel] -= MIN(periods, queue->count[channel]);
        for (size_t period = 0; period < queue->count[channel]; period++)
            queue->samples[period][channel] = queue->samples[periods + period][channel];
    }
    queue->extended[0] = queue->extended[1] = QUEUE_PERIODS;
    queue->damaged = false;
}

static void gather_status(struct group *group, const struct event *event, const struct aes3_subframe *subframe)
{
    struct audio_channel *channel = &group->channels[subframe->channel];
    struct aes3_block *block = &group->blocks[subframe->channel];
    struct channel_status status = {.group = group->number, .channel = subframe->channel};
    channel->invalid += subframe->invalid;
    if (!subframe->parity_ok) {
        *block = (struct aes3_block){0};
        return;
    }
    const enum aes3_progress progress = aes3_block_add(block, subframe, &status.frames);
    if (progress == AES3_GATHERING)
        return;
    if (progress == AES3_COMPLETE) {
        status.frames = AES3_BLOCK_FRAMES;
        status.bytes = memcpy(channel->status, block->bytes, AES3_STATUS_BYTES);
        channel->has_status = true;
    }
    publish_derived(event, &channel_status_event, &status);
}

/* The part that both standards share. Returns how many packets are missing before this one. */
static unsigned follow_packet(struct group *group, const struct event *event, struct audio_packet *packet)
{
    if (!group->seen) {
        group->facts.first_sample = event->sample;
        group->facts.high_definition = packet->hd != NULL;
        group->facts.bits = packet->hd ? SDI_SAMPLE_BITS : SD_SAMPLE_BITS;
    }
    packet->anc = event->data;
    packet->group = group->number;
    packet->facts = &group->facts;
    packet->follows = group->seen && packet->trusted && group->run == packet->anc->run;
    packet->last_block = group->block;
    if (!packet->trusted)
        packet->block = group->block ? anc_block_after(group->block) : 0;
    group->seen = true;
    group->run = packet->anc->run;
    group->block = packet->block;
    publish_derived(event, &audio_packet_event, packet);

    const unsigned gap = anc_blocks_between(packet->last_block, packet->block);
    if (!packet->follows || gap > 0)
        memset(group->blocks, 0, sizeof group->blocks);
    for (size_t i = 0; i < packet->subframe_count && packet->trusted; i++)
        gather_status(group, event, &packet->subframes[i]);
    return gap <= LONGEST_GAP ? gap : 0;
}

/* Error correction covers the header too, so a packet with a spoilt DID or count may yet prove to be audio. */
static bool read_hd_packet(const struct anc *anc, struct hd_audio_packet *hd)
{
    const struct video_line *line = anc->carrier ? anc->carrier->data : NULL;
    if (anc->packet.length >= HD_AUDIO_PROTECTED_WORDS)
        hd_audio_read(anc->packet.words, 1, hd);
    else if (line && (size_t)anc->offset + (size_t)anc->stride * HD_AUDIO_PROTECTED_WORDS <= line->count)
        hd_audio_read(line->words + anc->offset, (size_t)anc->stride, hd);
    else
        return false;
    if (anc->identity->content == ANC_HD_AUDIO && anc->packet.bad_parity_at < 0 && hd->ecc.result != ECC_CORRECTED)
        return anc->packet.count == HD_AUDIO_USER_WORDS;
    return hd->ecc.result != ECC_FAILED && hd->count == HD_AUDIO_USER_WORDS &&
           anc_identify(hd->did, 0)->content == ANC_HD_AUDIO;
}

static void take_hd_packet(struct audio_stream *stream, const struct event *event, const struct hd_audio_packet *hd)
{
    const struct anc *anc = event->data;
    const struct anc_identity *identity = hd->ecc.result == ECC_FAILED ? anc->identity : anc_identify(hd->did, 0);
    struct group *group = group_of(stream, identity->group);
    struct audio_packet packet = {
        .hd = hd,
        .subframes = hd->subframes,
        .subframe_count = SDI_GROUP_CHANNELS,
        .trusted = hd->ecc.result != ECC_FAILED,
        .block = hd->block,
    };
    group->missing += follow_packet(group, event, &packet);
    struct sdi_audio audio = {.present = (1 << SDI_GROUP_CHANNELS) - 1, .damaged = !packet.trusted};
    for (size_t channel = 0; channel < SDI_GROUP_CHANNELS; channel++) {
        audio.samples[channel] = hd->subframes[channel].sample;
        audio.damaged |= !hd->subframes[channel].parity_ok;
    }
    publish_period(group, event, &audio);
}

static void take_sd_packet(struct audio_stream *stream, const struct event *event)
{
    const struct anc *anc = event->data;
    struct group *group = group_of(stream, anc->identity->group);
    struct sample_queue *queue = &group->queue;
    struct aes3_subframe subframes[SD_MAX_SUBFRAMES];
    struct audio_packet packet = {
        .subframes = subframes,
        .subframe_count = anc->packet.count / SD_SUBFRAME_WORDS,
        .trusted = anc->packet.checksum_ok,
        .block = anc->packet.sdid,
    };
    for (size_t i = 0; i < packet.subframe_count; i++)
        subframes[i] = sd_audio_read(anc_user_words(&anc->packet) + i * SD_SUBFRAME_WORDS);
    const unsigned gap = follow_packet(group, event, &packet);

    const size_t waiting = MAX(MAX(queue->count[0], queue->count[1]), MAX(queue->count[2], queue->count[3]));
    if (gap > 0 || !packet.follows || waiting + packet.subframe_count > QUEUE_PERIODS)
        flush_queue(group, true);
    else if (!anc->carrier)
        flush_queue(group, false);
    queue->packet = *event;
    queue->extended[0] = queue->count[0];
    queue->extended[1] = queue->count[2];
    queue->damaged |= !packet.trusted;
    for (size_t i = 0; i < packet.subframe_count; i++) {
        const size_t channel = subframes[i].channel;
        queue->samples[queue->count[channel]++][channel] = subframes[i].sample;
        queue->damaged |= !subframes[i].parity_ok;
        group->missing += channel == subframes[0].channel ? gap : 0;
    }
    stream->queued |= 1U << (group->number - 1);
}

static void take_extension(struct group *group, const struct anc_packet *packet)
{
    struct sample_queue *queue = &group->queue;
    if (group->seen)
        group->facts.bits = SDI_SAMPLE_BITS;
    for (size_t i = 0; i < packet->count; i++) {
        const struct sd_extension extension = sd_audio_read_extension(anc_user_words(packet)[i]);
        const size_t period = queue->extended[extension.pair]++;
        for (size_t side = 0; side < 2; side++)
            if (period < queue->count[2 * (size_t)extension.pair + side])
                queue->samples[period][2 * (size_t)extension.pair + side] |= extension.low_bits[side];
    }
}

static void take_control(struct group *group, struct audio_control control)
{
    group->control = control;
    group->facts.has_control = true;
    group->facts.rate = control.rate ? control.rate : SDI_DEFAULT_RATE;
    group->facts.asynchronous = control.asynchronous || !control.rate;
    group->facts.active = control.active;
}

static struct audio_stream *stream_of(struct stream_table *table, const struct event *event)
{
    struct audio_stream *stream = stream_table_entry(table, event, sizeof *stream);
    stream->bus = event->bus;
    stream->index = event->stream;
    return stream;
}

static void on_anc(void *context, const struct event *event)
{
    const struct anc *anc = event->data;
    const struct anc_packet *packet = &anc->packet;
    const struct anc_identity *identity = anc->identity;
    const bool sound_header = packet->bad_parity_at < 0;
    struct hd_audio_packet hd;
    if (packet->form != ANC_FORM_10_BIT)
        return;
    if ((identity->content == ANC_HD_AUDIO || !anc_packet_is_sound(packet)) && read_hd_packet(anc, &hd))
        take_hd_packet(stream_of(context, event), event, &hd);
    else if (identity->content == ANC_SD_AUDIO && sound_header && !packet->overruns)
        take_sd_packet(stream_of(context, event), event);
    else if (anc_carries(anc, ANC_SD_AUDIO_EXTENDED))
        take_extension(group_of(stream_of(context, event), identity->group), packet);
    else if (anc_carries(anc, ANC_HD_AUDIO_CONTROL))
        take_control(group_of(stream_of(context, event), identity->group),
                     hd_audio_read_control(anc_user_words(packet)));
    else if (anc_carries(anc, ANC_SD_AUDIO_CONTROL))
        take_control(group_of(stream_of(context, event), identity->group),
                     sd_audio_read_control(anc_user_words(packet)));
}

static void on_line(void *context, const struct event *event)
{
    struct audio_stream *stream = ((struct stream_table *)context)->entries[event->bus->index][event->stream];
    for (; stream && stream->queued; stream->queued &= stream->queued - 1)
        flush_queue(&stream->groups[__builtin_ctz(stream->queued)], false);
}

static bool start_audio(void *state, struct analysis *analysis, G_GNUC_UNUSED struct check *checks,
                        G_GNUC_UNUSED GError **error)
{
    analysis_subscribe(analysis, &anc_event, on_anc, state);
    analysis_subscribe(analysis, &line_event, on_line, state);
    return true;
}

static void finish_stream(void *entry, G_GNUC_UNUSED void *context)
{
    struct audio_stream *stream = entry;
    for (size_t i = 0; i < SDI_AUDIO_GROUPS; i++)
        flush_queue(&stream->groups[i], true);
}

static void finish_audio(void *state)
{
    stream_table_each(state, finish_stream, NULL);
}

static void report_stream(void *entry, void *report)
{
    const struct audio_stream *stream = entry;
    json_t *bus = json_array_get(json_object_get(report, "buses"), stream->bus->index);
    for (const struct group *group = stream->groups; group < stream->groups + SDI_AUDIO_GROUPS; group++)
        if (group->seen)
            sdi_audio_report(bus, stream->index, group->number, &group->facts, &group->control, group->channels);
}

static void report_audio(const void *state, json_t *report)
{
    stream_table_each(state, report_stream, report);
}

static void release_audio(void *state)
{
    stream_table_clear(state, NULL);
}

const struct sdi_audio_group *sdi_audio_group(const struct analysis *analysis, const struct bus *bus, int stream,
                                              int group)
{
    if (stream < 0 || stream >= MAX_STREAMS || group < 1 || group > SDI_AUDIO_GROUPS)
        return NULL;
    const struct stream_table *table = analysis_stage_state(analysis, &sdi_audio_stage);
    const struct audio_stream *entry = table->entries[bus->index][stream];
    return entry && entry->groups[group - 1].seen ? &entry->groups[group - 1].facts : NULL;
}

/* It must follow the scanner in stages.def, to see each line after its packets. */
const struct stage sdi_audio_stage = {
    .phase = PHASE_DECODE,
    .state_size = sizeof(struct stream_table),
    .start = start_audio,
    .finish = finish_audio,
    .report = report_audio,
    .release = release_audio,
};
