/* Checks captures, several at a time. Each is on its own, so the result does not depend on how they take turns. */
#include "ui/check/batch.h"

#include "formats/digest.h"
#include "formats/json.h"
#include "ui/check/evidence.h"
#include "ui/progress.h"

#include <stdatomic.h>

struct run {
    const struct batch *batch;
    struct session_options options; /* the batch's, with this run's share of the threads */
    const GPtrArray *paths;
    json_t **results;
    atomic_uint next;
    atomic_uint done;
};

static void add_option(json_t *list, const char *name, const char *value)
{
    if (!value)
        return;
    json_array_append_new(list, json_string(name));
    json_array_append_new(list, json_text(value));
}

static void add_options(json_t *list, const char *name, const char *const *values)
{
    for (; values && *values; values++)
        add_option(list, name, *values);
}

/* Those of a list that came from the command line: the profile's stand before them. */
static const char *const *own_values(char **all, char **profiles)
{
    return (const char *const *)(all && profiles ? all + g_strv_length(profiles) : all);
}

/* Only what bears on the result, so that a report is the same however the work was shared out or written. */
static json_t *describe_options(const struct batch *batch)
{
    static const struct profile no_profile = {0};
    const struct session_options *options = batch->options;
    const struct profile *profile = options->profile ? options->profile : &no_profile;
    const struct live_options *live = &options->live;
    json_t *list = json_array();
    add_option(list, "--profile", options->profile_path);
    add_option(list, "-I", options->input_format);
    add_options(list, "--bus", own_values(options->buses, profile->buses));
    add_options(list, "--chip", own_values(options->chips, profile->chips));
    add_options(list, "--config", own_values(options->configs, profile->configs));
    add_options(list, "--set", own_values(options->sets, profile->sets));
    add_options(list, "--ignore", batch->policy.ignored);
    add_option(list, "--fail-on", batch->policy.fail_on ? severity_name(batch->policy.fail_on) : NULL);
    add_option(list, "--driver", live->driver);
    add_options(list, "--device-config", (const char *const *)live->settings);
    add_option(list, "--samplerate", live->samplerate);
    add_option(list, "--channels", live->channels);
    add_option(list, "--time", live->time);
    add_option(list, "--samples", live->samples);
    add_option(list, "--trigger", live->trigger);
    if (live->continuous)
        json_array_append_new(list, json_string("--continuous"));
    add_option(list, "--save", options->save);
    return list;
}

static void add_digest(json_t *object, struct digest *digest)
{
    struct digest_result result;
    const bool known = digest && digest_finish(digest, &result);
    json_object_set_new(object, "size", known ? json_count(result.size) : json_null());
    json_object_set_new(object, "sha256", known ? json_string(result.sha256) : json_null());
}

static json_t *describe_profile(const struct profile *profile)
{
    json_t *object = json_pack("{so so}", "file", json_text(profile->path), "name", json_text(profile->name));
    struct digest *digest = g_file_test(profile->path, G_FILE_TEST_IS_REGULAR) ? digest_new(profile->path) : NULL;
    add_digest(object, digest);
    digest_free(digest);
    return object;
}

static void add_provenance(json_t *capture, const struct run *run, struct session *session)
{
    const struct session_options *options = &run->options;
    const bool read = !json_text_is(capture, "verdict", "error");
    json_object_set_new(capture, "version", json_string(PACKAGE_VERSION));
    json_object_set_new(capture, "options", describe_options(run->batch));
    if (!options->hashed)
        return;
    if (options->profile)
        json_object_set_new(capture, "profile", describe_profile(options->profile));
    if (options->save && read && analysis_position(session->analysis))
        session->digest = digest_new(options->save);
    /* Of a pipe that was given up, only some part was seen. */
    add_digest(capture, session->digest && (read || digest_is_of_file(session->digest)) ? session->digest : NULL);
}

static json_t *analyse(const struct run *run, struct session *session, const char *path, GError **error)
{
    if (!session_open(session, path, &run->options, error))
        return NULL;
    session->quiet = run->paths->len > 1;
    struct evidence_store *evidence = run->batch->evidence ? evidence_start(session->analysis) : NULL;
    json_t *capture = session_run(session, error) ? policy_report(&run->batch->policy, session->analysis, error) : NULL;
    if (capture && evidence)
        evidence_report(evidence, &run->options, capture);
    evidence_free(evidence);
    return capture;
}

static json_t *check_capture(const struct run *run, const char *path)
{
    g_autoptr(GError) error = NULL;
    struct session session;
    json_t *capture = analyse(run, &session, path, &error);
    if (!capture)
        capture = json_pack("{so ss so s[] s[] s[]}", "file", json_text(path), "verdict", "error", "error",
                            json_text(error->message), "buses", "findings", "rules");
    add_provenance(capture, run, &session);
    session_close(&session);
    return capture;
}

static bool check_next(struct run *run)
{
    const unsigned index = run->next++;
    if (index >= run->paths->len)
        return false;
    run->results[index] = check_capture(run, run->paths->pdata[index]);
    run->done++;
    return true;
}

static void *work(void *run)
{
    while (check_next(run))
        continue;
    return NULL;
}

static void work_and_show_progress(struct run *run)
{
    struct progress progress;
    progress_start(&progress, run->paths->len > 1);
    while (check_next(run)) {
        if (!progress_due(&progress))
            continue;
        const unsigned done = run->done;
        g_autofree char *text = g_strdup_printf("%u of %u captures", done, run->paths->len);
        progress_show(&progress, (double)done / run->paths->len, text);
    }
    progress_end(&progress);
}

json_t *batch_check(const struct batch *batch, const GPtrArray *paths)
{
    const unsigned cores = g_get_num_processors();
    const unsigned wanted = batch->jobs ? batch->jobs : cores;
    const unsigned jobs = CLAMP(paths->len, 1, wanted);
    struct run run = {
        .batch = batch, .options = *batch->options, .paths = paths, .results = g_new0(json_t *, paths->len)};
    if (!run.options.threads)
        run.options.threads = (int)MAX(MIN(wanted, cores) / jobs, 1);

    /* The share of a thread that cannot be had falls to the others. */
    g_autofree GThread **threads = g_new0(GThread *, jobs);
    json_object_seed(0);
    for (unsigned i = 1; i < jobs; i++)
        threads[i] = g_thread_try_new("check", work, &run, NULL);
    work_and_show_progress(&run);
    for (unsigned i = 1; i < jobs; i++) {
        if (threads[i])
            g_thread_join(threads[i]);
    }

    json_t *captures = json_array();
    for (guint i = 0; i < paths->len; i++)
        json_array_append_new(captures, run.results[i]);
    g_free(run.results);
    return captures;
}
