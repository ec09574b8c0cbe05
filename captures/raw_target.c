/* Writes a scene as bare samples, or as the bare words of its video bus. */
#include "captures/sampler.h"
#include "captures/target.h"
#include "formats/output.h"

G_STATIC_ASSERT(G_BYTE_ORDER == G_LITTLE_ENDIAN);

/* A failed write stays in the stream's error flag, for output_commit() to report. */
static bool write_samples(struct synth_sampler *sampler, FILE *file)
{
    struct samples samples;

    while (synth_sampler_read(sampler, &samples))
        if (fwrite(samples.data, samples.unit, samples.count, file) != samples.count)
            return false;
    return true;
}

static bool write_raw(struct synth_scene *scene, struct synth_keys *keys, const char *path, GError **error)
{
    (void)keys;
    struct synth_sampler *sampler = synth_sampler_new(scene, error);
    struct output *output = sampler ? output_open(path, error) : NULL;
    bool written = output && (!write_samples(sampler, output_file(output)) || synth_scene_finish(scene, error)) &&
                   output_commit(g_steal_pointer(&output), error);

    output_discard(output);
    synth_sampler_free(sampler);
    return written;
}

const struct synth_target synth_samples_target = {.name = "samples", .extension = ".raw", .write = write_raw};

const struct synth_target synth_words_target = {
    .name = "words", .extension = ".bin", .one_sample_a_word = true, .write = write_raw};
