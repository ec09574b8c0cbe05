/* libsigrok pushes packets, and a reader is pulled. A feed runs libsigrok on a thread and hands its samples over. */
#pragma once

#include "formats/repack.h"
#include "formats/sample_ring.h"
#include "formats/sigrok/library.h"

struct feed {
    const struct sigrok *sr;
    struct sr_context *context;
    struct sr_session *session;

    /* Set before feed_start(); `run` may set the device too, before its first samples. */
    struct sr_dev_inst *device;
    uint64_t samplerate;
    uint64_t limit; /* samples after which to stop; 0 for none */
    bool (*run)(struct input *input, GError **error);

    struct input *input;
    struct sample_ring *ring;
    GThread *thread;
    struct repack repack;

    /* The thread's. */
    uint64_t count;
    unsigned width;
    GError *trouble;
    GError *complaint; /* why a session ended early; the samples so far are good */
    bool stopping;
};

/* The state of an input that uses a feed starts with one. */
bool feed_open(struct input *input, GError **error);

/* Starts `run` on the thread. */
bool feed_start(struct input *input, size_t ring_bytes, bool lossy, GError **error);

/* A `run` for a session whose device makes the samples. */
bool feed_run_session(struct input *input, GError **error);

/* Fills input->capture from the device. For a file, whose header the thread must read first, call feed_await(). */
bool feed_name_wires(struct input *input, GError **error);
bool feed_await(struct input *input, GError **error);

/* While a live device is silent, it gives an empty block now and then. */
bool feed_read(struct input *input, struct block *block, GError **error);

/* Ends the thread. */
void feed_stop(struct feed *feed);

/* Ends the thread and the session. feed_close() frees the rest. */
void feed_end_session(struct feed *feed);
void feed_close(struct feed *feed);
