/* One video channel, made line by line: sync codes, blanking, a picture, payloads and faults. */
#pragma once

#include "captures/fault.h"
#include "captures/raster.h"

enum {
    SYNTH_BLANK_CHROMA = 0x200,
    SYNTH_BLANK_LUMA = 0x040,
};

/* From one EAV to the next, as 10-bit words in Cb Y Cr Y order. In HD, even words are the C stream and odd ones Y. */
struct synth_line {
    uint16_t *words;
    size_t count;
    size_t hanc;   /* the first word behind the EAV, line number and CRC */
    size_t sav;    /* the first word of the SAV, where the horizontal blanking ends */
    size_t active; /* the first word behind the SAV; the active part runs to `count` */
    unsigned number;
    uint64_t frame; /* from 0 */
    bool f;
    bool v;
    bool lost;   /* the channel has no input */
    double time; /* of the EAV; the first line made starts before the capture does */
};

struct synth_channel;

const struct synth_raster *synth_channel_raster(const struct synth_channel *channel);

/*
 * Claims the fault of this name if it is meant for this channel, and reads its place (line, frame, at). NULL if there
 * is none. Plant it where synth_fault_strikes(fault, line->time) says so.
 */
struct synth_fault *synth_channel_fault(struct synth_channel *channel, const char *name);

/* The first line made is the one before the key `line`. The result is good until the next call. */
const struct synth_line *synth_channel_next(struct synth_channel *channel);
