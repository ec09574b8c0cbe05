#!/bin/bash
# Finding a video bus: its clock, edge and wires, and when not to.
# shellcheck source=tests/support/video.sh
. "$(dirname "$0")/../support/video.sh"

test_three_lines_are_enough() {
    clean lines=3:line=100
}

test_edges() {
    same_picture edge=falling
    report '.buses[0].edge == "falling"'
    same_picture hold=4ns --samplerate 400M
    report '.buses[0].edge == "rising"'
}

test_clock_is_recovered() {
    same_picture clk=none --samplerate 85M --jitter 500ps
    report '.buses[0] | .edge == "recovered" and (.clock_rate / 27e6 - 1 | fabs) < 0.001'
    clean clk=none:standard=720p50:bits=16:picture=black:lines=8
    stream '.line_words == 3960'
}

test_unnamed_wires_in_any_order() {
    for seed in 1 2 3; do
        same_picture bits=8 --shuffle --unnamed --seed "$seed"
    done
}

test_a_guessed_order_is_corrected_without_findings() {
    clean line=200:lines=150:sampling=960h --shuffle --unnamed --seed 2
}

test_ports_on_one_clock_and_on_two() {
    video lines=6:picture=noise:line=100 --video lines=6:standard=525i:clk=CLKPO --video lines=6:sampling=960h
    check 0 v.sr
    report '[.buses[] | [.signals.clk, .streams[0].line_words]] | sort ==
            [["CLKPO", 1716], ["CLKPO", 1728], ["CLKPO3", 2304]]'
}

test_luma_alone_is_decoded() {
    vdscope synth --to words -o wide.bin --video standard=720p60:bits=16:line=100:lines=5
    od -An -v -tx1 -w2 wide.bin | cut -c2-3 >luma.hex
    check 0 luma.hex
    fires video.wiring 'Y half'
    stream '.width == 1280'
}

test_the_option_finds_the_bus_again() {
    clean streams=2:edge=both:id=sync:lines=5 --shuffle --unnamed
    cp report.json first.json
    check 0 --bus "$(jq -r '.captures[0].buses[0].option' first.json)" v.sr
    quiet
    same "$(jq -c '.captures[0].buses' report.json | jq -c '.[0] | [.signals, .streams]')" \
        "$(jq -c '.captures[0].buses[0] | [.signals, .streams]' first.json)"
}

test_too_low_a_sample_rate() {
    for rate in 16M 24M 50M; do
        video lines=20 --samplerate "$rate"
        check 3 v.sr
        fires capture.undersampled '81 MHz'
    done
    video streams=4:lines=10 --samplerate 200M --unnamed
    check 3 v.sr
    fires capture.undersampled '324 MHz'
    clean lines=5 --samplerate 81M
    passes capture.undersampled
}

test_a_counter_is_not_video() {
    for ((i = 0; i < 12000; i++)); do printf '%04x\n' $((i % 1715)); done >counter.hex
    run '0|1|3' check --format json counter.hex
    lacks out '"video0"'
}

run_tests "$@"
