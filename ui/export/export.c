/* vdscope export: runs one exporter over a capture. */
#include "ui/export/exporter.h"

#include "analyzer/bus.h"
#include "formats/output.h"
#include "formats/units.h"
#include "ui/command.h"
#include "ui/export/range.h"

#include <string.h>

#define EXPORTER(name) extern const struct exporter name;
#include "ui/export/exporters.def"
#undef EXPORTER

static const struct exporter *const exporters[] = {
#define EXPORTER(name) &(name),
#include "ui/export/exporters.def"
#undef EXPORTER
    NULL};

extern const struct command export_command;

struct request {
    struct session_options session;
    char *format;
    char *path;
    char *bus;
    int stream;
    struct range_options range;
    void *states[G_N_ELEMENTS(exporters)]; /* all have one, since their options are parsed before one is chosen */
};

bool export_takes(struct export_job *job, const struct event *event)
{
    if ((event->stream != NO_STREAM && event->stream != job->stream) || event->sample < job->from ||
        event->sample >= job->until)
        return false;
    if (!job->chosen && (!job->bus || strcmp(job->bus, event->bus->name) == 0))
        job->chosen = event->bus;
    return event->bus == job->chosen;
}

bool export_slice(const struct export_job *job, const struct event *event, struct samples *slice)
{
    const struct samples *samples = &((const struct block *)event->data)->samples;
    const uint64_t first = MAX(samples->first, job->from);
    const uint64_t end = MIN(samples->end, job->until);
    if (first < end)
        *slice = samples_slice(samples, first, end);
    return first < end;
}

static bool find_exporter(const char *name, size_t *index, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (*index = 0; exporters[*index]; (*index)++) {
        if (g_strcmp0(exporters[*index]->name, name) == 0)
            return true;
        g_string_append_printf(known, " %s", exporters[*index]->name);
    }
    return fail(error, "--to must name one of these formats:%s", known->str);
}

static bool check_target(const struct request *request, const char *capture, GError **error)
{
    if (!request->path)
        return fail(error, "name the file to write with -o, or - for standard output");
    if (request->stream < 0 || request->stream >= MAX_STREAMS)
        return fail(error, "--stream is a number from 0 to %d", MAX_STREAMS - 1);
    return session_spares(&request->session, capture, request->path, error);
}

static bool write_failed(const struct export_job *job)
{
    return job->file && ferror(job->file); /* output_commit() tells why */
}

static bool after_block(void *context, GError **error G_GNUC_UNUSED)
{
    struct export_job *job = context;
    job->session->stop |= write_failed(job) || analysis_settled(job->session->analysis) >= job->until;
    return true;
}

/* A cut goes straight to its start. All else is decoded from the beginning, where the registers may have been set. */
static bool run_job(const struct exporter *exporter, void *state, struct export_job *job, GError **error)
{
    struct session *session = job->session;
    const struct capture *capture = input_capture(session->input);
    session->after_block = after_block;
    session->context = job;
    if (exporter->cuts && !capture_has_wires(capture))
        return fail(error, "%s holds no samples of wires, which is what %s is made of", input_path(session->input),
                    exporter->name);
    if (exporter->cuts && job->from && input_can_seek(session->input) && !input_seek(session->input, job->from, error))
        return false;
    if (!exporter->start(state, job, error) || !session_run(session, error))
        return false;
    if (job->from && analysis_position(session->analysis) <= job->from)
        return fail(error, "%s ends before %s", input_path(session->input),
                    format_moment(job->from, capture->samplerate).text);
    return write_failed(job) || exporter->finish(state, error);
}

static bool export_to(struct request *request, const char *capture, GError **error)
{
    size_t index = 0;
    if (!find_exporter(request->format, &index, error) || !check_target(request, capture, error))
        return false;
    const struct exporter *exporter = exporters[index];
    void *state = request->states[index];
    struct session session;
    struct export_job job = {.session = &session,
                             .path = request->path,
                             .bus = request->bus,
                             .stream = request->stream,
                             .options = &request->session};
    struct output *output = NULL;
    bool good =
        session_open(&session, capture, &request->session, error) && range_resolve(&request->range, &job, error);
    if (good && !exporter->opens_files) {
        output = output_open(request->path, error);
        job.file = output ? output_file(output) : NULL;
        good = output != NULL;
    }
    good = good && run_job(exporter, state, &job, error);
    if (good)
        session_warn(&session);
    if (exporter->release)
        exporter->release(state);
    g_clear_pointer(&request->states[index], g_free);
    session_close(&session);
    if (good && output)
        return output_commit(output, error);
    output_discard(output);
    return good;
}

static GOptionGroup *option_group(struct request *request, GString *formats)
{
    GOptionGroup *group = session_option_group(&request->session);
    range_add_options(&request->range, group);
    for (size_t i = 0; exporters[i]; i++) {
        g_string_append_printf(formats, "  %-8s %s\n", exporters[i]->name, exporters[i]->about);
        request->states[i] = g_malloc0(MAX(exporters[i]->state_size, 1));
        g_autofree GOptionEntry *own = exporters[i]->options ? exporters[i]->options(request->states[i]) : NULL;
        if (own)
            g_option_group_add_entries(group, own);
    }
    return group;
}

static void clear_request(struct request *request)
{
    for (size_t i = 0; exporters[i]; i++) {
        if (request->states[i] && exporters[i]->release)
            exporters[i]->release(request->states[i]);
        g_free(request->states[i]);
    }
    session_options_clear(&request->session);
    range_options_clear(&request->range);
    g_free(request->format);
    g_free(request->path);
    g_free(request->bus);
}

static enum exit_status run(char **argv, GError **error)
{
    struct request request = {0};
    const GOptionEntry entries[] = {
        {"to", 't', 0, G_OPTION_ARG_STRING, &request.format, "The format to write; see below", "FORMAT"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &request.path, "The file to write; - is standard output", "PATH"},
        {"on", 0, 0, G_OPTION_ARG_STRING, &request.bus, "The bus, as in video1 (default: the first that fits)", "BUS"},
        {"stream", 's', 0, G_OPTION_ARG_INT, &request.stream, "The video stream (default: 0)", "N"},
        {0},
    };
    g_autoptr(GString) epilogue = g_string_new("Formats:\n");
    GOptionGroup *group = option_group(&request, epilogue);
    struct command with_formats = export_command;
    g_string_append_printf(epilogue, "\n%s", export_command.examples);
    with_formats.examples = epilogue->str;

    g_auto(GStrv) operands = command_parse(&with_formats, argv, entries, group, error);
    const char *capture = operands ? session_one_capture(&request.session, operands, error) : NULL;
    const bool good = capture && export_to(&request, capture, error);
    clear_request(&request);
    return good ? EXIT_PASS : EXIT_TROUBLE;
}

const struct command export_command = {
    .name = "export",
    .operands = "--to FORMAT -o PATH CAPTURE",
    .about = "write pictures, video, sound, captions, packets or a cut of a capture",
    .examples = "Examples:\n"
                "  vdscope export --to raw --stream 1 -o camera2.uyvy board.sr\n"
                "  vdscope export --to wav -o sound.wav board.sr\n"
                "  vdscope export --to png --picture raster -o raster.png board.sr\n"
                "  vdscope export --to sr --around video.line.length -o fault.sr board.sr\n",
    .run = run,
};
