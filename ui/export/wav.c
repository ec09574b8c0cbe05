/* `export --to wav`: the slots of an audio bus, or the channels of an SDI audio group, as one multichannel file. */
#include "ui/export/exporter.h"

#include "analyzer/anc/sdi_audio.h"
#include "analyzer/audio/audio_bus.h"
#include "formats/units.h"
#include "ui/command.h"

#include <errno.h>
#include <math.h>
#include <sndfile.h>

enum {
    BLOCK_FRAMES = 4096,
    WORD_BITS = 32,
    USUAL_RATE = 48000,
    LONGEST_GAP = 48000, /* frames of silence for those that were lost */
    COPY_BYTES = 1 << 16,
};

#define LARGEST_WAV (UINT32_MAX - UINT16_MAX) /* its sizes have 32 bits, and the header needs room */
#define RATE_SNAP 0.005

struct sound {
    unsigned channels;
    unsigned bits;
    double rate; /* 0 if unknown */
};

struct wav_export {
    int group; /* --group; 0 if left out */
    int rate;  /* --rate; likewise */
    struct export_job *job;

    struct sound sound;
    uint64_t leading; /* frames of zeros, not written yet: they say nothing about the layout */
    uint64_t frames;  /* since then */
    uint64_t last_end;
    unsigned groups; /* a bit for each that was seen */
    bool ended;
    GError *error;

    FILE *spool; /* the header is written last, which a pipe does not allow */
    SNDFILE *file;
    uint64_t written; /* bytes */
    size_t held;
    int block[BLOCK_FRAMES * AUDIO_MAX_SLOTS];
};

static unsigned file_bits(const struct sound *sound)
{
    return MAX(16, (sound->bits + CHAR_BIT - 1) / CHAR_BIT * CHAR_BIT);
}

static bool open_file(struct wav_export *wav, GError **error)
{
    static const int subtypes[] = {[2] = SF_FORMAT_PCM_16, [3] = SF_FORMAT_PCM_24, [4] = SF_FORMAT_PCM_32};
    int rate = wav->rate ? wav->rate : (int)lround(fmin(wav->sound.rate, INT32_MAX));
    if (rate < 1) {
        rate = USUAL_RATE;
        complain("the capture has no sample rate, so the sound is given %d Hz; --rate sets another", rate);
    }
    wav->spool = tmpfile();
    if (!wav->spool)
        return fail(error, "cannot make a temporary file: %s", g_strerror(errno));
    SF_INFO info = {.samplerate = rate,
                    .channels = (int)wav->sound.channels,
                    .format = SF_FORMAT_WAV | subtypes[file_bits(&wav->sound) / CHAR_BIT]};
    wav->file = sf_open_fd(fileno(wav->spool), SFM_WRITE, &info, SF_FALSE);
    return wav->file || fail(error, "cannot start a WAV file: %s", sf_strerror(NULL));
}

static bool write_frames(struct wav_export *wav, const int *samples, size_t frames, GError **error)
{
    wav->written += frames * wav->sound.channels * file_bits(&wav->sound) / CHAR_BIT;
    if (wav->written > LARGEST_WAV)
        return fail(error, "the sound is longer than the 4 GB that a WAV file holds; export a cut of the capture");
    return sf_writef_int(wav->file, samples, (sf_count_t)frames) == (sf_count_t)frames ||
           fail(error, "cannot write a temporary file: %s", sf_strerror(wav->file));
}

static bool write_block(struct wav_export *wav, GError **error)
{
    if (!wav->file && !open_file(wav, error))
        return false;
    g_autofree int *zeros = wav->leading ? g_new0(int, G_N_ELEMENTS(wav->block)) : NULL;
    while (wav->leading) {
        const size_t count = MIN(wav->leading, BLOCK_FRAMES);
        wav->leading -= count;
        if (!write_frames(wav, zeros, count, error))
            return false;
    }
    const size_t held = wav->held;
    wav->held = 0;
    return write_frames(wav, wav->block, held, error);
}

static void end_early(struct wav_export *wav)
{
    wav->ended = wav->job->session->stop = true;
}

/* NULL samples are zeros. */
static void add_frame(struct wav_export *wav, const int32_t *samples)
{
    int *frame = &wav->block[wav->held * wav->sound.channels];
    bool sounding = false;
    for (unsigned i = 0; i < wav->sound.channels; i++) {
        frame[i] = samples ? (int)((uint32_t)samples[i] << (WORD_BITS - wav->sound.bits)) : 0;
        sounding |= frame[i] != 0;
    }
    if (!wav->frames && !sounding) {
        wav->leading++;
        return;
    }
    wav->frames++;
    if (++wav->held == BLOCK_FRAMES && !write_block(wav, &wav->error))
        end_early(wav);
}

