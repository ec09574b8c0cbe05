/* Writes a scene as a sigrok session file. */
#include "captures/sampler.h"
#include "captures/target.h"
#include "formats/sr_writer.h"

static bool write_samples(struct synth_sampler *sampler, struct sr_writer *writer, GError **error)
{
    struct samples samples;

    while (synth_sampler_read(sampler, &samples))
        if (!sr_writer_write(writer, &samples, error))
            return false;
    return true;
}

static bool write_sr(struct synth_scene *scene, struct synth_keys *keys, const char *path, GError **error)
{
    unsigned compression =
        synth_key_number(keys, "compression", SR_COMPRESSION_FASTEST, SR_COMPRESSION_FASTEST, SR_COMPRESSION_SMALLEST);
    struct synth_sampler *sampler = synth_sampler_new(scene, error);
    struct sr_writer *writer =
        sampler ? sr_writer_open(path, synth_sampler_capture(sampler), (int)compression, error) : NULL;
    bool written = writer && write_samples(sampler, writer, error) && synth_scene_finish(scene, error) &&
                   sr_writer_commit(g_steal_pointer(&writer), error);

    sr_writer_discard(writer);
    synth_sampler_free(sampler);
    return written;
}

const struct synth_target synth_sr_target = {.name = "sr", .extension = ".sr", .write = write_sr};
