#!/bin/bash
# I2C: finding the wires, the messages, and the rules about the protocol.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

TRAFFIC='w28 02 11; w28 02, r28 11; w28 03 22'

# bus KEYS [OPTION...]: writes a.sr
bus() { vdscope synth -o a.sr --i2c "$@"; }

messages() { vdscope decode --format jsonl --only i2c a.sr | jq -c '[.address, .read, .ack, .data]' | paste -sd ' '; }

severity() { report "[.findings[] | select(.rule == \"$1\") | .severity] == [\"$2\"]"; }

test_clean_traffic_passes_every_rule() {
    bus "script=$TRAFFIC" --samplerate 24M
    same "$(messages)" '[40,false,true,[2,17]] [40,false,true,[2]] [40,true,true,[17]] [40,false,true,[3,34]]'
    check 0 a.sr
    quiet
    passes i2c.{nack,data_nack,read_end,broken_byte,start_missing,glitch,stuck}
    passes i2c.timing.{scl_rate,scl_low,scl_high,start_hold,start_setup,stop_setup,bus_free,data_setup,data_hold}
    report '.buses[0] | .signals == {scl: "SCLK", sda: "SDAT"} and .clock_rate == 100000 and .messages == 4'
}

test_wires_are_found_without_names_among_others() {
    bus "script=$TRAFFIC" --pin clock=1M --pin noise=50k --unnamed
    check 0 a.sr
    report '[.buses[] | .signals] == [{scl: "D0", sda: "D1"}]'
}

test_behaviour_wins_over_swapped_names() {
    bus "script=$TRAFFIC" --fault swap:wires=SCLK,SDAT
    check 0 a.sr
    report '.buses[0].signals == {scl: "SDAT", sda: "SCLK"}'
    run 0 info a.sr
    has out 'wrong way round'
}

test_a_running_clock_is_not_scl() {
    vdscope synth -o a.sr --pin name=SCL:clock=1392034 --pin name=SDA:clock=464257 --time 3ms
    check 3 a.sr
    report '.buses == []'
}

test_counters_are_no_bus() {
    awk 'BEGIN { print "Sample in Buffer,Sample in Window,TRIGGER,a[7:0],b[7:0],c[7:0]"
        for (i = 0; i < 6000; i++) printf "%d,%d,0,%02x,%02x,%02x\n", i, i, i * 4 / 3 % 256, i * 5 / 3 % 256, i * 2 % 256 }' >a.csv
    check 3 a.csv
    report '.buses == []'
}

test_ten_bit_addresses() {
    bus 'script=w2a5 01, r2a5 7e; w2a6!'
    same "$(messages)" '[677,false,true,[1]] [677,true,true,[126]] [678,false,false,[]]'
    check 0 a.sr
    fires i2c.nack 0x2A6
}

test_stretching_is_no_fault() {
    bus 'script=w50 00 ~300us 11; r50 ~2ms 22'
    same "$(messages)" '[80,false,true,[0,17]] [80,true,true,[34]]'
    check 0 a.sr
    quiet
}

test_a_capture_may_begin_and_end_in_a_message() {
    bus 'script=w50 01 02; w51 03; w52 04 05 06 07' --start 130us --time 720us
    same "$(messages)" '[81,false,true,[3]] [82,false,true,[4,5]]'
    check 0 a.sr
    quiet
}

test_a_glitch_is_dropped_and_counted() {
    bus 'script=w50 01 ^40ns 02; w50 03' --samplerate 100M
    same "$(messages)" '[80,false,true,[1,2]] [80,false,true,[3]]'
    check 0 a.sr
    severity i2c.glitch warning
    report '.buses[0].glitches == 1'
}

test_ringing_is_only_noted() {
    bus "ring=100ns:script=$TRAFFIC" --samplerate 24M
    check 0 a.sr
    quiet
    fires i2c.glitch rings
    report '.buses[0].messages == 4'
}

test_a_nack_is_an_error_only_at_a_given_address() {
    bus 'script=w29!; w28 02 11'
    check 0 a.sr --chip tw2867
    severity i2c.nack warning
    check 1 a.sr --chip tw2867@0x29
    fires_alone i2c.nack 'TW2867 did not acknowledge its address, 0x29'
}

test_a_scan_is_few_findings() {
    bus "script=$(printf 'w%02x!; ' {16..47})w50 00"
    check 0 a.sr
    report '[.findings[] | select(.rule == "i2c.nack") | .count] == [1, 1, 1, 29]'
    fires i2c.nack '0x13 to 0x2F'
}

test_an_address_shifted_twice_is_recognised() {
    bus 'script=w50!; w28 00'
    check 0 a.sr
    report 'any(.findings[]; .hint | contains("8-bit form of 0x28"))'
}

test_protocol_faults() {
    bus 'script=w50 01 02!'
    check 0 a.sr
    fires i2c.data_nack 'byte 2'
    bus 'script=r50 01 02!'
    check 0 a.sr
    fires i2c.read_end 0x50
    bus 'script=w50 01; w50 a5/3; w50 02'
    check 1 a.sr
    fires_alone i2c.broken_byte '3 bits'
}

test_a_start_hidden_by_the_sample_rate_is_reported() {
    bus "start-hold=1us:script=$TRAFFIC" --fault start-hold:message=3:time=1ns --samplerate 1M --start 300ns
    check 0 a.sr
    fires i2c.start_missing '27 bits'
}

test_stuck_wires() {
    bus "script=$TRAFFIC" --fault bus-stuck:wire=sda
    check 1 a.sr
    fires_alone i2c.stuck 'SDAT is held low'
    bus "script=$TRAFFIC" --fault bus-stuck:wire=scl
    check 0 a.sr
    severity i2c.stuck warning
    bus "script=$TRAFFIC" --fault stuck:wire=SDAT:level=0
    check 3 a.sr
    fires i2c.stuck 'SDAT is low throughout'
}

run_tests "$@"
