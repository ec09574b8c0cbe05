#!/bin/bash
# Serial audio: finding the wires and the layout.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# bus KEYS [OPTION...]: writes a.sr
bus() { vdscope synth -o a.sr --audio "$@"; }

# finds KEYS FILTER: with no names and no options, the filter is true of the one bus.
finds() {
    bus "$1" --unnamed --shuffle
    check 0 a.sr
    quiet
    report "(.buses | length) == 1 and (.buses[0] | .layout == \"detected\" and $2)"
}

test_formats_are_told_apart() {
    finds slots=4:clocks=320 '.format == "i2s" and .slots == 4 and .clocks_per_frame == 320'
    finds format=dsp:slots=8:bits=24 '.format == "dsp" and .slots == 8 and .bits == 24 and .delay == 1'
    finds format=dsp:delay=0:slots=4 '.format == "dsp" and .delay == 0'
    finds format=left:bits=32:clocks=64 '.format == "left" and .bits == 32'
    finds format=right '.format == "right" and .slots == 2 and .bits == 16'
}

test_codings_are_told_apart() {
    finds bits=8:slots=16:clocks=128 '.coding == "pcm" and .bits == 8 and .slots == 16'
    finds bits=8:coding=ulaw '.coding == "ulaw"'
    finds bits=8:coding=alaw '.coding == "alaw"'
    finds coding=offset '.coding == "offset"'
    finds order=lsb:edge=falling '.order == "lsb" and .edge == "falling"'
}

test_the_packed_mode() {
    bus format=dsp:pulse=128:bits=8:slots=4 --fault invert:wires=ASYNR
    check 0 a.sr --bus audio:packed=1
    report '.buses[0] | .format == "i2s" and .slots == 4 and all(.channels[]; .silent | not)'
}

test_mix_shares_the_clocks_and_playback_has_its_own() {
    bus mix=1 --audio format=dsp
    check 0 a.sr
    report '[.buses[] | [.role, .signals.clk]] | sort == [["mix", "ACLKR"], ["playback", "ACLKP"], ["record", "ACLKR"]]'
}

test_a_master_clock_is_not_the_bit_clock() {
    bus clocks=64 --pin clock=4096k --unnamed
    check 0 a.sr
    report '[.buses[].clocks_per_frame] == [64]'
}

test_a_layout_that_shows_late_is_found() {
    local part
    for part in frames=2 frames=100:tone=0 frames=600; do
        vdscope synth -o - --to samples --samplerate 12288k --audio "clocks=64:bits=8:slots=4:rate=48k:$part"
    done >c.raw
    check '0|1' c.raw -I binary:numchannels=3:samplerate=12288k --bus audio:data=D2
    report '.buses[0] | .layout == "detected" and .bits == 8 and .slots == 4'
}

test_a_late_bus_is_found() {
    bus start=30ms:clocks=64 --pin clock=2M --unnamed
    check 0 a.sr
    report '.buses[0].frames >= 60'
}

test_the_registers_label_the_slots() {
    vdscope synth -o a.sr --board tw2867:slots=4:video=0
    check 0 a.sr
    report '.buses[] | select(.type == "audio") | .layout == "given" and all(.channels[]; .label | test("AIN"))'
}

test_silence_is_found_by_its_names() {
    bus tone=0
    check 0 a.sr
    fires audio.level.silence 'all slots'
    status skipped audio.level.clipping
}

test_unnamed_wires_at_three_samples_a_clock() {
    for seed in 1 2 3 4; do
        vdscope synth -o a.sr --audio clocks=320:bits=32 --samplerate 16M --unnamed --jitter 5ns --skew 6ns --seed "$seed"
        check 0 a.sr
        report '.buses[0] | .format == "i2s" and .clocks_per_frame == 320'
    done
}

run_tests "$@"
