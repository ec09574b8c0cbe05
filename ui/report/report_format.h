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

    /* `report` is the whole JSON report. The caller checks the file for errors. */
    void (*write)(const json_t *report, FILE *file);
};

const struct report_format *report_format_find(const char *name, GError **error);
