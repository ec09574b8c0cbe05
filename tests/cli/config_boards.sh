#!/bin/bash
# Whole boards of each chip, matching and not, and the time that the pins get to follow a write.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# matching BOARD RULE...
matching() {
    vdscope synth -o board.sr --board "$1:lines=40"
    check 0 board.sr
    quiet
    passes "${@:2}"
}

# mismatching BOARD FAULT RULE TEXT
mismatching() {
    vdscope synth -o board.sr --board "$1:lines=330:picture=black" --fault "$2" --to sr:compression=1
    check 1 board.sr --bus video:port=1
    fires_alone "$3" "$4"
    fires "$3" 'was written to register'
}

VIDEO=(config.video.{output,mux,clock,bus_width})
AUDIO=(config.audio.{format,frame,rate,slots})

test_tw2815() {
    matching tw2815 "${VIDEO[@]}" "${AUDIO[@]}" config.video.{width,channel_id}
    matching tw2815:streams=4:format=dsp:clocks=384 "${VIDEO[@]}" "${AUDIO[@]}" config.video.order
    mismatching tw2815:streams=1 config-rate config.audio.rate RM_SAMRATE
}

test_tw2867() {
    matching tw2867 "${VIDEO[@]}" "${AUDIO[@]}" config.video.{width,channel_id}
    mismatching tw2867:streams=1:audio=0 config-mux config.video.mux CHMD1
}

test_tw2965() {
    matching tw2965 "${VIDEO[@]}" "${AUDIO[@]}" config.video.{width,channel_id}
    mismatching tw2965:streams=1:audio=0 config-output config.video.output OE
}

test_tw9906() {
    matching tw9906 "${VIDEO[@]}" config.video.{width,sync_codes}
    mismatching tw9906 config-width config.video.width HACTIVE
}

test_tw6874() {
    matching tw6874 "${VIDEO[@]}" "${AUDIO[@]}" config.video.channel_id
    mismatching tw6874:standard=625i:audio=0 config-channel-id config.video.channel_id CHID_EN1
}

# running LINES SCRIPT: one stream that is there from the start, and writes beside it.
running() {
    vdscope synth -o board.sr --samplerate 90M --video "lines=$1:picture=black" --i2c "rate=250k:script=w28 fa 40; $2" \
        --to sr:compression=1
}

test_a_capture_that_ends_too_soon_is_undecided() {
    running 40 'w28 ca 01'
    check 0 board.sr --chip tw2867 --bus video:port=1
    quiet
    status undecided config.video.mux
}

test_a_field_at_60_hz_is_shorter() {
    vdscope synth -o board.sr --samplerate 90M --video standard=525i:lines=285:picture=black --to sr:compression=1 \
        --i2c 'rate=250k:script=w28 fa 40; w28 ca 01'
    check 1 board.sr --chip tw2867 --bus video:port=1
    fires_alone config.video.mux
}

test_a_passing_difference_is_none() {
    running 400 'w28 ca 01; +10ms w28 ca 00'
    check 0 board.sr --chip tw2867 --bus video:port=1
    quiet
    passes config.video.{mux,output}
}

test_a_lasting_difference_stays_reported() {
    running 500 'w28 ca 01; +28ms w28 ca 00'
    check 1 board.sr --chip tw2867 --bus video:port=1
    fires_alone config.video.mux
    report '.findings[0] | .count == 1 and .time < 0.001'
}

run_tests "$@"
