/* A format of `check --format`. Each is one file that ends in a struct report_format, listed in report_formats.def. */
#pragma once

#include "formats/error.h"

#include <jansson.h>
#include <stdio.h>

enum {
    REPORT_SCHEMA = 1
};

struct report_format {
    const char *name;
    const char *suffix;  /* of its files */
    bool wants_hash;     /* it shows the capture's size and hash on standard output too, not only in a file */
    bool wants_evidence; /* it shows pictures and waveforms */

    /* `report` is the whole JSON report. The caller checks the file for errors. */
    void (*write)(const json_t *report, FILE *file);
};

const struct report_format *report_format_find(const char *name, GError **error);

/* By a file's suffix; NULL if none has it. */
const struct report_format *report_format_for(const char *path);
