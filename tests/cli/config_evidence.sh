#!/bin/bash
# config.video.*: codes and status reads; what assumed values count for; which port a bus is.
# shellcheck source=tests/support/config.sh
. "$(dirname "$0")/../support/config.sh"

test_range() {
    video picture=bars
    setup 28 fa=40 f9=d1
    against 0 tw2867
    passes config.video.range
    video picture=bars --fault reserved:value=250:word=301
    against 1 tw2867
    fires_alone config.video.range 'up to 250'
    setup 28 fa=40 f9=51
    against 0 tw2867
}

test_loss_flag_and_task_b() {
    video codes=loss
    setup 28 fa=40 9e=4a
    against 0 tw2867
    passes config.video.loss_flag
    fires video.signal_loss
    setup 28 fa=40 9e=40
    against 0 tw2867
    passes config.video.loss_flag video.signal_loss
    setup 28 fa=40 9e=42
    against 1 tw2867
    fires_alone config.video.loss_flag 'bit 7 of its sync codes clear'
    video ''
    setup 28 fa=40 9e=40
    against 1 tw2867
    fires_alone config.video.loss_flag 'VIPCFG = 0'
}

test_sync_codes() {
    video ''
    setup 28 fa=40 9e=46
    against 1 tw2867
    fires_alone config.video.sync_codes 'EAVSWAP = 1'
    setup 44 03=00
    against 1 tw9906
    fires_alone config.video.sync_codes 'has embedded sync codes, but MODE = 0'
}

test_status_reads() {
    setup 28 fa=40 9e=4a
    video lines=30 --i2c 'rate=300k:script=w28 00, r28 69'
    against 0 tw2867
    passes config.video.status
    video lines=30 --i2c 'rate=300k:script=w28 00, r28 68'
    against 0 tw2867
    warns config.video.status 'has frames of 625 lines, but DET50[1] = 0 (60 Hz) was read from register 0x00 at'
    video lines=30 --i2c 'rate=300k:script=w28 00, r28 81'
    against 0 tw2867
    warns config.video.status 'VDLOSS[1] = 1'
}

test_tw6874_status_reads() {
    setup 68 044=80
    video standard=720p60:bits=16:id=low:lines=40 --i2c 'rate=390k:script=w68 00 00, r68 64 b1'
    against 0 tw6874
    passes config.video.status
    video standard=720p60:bits=16:id=low:lines=40 --i2c 'rate=390k:script=w68 00 00, r68 64 91'
    against 0 tw6874
    warns config.video.status 'T_RATE1 = 9'
}

test_assumed_values_only_warn() {
    video width=704
    setup 28 fa=40
    against 0 tw2867
    warns config.video.width 'is only assumed from reset'
    hints '--config or --set'
    # The scaler was seen and could explain it nearly as well.
    setup 28 fa=40 e6=00
    against 0 tw2867
    warns config.video.width 'HACTIVE[1]'
}

test_a_write_is_blamed_before_an_assumed_value() {
    # HASYNC = 1 would give both streams 720 pixels at once.
    video streams=2:id=sync
    setup 28 "${DUAL[@]}" 0b=c0 1b=c0
    against 1 tw2867
    fires_alone config.video.width 'HACTIVE[1] = 704'
}

test_set_is_a_write() {
    video ''
    check 1 made.sr --chip tw2867 --set CHMD1=1 --bus video:port=1
    fires_alone config.video.mux 'was given with --set'
    report '.findings | length == 1'
}

test_without_traffic_the_pins_imply_settings() {
    video streams=2:id=both:channel=2,3:width=720,704
    check 0 made.sr --chip tw2867 --bus video:port=1
    quiet
    status skipped config.video.{mux,output}
    run 0 info made.sr --chip tw2867 --bus video:port=1
    local setting
    for setting in 'OE = 1' 'CHMD1 = 1' 'CHID_MD = 3' 'HACTIVE[4] = 704' 'CLKPO1_MD = 1'; do
        has out "$setting"
    done
}

test_the_port_is_found() {
    video streams=2:id=sync:channel=2,3
    setup 28 ca=10 9e=52 fa=45
    check 0 made.sr --chip tw2867 --config setup.sh
    quiet
    report '.buses[0].pins | .name == "VD3" and .guessed'
    # The wires' names settle it.
    video streams=2:id=sync:channel=2,3:data=VD1_
    check 1 made.sr --chip tw2867 --config setup.sh
    fires_alone config.video.mux CHMD1
}

test_the_chip_is_found() {
    video streams=2:id=sync
    setup 28 ca=00 fa=40
    mv setup.sh first.sh
    setup 29 "${DUAL[@]}"
    against 0 tw2867 --config first.sh
    report '.buses[0].pins.address == 41'
}

test_a_source_is_not_the_chips_port() {
    video standard=720p60:bits=20
    setup 68 044=00
    against 0 tw6874
    status skipped config.video.output
}

test_a_mistake_in_pins_has_its_line() {
    video ''
    printf '%s\n' 'format: 1' 'name: mine' 'include: tw2815' 'pins:' '  ports:' '    lanes: 2' >mine.yaml
    refuses mine.yaml:6 check made.sr --chip ./mine.yaml
}

test_a_new_chip_needs_no_code() {
    video streams=2
    cat >mine.yaml <<'END'
format: 1
name: mine
title: Mine
i2c: {addresses: [0x40], index_bytes: 1}
registers:
  - {at: 0, name: MODE, fields: [{bits: 7-2, reserved: true}, {bits: 1-0, name: LANES, reset: 0}]}
pins:
  ports: {name: OUT, streams: 1 << LANES}
END
    setup 40 00=01
    against 0 ./mine.yaml
    passes config.video.mux
    setup 40 00=02
    against 1 ./mine.yaml
    hints 'write 0x01 to register 0x00'
}

run_tests "$@"
