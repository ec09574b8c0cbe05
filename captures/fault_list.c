/* Gathers the tables of faults. */
#include "captures/fault_list.h"

#include "captures/board.h"
#include "captures/line_faults.h"
#include "captures/payload.h"
#include "captures/target.h"
#include "captures/wiring.h"

#include <string.h>

static void add_table(GPtrArray *kinds, const struct synth_fault_kind *table)
{
    for (const struct synth_fault_kind *kind = table; kind && kind->name; kind++)
        g_ptr_array_add(kinds, (void *)(uintptr_t)kind);
}

GPtrArray *synth_fault_kinds(void)
{
    GPtrArray *kinds = g_ptr_array_new();

    add_table(kinds, synth_line_fault_kinds);
    add_table(kinds, synth_video_bus.faults);
    for (const struct synth_payload *const *payload = synth_payloads; *payload; payload++)
        add_table(kinds, (*payload)->faults);
    add_table(kinds, synth_audio_bus.faults);
    add_table(kinds, synth_i2c_bus.faults);
    add_table(kinds, synth_spi_bus.faults);
    add_table(kinds, synth_wiring_fault_kinds);
    add_table(kinds, synth_board_fault_kinds);
    for (const struct synth_target *const *target = synth_targets; *target; target++)
        add_table(kinds, (*target)->faults);
    return kinds;
}

const struct synth_fault_kind *synth_fault_kind_find(const char *name)
{
    g_autoptr(GPtrArray) kinds = synth_fault_kinds();

    for (unsigned i = 0; i < kinds->len; i++) {
        const struct synth_fault_kind *kind = kinds->pdata[i];

        if (strcmp(kind->name, name) == 0)
            return kind;
    }
    return NULL;
}
