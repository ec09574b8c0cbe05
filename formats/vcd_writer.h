/* Writes a value change dump (IEEE 1364). Every wire is a scalar, since libsigrok reads no vectors. */
#pragma once

#include "formats/capture.h"

#include <stdio.h>

struct vcd_writer;

/* Writes the header. The caller checks the file for errors, and frees the writer with g_free(). */
struct vcd_writer *vcd_writer_new(FILE *file, const struct capture *capture);

/* Consecutive blocks. The first must have an entry at its start, which becomes time 0. */
void vcd_writer_write(struct vcd_writer *writer, const struct samples *samples);

void vcd_writer_end(struct vcd_writer *writer);
