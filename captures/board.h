/* A whole board: a driver's register set-up, then the video and audio that follow from it. */
#pragma once

#include "captures/bus.h"

extern const struct synth_fault_kind synth_board_fault_kinds[];

void synth_board_add(struct synth_scene *scene, const char *chip, struct synth_keys *keys);