static void add(struct wav_export *wav, const struct event *event, struct sound sound, const int32_t *samples,
                uint64_t missing)
{
    const double drift = 10 * RATE_SNAP * sound.rate;
    const bool changed = sound.channels != wav->sound.channels || sound.bits != wav->sound.bits ||
                         (wav->frames > BLOCK_FRAMES && fabs(sound.rate - wav->sound.rate) > drift);
    if (wav->frames && changed) {
        complain("the sound's format changes at %s, so the file ends there",
                 format_moment(event->sample, analysis_capture(wav->job->session->analysis)->samplerate).text);
        end_early(wav);
        return;
    }
    wav->sound = sound;
    for (uint64_t i = 0; i < MIN(missing, LONGEST_GAP) && !wav->ended; i++)
        add_frame(wav, NULL);
    if (!wav->ended)
        add_frame(wav, samples);
}

static void on_frame(void *context, const struct event *event)
{
    struct wav_export *wav = context;
    const struct audio_frame *frame = event->data;
    if (wav->ended || !export_takes(wav->job, event))
        return;
    const struct audio_facts *facts = audio_bus_facts(event->bus);
    const double standard = audio_standard_rate(facts);
    const bool near = facts->rate.high >= standard * (1 - RATE_SNAP) && facts->rate.low <= standard * (1 + RATE_SNAP);
    const uint64_t length = event->end - event->sample;
    const uint64_t missing = wav->last_end ? (event->sample - wav->last_end + length / 2) / length : 0;
    wav->last_end = event->end;
    add(wav, event,
        (struct sound){frame->layout->slots, audio_sample_bits(frame->layout), near ? standard : audio_rate(facts)},
        frame->slots, missing);
}

static void on_sdi_audio(void *context, const struct event *event)
{
    struct wav_export *wav = context;
    const struct sdi_audio *audio = event->data;
    wav->groups |= 1U << audio->group;
    if (!wav->ended && audio->group == MAX(wav->group, 1) && export_takes(wav->job, event))
        add(wav, event, (struct sound){SDI_GROUP_CHANNELS, SDI_SAMPLE_BITS, audio->rate}, audio->samples,
            audio->missing);
}

static GOptionEntry *options(void *state)
{
    struct wav_export *wav = state;
    const GOptionEntry entries[] = {
        {"group", 0, 0, G_OPTION_ARG_INT, &wav->group, "wav: the SDI audio group, from 1", "N"},
        {"rate", 0, 0, G_OPTION_ARG_INT, &wav->rate, "wav: the file's sample rate, in place of the measured one", "HZ"},
        {0},
    };
    return g_memdup2(entries, sizeof entries);
}

static bool start(void *state, struct export_job *job, GError **error)
{
    struct wav_export *wav = state;
    wav->job = job;
    if (wav->group < 0 || wav->group > SDI_AUDIO_GROUPS)
        return fail(error, "--group must be from 1 to %d", SDI_AUDIO_GROUPS);
    if (wav->rate < 0)
        return fail(error, "--rate must be a number of hertz above 0");
    if (!wav->group)
        analysis_subscribe(job->session->analysis, &audio_event, on_frame, wav);
    analysis_subscribe(job->session->analysis, &sdi_audio_event, on_sdi_audio, wav);
    return true;
}

static bool fail_empty(const struct wav_export *wav, GError **error)
{
    const int group = MAX(wav->group, 1);
    if (wav->groups && !(wav->groups >> group & 1))
        return fail(error, "no SDI audio group %d; try --group %d", group, __builtin_ctz(wav->groups));
    return fail(error, "no audio was found to export; `vdscope info` lists the buses");
}

static bool finish(void *state, GError **error)
{
    struct wav_export *wav = state;
    if (wav->error) {
        g_propagate_error(error, g_steal_pointer(&wav->error));
        return false;
    }
    if (!wav->sound.channels)
        return fail_empty(wav, error);
    if (!write_block(wav, error))
        return false;
    const int status = sf_close(g_steal_pointer(&wav->file));
    if (status != SF_ERR_NO_ERROR)
        return fail(error, "cannot write a temporary file: %s", sf_error_number(status));

    g_autofree char *bytes = g_malloc(COPY_BYTES);
    const bool rewound = fseeko(wav->spool, 0, SEEK_SET) == 0;
    for (size_t count = 0; rewound && (count = fread(bytes, 1, COPY_BYTES, wav->spool)) > 0;)
        fwrite(bytes, 1, count, wav->job->file);
    return (rewound && !ferror(wav->spool)) || fail(error, "cannot read a temporary file: %s", g_strerror(errno));
}

static void release(void *state)
{
    struct wav_export *wav = state;
    g_clear_pointer(&wav->file, sf_close);
    g_clear_pointer(&wav->spool, fclose);
    g_clear_error(&wav->error);
}

const struct exporter wav_exporter = {
    .name = "wav",
    .about = "the slots of an audio bus, or an SDI audio group, as a multichannel WAV file",
    .state_size = sizeof(struct wav_export),
    .options = options,
    .start = start,
    .finish = finish,
    .release = release,
};
