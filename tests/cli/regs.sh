#!/bin/bash
# vdscope regs.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

test_regs_lists_maps() {
    run 0 regs
    same "$(grep -c '^tw' out)" 5
    run 0 regs --chip tw2867 --match '^chmd1$'
    has out '2 (four channels)'
    lacks out CHMD2
    run 0 regs tw9906 --format json --match 0x03
    same "$(jq -r '.chips[0].registers[] | select(.reg == 3) | .fields[0].name' out)" MODE
    refuses 'pattern' regs --match '('
}

test_the_manual_has_the_counts() {
    run 0 regs --format json
    jq -r '.chips[] | "| \(.register_count) | \(.field_count) |"' out >counts
    while read -r row; do has "$SRCDIR/docs/chips.md" "$row"; done <counts
}

test_regs_shows_state_and_differences() {
    vdscope synth -o good.sr --i2c 'script=w28 ca 01; w28 0b 68; w28 00, r28 80'
    vdscope synth -o bad.sr --i2c 'script=w28 ca 02; w28 0b 68'
    run 0 regs --chip tw2867 good.sr
    has out 'VD1 carries CH1 and CH2'
    has out 'written at'
    has out 'CH1: no video'
    lacks out 0x9E
    run 0 regs --chip tw2867 good.sr --all
    grep -q '0x9E.*assumed' out
    run 0 regs --chip tw2867 good.sr --diff bad.sr --match 'CHMD|HACTIVE' --format json
    same "$(jq -c '[.chips[0].differences[] | [.name, .left.value, .right.value]]' out)" '[["CHMD1",1,2]]'
    run 0 regs --chip tw2867 bad.sr --diff reset
    grep -q 'HACTIVE\[1\] *616 pixels *720 pixels, assumed' out
    refuses 'tw2965' regs bad.sr
}

run_tests "$@"
