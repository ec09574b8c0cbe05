#!/bin/bash
# SPI: finding the wires and the mode, the transfers, and the spi.* rules.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

FLASH='9f 00=c2 00=20; 05 00=03; 0b 12 00=5a; 06'
REGISTERS='w034 f0 01; r034 f0 01'

# bus KEYS [OPTION...]: writes a.sr
bus() { vdscope synth -o a.sr --spi "$@"; }

first_transfer() { vdscope decode --format jsonl --only spi a.sr "$@" | jq -sc '.[0] | [.mosi, .miso]'; }

test_every_mode_is_found_without_names() {
    local mode
    for mode in 0 1 2 3; do
        bus "mode=$mode:script=$FLASH" --unnamed --shuffle
        same "$(first_transfer)" '[[159,0,0],[0,194,32]]'
        check 0 a.sr
        report "[.buses[] | [.type, .mode, .transfers]] == [[\"spi\", $mode, 4]]"
    done
}

test_bus_keys_win() {
    bus "script=$FLASH"
    same "$(first_transfer --bus spi:mosi=MISO:miso=MOSI)" '[[0,194,32],[159,0,0]]'
    check 0 a.sr --bus spi:mode=3
    report '.buses[0].mode == 3'
}

test_each_chip_select_is_a_bus() {
    bus "script=$FLASH; +1ms 05 00=03; 9f 00=c2" --pin name=CS2:level=1 --fault swap:wires=CSB,CS2:at=500us
    check 0 a.sr
    report '[.buses[] | [.signals.cs, .signals.clk, .transfers]] == [["CSB", "SCL", 4], ["CS2", "SCL", 2]]'
}

test_a_divided_clock_is_no_chip_select() {
    vdscope synth -o a.sr --pin clock=1M --pin clock=62500 --pin clock=250k --time 1ms
    check 3 a.sr
}

test_a_broken_byte() {
    bus "script=$FLASH; a5 a5/3"
    check 0 a.sr
    fires spi.broken_byte '3 bits of byte 2'
    status skipped spi.timing.clock_rate
}

test_a_master_within_the_limits_passes() {
    bus "rate=2M:script=$REGISTERS" --samplerate 500M
    check 0 a.sr --chip tw6874
    passes spi.broken_byte spi.timing.{clock_rate,clock_duty,write_wait,read_wait,data_setup,data_hold}
    passes spi.timing.select_{setup,hold,idle}
}

test_each_time_is_held_to_the_chip() {
    local case
    for case in clock_rate/rate=12M clock_duty/duty=30 write_wait/write-wait=10ns read_wait/read-wait=300ns \
        select_setup/select-setup=4ns select_idle/select-idle=8ns data_hold/hold=2ns data_setup/hold=123ns \
        select_hold/mode=3:select-hold=4ns; do
        [[ $case == */rate=* ]] || case+=:rate=8M
        bus "${case#*/}:script=$REGISTERS" --samplerate 1G
        check 1 a.sr --chip tw6874 --bus "spi:mode=$([[ $case == *mode=3* ]] && echo 3 || echo 0)"
        fires "spi.timing.${case%/*}" TW6874
    done
}

run_tests "$@"
