/* Checks captures, several at a time. */
#pragma once

#include "analyzer/policy/policy.h"
#include "ui/session.h"

struct batch {
    const struct session_options *options;
    struct policy policy;
    bool evidence; /* gather pictures and waveforms */
    unsigned jobs; /* 0 for one a core */
};

/* The captures that the operands name, with each folder replaced by the captures in it. The array frees them. */
GPtrArray *batch_find_captures(char **operands, const struct session_options *options, GError **error);

/* The report's `captures`, in the order of the paths. One that cannot be read has the verdict "error". */
json_t *batch_check(const struct batch *batch, const GPtrArray *paths);
