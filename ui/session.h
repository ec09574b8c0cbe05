/* What every command that reads a capture shares: the options, opening it, and running to its end. */
#pragma once

#include "analyzer/analysis.h"
#include "analyzer/policy/profile.h"
#include "formats/live.h"

struct session_options {
    char **buses;
    char **chips;
    char **configs;
    char **sets;
    char *input_format;
    int threads;
    struct live_options live;
    char *save;
    char *profile_path;
    struct profile *profile; /* loaded with the options; its buses, chips, configs and sets are among those above */
    bool hashed;             /* set to have session->digest */
};

/* For command_parse(). `options` starts as zeros. */
GOptionGroup *session_option_group(struct session_options *options);
void session_options_clear(struct session_options *options);

/* The one capture among a command's operands, or the name of the device that stands in for it; NULL on an error. */
const char *session_one_capture(const struct session_options *options, char **operands, GError **error);

/* Fails if writing `path` would replace the capture, or a file that an option names. */
bool session_spares(const struct session_options *options, const char *capture, const char *path, GError **error);

/* False for a pipe or a device. */
bool session_can_reread(const char *path, const struct session_options *options);

/* Opens the capture alone, with the same wires as a session has. */
struct input *session_open_input(const char *path, const struct session_options *options, GError **error);

struct session {
    struct input *input;
    struct analysis *analysis;
    struct analysis_options analysis_options;
    struct digest *digest;
    struct recorder *recorder; /* of --save */
    bool quiet;                /* set to have no progress bar */
    bool stop;                 /* set, from an event handler for one, to end early */

    /* Optional; called after each block. Returning false ends the run with its error. */
    bool (*after_block)(void *context, GError **error);
    void *context;
};

/* Subscribe to events between this and session_run(). Close the session even if it fails. */
bool session_open(struct session *session, const char *path, const struct session_options *options, GError **error);
bool session_run(struct session *session, GError **error);

/* For commands without a report: prints on standard error what the user must know about the input itself. */
void session_warn(const struct session *session);

void session_close(struct session *session);
