/* Slices a line of raw VBI samples with libzvbi. */
#pragma once

#include "decoders/vbi/service.h"
#include "decoders/video/line.h"

/*
 * Looks for teletext, captions, WSS or VPS in a line of standard definition where they may be. The samples may be all
 * of its active words, also swapped in pairs, or its luma alone.
 */
bool raw_vbi_slice(const struct video_line *video, struct vbi_line *line);
