/* The faults of one video channel, in the order in which a line meets them. */
#pragma once

#include "captures/channel.h"

enum synth_line_fault {
    SYNTH_LOST_LINE,
    SYNTH_EXTRA_LINE,
    SYNTH_NO_EAV,
    SYNTH_NO_SAV,
    SYNTH_SYNC_ORDER,
    SYNTH_ACTIVE_WIDTH,
    SYNTH_F_BIT,
    SYNTH_V_BIT,
    SYNTH_ID_CHANGE,
    SYNTH_ID_DISAGREE,
    SYNTH_SIGNAL_LOSS,
    SYNTH_LINE_NUMBER,
    SYNTH_SYNC_BIT,
    SYNTH_PREAMBLE,
    SYNTH_RESERVED,
    SYNTH_BLANKING,
    SYNTH_SWAP_YC,
    SYNTH_CRC,
    SYNTH_YC_STEP,
    SYNTH_LOST_CLOCK,
    SYNTH_EXTRA_CLOCK,
    SYNTH_LINE_FAULTS
};

extern const struct synth_fault_kind synth_line_fault_kinds[];

struct synth_line_faults {
    struct synth_fault *of[SYNTH_LINE_FAULTS]; /* NULL where not asked for */
    unsigned word[SYNTH_LINE_FAULTS];          /* where in the line */
    unsigned value[SYNTH_LINE_FAULTS];         /* a word, a mask or a count of words */
};

struct synth_line_marks;

void synth_line_faults_claim(struct synth_channel *channel);

/* Before the line is laid out. */
void synth_line_faults_mark(struct synth_channel *channel, struct synth_line_marks *marks);

/* What the sender gets wrong, and covers with a good CRC. */
void synth_line_faults_send(struct synth_channel *channel);

/* What happens on the way. */
void synth_line_faults_carry(struct synth_channel *channel);
