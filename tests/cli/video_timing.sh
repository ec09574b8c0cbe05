#!/bin/bash
# video.timing.*: clock duty, set-up, hold and delay against each chip's limits.
# shellcheck source=tests/support/config.sh
. "$(dirname "$0")/../support/config.sh"

# timed KEYS RATE CHIP [OPTION...]
timed() {
    vdscope synth -o made.sr --video "lines=4:line=30:picture=ramp:$1" --samplerate "$2"
    check '0|1' made.sr --bus video:port=1 --chip "${@:3}"
}

test_tw2867() {
    timed hold=18.5ns 4G tw2867
    report 'all(.timing[]; .status != "fail")'
    timed hold=4ns 1G tw2867
    warns video.timing.hold 'minimum is 18 ns'
    hints 'CLKPO1_POL = 1'
    report '.timing[] | select(.rule == "video.timing.hold") | .low <= 4e-9 and .high >= 4e-9 and .high - .low < 2.1e-9'
    timed hold=25ns 1G tw2867
    warns video.timing.delay 'maximum is 19 ns'
    hints 'to register 0x9F'
    passes video.timing.hold
}

test_tw2965() {
    timed hold=20ns 1G tw2965
    passes video.timing.setup video.timing.hold
    timed hold=33ns 1G tw2965
    warns video.timing.setup 'minimum is 8 ns'
}

test_tw2815() {
    timed hold=18ns:duty=40 1G tw2815 --set CLKP_DEL=8 --set CLKN_DEL=8
    passes video.timing.hold video.timing.delay
    timed hold=10ns 1G tw2815 --set CLKP_DEL=8 --set CLKN_DEL=8
    warns video.timing.hold 'minimum is 16 ns'
    hints 'CLKP_DEL = 4'
    timed hold=33ns 1G tw2815
    status skipped video.timing.hold
    report 'any(.buses[0].details[]; contains("to register 0x4D"))'
}

test_tw6874() {
    timed hold=10ns 1G tw6874
    passes video.timing.{duty,setup,hold}
    timed hold=35.5ns:duty=35 2G tw6874
    warns video.timing.duty 'minimum is 45 %'
    warns video.timing.setup 'minimum is 3 ns'
}

test_tw9906() {
    timed hold=19.2ns 2G tw9906 --set CK1S=1 --set CK2S=0
    passes video.timing.duty video.timing.delay
    timed hold=30ns:duty=65 1G tw9906 --set CK1S=1 --set CK2S=0
    warns video.timing.duty 'maximum is 55 %'
    warns video.timing.delay 'maximum is 2 ns'
}

test_ordinary_rates_never_fail_a_good_bus() {
    for rate in 100M 108M 125M 200M 500M; do
        timed hold=18.5ns "$rate" tw2867
        status undecided video.timing.hold
    done
}

test_registered_data_is_not_judged() {
    timed duty=30 1G tw2867
    status skipped video.timing.hold
    vdscope synth -o made.bin --video lines=8:line=30
    check 0 made.bin --chip tw2867
    status skipped video.timing.{duty,setup,hold,delay}
}

test_times_without_a_chip() {
    timed hold=10ns 1G none
    report 'any(.buses[0].details[]; contains("hold 10 ns"))'
}

run_tests "$@"
