/* Picks the chip of a board. */
#include "captures/board.h"

const struct synth_fault_kind synth_board_fault_kinds[] = {{0}};

void synth_board_add(struct synth_scene *scene, const char *chip, struct synth_keys *keys)
{
    (void)scene;
    synth_keys_refuse(keys, "there is no board for %s", chip);
}
