#!/bin/bash
# The i2c.timing.* rules.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

TRAFFIC='w28 02 11; w28 02, r28 11; w28 03 22'

# bus KEYS [OPTION...]: writes a.sr
bus() { vdscope synth -o a.sr --i2c "$@"; }

severity() { report "[.findings[] | select(.rule == \"$1\") | .severity] == [\"$2\"]"; }

test_each_time_is_held_to_the_chip() {
    local time
    for time in scl-rate start-hold start-setup stop-setup bus-free data-setup; do
        bus "script=$TRAFFIC" --fault "$time"
        check 1 a.sr --chip tw2815
        fires_alone "i2c.timing.${time/-/_}" TW2815
    done
    bus "low=400ns:high=3us:script=$TRAFFIC" --samplerate 100M
    check 1 a.sr --chip tw2867
    fires_alone i2c.timing.scl_low
    bus "low=3us:high=400ns:script=$TRAFFIC" --samplerate 100M
    check 1 a.sr --chip tw2867
    fires_alone i2c.timing.scl_high
    bus "data-hold=20ns:script=$TRAFFIC" --samplerate 100M
    check 1 a.sr --chip tw2965
    fires_alone i2c.timing.data_hold minimum
}

test_the_longest_hold_binds_only_an_unstretched_clock() {
    bus "rate=390k:data-hold=1100ns:script=$TRAFFIC" --samplerate 50M
    check 0 a.sr --chip tw2815
    severity i2c.timing.data_hold warning
    bus "rate=100k:data-hold=1100ns:script=$TRAFFIC" --samplerate 50M
    check 0 a.sr --chip tw2815
    passes i2c.timing.data_hold
}

test_limits_depend_on_the_device() {
    bus "start-hold=200ns:script=$TRAFFIC" --samplerate 50M
    check 1 a.sr --chip tw2815
    report '.timing[] | select(.rule == "i2c.timing.start_hold") |
        .bus == "i2c0" and .low == 180e-9 and .high == 220e-9 and .min == 600e-9 and .max == null and .status == "fail"'
    check 0 a.sr --chip tw2965
    passes i2c.timing.start_hold
    check 0 a.sr --chip none
    fires i2c.timing.start_hold Fast-mode
}

test_a_time_within_a_sample_of_its_limit_is_undecided() {
    bus "start-hold=500ns:script=$TRAFFIC" --samplerate 2M
    check 0 a.sr --chip tw2815
    status undecided i2c.timing.start_hold
}

test_high_speed_messages_are_not_held_to_slower_limits() {
    bus 'rate=3M:script=w50 01' --samplerate 100M
    check 0 a.sr
    fires i2c.timing.scl_rate
    bus 'rate=3M:script=w04!, w50 01' --samplerate 100M
    check 0 a.sr
    quiet
}

test_a_log_has_a_bus_for_each_adapter_and_no_timing() {
    printf 'i2cset -y %d 0x50 0x01 0x02\n' 1 3 1 >a.sh
    check 0 a.sh
    report '[.buses[] | [.name, .adapter, .messages]] == [["i2c0", 1, 2], ["i2c1", 3, 1]]'
    report '.rules[] | select(.id == "i2c.timing.scl_rate") | .status == "skipped" and (.reason | contains("log"))'
}

run_tests "$@"
